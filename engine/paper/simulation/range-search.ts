import { fromDb } from '../../radio/decibels.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import { breakpointAlongM } from '../link/link.ts';
import { heardIndices, LONGEST_RANGE_M, SHORTEST_RANGE_M } from '../road/sector.ts';

/** Twenty to a decade, falling. Rows test the same ranges, whatever their grid, and so share their samples. */
const COARSE_RANGES_M = [
  LONGEST_RANGE_M,
  ...Array.from({ length: 79 }, (_, step) => LONGEST_RANGE_M * fromDb(-(step + 1) / 2)),
  SHORTEST_RANGE_M,
];

/** As a share of the range. */
const NARROWEST_INTERVAL = 2e-4;

/** Within an interval of relative width w, failures stray from a straight line by less than this × w² of themselves. */
const MOST_BEND = 8;

/** What a range is held to, in failing draws. */
export interface OutageLimit {
  readonly allowed: number;
  readonly stdError: number;
  /** Clearly too many: the search never needs to count further. */
  readonly most: number;
}

export function outageLimitOf({ draws, availability }: Pick<Scenario, 'draws' | 'availability'>): OutageLimit {
  const allowed = Math.floor(draws * (1 - availability) + 1e-6);
  const stdError = Math.sqrt(draws * availability * (1 - availability));
  return { allowed, stdError, most: Math.ceil(allowed + Math.max(4 * stdError, 0.15 * allowed)) };
}

/** The coarse ranges, and both sides of each range at which a site crosses its breakpoint, where the shadowing jumps. */
export function testRangesM(scenario: Scenario, share: number): number[] {
  const alongM = breakpointAlongM(scenario, scenario.siteHeightM, scenario.roadOffsetM) ?? 0;
  const jumpsM = heardIndices(scenario.sitesHeard)
    .map((siteIndex) => alongM / Math.abs(share - 2 * siteIndex))
    .flatMap((rangeM) => [rangeM * (1 - 1e-9), rangeM * (1 + 1e-9)])
    .filter((rangeM) => rangeM > SHORTEST_RANGE_M && rangeM < LONGEST_RANGE_M);
  return [...new Set([...COARSE_RANGES_M, ...jumpsM])].sort((a, b) => b - a);
}

export interface Search {
  readonly failuresAt: (rangeM: number) => number;
  readonly limit: OutageLimit;
  /** No longer range is wanted. */
  readonly ceilingM: number;
  /** Gives only an upper bound, from the test ranges alone. */
  readonly isRough: boolean;
}

/** The longest range that serves one checkpoint; 0 if there is none. */
export function longestServedM(search: Search, rangesM: readonly number[]): number {
  for (let at = 1; at < rangesM.length; at++) {
    const servedM = longestBetweenM(search, rangesM[at]!, rangesM[at - 1]!);
    if (servedM > 0) return servedM;
  }
  return 0;
}

function longestBetweenM(search: Search, shortM: number, longM: number): number {
  const { failuresAt, limit, ceilingM } = search;
  if (shortM > ceilingM) return 0;
  const shortExcess = failuresAt(shortM) - limit.allowed - 0.5;
  const longExcess = failuresAt(longM) - limit.allowed - 0.5;
  const width = longM / shortM - 1;
  const isStraight = isStraightEnough(limit, shortExcess, longExcess, width);
  if (!isStraight && width > NARROWEST_INTERVAL) {
    if (search.isRough) return Math.min(longM, ceilingM);
    const middleM = Math.sqrt(shortM * longM);
    return longestBetweenM(search, middleM, longM) || longestBetweenM(search, shortM, middleM);
  }
  if (shortExcess > 0 && longExcess > 0) return 0;
  if (shortExcess < 0 && longExcess < 0) return Math.min(longM, ceilingM);
  // Across a jump, only the served end is known to be served.
  const servedEndM = shortExcess < 0 ? shortM : longM;
  const crossingM = isStraight ? shortM + ((longM - shortM) * shortExcess) / (shortExcess - longExcess) : servedEndM;
  if (shortExcess < 0) return Math.min(crossingM, ceilingM);
  return crossingM <= ceilingM ? Math.min(longM, ceilingM) : 0;
}

/** Whether a straight line between an interval's ends tells where it is served, to within the error of the draws. */
function isStraightEnough(
  { allowed, stdError }: OutageLimit,
  shortExcess: number,
  longExcess: number,
  width: number,
): boolean {
  const bend = MOST_BEND * width * width * allowed;
  if (shortExcess * longExcess < 0) return Math.abs(longExcess - shortExcess) <= 3 * stdError && bend <= 2 * stdError;
  return bend <= 2 * stdError || Math.min(Math.abs(shortExcess), Math.abs(longExcess)) > bend;
}
