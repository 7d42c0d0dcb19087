import { expect, test } from 'vitest';
import { scenarioOf } from '../../../../engine/paper/catalogue/scenario.ts';
import { roadProfile, sectorProfile } from '../../../../engine/paper/plain/profile.ts';
import { DIRECTIONS, regularSector } from '../../../../engine/paper/road/sector.ts';
import {
  shareReaching,
  simulatedBands,
  simulatedEdgeDistribution,
} from '../../../../engine/paper/simulation/curves.ts';
import { createSetups } from '../../../../engine/paper/simulation/setup.ts';
import { createSimulator } from '../../../../engine/paper/simulation/simulator.ts';
import { plainSinrsDb, quantile } from '../../../support/plain-simulation.ts';
import { referenceScenario } from '../../../support/reference.ts';

const bandsOf = (scenario, positions) => simulatedBands(createSetups()(scenario), positions);
const edgeOf = (scenario, direction) => simulatedEdgeDistribution(createSetups()(scenario), direction);

test('the band along the sector is the quantiles of the five steps, taken plainly', () => {
  const scenario = scenarioOf({ draws: 1000, availability: 0.95, riceK: 5, powerW: 7, sitesHeard: 4 });
  for (const [at, row] of bandsOf(scenario, [0, 600]).bands.flat().entries()) {
    const sinrsDb = plainSinrsDb(scenario, regularSector(scenario), at < 2 ? 0 : 600, DIRECTIONS[at % 2]);
    expect(row.lowDb).toBeCloseTo(quantile(sinrsDb, 0.05), 4);
    expect(row.medianDb).toBeCloseTo(quantile(sinrsDb, 0.5), 4);
    expect(row.highDb).toBeCloseTo(quantile(sinrsDb, 0.95), 4);
  }
});

test('with nothing left to chance, the band along a listed road is the analytic profile', () => {
  const certain = { nearSigmaDb: 0, farSigmaDb: 0, handoverMarginDb: 'none', sitesHeard: 1, acirDb: 100 };
  const scenario = referenceScenario({ ...certain, road: 'inputs/road.csv', draws: 1000 });
  const { sites } = scenario.inputs.road[scenario.road];
  const kms = [sites[0].km, sites[1].km - 0.3, sites[1].km + 0.2, sites.at(-1).km];
  const expected = roadProfile(scenario, kms).map(({ sinrDb }) => ({ medianDb: expect.closeTo(sinrDb, 3) }));
  expect(bandsOf(scenario, kms).bands.flat()).toMatchObject(expected);
});

test('the curves stop at a bounded number of draws, and claim no availability that those cannot show', () => {
  const bands = bandsOf(scenarioOf({ draws: 10_000_000, availability: 0.99999 }), [500]);
  expect(bands).toMatchObject({ draws: 20_000, availability: 0.9995 });
});

test('a band takes no more draws than its chart can show', () => {
  const drawsAt = (availability) => bandsOf(scenarioOf({ draws: 100_000, availability }), [500]).draws;
  expect([0.9, 0.99, 0.995].map(drawsAt)).toEqual([4000, 4000, 8000]);
});

test('without handover, the formula’s 99% level holds in 89% and 91% of the draws at the default edge', () => {
  const scenario = scenarioOf({ draws: 50_000, handoverMarginDb: 'none' });
  const edges = sectorProfile(scenario, [1000]);
  const shares = edges.map(({ direction, sinrDb }) => shareReaching(edgeOf(scenario, direction), sinrDb));
  expect(shares).toEqual([expect.closeTo(0.89, 1.7), expect.closeTo(0.91, 1.7)]);
});

test('on a listed road, the distribution is that of the edge which gives the row its SINR', () => {
  const scenario = referenceScenario({ road: 'inputs/road.csv', draws: 2000, availability: 0.9, sitesHeard: 4 });
  const away = edgeOf(scenario, 'away');
  expect(shareReaching(away, createSimulator()(scenario).simEdgeSinrAwayDb)).toBeCloseTo(0.9, 2);
  expect(shareReaching(away, -200)).toBeCloseTo(0.995, 6);
  expect(shareReaching(away, 200)).toBeCloseTo(0.005, 6);
});
