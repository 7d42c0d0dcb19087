import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SIMULATED_METRIC_NAMES } from '../../engine/paper/catalogue/metrics.ts';
import { scenarioAt, scenarioOf } from '../../engine/paper/catalogue/scenario.ts';
import { sweep } from '../../engine/paper/fast/sweep.ts';
import { linksAt } from '../../engine/paper/link/link.ts';
import { schemesOf, serviceThresholdDb, unitRateMbps } from '../../engine/paper/link/rate-table.ts';
import { sectorsOf } from '../../engine/paper/road/road.ts';
import { regularSector } from '../../engine/paper/road/sector.ts';
import { CHECKPOINTS, simulatedMaxRangeM } from '../../engine/paper/simulation/max-range.ts';
import { countFailures, levelsAtCheckpoint, worstDrawCounter } from '../../engine/paper/simulation/outage.ts';
import { uniforms } from '../../engine/paper/simulation/random.ts';
import { outageLimitOf } from '../../engine/paper/simulation/range-search.ts';
import { stripsFor } from '../../engine/paper/simulation/road-means.ts';
import { createSetups } from '../../engine/paper/simulation/setup.ts';
import { createSimulator } from '../../engine/paper/simulation/simulator.ts';
import { SinrSamples } from '../../engine/paper/simulation/sinr-samples.ts';
import { findWorstDraws, LEVEL_SPREAD, leastGrowth } from '../../engine/paper/simulation/worst-draws.ts';
import { rowCount } from '../../engine/study/grid.ts';
import { ANALYTIC_NAMES, anyGrid, anyScenario, anyValue, REGULAR_NAMES } from '../support/arbitraries.ts';
import { plainBlocks, plainSinrDb, plainSinrsDb, quantile } from '../support/plain-simulation.ts';

const anySimulated = (names, draws) =>
  fc
    .tuple(anyScenario(names), anyValue('handoverMarginDb'), anyValue('seed'))
    .map(([scenario, handoverMarginDb, seed]) => ({
      ...scenario,
      availability: Math.min(scenario.availability, 1 - 20 / draws),
      handoverMarginDb,
      seed,
      draws,
    }));

test('the edge SINR is that of the five steps, taken plainly, and every metric is a number', () => {
  const property = fc.property(anySimulated(ANALYTIC_NAMES, 1000), (scenario) => {
    const { simMaxRangeM, ...row } = createSimulator()(scenario);
    const edgesDb = sectorsOf(scenario).map((sector) =>
      quantile(plainSinrsDb(scenario, sector, sector.rangeM, 'away'), 1 - scenario.availability),
    );
    expect(row.simEdgeSinrAwayDb).toBeCloseTo(Math.min(...edgesDb), 4);
    expect([simMaxRangeM ?? 0, ...Object.values(row)].every(Number.isFinite)).toBe(true);
  });
  fc.assert(property, { numRuns: 25 });
});

test('the mean throughput and the outage are those of the five steps, taken plainly', () => {
  const property = fc.property(anySimulated(REGULAR_NAMES, 1000), (scenario) => {
    const { count, drawsEach } = stripsFor(scenario.draws, 1);
    const [block] = plainBlocks(scenario, count * drawsEach);
    const shares = uniforms({ seed: scenario.seed, purpose: 'position', siteIndex: 0, blockIndex: 0 }, count);
    let bits = 0;
    let failures = 0;
    for (let draw = 0; draw < block.count; draw++) {
      const strip = Math.floor(draw / drawsEach);
      const links = linksAt(
        scenario,
        regularSector(scenario),
        ((strip + shares[strip]) * scenario.sectorRangeM) / count,
      );
      const sinrDb = plainSinrDb(scenario, links, 'toward', block, draw);
      bits += schemesOf(scenario).findLast((scheme) => sinrDb >= scheme.sinrDb)?.bitsPerSymbol ?? 0;
      if (sinrDb < serviceThresholdDb(scenario)) failures++;
    }
    const row = createSimulator()(scenario);
    expect(row.simMeanRateTowardMbps).toBeCloseTo((unitRateMbps(scenario) * bits) / block.count, 6);
    expect(row.simOutageToward).toBe(failures / block.count);
  });
  fc.assert(property, { numRuns: 20 });
});

const failuresAt = (setup, checkpoint, rangeM, most) =>
  countFailures(setup, [levelsAtCheckpoint(setup, checkpoint, rangeM)], most)[0];

test('the worst draws count exactly the failures of all the draws, whichever row and range chose them', () => {
  const anyChange = fc.record({ powerW: anyValue('powerW'), speedKmh: anyValue('speedKmh') });
  const changes = fc.array(anyChange, { minLength: 3, maxLength: 3 });
  const anyCheckpoint = fc.constantFrom(...CHECKPOINTS);
  const property = fc.property(anySimulated(REGULAR_NAMES, 5000), changes, anyCheckpoint, (scenario, rows, where) => {
    const setUp = createSetups();
    const { most } = outageLimitOf(scenario);
    for (const row of rows) {
      const setup = setUp({ ...scenario, ...row });
      const count = worstDrawCounter(setup, where, most);
      for (let rangeM = 100_000; rangeM > 10; rangeM /= 1.1) {
        expect(count(rangeM)).toBe(failuresAt(setup, where, rangeM, most));
      }
    }
  });
  fc.assert(property, { numRuns: 20 });
});

