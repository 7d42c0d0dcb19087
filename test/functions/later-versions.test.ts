import { expect, test } from 'vitest';
import { runRecordPath, shardListPath, shardPath } from '../../engine/results/paths.ts';
import { exportRun } from '../../functions/runs/export.ts';
import { readRun, readShardList } from '../../functions/runs/run-files.ts';
import { listRunIds } from '../../functions/runs/runs.ts';
import { openRun } from '../../functions/runs/stored-run.ts';
import { readShard, sha256Of } from '../../functions/shards/shard-files.ts';
import { smallRunCsv } from '../../functions/site/pages.ts';
import { publishSite } from '../../functions/site/publish-site.ts';
import { prune } from '../../functions/steps/prune.ts';
import { writeRecord } from '../../functions/store/records.ts';
import { runStudy, scratchStore } from '../support/pipeline.ts';
import { studyOf } from '../support/studies.ts';

const study = studyOf({ grid: { riceK: ['none', 5] } });

test.each([
  ['a parameter', '"riceK"', '"later"', /newer Roadcell; this one has no later/],
  ['a format', '"format":1', '"format":2', /newer Roadcell; this one has no reader for format 2/],
])('a run with %s of a later version is refused, before anything is removed', async (_, ours, theirs, refusal) => {
  const store = scratchStore();
  await runStudy(store, study, { runId: 'a' });
  const run = await runStudy(store, study, { runId: 'b' });
  await store.write(runRecordPath(run), JSON.stringify(await readRun(store, run)).replaceAll(ours, theirs));
  await expect(openRun(store, run)).rejects.toThrow(refusal);
  await expect(publishSite(store)).rejects.toThrow(refusal);
  await expect(prune(store, 1)).rejects.toThrow(refusal);
  expect(await listRunIds(store, study.name)).toEqual(['a', 'b']);
});

test('rows with a metric of a later version are never passed on without it', async () => {
  const store = scratchStore();
  const run = await runStudy(store, study);
  const [entry] = await readShardList(store, run);
  const text = Buffer.from(await readShard(store, entry)).toString('latin1');
  const file = Buffer.from(text.replaceAll('outageAway', 'laterShare'), 'latin1');
  await store.write(shardPath(entry.key), file);
  await writeRecord(store, shardListPath(run), [{ ...entry, sha256: sha256Of(file) }]);
  await expect(exportRun(await openRun(store, run), 'csv')).rejects.toThrow(
    /newer Roadcell; this one has no laterShare/,
  );
  expect(await smallRunCsv(store, await readRun(store, run))).toBeNull();
});
