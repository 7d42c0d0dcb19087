import { pairs, sum } from 'd3-array';
import { expect, test } from 'vitest';
import { scenarioOf } from '../../../../engine/corridor/catalogue/parameters.ts';
import { gapLayer, pointLayer, siteLayer } from '../../../../engine/corridor/output/layers.ts';
import { kmsAsked, profileRows } from '../../../../engine/corridor/output/profile.ts';
import { geodesicM } from '../../../../engine/geo/long-geodesic.ts';
import { describeScenario, REFERENCE_BASE } from '../../../support/corridor.ts';

const scenario = scenarioOf({ ...REFERENCE_BASE, startKm: 100 });
const description = await describeScenario({ ...REFERENCE_BASE, startKm: 100 });

test("a gap's line follows the road, and so is as long as the gap", () => {
  const { features } = gapLayer(scenario, description);
  expect(features.some(({ positions }) => positions.length > 4)).toBe(true);
  for (const { positions, values } of features) {
    expect(sum(pairs(positions, geodesicM))).toBeCloseTo(values.lengthM, 1);
  }
});

test('every feature has all the fields of its layer, and a colour', () => {
  const points = pointLayer(profileRows(scenario, description));
  for (const { fields, colours, features } of [gapLayer(scenario, description), points, siteLayer(description)]) {
    expect(Object.keys(features[0].values).sort()).toEqual(Object.keys(fields).sort());
    expect(features.filter(({ style }) => !(style in colours))).toEqual([]);
  }
});

test('a site stands where its list puts it', () => {
  expect(siteLayer(description).features[0].values).toMatchObject({ site: 'S1', lat: 47.313013, lon: 15.213509 });
});

test('a km gives the nearest point, up to both ends of the road', () => {
  const endKm = 100 + description.lengthKm;
  const ask = (...at) => kmsAsked(scenario, 1000 * description.lengthKm, { at, place: {} });
  const kms = ask(100, '103+456', endKm.toFixed(3));
  for (const [at, { km }] of profileRows(scenario, description, kms).entries()) {
    expect(Math.abs(km - kms[at])).toBeLessThan(0.0135);
  }
  expect(() => ask(5)).toThrow('runs from km 100 to km');
});
