import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readShardList } from '../../functions/runs/run-files.ts';
import { listRunIds, resolveRun } from '../../functions/runs/runs.ts';
import { prune } from '../../functions/steps/prune.ts';
import { folderStore } from '../../functions/store/folder-store.ts';
import { roadcell, scratchFolder } from '../support/cli.ts';
import { runStudy, scratchStore, storedMetrics } from '../support/pipeline.ts';
import { expectSoundStore, textAt } from '../support/sound-store.ts';
import { studyOf } from '../support/studies.ts';

const THREE_SHARDS = {
  grid: { reuse: [2, 3, 4], noiseFigureDb: { from: 1, to: 11, count: 51 }, powerW: { from: 1, to: 40, count: 1000 } },
};

function project() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'trial.json'), JSON.stringify(THREE_SHARDS));
  const store = folderStore(join(cwd, 'results'));
  const command = (args, fault = undefined) => {
    const preload = `--import=${new URL('../support/faults.mjs', import.meta.url)}`;
    return roadcell(args, { cwd, env: fault && { NODE_OPTIONS: preload, ROADCELL_TEST_FAULT: JSON.stringify(fault) } });
  };
  return {
    cwd,
    store,
    command,
    run: (fault = undefined, ...args) => command(['run', 'trial.json', '--json', '--workers', '1', ...args], fault),
    statuses: async () => JSON.parse((await command(['status', '--json'])).stdout),
    newestShards: async () => readShardList(store, await resolveRun(store, 'trial')),
  };
}

async function expectToResume({ store, run }) {
  await expectSoundStore(store);
  const reused = (await store.list('shards/')).length;
  const { code, stdout } = await run();
  expect([code, JSON.parse(stdout).shards]).toEqual([0, { total: 3, computed: 3 - reused, reused }]);
  await expectSoundStore(store);
}

describe('the same command goes on from the finished shards', () => {
  test('after kill -9 at one write after another, and ends with the rows of an unbroken run', async () => {
    const [broken, unbroken] = [project(), project()];
    let atWrite = 0;
    for (let code = null; code === null; ) {
      const reused = (await broken.store.list('shards/')).length;
      const result = await broken.run({ signal: 'SIGKILL', atWrite: ++atWrite });
      await expectSoundStore(broken.store);
      code = result.code;
      if (code !== null) expect([code, JSON.parse(result.stdout).shards.reused]).toEqual([0, reused]);
    }
    expect(atWrite).toBeGreaterThan(8);
    expect(new Set((await broken.statuses()).map(({ state }) => state))).toEqual(new Set(['interrupted', 'complete']));
    await unbroken.run(undefined, '--workers', '2', '--no-site');
    expect(await broken.newestShards()).toEqual(await unbroken.newestShards());
  });

  test('after Ctrl-C, which says so', async () => {
    const trial = project();
    const { code, stderr } = await trial.run({ signal: 'SIGINT', atPath: 'receipts.1' });
    expect([code, stderr]).toEqual([130, expect.stringContaining('The same command goes on')]);
    expect(await trial.statuses()).toMatchObject([{ state: 'interrupted' }]);
    expect((await trial.store.list('shards/')).length).toBeGreaterThan(0);
    await expectToResume(trial);
  });

  test('after a full disk, which is named', async () => {
    const trial = project();
    const { code, stderr } = await trial.run({ diskFull: true, atPath: 'parquet' });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/error: .*Cannot write .*: the disk is full\.\n$/)]);
    expect(await trial.statuses()).toMatchObject([{ state: 'interrupted' }]);
    await expectToResume(trial);
  });

  test.each(['dies at the start', 'dies at work'])('after a worker that %s', async (worker) => {
    const trial = project();
    const { code, stderr } = await trial.run({ worker });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/error: Shard \d of 3 .* Its worker stopped.*\n$/)]);
    expect(await trial.statuses()).toMatchObject([{ state: 'failed', cause: expect.stringContaining('worker') }]);
    await expectToResume(trial);
  });
});

test('a run that reuses every shard starts no worker', async () => {
  const { run } = project();
  await run(undefined, '--no-site');
  expect((await run({ worker: 'dies at the start' }, '--no-site')).code).toBe(0);
});

test('runs that start at once in a new store all complete, and all reach the site', async () => {
  const { cwd, store, run, command } = project();
  writeFileSync(join(cwd, 'other.yaml'), 'grid: { powerW: [1, 2] }');
  const results = await Promise.all([run(), run(), command(['run', 'other.yaml'])]);
  expect(results.map(({ code }) => code)).toEqual([0, 0, 0]);
  await expectSoundStore(store);
  const runIds = await listRunIds(store, 'trial');
  expect(runIds).toHaveLength(2);
  for (const runId of runIds) expect(await textAt(store, 'studies/trial/index.html')).toContain(runId);
  expect(await textAt(store, 'index.html')).toMatch(/^(?=.*studies\/other\/)(?=.*studies\/trial\/)/s);
});

describe('a failure at each change to the store in turn', () => {
  const failingAt = (store, count) => {
    let changes = 0;
    const guard = (change) => (path, content) =>
      ++changes === count ? Promise.reject(new Error('Injected failure.')) : change(path, content);
    return { ...store, write: guard(store.write), create: guard(store.create), remove: guard(store.remove) };
  };
  const failureOf = (work) => work.then(() => null).catch((error) => error.message);
  const options = { site: true, shardRows: 1 };
  const [before, after] = [[2], [3, 4]].map((reuse) => studyOf({ grid: { reuse } }));

  test.each([
    ['a first run', []],
    ['a later run', [before]],
  ])('ends %s with that error and a sound site, and the next run is right', async (_, earlier) => {
    const clean = scratchStore();
    const rows = await storedMetrics(clean, await runStudy(clean, after));
    let count = 0;
    for (let failure = ''; failure !== null; ) {
      const store = scratchStore();
      for (const study of earlier) await runStudy(store, study, options);
      failure = await failureOf(runStudy(failingAt(store, ++count), after, options));
      if (failure !== null) expect(failure).toContain('Injected failure.');
      const isComplete = (await listRunIds(store, 'trial')).length > earlier.length;
      if (failure !== null) expect(failure.includes('is complete, but the site')).toBe(isComplete);
      await expectSoundStore(store);
      const outcome = await runStudy(store, after, options);
      expect(await storedMetrics(store, outcome)).toEqual(rows);
      expect(await textAt(store, 'studies/trial/index.html')).toContain(outcome.runId);
      await expectSoundStore(store);
    }
    expect(count).toBeGreaterThan(15);
  });

  test('ends a prune with the kept run whole, and the next prune finishes the job', async () => {
    const original = scratchStore();
    await runStudy(original, before, options);
    const kept = await runStudy(original, after, options);
    for (let [count, failure] = [1, '']; failure !== null; count++) {
      const store = scratchStore();
      for (const { path } of await original.list('')) await store.write(path, await original.read(path));
      failure = await failureOf(prune(failingAt(store, count), 1));
      expect((await storedMetrics(store, kept)).maxRangeM).toHaveLength(2);
      await store.remove('private/locks/prune.json');
      await prune(store, 1);
      expect([await store.children('studies/trial/runs/'), (await store.list('shards/')).length]).toEqual([
        [kept.runId],
        2,
      ]);
      await expectSoundStore(store);
    }
  });
});
