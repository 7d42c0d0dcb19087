import { expect, test, vi } from 'vitest';
import { PRUNE_LOCK_PATH, reportPath, runRecordPath, shardListPath, shardPath } from '../../engine/results/paths.ts';
import { readShardList } from '../../functions/runs/run-files.ts';
import { listRunStatuses } from '../../functions/runs/run-status.ts';
import { listRunIds } from '../../functions/runs/runs.ts';
import { abandonRun, decideRun } from '../../functions/shards/plan-records.ts';
import { pinRun, unpinRun } from '../../functions/steps/pin.ts';
import { prune } from '../../functions/steps/prune.ts';
import { publish } from '../../functions/steps/publish.ts';
import { writeRecord } from '../../functions/store/records.ts';
import { evaluateAll, planStudy, runStudy, scratchStore, storedMetrics } from '../support/pipeline.ts';
import { studyOf } from '../support/studies.ts';

const ONE_ROW = { shardRows: 1 };
const withReuse = (reuse, name = 'trial') => studyOf({ name, grid: { reuse } });
const rowsIn = async (store, run) => (await storedMetrics(store, run)).maxRangeM.length;

test("keeps each study's newest runs with their shards, shared or not, and nothing else", async () => {
  const store = scratchStore();
  const other = await runStudy(store, withReuse([1], 'other'), ONE_ROW);
  await runStudy(store, withReuse([1, 2, 3]), ONE_ROW);
  const newest = await runStudy(store, withReuse([3, 4]), ONE_ROW);
  await store.write('shards/notes.txt', 'mine');
  expect(await prune(store, 1)).toMatchObject({ runs: 1, shards: 1 });
  expect([await rowsIn(store, other), await rowsIn(store, newest)]).toEqual([1, 2]);
  expect(await store.children('studies/trial/runs/')).toEqual([newest.runId]);
  expect(await store.children('shards/')).toContain('notes.txt');
  expect(await store.list('private/')).toHaveLength(6);
  expect((await runStudy(store, withReuse([3, 4]), ONE_ROW)).shards.computed).toBe(0);
});

test('keeps a pinned run and its shards beside the newest, until the pin is taken off', async () => {
  const store = scratchStore();
  const cited = await runStudy(store, withReuse([1, 2]), { ...ONE_ROW, runId: 'a' });
  for (const [runId, reuse] of [
    ['b', 3],
    ['c', 4],
  ])
    await runStudy(store, withReuse([reuse]), { runId });
  expect([await pinRun(store, cited), await pinRun(store, cited)]).toEqual([true, false]);
  expect(await prune(store, 1)).toMatchObject({ runs: 1, shards: 1 });
  expect(await listRunStatuses(store)).toMatchObject([
    { runId: 'a', pinned: true },
    { runId: 'c', pinned: false },
  ]);
  expect(await rowsIn(store, cited)).toBe(2);
  expect([await unpinRun(store, cited), await unpinRun(store, cited)]).toEqual([true, false]);
  expect(await prune(store, 1)).toMatchObject({ runs: 1, shards: 2 });
});

test('a pin that comes too late for a prune under way says so, and leaves nothing', async () => {
  const store = scratchStore();
  const cited = await runStudy(store, withReuse([1]), { runId: 'a' });
  await runStudy(store, withReuse([1]), { runId: 'b' });
  let pinning: Promise<unknown> | undefined;
  const remove = (path) => {
    if (path === runRecordPath(cited)) pinning = pinRun(store, cited).catch(({ message }) => message);
    return store.remove(path);
  };
  await prune({ ...store, remove }, 1);
  expect(await pinning).toContain('has just been pruned');
  expect(await store.list('studies/trial/runs/a/')).toEqual([]);
});

test('spares what a running run has made, and what it has yet to reuse', async () => {
  const store = scratchStore();
  await runStudy(store, withReuse([1]), ONE_ROW);
  await runStudy(store, withReuse([2]), ONE_ROW);
  const running = await planStudy(store, withReuse([1, 3]), ONE_ROW);
  expect(await prune(store, 1)).toMatchObject({ runs: 1, shards: 0 });
  await evaluateAll(store, running);
  expect(await prune(store, 1)).toMatchObject({ runs: 0, shards: 0 });
  expect((await publish(store, running, { site: false })).shards).toEqual({ total: 2, computed: 1, reused: 1 });
});

