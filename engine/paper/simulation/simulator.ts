import type { SimulatedMetricName } from '../catalogue/metrics.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import { CACHE_BYTES } from './cache.ts';
import { cachedDraws } from './draws.ts';
import { edgeSinrsDb } from './edge-sinr.ts';
import { simulatedMaxRangeM } from './max-range.ts';
import { outageLimitOf } from './range-search.ts';
import { roadMeans, stripsFor } from './road-means.ts';
import { createSetups } from './setup.ts';
import { SAMPLE_BYTES } from './sinr-samples.ts';

/** Beyond this, the worst draws of a row's checkpoints would crowd one another out of the cache. */
const MOST_FAILURES_KEPT = 15_000;

/**
 * Simulates scenarios whose `draws` is above 0. It keeps what rows share, which saves time and never changes a result.
 * A draw takes five steps: shadowing and fading are in draws.ts, handover and SINR in sinr-samples.ts, and the
 * throughput in mcs-lookup.ts.
 */
export function createSimulator(): (scenario: Scenario) => Record<SimulatedMetricName, number | null> {
  const setUp = createSetups();
  return (scenario) => {
    const setup = setUp(scenario);
    const cache = keepsSamples(scenario, setup.sectors.length) ? setup.cache : null;
    const counting = keepsWorstDraws(scenario) ? 'worst draws' : 'all draws';
    const [toward, away] = roadMeans(setup, cache);
    const [edgeTowardDb, edgeAwayDb] = edgeSinrsDb(setup, cache);
    return {
      simMaxRangeM: scenario.road === 'regular' ? simulatedMaxRangeM(setup, counting) : null,
      simMeanRateTowardMbps: toward!.meanRateMbps,
      simMeanRateAwayMbps: away!.meanRateMbps,
      simStdErrorTowardMbps: toward!.stdErrorMbps,
      simStdErrorAwayMbps: away!.stdErrorMbps,
      simEdgeSinrTowardDb: edgeTowardDb!,
      simEdgeSinrAwayDb: edgeAwayDb!,
      simOutageToward: toward!.outage,
      simOutageAway: away!.outage,
    };
  };
}

/** Whether the samples of every edge and every strip fit in the cache, beside those of the search for the range. */
export function keepsSamples(scenario: Scenario, sectorCount: number): boolean {
  const { draws, road, sitesHeard } = scenario;
  const { count, drawsEach } = stripsFor(draws, sectorCount);
  // For each failure, 22 checkpoints keep two draws' gains, and about a hundred counts keep two samples.
  const searchBytes = road === 'regular' ? outageLimitOf(scenario).most * (350 * sitesHeard + 4000) : 0;
  return 2 * SAMPLE_BYTES * (sectorCount * draws + count * drawsEach) + searchBytes < 0.8 * CACHE_BYTES;
}

/** Each checkpoint takes its own pass to find them, which pays only while the draws need not be made again. */
export function keepsWorstDraws(scenario: Scenario): boolean {
  return scenario.draws <= cachedDraws(scenario.sitesHeard) && outageLimitOf(scenario).most <= MOST_FAILURES_KEPT;
}
