import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { PARAMETER_NAMES } from '../../engine/corridor/catalogue/parameters.ts';
import { ROOT, roadcell, scratchFolder } from '../support/cli.ts';

const STUDY = ['--study', join(ROOT, 'studies/corridor.yaml')];
const json = async (args, options) => JSON.parse((await roadcell(args, options)).stdout);

/** A folder with what `init --corridor` writes. */
async function started() {
  const cwd = scratchFolder();
  const command = (line) => roadcell(line.split(' '), { cwd });
  const edit = (change) =>
    writeFileSync(join(cwd, 'study.yaml'), change(readFileSync(join(cwd, 'study.yaml'), 'utf8')));
  await command('init --corridor');
  return { cwd, command, edit };
}

describe('init --corridor', () => {
  test('writes a study that runs without a warning, with its commented lines switched on', async () => {
    const { command, edit } = await started();
    edit((text) => text.replace(/^# (?=[a-z]+:| )/gm, ''));
    const { code, stdout, stderr } = await command('run study.yaml --json');
    expect([code, stderr]).toEqual([0, expect.not.stringContaining('warning')]);
    expect(JSON.parse(stdout)).toMatchObject({ scenarios: 6, expectations: { passed: 2, failed: 0 } });
  });

  test('shares the example files of an earlier study, and writes nothing once one has been edited', async () => {
    const { cwd, command } = await started();
    expect((await command('init --corridor second.json')).code).toBe(0);
    writeFileSync(join(cwd, 'example-cells.csv'), 'mine');
    expect(await command('init --corridor third.yaml')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('example-cells.csv already exists'),
    });
    expect([existsSync(join(cwd, 'third.yaml')), readFileSync(join(cwd, 'example-cells.csv'), 'utf8')]).toEqual([
      false,
      'mine',
    ]);
  });
});

describe('point', () => {
  test('starts with the share covered, the limiting link and the gaps, in 80 columns', async () => {
    const { stdout } = await roadcell(['point', ...STUDY]);
    expect(stdout).toMatch(/^80\.7% of the route's 37\.5 km is covered, with 14 gaps.*\nThe uplink is the limit/);
    expect(stdout).toMatch(/^ +18\.546 +22\.246 +3700 +signal +-124\.5 +Dunmoor – Elmford$/m);
    expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
  });

  test('prints gaps of every cause and the sites as JSON, and saves the same gaps', async () => {
    const path = join(scratchFolder(), 'gaps.CSV');
    const result = await json(['point', ...STUDY, '--json', '--gaps', path]);
    expect(Object.keys(result)).toEqual(['parameters', 'metrics', 'gaps', 'sites', 'warnings']);
    expect(Object.keys(result.gaps[0]).join()).toBe(
      'fromKm,toKm,cause,lengthM,fromLat,fromLon,toLat,toLon,lowRsrpDbm,sites',
    );
    expect(Object.keys(result.sites[0])).toEqual(['site', 'servedKm', 'lostKm']);
    expect(new Set(result.gaps.map(({ cause }) => cause)).size).toBe(4);
    const saved = parse(readFileSync(path), { columns: true, cast: true });
    expect(saved).toEqual(result.gaps.map((gap) => ({ ...gap, sites: gap.sites.join(' - ') })));
  });

  test('has the same warnings in JSON as on the screen, with those about its results', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'road.csv'), 'lat,lon\n50,9\n50,9.3\n');
    writeFileSync(join(cwd, 'cells.csv'), 'lat,lon\n50.001,9\n');
    const settings = ['route=road.csv', 'cells=cells.csv', 'pathLoss=rma-nlos', 'shadowingDb=0', 'windowLossDb=0'];
    const { stdout, stderr } = await roadcell(['point', '--json', ...settings.flatMap((each) => ['--set', each])], {
      cwd,
    });
    const { warnings } = JSON.parse(stdout);
    expect(warnings.at(-1)).toContain('covered from farther away');
    expect(warnings.map((warning) => `warning: ${warning}\n`).join('')).toBe(stderr);
  });

  test("lists the corridor's parameters in its help", async () => {
    const { stdout } = await roadcell(['point', '--help']);
    expect(PARAMETER_NAMES.filter((name) => !stdout.includes(`  ${name}`))).toEqual([]);
  });

  test('on the straight road loads no geographic library', async () => {
    const folder = scratchFolder();
    const coverage = { NODE_V8_COVERAGE: folder };
    await roadcell(['point', '--study', 'studies/motorway.yaml'], { env: coverage });
    const { result } = JSON.parse(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8'));
    const loaded = result.filter(({ url }) => url.startsWith(pathToFileURL(join(ROOT, 'dist')).href));
    const code = loaded.map(({ url }) => readFileSync(new URL(url), 'utf8')).join();
    expect(code.match(/node_modules\/(?:yaml|geographiclib|proj4|geotiff)/g)).toSatisfy(
      (names) => [...new Set(names)].join() === 'node_modules/yaml',
    );
  });
});

