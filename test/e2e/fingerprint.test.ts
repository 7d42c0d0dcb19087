import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { modelFingerprints } from '../../scripts/build/fingerprint.ts';
import { ROOT, scratchFolder } from '../support/cli.ts';

const ours = await modelFingerprints(ROOT);

/** The fingerprint of a copy of the engine, somewhere else, in which one file is edited. */
function fingerprintAfter(path, pattern, replacement) {
  const root = scratchFolder();
  for (const part of ['engine', 'tsconfig.json', 'package.json'])
    cpSync(join(ROOT, part), join(root, part), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'));
  const source = readFileSync(join(root, 'engine', path), 'utf8');
  expect(source).toMatch(pattern);
  writeFileSync(join(root, 'engine', path), source.replace(pattern, replacement));
  return modelFingerprints(root);
}

test.each([
  ['a comment', 'paper/fast/sweep.ts', /^/, `// ${'qzx '.repeat(5000)}\n/*! A licence. */\n`],
  ['line endings', 'results/parquet.ts', /\n/g, '\r\n'],
  ["a parameter's label or help", 'paper/catalogue/parameter-catalogue.ts', /(label|meaning): '/g, "$1: 'Other "],
  ["a metric's label", 'paper/catalogue/metrics.ts', /label: '/, "label: 'Other "],
  ["the corridor's help", 'corridor/catalogue/link-parameters.ts', /(label|meaning): '/g, "$1: 'Other "],
  ["the corridor's reader of rasters", 'inputs/rasters/read-raster.ts', /^/, 'console.log();'],
  ['the reader of site lists', 'inputs/site-list.ts', /^/, 'console.log();'],
  ['the reader of study files', 'study/parse/open-study.ts', /^/, 'console.log();'],
])('the fingerprint does not depend on its path, nor on %s', async (_, ...edit) => {
  expect(await fingerprintAfter(...edit)).toEqual(ours);
});

test.each([
  ['a constant of the model', 'radio/carrier.ts', /174/g, '173'],
  ['a default', 'paper/catalogue/parameter-catalogue.ts', /default: 2600/, 'default: 1800'],
  ['the encoding', 'results/parquet.ts', /GROUP_ROWS = /, 'GROUP_ROWS = 1 + '],
])('the fingerprint changes with %s', async (_, ...edit) => {
  expect((await fingerprintAfter(...edit)).paper).not.toBe(ours.paper);
});

test.each([
  ['corridor', 'corridor/evaluate.ts', /^/, 'console.log();'],
  ['corridor', 'inputs/rasters/raster-blob.ts', /a later version/, 'another version'],
  ['paper', 'paper/fast/sweep.ts', /^/, 'console.log();'],
])("a change to the %s leaves the other model's fingerprint as it was", async (model, ...edit) => {
  const after = await fingerprintAfter(...edit);
  expect(Object.keys(ours).filter((name) => after[name] !== ours[name])).toEqual([model]);
});
