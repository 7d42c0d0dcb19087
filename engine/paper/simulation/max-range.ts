import { LONGEST_RANGE_M } from '../road/sector.ts';
import { cached } from './cache.ts';
import { type Checkpoint, countFailures, levelsAtCheckpoint, worstDrawCounter } from './outage.ts';
import { longestServedM, outageLimitOf, testRangesM } from './range-search.ts';
import type { Setup } from './setup.ts';

/** The places that must be served: 1, 0.95, … 0.5 of the range, in both directions, the likeliest to fail first. */
export const CHECKPOINTS: readonly Checkpoint[] = Array.from({ length: 11 }, (_, step) => (20 - step) / 20).flatMap(
  (share) => (['away', 'toward'] as const).map((direction) => ({ share, direction })),
);
const EDGE_CHECKPOINTS = 2;

interface Check {
  readonly checkpoint: Checkpoint;
  /** Falling. Between two of them the failures change smoothly. */
  readonly rangesM: readonly number[];
  readonly countAmongWorst: (rangeM: number) => number;
  /** By range, as far as they have been counted. */
  readonly failures: Map<number, number>;
}

/**
 * The largest range at which every checkpoint is served. A short range can fail where a longer one passes, so it
 * comes down from the top: each checkpoint in turn lowers it to the longest that serves it, until none does.
 * Their order, and the way in which failures are counted, change the work and not the answer.
 */
export function simulatedMaxRangeM(setup: Setup, counting: 'worst draws' | 'all draws'): number {
  if (setup.serviceLimit === 0) return 0;
  const limit = outageLimitOf(setup.scenario);
  const checks = checksOf(setup, limit.most);

  /** Making the draws again costs more than reading them, so one pass counts for as many places as it can. */
  function countInOnePass(wanted: readonly (readonly [Check, number])[]): void {
    const unknown = wanted.filter(([check, rangeM]) => !check.failures.has(rangeM));
    const places = unknown.map(([{ checkpoint }, rangeM]) => levelsAtCheckpoint(setup, checkpoint, rangeM));
    const counts = countFailures(setup, places, limit.most);
    for (const [at, [check, rangeM]] of unknown.entries()) check.failures.set(rangeM, counts[at]!);
  }

  function failuresOf(check: Check, rangeM: number): number {
    const known = check.failures.get(rangeM);
    if (known !== undefined) return known;
    if (counting === 'worst draws') check.failures.set(rangeM, check.countAmongWorst(rangeM));
    else {
      const isBisecting = !check.rangesM.includes(rangeM);
      const inDoubt = (other: Check): boolean => isBisecting && failuresAbove(other, rangeM) > limit.allowed;
      countInOnePass(checks.filter((each) => each === check || inDoubt(each)).map((each) => [each, rangeM]));
    }
    return check.failures.get(rangeM)!;
  }

  function lowered(fromM: number, by: readonly Check[], isRough: boolean): number {
    let ceilingM = fromM;
    for (let turn = 0; turn < by.length && ceilingM > 0; ) {
      const check = by[turn]!;
      const failuresAt = (rangeM: number): number => failuresOf(check, rangeM);
      const servedM = longestServedM({ failuresAt, limit, ceilingM, isRough }, check.rangesM);
      turn = servedM < ceilingM ? 0 : turn + 1;
      ceilingM = servedM;
    }
    return ceilingM;
  }

  const edges = checks.slice(0, EDGE_CHECKPOINTS);
  const roughM = lowered(LONGEST_RANGE_M, edges, true);
  const likelyM = edges[0]!.rangesM.find(
    (rangeM) => rangeM < roughM && edges.every((edge) => failuresOf(edge, rangeM) <= limit.allowed),
  );
  if (likelyM === undefined) return lowered(roughM, checks, false);
  // With handover the worst place is often short of the edge. Starting there spares finding the others' limits.
  if (counting === 'all draws') {
    countInOnePass(checks.flatMap((check) => intervalAbove(check, likelyM).map((endM) => [check, endM] as const)));
  }
  const failures = new Map(checks.map((check) => [check, failuresOf(check, intervalAbove(check, likelyM)[1]!)]));
  const worstFirst = checks.toSorted((a, b) => failures.get(b)! - failures.get(a)!);
  return lowered(roughM, worstFirst, false);
}

function checksOf(setup: Setup, most: number): Check[] {
  const { lists } = cached(setup.cache, `ranges ${setup.key}`, () => {
    const lists = CHECKPOINTS.map(({ share }) => testRangesM(setup.reference, share));
    return { lists, byteLength: 8 * lists.flat().length };
  });
  return CHECKPOINTS.map((checkpoint, at) => ({
    checkpoint,
    rangesM: lists[at]!,
    countAmongWorst: worstDrawCounter(setup, checkpoint, most),
    failures: new Map(),
  }));
}

/** Its long end, then its short one. */
function intervalAbove({ rangesM }: Check, rangeM: number): number[] {
  const shortEnd = rangesM.findIndex((testM) => testM <= rangeM);
  return rangesM.slice(shortEnd - 1, shortEnd + 1);
}

/** At the nearest longer range that has been counted. */
function failuresAbove({ failures }: Check, rangeM: number): number {
  return failures.get(Math.min(...[...failures.keys()].filter((countedM) => countedM > rangeM))) ?? 0;
}
