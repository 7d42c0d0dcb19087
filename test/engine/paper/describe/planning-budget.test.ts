import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scenarioOf } from '../../../../engine/paper/catalogue/scenario.ts';
import { planningBudgets } from '../../../../engine/paper/describe/planning-budget.ts';
import { scenarioView } from '../../../../engine/paper/describe/scenario-view.ts';
import { pointMetrics } from '../../../../engine/paper/fast/point.ts';
import { anyScenario, INPUTS, REGULAR_NAMES } from '../../../support/arbitraries.ts';
import { breakpointRangesM } from '../../../support/plain-metrics.ts';

function budgetsOf(settings) {
  const scenario = scenarioOf({ targetUplinkMbps: 0.25, ...settings }, INPUTS);
  return planningBudgets(scenario, scenario.targetUplinkMbps, pointMetrics(scenario));
}

it('adds up from the EIRP to the allowed path loss, as on paper', () => {
  const { downlink, uplink } = budgetsOf({ powerW: 40, feederLossDb: 2, targetUplinkMbps: 0 });
  expect(downlink.eirpDbm).toBeCloseTo(46.0206 + 12 - 2, 3);
  expect(downlink.sensitivityDbm).toBeCloseTo(-174 + 70 + 7 - 3.4, 6);
  // One block of 180 kHz, at −10 dB.
  const sensitivityDbm = -174 + 52.5527 + 3 - 10;
  expect(uplink.sensitivityDbm).toBeCloseTo(sensitivityDbm, 3);
  expect(uplink.allowedPathLossDb).toBeCloseTo(23 - sensitivityDbm + 10 - 13 - 2.32635 * 6 - 3, 2);
});

it('allows just the path loss of the range, unless that ends at a breakpoint or at the longest', () => {
  const property = fc.property(
    anyScenario(REGULAR_NAMES),
    fc.constantFrom(0, 0.25, 3),
    (scenario, targetUplinkMbps) => {
      const endsM = [100_000, ...breakpointRangesM(scenario)];
      for (const { rangeM, allowedPathLossDb, pathLossDb } of Object.values(
        budgetsOf({ ...scenario, targetUplinkMbps }),
      )) {
        if (rangeM === 0) continue;
        expect(allowedPathLossDb - pathLossDb).toBeGreaterThan(-0.005);
        const endsEarly = endsM.some((endM) => Math.abs(rangeM / endM - 1) < 0.001);
        if (!endsEarly) expect(allowedPathLossDb - pathLossDb).toBeLessThan(0.05);
      }
    },
  );
  fc.assert(property, { numRuns: 200 });
});

it('has no allowed path loss where no signal would do', () => {
  expect(budgetsOf({ targetUplinkMbps: 100 }).uplink).toMatchObject({
    sensitivityDbm: null,
    allowedPathLossDb: null,
    rangeM: 0,
  });
  expect(budgetsOf({ reuse: 1 }).downlink).toMatchObject({
    interferenceMarginDb: null,
    allowedPathLossDb: null,
    rangeM: 0,
  });
});

it("plots a listed road's uplink down to that of its worst edge, which no site's own power changes", () => {
  const scenario = scenarioOf({ road: 'inputs/road-with-power.csv', targetUplinkMbps: 1, frequencyMHz: 800 }, INPUTS);
  const { throughputsMbps, budgets } = scenarioView(scenario).bothLinks;
  expect(Math.min(...throughputsMbps.uplink)).toBeCloseTo(pointMetrics(scenario).edgeUplinkMbps, 2);
  expect(budgets.uplink.rangeM).toBeNull();
});
