import { describe, expect, it } from 'vitest';
import { pointMetrics } from '../../engine/paper/fast/point.ts';
import { roadGaps } from '../../engine/paper/fast/road-gaps.ts';
import { sectorProfile } from '../../engine/paper/plain/profile.ts';
import { analyticGaps, analyticMetrics } from '../support/plain-metrics.ts';
import { expectMetrics, reference, referenceScenario } from '../support/reference.ts';

const titled = (cases) => cases.map((each) => [JSON.stringify(each.parameters), each]);

describe.each([
  ['the plain path', analyticMetrics, analyticGaps],
  ['the fast path', pointMetrics, roadGaps],
])('%s', (_, metricsOf, gapsOf) => {
  const cases = [...reference('metrics').cases, ...reference('roads').cases, ...reference('uplink').cases];

  it.each(titled(cases))('gives the reference metrics for %s', (_, { parameters, metrics }) => {
    expectMetrics(metricsOf(referenceScenario(parameters)), metrics);
  });

  it.each(titled(cases.filter(({ gaps }) => gaps)))('finds the reference gaps for %s', (_, { parameters, gaps }) => {
    const found = gapsOf(referenceScenario(parameters));
    expect(found).toMatchObject(gaps.map(({ direction, handoverCloses }) => ({ direction, handoverCloses })));
    gaps.forEach(({ fromKm, toKm }, at) => {
      expect(Math.abs(found[at].fromKm - fromKm)).toBeLessThanOrEqual(0.002);
      expect(Math.abs(found[at].toKm - toKm)).toBeLessThanOrEqual(0.002);
    });
  });
});

it.each(titled(reference('profiles').cases))('gives the reference link budgets for %s', (_, { parameters, rows }) => {
  for (const { distanceM, direction, overSignal, ...budget } of rows) {
    const row = sectorProfile(referenceScenario(parameters), [distanceM]).find((each) => each.direction === direction);
    for (const [name, value] of Object.entries(budget)) expect(row[name], name).toBeCloseTo(value, 3);
    for (const [name, value] of Object.entries(overSignal)) {
      expect(Math.abs(row.overSignal[name] - value), name).toBeLessThanOrEqual(1e-5 * value);
    }
  }
});
