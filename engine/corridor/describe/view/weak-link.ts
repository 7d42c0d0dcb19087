import { least, max, range } from 'd3-array';
import { toDb } from '../../../radio/decibels.ts';
import { earthBulgeM, wavelengthM } from '../../../radio/path-loss/p1812/earth.ts';
import { compact } from '../../../text/compact.ts';
import type { StudyFiles } from '../../catalogue/files.ts';
import type { CorridorScenario } from '../../catalogue/parameters.ts';
import type { CoupledCell, Field } from '../../field/field.ts';
import { MastTracer } from '../../field/mast-tracer.ts';
import { NO_CELL, STATE } from '../../service/coverage.ts';
import type { CorridorDescription } from '../describe.ts';
import { type LinkBudgets, linkBudgetsAt } from './link-budget.ts';
import type { NumberedGap } from './view.ts';

const MOST_SAMPLES = 120;

/** The ground from a mast to a vehicle. Heights have the earth's bulge in them, so the line of sight is straight. */
export interface TerrainProfile {
  readonly lengthKm: number;
  readonly siteM: number;
  readonly mobileM: number;
  readonly samples: readonly {
    readonly km: number;
    readonly groundM: number;
    /** With the trees and buildings, where the loss model sees them. */
    readonly coverM: number;
    readonly sightM: number;
    /** The radius of the first Fresnel zone. */
    readonly fresnelM: number;
  }[];
}

/** The worst point of a gap, and its link to the cell that it hears best. */
export interface WeakLink {
  readonly gap: NumberedGap;
  readonly km: number;
  readonly site: string;
  readonly cell: string;
  readonly frequencyMHz: number;
  readonly sinrDb: number;
  /** What the point gets from all of the site's carriers. */
  readonly rateMbps: number;
  readonly uplinkMbps: number;
  readonly profile: TerrainProfile;
  readonly budgets: LinkBudgets;
}

/** Null where no point that has the gap's cause hears a cell, as in a tunnel. */
export function weakLinkOf(
  gap: NumberedGap,
  { field, coverage }: CorridorDescription,
  scenario: CorridorScenario,
  files: StudyFiles,
): WeakLink | null {
  const pieceKm = field.road.points.pieceM / 1000;
  const pointAt = (km: number): number => Math.round((km - scenario.startKm) / pieceKm);
  const points = range(pointAt(gap.fromKm), pointAt(gap.toKm)).filter(
    (point) => coverage.state[point] === STATE[gap.cause] && coverage.cell[point] !== NO_CELL,
  );
  const levels = gap.cause === 'interference' ? coverage.sinr : coverage.rsrpMw;
  const point = least(points, (each) => levels[each]);
  if (point === undefined) return null;
  const cell = field.cells[coverage.cell[point]!]!;
  return {
    gap,
    km: scenario.startKm + (point + 0.5) * pieceKm,
    site: cell.listed.site,
    cell: cell.listed.cell,
    frequencyMHz: cell.values.frequencyMHz,
    sinrDb: toDb(coverage.sinr[point]!),
    rateMbps: coverage.rateMbps[point]!,
    uplinkMbps: coverage.uplinkMbps[point]!,
    profile: profileTo(point, cell, field, scenario),
    budgets: linkBudgetsAt(point, coverage.cell[point]!, field, scenario, files),
  };
}

/** Thinning keeps the highest ground, since that is what stands in the way. */
function profileTo(point: number, cell: CoupledCell, field: Field, scenario: CorridorScenario): TerrainProfile {
  const tracer = new MastTracer(field.ground, cell.mast, scenario.mobileHeightM);
  const { lengthKm, steps, groundM, clutterM, siteM, mobileM } = tracer.profile(field.road.places, point);
  const stride = Math.ceil(steps / MOST_SAMPLES);
  const samples = [...range(0, steps, stride), steps].map((step) => {
    const merged = step === 0 || step === steps ? [step] : range(step, Math.min(step + stride, steps));
    const km = (lengthKm * step) / steps;
    const restKm = (lengthKm * (steps - step)) / steps;
    const topM = (heightAt: (step: number) => number): number =>
      compact(max(merged, heightAt)! + earthBulgeM(km, restKm), 1);
    const fresnelM = Math.sqrt((1000 * wavelengthM(cell.values.frequencyMHz / 1000) * km * restKm) / lengthKm);
    return {
      km: compact(km, 3),
      groundM: topM((each) => groundM[each]!),
      coverM: topM((each) => groundM[each]! + (clutterM?.[each] ?? 0)),
      sightM: compact(siteM + ((mobileM - siteM) * step) / steps, 1),
      fresnelM: compact(fresnelM, 1),
    };
  });
  return { lengthKm, siteM, mobileM, samples };
}
