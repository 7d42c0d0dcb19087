import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readRun, readShardList } from '../../functions/runs/run-files.ts';
import { resolveRun } from '../../functions/runs/runs.ts';
import { folderStore } from '../../functions/store/folder-store.ts';
import { CLI, ROOT, roadcell, scratchFolder } from '../support/cli.ts';
import { expectSoundStore } from '../support/sound-store.ts';

function project(files = { 'trial.yaml': 'grid: { powerW: [1, 2, 4] }' }) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return { cwd, store: folderStore(join(cwd, 'results')), command: (...args) => roadcell(args, { cwd }) };
}

test('the studies of `npm start` meet their expectations with no warning, and it says where the report is', async () => {
  const folder = scratchFolder();
  const { start } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).scripts;
  const { code, stdout, stderr } = await roadcell(['run', ...start.match(/studies\/\S+/g), '--store', folder]);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/paper: 12 scenarios.*\n {2}Expectations: 12 passed/)]);
  expect(stderr).not.toContain('warning');
  expect(stdout).toContain(`All reports: ${join(folder, 'index.html')}`);
  await expectSoundStore(folderStore(folder));
});

test("a doubt about a sweep's results is left to its report, and printed wherever none is made", async () => {
  const { cwd, command } = project({ 'swept.yaml': 'grid: { reuse: [1, 2] }', 'one.yaml': 'base: { reuse: 1 }' });
  const doubt = 'The formula understates such interference';
  const { stdout, stderr } = await command('run', 'swept.yaml');
  expect([stdout, stderr]).toEqual([expect.stringContaining('The report has a caution'), 'Running swept: 1 shard\n']);
  expect(readFileSync(join(cwd, 'results/studies/swept/index.html'), 'utf8')).toContain(doubt);
  for (const args of ['plan swept.yaml', 'run swept.yaml --no-site', 'run swept.yaml --json', 'run one.yaml']) {
    expect((await command(...args.split(' '))).stderr).toContain(doubt);
  }
});

test('a study of the straight road is planned and run without the library for geodesy', () => {
  const { cwd } = project();
  const filter = (path) => !path.endsWith('.js') || !readFileSync(path, 'utf8').includes('node_modules/geographiclib');
  cpSync(join(ROOT, 'dist'), join(cwd, 'dist'), { recursive: true, filter });
  cpSync(join(ROOT, 'package.json'), join(cwd, 'package.json'));
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
  const printed = (command) =>
    execFileSync(process.execPath, ['dist/cli.js', command, 'trial.yaml'], { cwd, stdio: 'pipe' });
  expect(`${printed('plan')}${printed('run')}`).toMatch(/Scenarios +3.*3 scenarios in/s);
});

test('plan gives the size of the survey, and writes nothing', async () => {
  const { cwd, command } = project({});
  const { stdout } = await command('plan', join(ROOT, 'studies/survey.yaml'), '--json');
  expect(JSON.parse(stdout)).toMatchObject({ study: 'survey', scenarios: 1e6, shards: 12 });
  expect(readdirSync(cwd)).toEqual([]);
});