test('a draw that is not among the worst stays served when the medians shift enough to change its server', () => {
  const property = fc.property(fc.nat(), fc.array(fc.boolean(), { minLength: 8, maxLength: 8 }), (seed, rises) => {
    // Deep fades make a change of server matter most.
    const setup = createSetups()(
      scenarioOf({
        draws: 4000,
        sitesHeard: 4,
        riceK: 0,
        nearSigmaDb: 1,
        farSigmaDb: 1,
        handoverMarginDb: 0,
        rearLossDb: 0,
        seed,
      }),
    );
    const levels = levelsAtCheckpoint(setup, CHECKPOINTS[0], 1000);
    const worst = findWorstDraws(setup, levels, 30, 1000, LEVEL_SPREAD);
    const factors = rises.map((rise) => (rise ? 1.09 : 1));
    const shifted = {
      ...levels,
      sectorsMw: levels.sectorsMw.map((mw, sector) => mw * factors[sector]),
      servers: levels.servers.map(({ sector, medianMw, handoverMw }) => ({
        sector,
        medianMw: medianMw * factors[sector],
        handoverMw: handoverMw * factors[sector],
        dopplerShare: 0,
      })),
    };
    const noiseMw = worst.othersBearMw * leastGrowth(worst, shifted);
    const row = { ...setup, noiseMw, serviceLimit: 30 };
    const samples = new SinrSamples(1000).receive(shifted, worst.gains).under(row);
    const failing = Array.from({ length: 1000 }, (_, draw) => samples.inverseSinr(draw)).filter((each) => each > 30);
    expect(noiseMw).toBeGreaterThan(0);
    expect(countFailures(row, [shifted], Infinity)).toEqual([failing.length]);
  });
  fc.assert(property, { numRuns: 20 });
});

/** The range is served to within four standard errors, and none on a fine scale above it is clearly served. */
function expectLongestServed(scenario) {
  const setup = createSetups()(scenario);
  const { allowed, stdError } = outageLimitOf(scenario);
  const failsAtMost = (most, rangeM) =>
    CHECKPOINTS.every((checkpoint) => failuresAt(setup, checkpoint, rangeM, most + 1) <= most);
  const foundM = simulatedMaxRangeM(setup, 'worst draws');
  expect(simulatedMaxRangeM(setup, 'all draws')).toBe(foundM);
  if (foundM > 0) expect(failsAtMost(allowed + 4 * stdError, foundM), `${foundM} m is served`).toBe(true);
  for (let rangeM = Math.max(10, 1.001 * foundM); rangeM < 100_000; rangeM *= 1.02) {
    expect(failsAtMost(allowed - 4 * stdError, rangeM), `${rangeM} m is served, beyond ${foundM} m`).toBe(false);
  }
  return foundM;
}

test('the range is served, and no longer one clearly is', () => {
  const property = fc.property(anySimulated(REGULAR_NAMES, 4000), (scenario) => void expectLongestServed(scenario));
  fc.assert(property, { numRuns: 20 });
});

test.each([
  ['on the flank of a narrow beam', { roadOffsetM: 300, beamwidthDeg: 10, powerW: 10, frequencyMHz: 800 }],
  ['where interference is most of the limit', { reuse: 1, powerW: 10 }],
])('the range is the longest served %s', (_, settings) => {
  expect(expectLongestServed(scenarioOf({ draws: 4000, ...settings }))).toBeGreaterThan(1000);
});

test('a range is found above shorter ones that fail, and just inside a breakpoint', () => {
  const interferedNearby = scenarioOf({ draws: 4000, handoverMarginDb: 'none', nearSigmaDb: 10, farSigmaDb: 1 });
  expect(failuresAt(createSetups()(interferedNearby), CHECKPOINTS[0], 100, Infinity)).toBeGreaterThan(100);
  expect(expectLongestServed(interferedNearby)).toBeGreaterThan(1000);

  const shadowedBeyond = scenarioOf({ draws: 4000, handoverMarginDb: 'none', sitesHeard: 1, farSigmaDb: 20 });
  expect(expectLongestServed(shadowedBeyond)).toBeCloseTo(Math.sqrt(250 ** 2 - 5 ** 2 - 8.2 ** 2), 3);
});

test('a row is identical to the bit alone and in any grid', () => {
  const property = fc.property(anyGrid, fc.nat(), (analytic, anyRow) => {
    const grid = { ...analytic, base: { ...analytic.base, draws: 1000 }, axes: analytic.axes.slice(-3) };
    const columns = sweep(grid, SIMULATED_METRIC_NAMES);
    for (const row of [anyRow % rowCount(grid), rowCount(grid) - 1]) {
      const alone = createSimulator()(scenarioAt(grid, row));
      for (const name of SIMULATED_METRIC_NAMES) expect(columns[name][row], name).toBe(Math.fround(alone[name] ?? NaN));
    }
  });
  fc.assert(property, { numRuns: 6 });
});
