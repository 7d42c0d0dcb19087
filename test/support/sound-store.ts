import { posix } from 'node:path';
import { expect } from 'vitest';
import { readRun, readShardList } from '../../functions/runs/run-files.ts';
import { listRunIds, listStudies } from '../../functions/runs/runs.ts';
import { readShard } from '../../functions/shards/shard-files.ts';
import { checkStore } from '../../functions/store/marker.ts';

export const textAt = async (store, path) => new TextDecoder().decode(await store.read(path));

/** Every file is whole, every complete run has its shards, and no page shows or links to a run that is not complete. */
export async function expectSoundStore(store) {
  await checkStore(store);
  const complete = [];
  for (const study of await listStudies(store)) {
    for (const runId of await listRunIds(store, study)) {
      const entries = await readShardList(store, { study, runId });
      for (const entry of entries) await readShard(store, entry);
      expect(entries.reduce((rows, entry) => rows + entry.rows, 0)).toBe(
        (await readRun(store, { study, runId })).scenarios,
      );
      complete.push(runId);
    }
  }
  for (const { path } of await store.list('')) {
    if (path.endsWith('.json')) JSON.parse(await textAt(store, path));
    if (!/^(studies\/[^/]+\/)?index\.html$/.test(path)) continue;
    const page = await textAt(store, path);
    expect(page, path).toMatch(/<\/html>\s*$/);
    for (const [runId] of page.matchAll(/\d{8}T\d{6}Z-\w+/g)) expect(complete, path).toContain(runId);
    // A new store's index and first pages link to each other, and the index is written last.
    if (!(await store.read('index.html'))) continue;
    for (const [, link] of page.matchAll(/ (?:href|src)="([^"#?:]+)[#?"]/g)) {
      expect(await store.read(posix.join(posix.dirname(path), link)), `${path} links to ${link}`).not.toBeNull();
    }
  }
}
