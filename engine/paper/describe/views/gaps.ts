import type { ListedSite } from '../../../inputs/site-list.ts';
import { compact } from '../../../text/compact.ts';
import { hasSitePowers } from '../../catalogue/inputs.ts';
import { PARAMETERS } from '../../catalogue/parameters.ts';
import { inputOf, type Scenario } from '../../catalogue/scenario.ts';
import { type Gap, lengthM, TOUCHING_KM } from '../../road/gaps.ts';

/**
 * What would close a gap, apart from a handover: more `power`, or only a new `site`. It is `unknown` whether power
 * would where sites set their own, and `nothing` would when no MCS meets the target. Against
 * `interference`, neither power nor sites would.
 */
export type Remedy = 'power' | 'site' | 'unknown' | 'nothing' | 'interference';

export interface GapRow extends Gap {
  /** The nearest sites on either side. */
  readonly between: readonly [string, string];
  /** At the scenario's speed; null at rest. */
  readonly seconds: number | null;
  readonly remedy: Remedy;
}

const MOST_ROWS = 40;

export function siteName({ name, km }: ListedSite): string {
  return name?.slice(0, 60) || `km ${compact(km, 3)}`;
}

/** The longest gaps, in the order of the road. */
export function gapRows(scenario: Scenario, gaps: readonly Gap[]): GapRow[] {
  const longest = gaps.toSorted((a, b) => lengthM(b) - lengthM(a)).slice(0, MOST_ROWS);
  return longest.sort((a, b) => a.fromKm - b.fromKm).map((gap) => gapRow(scenario, gap));
}

export function gapRow(scenario: Scenario, gap: Gap): GapRow {
  const { sites } = inputOf(scenario, 'road');
  return {
    ...gap,
    fromKm: compact(gap.fromKm, 9),
    toKm: compact(gap.toKm, 9),
    between: [
      siteName(sites.findLast(({ km }) => km <= gap.fromKm + TOUCHING_KM) ?? sites[0]!),
      siteName(sites.find(({ km }) => km >= gap.toKm - TOUCHING_KM) ?? sites.at(-1)!),
    ],
    seconds: scenario.speedKmh > 0 ? compact((3.6 * lengthM(gap)) / scenario.speedKmh) : null,
    remedy: remedyOf(scenario, gap),
  };
}

function remedyOf(scenario: Scenario, { minPowerW, cause }: Gap): Remedy {
  if (cause === 'target') return 'nothing';
  if (cause === 'interference') return 'interference';
  if (hasSitePowers(scenario)) return 'unknown';
  return minPowerW !== null && minPowerW <= PARAMETERS.powerW.range!.max ? 'power' : 'site';
}
