import { LRUCache } from 'lru-cache';
import { remembered } from '../../collections/remembered.ts';
import type { StudyFiles } from '../catalogue/files.ts';
import type { CorridorScenario } from '../catalogue/parameters.ts';
import type { CoupledCell, Field } from '../field/field.ts';
import { blankCoverage, type Coverage, STATE } from '../service/coverage.ts';
import type { Network } from '../service/network.ts';
import { Service } from '../service/service.ts';

/** The road is judged in stretches whose points are the bits of one integer, a mask. */
export const STRETCH_POINTS = 32;
const MOST_VERDICTS = 200_000;

/** A site that may be built. With the name of an existing site, it adds its cells to that one. */
export interface Candidate {
  readonly cost: number;
  readonly cells: readonly CoupledCell[];
}

/** What one stretch gets from the network and some candidates. */
export interface Verdict {
  readonly served: number;
  /** The points that are unserved, or that would be after the loss of a site. */
  readonly exposed: number;
  /** What the loss of each site costs, which is less than nothing where it mostly interferes. */
  readonly losses: readonly (readonly [site: number, points: number])[];
}

type Columns = Network['columns'][number][];

export function pointsIn(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/**
 * Judges sets of candidates by the full model, on links that are traced once. A stretch depends only on the candidates
 * that reach it, so its verdict is kept for the next set that has the same ones there. Candidates go by their indices.
 */
export class Trials {
  readonly costs: readonly number[];
  /** The network's index of each candidate's site. */
  readonly siteOf: readonly number[];
  readonly surviveLoss: boolean;
  /** Each stretch's columns of the existing cells, and of each candidate that reaches it. */
  private readonly stretches: readonly { existing: Columns; byCandidate: Map<number, Columns> }[];
  /**
   * For each candidate and each stretch that it reaches, the points at which it can be of use. Another site only ever
   * weakens its offer, so these are the points served with no other candidate on, or for `surviveLoss` no other site.
   */
  readonly prospects: readonly ReadonlyMap<number, number>[];
  private readonly service: Service;
  private readonly coverage: Coverage;
  private readonly verdicts = new LRUCache<string, Verdict>({ max: MOST_VERDICTS });

  constructor(
    network: Field,
    candidates: readonly Candidate[],
    { scenario, files, surviveLoss }: { scenario: CorridorScenario; files: StudyFiles; surviveLoss: boolean },
  ) {
    const cells = [...network.cells, ...candidates.flatMap((candidate) => candidate.cells)];
    const owners = candidates.flatMap((candidate, index) => candidate.cells.map(() => index));
    const { count } = network.road.points;
    this.service = new Service({ ...network, cells }, scenario, files);
    this.coverage = blankCoverage(count);
    this.surviveLoss = surviveLoss;
    this.costs = candidates.map(({ cost }) => cost);
    const { sites, columns } = this.service.network;
    this.siteOf = candidates.map((candidate) => sites.indexOf(candidate.cells[0]!.listed.site));
    this.stretches = Array.from({ length: Math.ceil(count / STRETCH_POINTS) }, () => ({
      existing: [],
      byCandidate: new Map(),
    }));
    for (const column of columns) {
      const owner = owners[column.cell - network.cells.length];
      const reached = [Math.floor(column.from / STRETCH_POINTS), Math.ceil(column.to / STRETCH_POINTS)];
      for (const { existing, byCandidate } of this.stretches.slice(...reached)) {
        (owner === undefined ? existing : remembered(byCandidate, owner, () => [])).push(column);
      }
    }
    const prospects = candidates.map(() => new Map<number, number>());
    for (let stretch = 0; stretch < this.stretchCount; stretch++) {
      for (const candidate of this.candidatesAt(stretch)) {
        const isHeard = (site: number): boolean => !surviveLoss || site === this.siteOf[candidate];
        prospects[candidate]!.set(stretch, this.served(stretch, [candidate], isHeard));
      }
    }
    this.prospects = prospects;
  }

  get stretchCount(): number {
    return this.stretches.length;
  }

  /** In rising order. */
  candidatesAt(stretch: number): number[] {
    return [...this.stretches[stretch]!.byCandidate.keys()];
  }

  /** The sites that a stretch hears, with these candidates on. */
  sitesAt(stretch: number, on: readonly number[]): number[] {
    return [...new Set(this.columnsAt(stretch, on).map(({ cell }) => this.siteOfCell(cell)))];
  }

  /** Each point's state. `on` has candidates that reach the stretch, in rising order. The next call overwrites it. */
  states(stretch: number, on: readonly number[], isHeard?: (site: number) => boolean): Uint8Array {
    const from = stretch * STRETCH_POINTS;
    const to = Math.min(from + STRETCH_POINTS, this.coverage.state.length);
    const columns = this.columnsAt(stretch, on);
    const heard = isHeard ? columns.filter(({ cell }) => isHeard(this.siteOfCell(cell))) : columns;
    return this.service.judge(this.coverage, { from, to }, heard).state.subarray(from, to);
  }

  served(stretch: number, on: readonly number[], isHeard?: (site: number) => boolean): number {
    return maskOf(this.states(stretch, on, isHeard), (state) => state === STATE.served);
  }

  verdict(stretch: number, on: readonly number[]): Verdict {
    const key = `${stretch}:${on}`;
    const known = this.verdicts.get(key);
    if (known) return known;
    const verdict = this.judge(stretch, on);
    this.verdicts.set(key, verdict);
    return verdict;
  }

  private judge(stretch: number, on: readonly number[]): Verdict {
    const states = this.states(stretch, on);
    const served = maskOf(states, (state) => state === STATE.served);
    let exposed = maskOf(states, (state) => state > STATE.tunnel && state < STATE.served);
    if (!this.surviveLoss) return { served, exposed, losses: [] };
    // A served point can miss only the site that it takes. An unserved one may be better off without any.
    const from = stretch * STRETCH_POINTS;
    const taken = Array.from(states, (_, at) => this.coverage.cell[from + at]!).filter((_, at) => (served >> at) & 1);
    const sites = exposed === 0 ? new Set(taken.map((cell) => this.siteOfCell(cell))) : this.sitesAt(stretch, on);
    const losses = [...sites].map((off) => {
      const left = this.served(stretch, on, (site) => site !== off);
      exposed |= served & ~left;
      return [off, pointsIn(served) - pointsIn(left)] as const;
    });
    return { served, exposed, losses: losses.filter(([, points]) => points !== 0) };
  }

  private columnsAt(stretch: number, on: readonly number[]): Columns {
    const { existing, byCandidate } = this.stretches[stretch]!;
    return existing.concat(...on.map((candidate) => byCandidate.get(candidate)!));
  }

  private siteOfCell(cell: number): number {
    return this.service.network.transmitters[cell]!.site;
  }
}

function maskOf(states: Uint8Array, test: (state: number) => boolean): number {
  let mask = 0;
  for (let at = 0; at < states.length; at++) if (test(states[at]!)) mask |= 1 << at;
  return mask;
}
