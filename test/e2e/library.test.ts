import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { fromArrayBuffer } from 'geotiff';
import { expect, test } from 'vitest';
import { ROOT, roadcell, scratchFolder } from '../support/cli.ts';

/** A project that has the built package and nothing else, so that any import of a library fails. */
function project() {
  const folder = scratchFolder();
  for (const path of ['package.json', 'dist']) {
    cpSync(join(ROOT, path), join(folder, 'node_modules/roadcell', path), { recursive: true });
  }
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return folder;
}

test('the built library runs by itself, with none of the corridor, and agrees with point', async () => {
  const cwd = project();
  rmSync(join(cwd, 'node_modules/roadcell/dist/corridor'), { recursive: true });
  expect(readFileSync(join(ROOT, 'dist/index.js'), 'utf8')).not.toMatch(/node_modules\/(?:geo|proj4)/);
  const code = "import { evaluate } from 'roadcell'; console.log(JSON.stringify(evaluate({ riceK: 5 })));";
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', code], { cwd });
  expect(String(printed)).toBe((await roadcell(['point', '--set', 'K=5', '--json'])).stdout);
});

test('its own inflation refuses a tile that fails its checksum', async () => {
  const cwd = project();
  const tiff = readFileSync(join(ROOT, 'test/fixtures/rasters/float-tiles-bigtiff.tif'));
  const { fileDirectory } = await (await fromArrayBuffer(new Uint8Array(tiff).buffer)).getImage();
  const [offsets, sizes] = await Promise.all(
    ['TileOffsets', 'TileByteCounts'].map((tag) => fileDirectory.loadValue(tag)),
  );
  for (const [tile, offset] of [...offsets].entries()) tiff[Number(offset) + Number(sizes[tile]) - 1] ^= 1;
  writeFileSync(join(cwd, 'terrain.tif'), tiff);
  const code = `
    import { readFileSync } from 'node:fs';
    import { evaluateCorridor } from 'roadcell';
    const files = {
      'route.csv': 'lat,lon\\n50.0103,11.0107\\n50.0291,11.0352',
      'cells.csv': 'lat,lon\\n50.02,11.02',
      'terrain.tif': readFileSync('terrain.tif'),
    };
    const settings = { route: 'route.csv', cells: 'cells.csv', terrain: 'terrain.tif' };
    await evaluateCorridor(settings, { files }).catch((error) => console.log(error.message));`;
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', code], { cwd });
  expect(String(printed)).toMatch(/^terrain\.tif: .*incorrect data check/);
});

test("its corridor agrees with point, and rejects with the library's own InputError", async () => {
  const cwd = project();
  cpSync(join(ROOT, 'studies/corridor'), cwd, { recursive: true });
  const settings = { route: 'route.geojson', cells: 'cells.csv', terrain: 'terrain.tif' };
  const code = `
    import { readFileSync } from 'node:fs';
    import { evaluateCorridor, InputError } from 'roadcell';
    const settings = ${JSON.stringify(settings)};
    const files = Object.fromEntries(Object.values(settings).map((path) => [path, readFileSync(path)]));
    const { points, ...results } = await evaluateCorridor(settings, { files });
    console.log(JSON.stringify(results));
    console.log(await evaluateCorridor(settings, { files: {} }).catch((error) => error instanceof InputError));`;
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', code], { cwd });
  const options = Object.entries(settings).flatMap((entry) => ['--set', entry.join('=')]);
  expect(String(printed)).toBe(`${(await roadcell(['point', '--json', ...options], { cwd })).stdout}true\n`);
});

test("its placing runs from a user's own bundle for the browser, solver and all", async () => {
  const cwd = project();
  const code = `
    import { placeSites } from 'roadcell';
    const files = { 'road.csv': 'lat,lon\\n0,0\\n0,0.1\\n' };
    const placed = await placeSites({ route: 'road.csv', cells: 'none' }, { every: 1000, files });
    console.log(placed.after.servedShare, placed.provenOptimal);`;
  const outfile = join(cwd, 'bundle.js');
  await build({
    stdin: { contents: code, resolveDir: cwd },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'browser',
  });
  rmSync(join(cwd, 'node_modules'), { recursive: true });
  expect(String(execFileSync(process.execPath, [outfile]))).toBe('1 true\n');
});

test("its declarations stand alone, type the docs' examples and a program for 0.1, and catch a wrong name", () => {
  const cwd = project();
  const examples = [...readFileSync(join(ROOT, 'docs/library.md'), 'utf8').matchAll(/```ts\n(.*?)```/gs)];
  const types =
    'CorridorEvaluation, CorridorSettings, Evaluation, Files, Gap, MetricName, Metrics, ParameterName, ParameterValues, Placement, PlacingOptions, Problem, ProfileRow, Settings, Study';
  const sources = [
    ...examples.map(([, code]) => code),
    readFileSync(join(ROOT, 'test/fixtures/programs/version-0.1.ts'), 'utf8'),
    `export type { ${types} } from 'roadcell';\nimport { evaluate } from 'roadcell';\n// @ts-expect-error\nevaluate({ powr: 2 });`,
  ];
  for (const [at, code] of sources.entries()) writeFileSync(join(cwd, `example-${at}.ts`), code);
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', types: [] };
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const run = (path) => spawnSync(process.execPath, [path], { cwd, encoding: 'utf8' });
  expect(run(join(ROOT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' });
  expect(examples.length).toBeGreaterThan(0);
  for (let at = 0; at <= examples.length; at++)
    expect(run(`example-${at}.js`)).toMatchObject({ status: 0, stderr: '' });
});

test('in a project that has the package, init points at the schema by a relative path', () => {
  const cwd = project();
  execFileSync(process.execPath, ['node_modules/roadcell/dist/cli.js', 'init', 'studies/a.yaml'], { cwd });
  expect(readFileSync(join(cwd, 'studies/a.yaml'), 'utf8')).toContain(
    '$schema=../node_modules/roadcell/dist/study.schema.json\n',
  );
  execFileSync(process.execPath, ['node_modules/roadcell/dist/cli.js', 'init'], { cwd });
  expect(readFileSync(join(cwd, 'study.yaml'), 'utf8')).toContain('$schema=./node_modules/roadcell/dist/');
});
