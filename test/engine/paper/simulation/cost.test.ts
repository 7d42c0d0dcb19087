import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PAPER } from '../../../../engine/paper/model.ts';
import { simulationSeconds } from '../../../../engine/paper/simulation/cost.ts';
import { nestingOrder } from '../../../../engine/study/catalogue.ts';
import { anyValue, INPUTS } from '../../../support/arbitraries.ts';

const wordsFirst = (a, b) => (typeof a !== typeof b ? (typeof a === 'string' ? -1 : 1) : a < b ? -1 : 1);

function secondsOf(valuesByName, base = { draws: 10_000 }, inputs = INPUTS) {
  const names = nestingOrder(PAPER).filter((name) => name in valuesByName);
  const axes = names.map((name) => ({ name, values: [...new Set(valuesByName[name])].sort(wordsFirst) }));
  return simulationSeconds({ base, cases: [], axes, inputs });
}

const upTo = (count) => Array.from({ length: count }, (_, at) => at + 1);

test('rows without draws cost nothing', () => {
  expect(secondsOf({ powerW: upTo(9) }, {})).toBe(0);
  expect(secondsOf({ draws: [0, 10_000] })).toBe(secondsOf({}));
});

test('one more value on any axis never makes a grid cheaper', () => {
  const names = [
    'draws',
    'sitesHeard',
    'road',
    'availability',
    'breakpointM',
    'frequencyMHz',
    'riceK',
    'powerW',
    'roadOffsetM',
    'beamwidthDeg',
  ];
  const axes = Object.fromEntries(
    names.map((name) => [name, fc.array(anyValue(name), { minLength: 1, maxLength: 4 })]),
  );
  const addition = fc.constantFrom(...names).chain((name) => fc.tuple(fc.constant(name), anyValue(name)));
  const property = fc.property(fc.record(axes), addition, (grid, [name, value]) => {
    expect(secondsOf({ ...grid, [name]: [...grid[name], value] })).toBeGreaterThanOrEqual(
      secondsOf(grid) * (1 - 1e-12),
    );
  });
  fc.assert(property, { numRuns: 300 });
});

test('powers share their work, while seeds and sites with their own power do not', () => {
  expect(secondsOf({ seed: upTo(25) })).toBeCloseTo(25 * secondsOf({}), 9);
  expect(secondsOf({ powerW: upTo(25) })).toBeLessThan(5 * secondsOf({}));
  const ownPowers = { draws: 10_000, road: 'inputs/road-with-power.csv' };
  expect(secondsOf({ powerW: upTo(25) }, ownPowers)).toBeCloseTo(25 * secondsOf({}, ownPowers), 9);
});

test('a narrow beam far from the road costs several times as much, as its ranges share less', () => {
  const powers = { powerW: upTo(25) };
  const onFlank = secondsOf(powers, { draws: 10_000, roadOffsetM: 300, beamwidthDeg: 10 });
  expect(onFlank).toBeGreaterThan(3 * secondsOf(powers));
});

test('a listed road costs in line with its sites', () => {
  const [short, long] = [500, 5000].map((count) => {
    const inputs = { ...INPUTS, road: { 'a.csv': { sites: upTo(count).map((km) => ({ km })) } } };
    return secondsOf({}, { draws: 10_000, road: 'a.csv' }, inputs);
  });
  expect(long / short).toBeCloseTo(10, 0);
});
