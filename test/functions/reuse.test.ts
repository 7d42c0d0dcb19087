import { describe, expect, test } from 'vitest';
import { metricNamesOf } from '../../engine/paper/catalogue/catalogue.ts';
import { sweep } from '../../engine/paper/fast/sweep.ts';
import { PAPER } from '../../engine/paper/model.ts';
import { columnsOf } from '../../engine/results/parquet.ts';
import { shardPath, shardRecordPath } from '../../engine/results/paths.ts';
import { readRun, readShardList } from '../../functions/runs/run-files.ts';
import { readShard } from '../../functions/shards/shard-files.ts';
import { shardKey } from '../../functions/shards/shard-keys.ts';
import { runStudy, scratchStore, storedMetrics } from '../support/pipeline.ts';
import { studyOf } from '../support/studies.ts';

const GRID = { reuse: [2, 4], powerW: [1, 2, 4] };
const run = (store, content = {}, options = {}) =>
  runStudy(store, studyOf({ grid: GRID, ...content }, options.files), { shardRows: 3, ...options });

describe("a shard's key", () => {
  const keyOf = (content, files = {}) => {
    const study = studyOf(content, files);
    return shardKey(PAPER, study, columnsOf(PAPER, study), 'engine');
  };

  test.each([
    { name: 'other', title: 'Other', description: 'Words.', grid: GRID },
    { grid: { power: ['4 W', '30 dBm', 2], REUSE: [4, 2] } },
    { grid: GRID, base: { speedKmh: 120, riceK: 'none' } },
    { grid: GRID, expect: [{ metric: 'maxRangeM', atLeast: 1 }], schedule: { cron: '0 3 * * *' } },
  ])('is the same for %j', (content) => {
    expect(keyOf(content)).toBe(keyOf({ grid: GRID }));
  });

  test('changes with a value, a column, a label, and the name or content of an input file', () => {
    const road = 'km\n0\n2\n';
    const keys = [
      keyOf({}),
      keyOf({ base: { speedKmh: 121 } }),
      keyOf({ grid: { speedKmh: [120] } }),
      keyOf({ cases: [{ label: 'a' }] }),
      keyOf({ cases: [{ label: 'b' }] }),
      keyOf({ cases: [{ label: 'b', speedKmh: 120 }] }),
      keyOf({ base: { road: 'a.csv' } }, { 'a.csv': road }),
      keyOf({ base: { road: 'b.csv' } }, { 'b.csv': road }),
      keyOf({ base: { road: 'b.csv' } }, { 'b.csv': `${road}5\n` }),
    ];
    expect(new Set(keys).size).toBe(keys.length);
  });
});

describe('running again', () => {
  test('stores the rows of one sweep, in the same bytes in any store', async () => {
    const [store, other] = [scratchStore(), scratchStore()];
    const [first, second] = [await run(store), await run(other)];
    const study = studyOf({ grid: GRID });
    const swept = Object.entries(sweep(study, metricNamesOf(study))).map(([name, column]) => [name, [...column]]);
    expect(await storedMetrics(store, first)).toEqual(Object.fromEntries(swept));
    expect(await readShardList(other, second)).toEqual(await readShardList(store, first));
  });

  test('with a new title and a new expectation computes nothing, and judges the stored rows', async () => {
    const store = scratchStore();
    await run(store);
    const outcome = await run(store, { title: 'New', expect: [{ metric: 'maxRangeM', atLeast: 1200 }] });
    expect(outcome).toMatchObject({ shards: { computed: 0, reused: 2 }, expectations: { passed: 0, failed: 1 } });
    expect((await readRun(store, outcome)).expectations[0].worst[0]).toEqual({
      keys: { reuse: 2, powerW: 1 },
      value: expect.closeTo(1119.6, 0),
    });
  });

  test('with a value added to an outer axis computes only the new rows', async () => {
    const store = scratchStore();
    await run(store);
    const grown = { grid: { ...GRID, reuse: [2, 3, 4] } };
    const outcome = await run(store, grown);
    expect(outcome.shards).toEqual({ total: 3, computed: 1, reused: 2 });
    const fresh = scratchStore();
    expect(await storedMetrics(store, outcome)).toEqual(await storedMetrics(fresh, await run(fresh, grown)));
  });

  test('with an edited input file computes only what used it', async () => {
    const store = scratchStore();
    const content = { grid: { road: ['a.csv', 'b.csv'], powerW: [1, 2, 4] } };
    const files = { 'a.csv': 'km\n0\n2\n', 'b.csv': 'km\n0\n3\n' };
    await run(store, content, { files });
    const outcome = await run(store, content, { files: { ...files, 'b.csv': 'km\n0\n4\n' } });
    expect(outcome.shards).toEqual({ total: 2, computed: 1, reused: 1 });
  });

  test('with another engine computes everything, and the older run still opens', async () => {
    const store = scratchStore();
    const older = await run(store);
    const newer = await run(store, {}, { engine: { version: '9.0.0', fingerprint: 'other' } });
    expect(newer.shards).toEqual({ total: 2, computed: 2, reused: 0 });
    expect(await storedMetrics(store, older)).toEqual(await storedMetrics(store, newer));
  });

  test.each([
    ['deleted', (store, path) => store.remove(path)],
    ['truncated', async (store, path) => store.write(path, (await store.read(path)).subarray(0, -1))],
    [
      'altered',
      async (store, path) =>
        store.write(
          path,
          (await store.read(path)).map((byte, at) => byte ^ (at === 99)),
        ),
    ],
  ])('notices a shard that was %s, and computes only that one', async (_, damage) => {
    const store = scratchStore();
    const first = await run(store);
    const rows = await storedMetrics(store, first);
    const [, entry] = await readShardList(store, first);
    await damage(store, shardPath(entry.key));
    await expect(readShard(store, entry)).rejects.toThrow(entry.key);
    expect((await run(store)).shards).toEqual({ total: 2, computed: 1, reused: 1 });
    expect(await storedMetrics(store, first)).toEqual(rows);
  });

  test('mends a damaged record or summary', async () => {
    const store = scratchStore();
    const [spoilt, spared] = await readShardList(store, await run(store));
    for (const { path } of await store.list('private/shards/')) {
      if (path !== shardRecordPath(spared.key)) await store.write(path, '{"rows":');
    }
    const outcome = await run(store);
    expect(outcome.shards).toEqual({ total: 2, computed: 0, reused: 2 });
    expect(await readShardList(store, outcome)).toEqual([spoilt, spared]);
  });

  test("in a store that has lost private/ reuses the shards that match a run's checksums, and only those", async () => {
    const store = scratchStore();
    const entries = await readShardList(store, await run(store));
    for (const { path } of await store.list('private/')) await store.remove(path);
    await store.write(shardPath(entries[0].key), new Uint8Array(entries[0].bytes));
    const outcome = await run(store, { name: 'other' });
    expect(outcome.shards).toEqual({ total: 2, computed: 1, reused: 1 });
    expect(await readShardList(store, outcome)).toEqual(entries);
  });
});