describe('profile', () => {
  test('has a row for each point, with null for what a tunnel lacks', async () => {
    const rows = await json(['profile', ...STUDY, '--format', 'json']);
    expect(rows).toHaveLength(1499);
    expect(Object.keys(rows[0]).join()).toBe(
      'km,lat,lon,groundM,site,cell,rsrpDbm,sinrDb,pathLossDb,terrainLossDb,rateMbps,uplinkMbps,served,cause',
    );
    expect(rows.find(({ cause }) => cause === 'tunnel')).toMatchObject({ cell: null, rsrpDbm: null, served: false });
  });

  test('saves the nearest points to a step by the extension, and warns of a step finer than stepM', async () => {
    const path = join(scratchFolder(), 'points.geojson');
    await roadcell(['profile', ...STUDY, '--step', '10km', '--output', path]);
    const { features } = JSON.parse(readFileSync(path, 'utf8'));
    expect(features.map(({ properties }) => properties.km)).toEqual(
      [0, 10, 20, 30, 37.468].map((km) => expect.closeTo(km, 1.55)),
    );
    const { stdout, stderr } = await roadcell(['profile', ...STUDY, '--step', '5', '--format', 'csv']);
    expect([parse(stdout).length, stderr]).toEqual([1500, expect.stringContaining('judged every 25 m')]);
  });
});

test('a run has the rows of point, judges shares, lengths and counts, and can be compared', async () => {
  const { command, edit } = await started();
  await command('run study.yaml --no-site');
  const { metrics } = JSON.parse((await command('point --study study.yaml --set load=80% --json')).stdout);
  const row = await command('export study --where load=80% --where addedCells=none --format jsonl');
  expect(JSON.parse(row.stdout)).toMatchObject(metrics);
  expect((await command('export study --output gaps.kml')).stderr).toContain('For a map, use `point --gaps FILE`');

  const bounds = [
    'servedShare, atLeast: 99%',
    'longestGapM, atMost: 2 km',
    'gapCount, atMost: 3',
    'unservedKm, atMost: 500 m',
  ];
  edit((text) => `${text}expect: [${bounds.map((bound) => `{ metric: ${bound} }`)}]\n`);
  const { code, stdout } = await command('run study.yaml --no-site --set windowLossDb=10');
  expect(code).toBe(3);
  for (const claim of ['at least 99%', 'at most 2000 m', 'at most 3', 'at most 0.5 km'])
    expect(stdout).toContain(claim);

  const diff = await command('diff study');
  expect(diff).toMatchObject({ code: 3, stdout: expect.stringMatching(/windowLossDb.*8 dB.*10 dB[\s\S]*gapCount/) });
});

test.each([
  ['point --set cells=example-cells.csv', 'cells is a parameter of a corridor, which needs route.'],
  [
    'point --study study.yaml --set K=5',
    'riceK is a parameter of the straight road, but with route this is a corridor.',
  ],
  ['point --study study.yaml --gaps gaps.shp', '--gaps takes a file name that ends in .csv, .geojson or .kml.'],
  ['point --study study.yaml --gaps example-route.geojson', 'which is an input'],
  ['profile --study study.yaml --output example-cells.csv', 'which is an input'],
  ['profile --study study.yaml --output points.kml --format json', '--output goes by its extension'],
  ['profile --study study.yaml --at 40', 'runs from km 0 to km 37.4'],
])('%s exits with 2, and says why', async (line, cause) => {
  const { command } = await started();
  expect(await command(line)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(cause) });
});