test("removes no shard while another engine's run is running, as it cannot name that run's shards", async () => {
  const store = scratchStore();
  await runStudy(store, withReuse([1]));
  const running = await planStudy(store, withReuse([2]), { engine: { version: '9.0.0', fingerprint: 'other' } });
  // An engine with one more metric has keys that this one would never derive.
  await store.write(shardPath('0'.repeat(32)), 'rows');
  expect(await prune(store, 1)).toMatchObject({ shards: 0 });
  await abandonRun(store, running, { state: 'cancelled', cause: null });
  expect(await prune(store, 1)).toMatchObject({ shards: 1 });
});

test('clears away runs that failed or fell silent', async () => {
  const store = scratchStore();
  const failed = await planStudy(store, withReuse([1]));
  await evaluateAll(store, failed);
  await store.write(shardListPath(failed), '[]');
  await abandonRun(store, failed, { state: 'failed', cause: null });
  await evaluateAll(store, await planStudy(store, withReuse([2]), { lifetimeSeconds: -1 }));
  expect(await prune(store, 1)).toMatchObject({ shards: 2 });
  expect((await store.list('')).map(({ path }) => path)).toEqual(['roadcell.json']);
});

test('makes a run that starts meanwhile wait, so that it adopts no shard that is about to go', async () => {
  const store = scratchStore();
  await runStudy(store, withReuse([1]));
  await runStudy(store, withReuse([2]));
  let latecomer = null;
  const slowStore = {
    ...store,
    async remove(path) {
      if (path.startsWith('shards/')) {
        latecomer = runStudy(store, withReuse([1]));
        await Promise.race([latecomer, new Promise((resolve) => setTimeout(resolve, 150))]);
      }
      return store.remove(path);
    },
  };
  await prune(slowStore, 1);
  expect(await rowsIn(store, await latecomer)).toBe(1);
});

test.each([
  ['before', () => true],
  ['after', (pruning) => pruning()],
])('a run that is cancelled as it publishes never completes, %s prune has taken its shards', async (_, meanwhile) => {
  const store = scratchStore();
  const run = await planStudy(store, withReuse([1]));
  await evaluateAll(store, run);
  const racing = {
    ...store,
    async write(path, content) {
      if (path === shardListPath(run)) {
        await abandonRun(store, run, { state: 'cancelled', cause: null });
        await meanwhile(() => prune(store, 1));
      }
      return store.write(path, content);
    },
  };
  await expect(publish(racing, run, { site: false })).rejects.toThrow('was cancelled or pruned');
  expect(await listRunIds(store, run.study)).toEqual([]);
});

test('refuses to run beside another, but not after one that was killed', async () => {
  const store = scratchStore();
  await runStudy(store, withReuse([1]));
  await writeRecord(store, PRUNE_LOCK_PATH, { expiresAt: new Date(Date.now() + 60_000) });
  await expect(prune(store, 1)).rejects.toMatchObject({ name: 'StoreBusy' });
  await writeRecord(store, PRUNE_LOCK_PATH, { expiresAt: new Date(0) });
  await runStudy(store, withReuse([2]));
  expect(await prune(store, 1)).toMatchObject({ runs: 1, shards: 1 });
});

test('never keeps a damaged run in place of a sound one, and removes it once it is older than those kept', async () => {
  const store = scratchStore();
  const sound = await runStudy(store, withReuse([1]), { runId: 'a' });
  await store.write(runRecordPath(await runStudy(store, withReuse([2]), { runId: 'b' })), '{"form');
  expect(await prune(store, 1)).toMatchObject({ runs: 0, shards: 0 });
  expect(await rowsIn(store, sound)).toBe(1);
  await runStudy(store, withReuse([3]), { runId: 'c' });
  expect(await prune(store, 1)).toMatchObject({ runs: 2, shards: 2 });
});

const shardOf = async (store, run) => shardPath((await readShardList(store, run))[0].key);
const flipped = (bytes) => bytes.map((byte, at) => (at === 20 ? ~byte : byte));

