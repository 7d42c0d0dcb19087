import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { packed, unpacked } from '../../../site/corridor/packing.ts';

const sent = (value) => JSON.stringify(packed(value));

it('gives back every value, with its nulls and without the fields that it lacked', () => {
  const decimal = fc.tuple(fc.integer(), fc.nat(8)).map(([digits, places]) => digits / 10 ** places);
  const series = fc.array(fc.option(fc.oneof(fc.integer(), decimal)));
  const { value } = fc.letrec((tie) => ({
    record: fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('value')),
    value: fc.oneof({ maxDepth: 3 }, fc.option(fc.string()), series, fc.array(series), fc.array(tie('record'))),
  }));
  fc.assert(
    fc.property(value, (each) => {
      expect(unpacked(JSON.parse(sent(each)))).toStrictEqual(JSON.parse(JSON.stringify(each)));
    }),
  );
});

it('lets compression find what large scenarios have in common', () => {
  const noise = (seed, length) => fc.sample(fc.nat(), { seed, numRuns: length, unbiased: true });
  const sites = noise(0, 2000).map(String);
  const scenarios = [1, 2, 3, 4].map((seed) => ({ sites, own: `${seed}`.repeat(40_000) }));
  expect(gzipSync(sent(scenarios)).length).toBeLessThan(gzipSync(JSON.stringify(scenarios)).length / 3);
});
