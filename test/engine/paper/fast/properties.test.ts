import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ANALYTIC_METRIC_NAMES, UPLINK_METRIC_NAMES } from '../../../../engine/paper/catalogue/metrics.ts';
import { PARAMETERS } from '../../../../engine/paper/catalogue/parameters.ts';
import { scenarioAt } from '../../../../engine/paper/catalogue/scenario.ts';
import { pointMetrics } from '../../../../engine/paper/fast/point.ts';
import { sweep } from '../../../../engine/paper/fast/sweep.ts';
import { sectorProfile } from '../../../../engine/paper/plain/profile.ts';
import { edgeIsServed } from '../../../../engine/paper/plain/rate.ts';
import { rowCount } from '../../../../engine/study/grid.ts';
import { anyGrid, anyScenario, anyValue, REGULAR_NAMES } from '../../../support/arbitraries.ts';

it('gives a finite number for every metric that a scenario has', () => {
  const property = fc.property(anyScenario(), (scenario) => {
    const { minPowerW, maxRangeM, longestGapM, uplinkRangeM, twoWayRangeM, ...always } = pointMetrics(scenario);
    for (const value of [
      ...Object.values(always),
      minPowerW ?? 0,
      uplinkRangeM ?? 0,
      twoWayRangeM ?? 0,
      scenario.road === 'regular' ? maxRangeM : longestGapM,
    ]) {
      expect(Number.isFinite(value)).toBe(true);
    }
    for (const outage of [always.outageToward, always.outageAway]) expect(outage >= 0 && outage <= 1).toBe(true);
    expect(always.meanRateMbps >= 0 && always.meanRateMbps <= always.peakRateMbps).toBe(true);
  });
  fc.assert(property, { numRuns: 300 });
});

it('gives a finite link budget anywhere in the sector', () => {
  const property = fc.property(anyScenario(REGULAR_NAMES), (scenario) => {
    const rows = sectorProfile(scenario, [0, scenario.sectorRangeM / 3, scenario.sectorRangeM]);
    const numbers = rows.flatMap(({ direction, scheme, overSignal, ...rest }) =>
      Object.values({ ...rest, ...overSignal }),
    );
    expect(numbers.every(Number.isFinite)).toBe(true);
  });
  fc.assert(property, { numRuns: 200 });
});

it('never lowers SINR or range for more power', () => {
  const property = fc.property(anyScenario(REGULAR_NAMES), anyValue('powerW'), (scenario, otherW) => {
    const [weaker, stronger] = [Math.min(scenario.powerW, otherW), Math.max(scenario.powerW, otherW)].map((powerW) =>
      pointMetrics({ ...scenario, powerW }),
    );
    for (const name of ['edgeSinrTowardDb', 'edgeSinrAwayDb', 'maxRangeM']) {
      expect(stronger[name], name).toBeGreaterThanOrEqual(weaker[name]);
    }
  });
  fc.assert(property, { numRuns: 200 });
});

it('serves the edge at 1.001 times the least power, and not at 0.999 times', () => {
  const { min, max } = PARAMETERS.powerW.range;
  const property = fc.property(anyScenario(REGULAR_NAMES), (scenario) => {
    const { minPowerW } = pointMetrics(scenario);
    fc.pre(minPowerW !== null && minPowerW * 0.999 >= min && minPowerW * 1.001 <= max);
    expect(edgeIsServed({ ...scenario, powerW: 1.001 * minPowerW }, scenario.sectorRangeM)).toBe(true);
    expect(edgeIsServed({ ...scenario, powerW: 0.999 * minPowerW }, scenario.sectorRangeM)).toBe(false);
  });
  fc.assert(property);
});

it('gives a row the same bits in a grid as alone', () => {
  const property = fc.property(anyGrid, fc.array(fc.nat(), { minLength: 4, maxLength: 4 }), (grid, picks) => {
    const names = [...ANALYTIC_METRIC_NAMES, ...UPLINK_METRIC_NAMES];
    const columns = sweep(grid, names);
    for (const row of picks.map((pick) => pick % rowCount(grid))) {
      const { inputs, ...base } = scenarioAt(grid, row);
      const alone = sweep({ base, cases: [], axes: [], inputs }, names);
      for (const name of names) expect(columns[name][row], name).toBe(alone[name][0]);
    }
  });
  fc.assert(property, { numRuns: 40 });
});
