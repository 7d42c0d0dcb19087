import { max } from 'd3-array';
import { hasSitePowers } from '../catalogue/inputs.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import { targetMcsOf } from '../link/rate-table.ts';
import { directionIn, type FacingPair, type Heading, kmAt } from './road.ts';
import type { Direction, Sector } from './sector.ts';

/**
 * What limits a gap. `target`: the target is above the peak throughput, so nothing is served anywhere.
 * `interference`: neither more power nor closer sites would close it. `signal`: one of them would.
 */
export type GapCause = 'target' | 'interference' | 'signal';

/** An unbroken stretch of a listed road that is not served. `fromKm` is below `toKm` for either direction. */
export interface Gap {
  readonly direction: Heading;
  readonly fromKm: number;
  readonly toKm: number;
  /** The other sector of its stretch would serve every point, so an earlier handover is enough. */
  readonly handoverCloses: boolean;
  /** The least `powerW` that serves all of it; null if none would, or if a site sets its own. */
  readonly minPowerW: number | null;
  readonly cause: GapCause;
}

/** The part of a gap that lies in one sector, by distance from that sector's site. */
export interface GapPart extends FacingPair {
  readonly nearM: number;
  readonly farM: number;
}

export interface GapExtent {
  readonly direction: Heading;
  fromKm: number;
  toKm: number;
  readonly parts: GapPart[];
}

/** How many times the power it takes for a sector to serve all of a stretch. */
export type NeededGain = (sector: Sector, direction: Direction, fromM: number, toM: number) => number;

const LARGEST_POWER_W = 1e9;

/** Parts meet at a site or a border, where their positions differ only by rounding. */
export const TOUCHING_KM = 1e-6;

/** Joins the parts, of one direction of travel, that touch. The gaps come by rising km. */
export function joinGapParts(direction: Heading, parts: readonly GapPart[]): GapExtent[] {
  const extents = parts.map((part): GapExtent => {
    const nearKm = kmAt(part.sector, part.nearM);
    const farKm = kmAt(part.sector, part.farM);
    return { direction, fromKm: Math.min(nearKm, farKm), toKm: Math.max(nearKm, farKm), parts: [part] };
  });
  const joined: GapExtent[] = [];
  for (const extent of extents.sort((a, b) => a.fromKm - b.fromKm)) {
    const previous = joined.at(-1);
    if (previous && extent.fromKm - previous.toKm < TOUCHING_KM) {
      previous.toKm = Math.max(previous.toKm, extent.toKm);
      previous.parts.push(...extent.parts);
    } else joined.push(extent);
  }
  return joined;
}

export function lengthM({ fromKm, toKm }: Pick<Gap, 'fromKm' | 'toKm'>): number {
  return 1000 * (toKm - fromKm);
}

export function longestGapM(gaps: readonly Pick<Gap, 'fromKm' | 'toKm'>[]): number {
  return max(gaps, lengthM) ?? 0;
}

/** Null stands for "no power would do". */
export function powerOrNull(powerW: number): number | null {
  return powerW <= LARGEST_POWER_W ? powerW : null;
}

/** Says what limits each gap, and what would close it. `maxRangeM` gives that metric for a regular road. */
export function explainGaps(
  scenario: Scenario,
  extents: readonly GapExtent[],
  neededGain: NeededGain,
  maxRangeM: (regular: Scenario) => number,
): Gap[] {
  const site = extents[0]?.parts[0]?.sector.site;
  if (site === undefined) return [];
  // If sites like this one serve no regular road at any spacing and any power, new sites will not help here either.
  const siteHeightM = site.siteHeightM ?? scenario.siteHeightM;
  const noSpacingServes = maxRangeM({ ...scenario, road: 'regular', siteHeightM, powerW: LARGEST_POWER_W }) === 0;
  const beyondPower = targetMcsOf(scenario) < 0 ? 'target' : noSpacingServes ? 'interference' : 'signal';
  return extents.map(({ direction, fromKm, toKm, parts }) => {
    const handoverCloses = parts.every(({ sector, opposite, nearM, farM }) => {
      const apartM = sector.rangeM + opposite.rangeM;
      return neededGain(opposite, directionIn(opposite, direction), apartM - farM, apartM - nearM) <= 1;
    });
    const gain = max(parts, ({ sector, nearM, farM }) =>
      neededGain(sector, directionIn(sector, direction), nearM, farM),
    )!;
    const minPowerW = hasSitePowers(scenario) ? null : powerOrNull(gain * scenario.powerW);
    return { direction, fromKm, toKm, handoverCloses, minPowerW, cause: gain === Infinity ? beyondPower : 'signal' };
  });
}
