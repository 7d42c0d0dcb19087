import fc from 'fast-check';
import { expect, it } from 'vitest';
import { metricNamesOf } from '../../engine/paper/catalogue/catalogue.ts';
import { scenarioAt, scenarioOf } from '../../engine/paper/catalogue/scenario.ts';
import { pointMetrics } from '../../engine/paper/fast/point.ts';
import { roadGaps } from '../../engine/paper/fast/road-gaps.ts';
import { sweep } from '../../engine/paper/fast/sweep.ts';
import { rowCount } from '../../engine/study/grid.ts';
import { printedMetric } from '../../engine/study/metric-columns.ts';
import { errorsAgainstPlain } from '../support/against-plain.ts';
import { anyGrid, anyScenario, INPUTS, REGULAR_NAMES } from '../support/arbitraries.ts';
import { analyticGaps } from '../support/plain-metrics.ts';

// Shrinking would evaluate the plain path thousands of times.
const runs = (numRuns) => ({ numRuns: numRuns * Number(process.env.ROADCELL_TEST_DEPTH ?? 1), endOnFailure: true });

function expectWithinTolerance(scenario, fast) {
  for (const [name, error] of Object.entries(errorsAgainstPlain(scenario, fast))) {
    expect(error, name).toBeLessThanOrEqual(1);
  }
}

it('stays within tolerance of the plain path on random grids', () => {
  const property = fc.property(anyGrid, fc.nat(), (grid, pick) => {
    const columns = sweep(grid, metricNamesOf(grid));
    const row = pick % rowCount(grid);
    const fast = Object.fromEntries(metricNamesOf(grid).map((name) => [name, printedMetric(columns[name][row])]));
    expectWithinTolerance(scenarioAt(grid, row), fast);
  });
  fc.assert(property, runs(25));
});

it('stays within tolerance for any scenario of the regular road', () => {
  const property = fc.property(anyScenario(REGULAR_NAMES), (scenario) => {
    expectWithinTolerance(scenario, pointMetrics(scenario));
  });
  fc.assert(property, runs(60));
});

it('stays within tolerance for both links, under any load and on any carrier', () => {
  const property = fc.property(anyScenario(REGULAR_NAMES), fc.constantFrom(0, 0.05, 0.25, 1, 6), (scenario, target) => {
    const both = { ...scenario, targetUplinkMbps: target };
    expectWithinTolerance(both, pointMetrics(both));
  });
  fc.assert(property, runs(20));
});

it.each([
  ['an uplink to sites with powers of their own', { road: 'inputs/road-with-power.csv', targetUplinkMbps: 1 }],
  [
    'an uplink that ends where the downlink has a hole',
    {
      targetUplinkMbps: 0.25,
      mobilePowerDbm: 10,
      interferenceVariance: 'exact',
      reuse: 3,
      targetRateMbps: 7,
      breakpointM: 600,
      powerW: 20,
    },
  ],
  [
    'a level SINR under the narrowest fade',
    { riceK: 1000, sectorRangeM: 10, roadOffsetM: 900, sitesHeard: 1, powerW: 100, rateTable: 'one-step.csv' },
  ],
  [
    'a pencil beam that meets the road for a few metres',
    { beamwidthDeg: 1, downtiltDeg: 3, roadOffsetM: 0, frontToBackDb: 40 },
  ],
  [
    'no shadowing, where an interferer stops counting at once',
    { nearSigmaDb: 0, farSigmaDb: 0, reuse: 1, downtiltDeg: 20, beamwidthDeg: 20 },
  ],
  ['a range served only just inside the breakpoint', { powerW: 0.001, interferenceVariance: 'exact' }],
  ['interference that closes the room within the sector, under fading', { reuse: 1, riceK: 20, powerW: 1000 }],
  [
    'a variance that turns positive just short of the edge',
    {
      reuse: 1,
      rateTable: 'cqi-64qam',
      pathLoss: 'rma-los',
      rearLossDb: 5.175,
      mobileGainDbi: 1.88,
      bandwidthMHz: 20,
      siteHeightM: 127.23,
      speedKmh: 308.5,
      downtiltDeg: 25.25,
      sitesHeard: 30,
      riceK: 0,
    },
  ],
])('stays within tolerance for %s', (_, settings) => {
  const scenario = scenarioOf(settings, INPUTS);
  expectWithinTolerance(scenario, pointMetrics(scenario));
});

it.each([{}, { targetRateMbps: 8, powerW: 1 }, { riceK: 5, antenna: 'inputs/panel.msi' }])(
  'finds the same remedies for gaps as the plain path with %j',
  (settings) => {
    const scenario = scenarioOf({ road: 'inputs/road.csv', ...settings }, INPUTS);
    const [fast, plain] = [roadGaps(scenario), analyticGaps(scenario)];
    expect(plain.length).toBeGreaterThan(0);
    expect(fast.map((gap) => gap.handoverCloses)).toEqual(plain.map((gap) => gap.handoverCloses));
    expect(fast.map((gap) => gap.cause)).toEqual(plain.map((gap) => gap.cause));
    plain.forEach(({ minPowerW }, at) => {
      if (minPowerW === null) expect(fast[at].minPowerW).toBeNull();
      else expect(Math.abs(fast[at].minPowerW / minPowerW - 1)).toBeLessThan(0.001);
    });
  },
);

it.each([
  [
    'beside a tall mast',
    { nearExponent: 3.47, feederLossDb: 15.85, powerW: 0.88 },
    [
      { km: 4, siteHeightM: 40 },
      { km: 8, siteHeightM: 12 },
    ],
  ],
  [
    "in a null of the antenna's pattern",
    { frequencyMHz: 9551, antenna: 'inputs/panel.msi' },
    [
      { km: 2.25, roadOffsetM: 60 },
      { km: 9.25, roadOffsetM: 800 },
    ],
  ],
])('finds the least power for a gap whose worst point is %s', (_, settings, sites) => {
  const scenario = scenarioOf({ ...settings, road: 'road.csv' }, { ...INPUTS, road: { 'road.csv': { sites } } });
  const [fast, plain] = [roadGaps(scenario), analyticGaps(scenario)];
  expect(plain.some(({ minPowerW }) => minPowerW !== null)).toBe(true);
  expect(fast.map(({ minPowerW }, at) => (minPowerW ?? 1) / (plain[at].minPowerW ?? 1))).toEqual(
    plain.map(() => expect.closeTo(1, 3)),
  );
});