describe('run', () => {
  test('prints a line of JSON for each study, and goes on past a failed expectation to exit with 3', async () => {
    const { command } = project({
      'short.yaml': 'grid: { powerW: [1, 2, 4] }\nexpect: [{ metric: maxRangeM, atLeast: 1.4 km }]',
      'plain.json': '{}',
    });
    const { code, stdout, stderr } = await command('run', 'short.yaml', 'plain.json', '--json');
    const [short, plain] = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(code).toBe(3);
    expect(short).toEqual({
      study: 'short',
      runId: expect.any(String),
      scenarios: 3,
      shards: { total: 1, computed: 1, reused: 0 },
      expectations: { passed: 0, failed: 1 },
      report: expect.toSatisfy(existsSync),
    });
    expect(plain).toMatchObject({ study: 'plain', scenarios: 1 });
    expect(stderr).toMatch(
      /at least 1400 m \(short\.yaml:2\); 2 of 3 rows are not:\n +powerW +maxRangeM\n +1 +1119\.\d+\n +2 +1331\.\d+\n/,
    );
  });

  test('refuses a study that is too large before it runs an earlier one', async () => {
    const thousand = '{ from: 500, to: 1499, step: 1 }';
    const huge = `base: { draws: 1000000 }\ngrid: { seed: ${thousand}, R: ${thousand}, speedKmh: [0, 50, 100, 150] }`;
    const { cwd, command } = project({ 'trial.yaml': '{}', 'huge.yaml': huge });
    const { code, stderr } = await command('run', 'trial.yaml', 'huge.yaml');
    expect([code, stderr, existsSync(join(cwd, 'results'))]).toEqual([
      2,
      expect.stringContaining('hours of work'),
      false,
    ]);
  });

  test.each([
    [['trial.yaml', 'absent.yaml'], 'absent.yaml'],
    [['trial.yaml', 'trial.yaml'], 'also named trial'],
    [['trial.yaml', '--set', 'powerW=3'], 'powerW'],
    [['trial.yaml', '--workers', '0'], 'whole number'],
    [['trial.yaml', '--store', '.'], 'not a Roadcell store'],
    [['trial.yaml', '--store', 'trial.yaml'], 'not a folder'],
  ])('refuses %j before it writes anything', async (args, message) => {
    const { cwd, command } = project();
    const { code, stderr } = await command('run', ...args);
    expect([code, stderr, readdirSync(cwd)]).toEqual([2, expect.stringContaining(message), ['trial.yaml']]);
  });

  test.each([
    ['trial.yaml', '{}'],
    ['linked.csv', 'km\n0\n3\n'],
  ])('records the commit of a study, unless %s has changed since', async (changed, text) => {
    const { cwd, store, command } = project({ 'trial.yaml': 'base: { road: sites.csv }', 'linked.csv': 'km\n0\n2\n' });
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], { cwd });
    const recordedCommit = async () => {
      await command('run', 'trial.yaml', '--no-site');
      return (await readRun(store, await resolveRun(store, 'trial'))).commit;
    };
    symlinkSync('linked.csv', join(cwd, 'sites.csv'));
    git('init', '-q');
    git('add', '.');
    git('commit', '-qm', 'Add a study');
    expect(await recordedCommit()).toBe(String(git('rev-parse', 'HEAD')).trim());
    writeFileSync(join(cwd, changed), text);
    expect(await recordedCommit()).toBeNull();
  });
});

test('publish renders the site from the stored results alone, and prune takes older runs off it', async () => {
  const { cwd, store, command } = project();
  const older = JSON.parse((await command('run', 'trial.yaml', '--no-site', '--json')).stdout);
  await command('run', 'trial.yaml', '--no-site', '--set', 'speedKmh=250');
  expect([older.report, await store.read('index.html')]).toEqual([null, null]);
  rmSync(join(cwd, 'results/private'), { recursive: true });
  expect((await command('publish')).stdout).toContain(join(store.location, 'index.html'));
  expect(await store.read(`studies/trial/runs/${older.runId}/index.html`)).not.toBeNull();
  expect((await command('prune', '--keep', '1')).stdout).toContain('Removed 1 run and 1 shard');
  expect((await command('status')).stdout).toMatch(/^Study .*\ntrial +\S+ +complete +3 +1\/1 .*\n$/);
  await expectSoundStore(store);
});

test('where there is no store, status says so and publish and prune refuse, and none makes one', async () => {
  const { cwd, command } = project({});
  const results = await Promise.all([command('status'), command('publish'), command('prune', '--keep', '1')]);
  expect([results.map(({ code }) => code), readdirSync(cwd)]).toEqual([[0, 2, 2], []]);
  expect(results[0].stdout).toContain('No runs');
});

test.runIf(process.env.ROADCELL_OTHER_NODE)('another version of Node stores the very same shards', async () => {
  const folders = [process.execPath, process.env.ROADCELL_OTHER_NODE].map((node) => {
    const folder = scratchFolder();
    const studies = readdirSync(join(ROOT, 'studies')).filter((name) => name.endsWith('.yaml'));
    execFileSync(node, [CLI, 'run', ...studies, '--no-site', '--store', folder], {
      cwd: join(ROOT, 'studies'),
      stdio: 'pipe',
    });
    return folder;
  });
  for (const study of readdirSync(join(folders[0], 'studies'))) {
    const [ours, theirs] = folders
      .map(folderStore)
      .map(async (store) => readShardList(store, await resolveRun(store, study)));
    expect(await theirs, study).toEqual(await ours);
  }
});