test.each([
  ['an empty report', (store, run) => store.write(reportPath(run), '')],
  ['a report of {}', (store, run) => store.write(reportPath(run), '{}')],
  [
    'an altered report',
    async (store, run) =>
      store.write(
        reportPath(run),
        Buffer.from(await store.read(reportPath(run)))
          .toString()
          .replace('"cautions":[', '"cautions": ['),
      ),
  ],
  ['no report', (store, run) => store.remove(reportPath(run))],
  ['a record that has only its format', (store, run) => store.write(runRecordPath(run), '{"format":1}')],
  ['a cut list of shards', (store, run) => store.write(shardListPath(run), '[{"ke')],
  ['an empty list of shards', (store, run) => store.write(shardListPath(run), '[]')],
  ['no shard', async (store, run) => store.remove(await shardOf(store, run))],
  ['a cut shard', async (store, run) => store.write(await shardOf(store, run), 'PAR1')],
])('a run with %s is not called complete, and takes no whole run’s place', async (_, damage) => {
  const store = scratchStore();
  const sound = await runStudy(store, withReuse([1]), { runId: 'a' });
  await damage(store, await runStudy(store, withReuse([2]), { runId: 'b' }));
  const cause = expect.stringContaining('Run the study again');
  expect(await listRunStatuses(store)).toMatchObject([{ state: 'complete' }, { state: 'unreadable', cause }]);
  const warn = vi.fn();
  expect(await prune(store, 1, warn)).toMatchObject({ runs: 0, shards: 0 });
  expect(warn.mock.calls[0][0]).toMatch(/^trial@b does not count toward --keep\. .*Run the study again/);
  expect(await rowsIn(store, sound)).toBe(1);
  await runStudy(store, withReuse([2]), { runId: 'c' });
  expect(await prune(store, 1)).toMatchObject({ runs: 2, shards: 1 });
});

test('a run whose shard is altered but of the right length takes no whole run’s place', async () => {
  const store = scratchStore();
  await runStudy(store, withReuse([1]));
  const path = await shardOf(store, await runStudy(store, withReuse([2])));
  await store.write(path, flipped(await store.read(path)));
  expect(await prune(store, 1)).toMatchObject({ runs: 0, shards: 0 });
});

test('a run that is pruned as status reads it is neither listed nor called damaged', async () => {
  const store = scratchStore();
  const older = await runStudy(store, withReuse([1]), { runId: 'a' });
  await runStudy(store, withReuse([2]), { runId: 'b' });
  const read = async (path, range) => {
    if (path === reportPath(older)) await prune(store, 1);
    return store.read(path, range);
  };
  expect(await listRunStatuses({ ...store, read })).toMatchObject([{ runId: 'b', state: 'complete' }]);
});

test('of a cancel and a publish that meet, only the first has its way', async () => {
  const store = scratchStore();
  const [cancelled, completed] = [await planStudy(store, withReuse([1])), await planStudy(store, withReuse([2]))];
  for (const run of [cancelled, completed]) await evaluateAll(store, run);
  expect(await decideRun(store, cancelled, 'cancelled')).toBe(true);
  await expect(publish(store, cancelled, { site: false })).rejects.toThrow('was cancelled');
  const late = [];
  const create = async (path, content) => {
    if (path === runRecordPath(completed)) late.push(await decideRun(store, completed, 'cancelled'));
    return store.create(path, content);
  };
  await publish({ ...store, create }, completed, { site: false });
  expect([late, await listRunIds(store, 'trial')]).toEqual([[false], [completed.runId]]);
});

test('a cancel that comes before the plan is not cleared away as debris', async () => {
  const store = scratchStore();
  await runStudy(store, withReuse([1]), { runId: 'a' });
  await abandonRun(store, { study: 'trial', runId: 'b' }, { state: 'cancelled', cause: null });
  await prune(store, 1);
  await planStudy(store, withReuse([2]), { runId: 'b' });
  expect(await listRunStatuses(store)).toMatchObject([{ state: 'complete' }, { state: 'cancelled' }]);
});

test('a run says why it waits for a prune that was killed', async () => {
  const store = scratchStore();
  await runStudy(store, withReuse([1]));
  await writeRecord(store, PRUNE_LOCK_PATH, { expiresAt: new Date(Date.now() + 30_000) });
  const warn = vi.fn(() => store.remove(PRUNE_LOCK_PATH));
  await planStudy(store, withReuse([1]), { warn });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/Waiting for a `prune`.*killed.*30 s/)]]);
});
