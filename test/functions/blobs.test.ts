import { expect, test } from 'vitest';
import { blobPath, PRUNE_LOCK_PATH, planPath } from '../../engine/results/paths.ts';
import { checkFitsAws } from '../../functions/aws/limits.ts';
import { planRun } from '../../functions/aws/plan-run.ts';
import { writeScheduled } from '../../functions/aws/scheduled-studies.ts';
import { writeSubmission } from '../../functions/runs/submissions.ts';
import { sha256Of } from '../../functions/shards/shard-files.ts';
import { createEvaluator } from '../../functions/steps/evaluate.ts';
import { prune } from '../../functions/steps/prune.ts';
import { publish } from '../../functions/steps/publish.ts';
import { createBlobReader } from '../../functions/store/blobs.ts';
import { scratchFolder } from '../support/cli.ts';
import { evaluateAll, planStudy, runStudy, scratchStore, storedMetrics } from '../support/pipeline.ts';
import { studyOf } from '../support/studies.ts';

const bytes = Buffer.from('licensed heights');
const hash = sha256Of(bytes);
const blobs = new Map([[hash, bytes]]);

// The pipeline knows a blob only by its reference, so any input can carry one.
const listed = studyOf({ base: { road: 'a.csv' }, grid: { reuse: [2, 3] } }, { 'a.csv': 'km\n0\n2\n' });
const road = { 'a.csv': { ...listed.inputs.road['a.csv'], blob: hash, bytes: bytes.length } };
const study = { ...listed, inputs: { ...listed.inputs, road } };
const hasBlob = async (store) => (await store.children('private/blobs/')).includes(hash);

test("a blob is stored before the plan that names it, and read once for all of a run's shards", async () => {
  const folder = scratchStore();
  const calls = [];
  const noting = (verb) => (path, content) => calls.push(`${verb} ${path}`) && folder[verb](path, content);
  const store = { ...folder, write: noting('write'), create: noting('create'), read: noting('read') };
  const run = await planStudy(store, study, { blobs, shardRows: 1 });
  const order = [`write ${blobPath(hash)}`, `create ${planPath(run)}`];
  expect(calls.splice(0).filter((call) => order.includes(call))).toEqual(order);
  await evaluateAll(store, run);
  expect([run.shards, calls.filter((call) => call.includes(hash)).length]).toEqual([2, 1]);
  expect(Buffer.from((await createBlobReader(store)(study)).get(hash))).toEqual(bytes);
});

test('a damaged blob fails the run with the remedy, which works', async () => {
  const store = scratchStore();
  const run = await planStudy(store, study, { blobs });
  await store.write(blobPath(hash), 'licensed weights');
  await expect(createEvaluator(store)({ ...run, index: 0 })).rejects.toMatchObject({
    name: 'MissingBlob',
    message: expect.stringContaining('Run or submit the study again'),
  });
  expect((await runStudy(store, study, { blobs })).shards.computed).toBe(1);
});

test('prune spares the blobs of a running run, and a finished run opens without them', async () => {
  const store = scratchStore();
  const run = await planStudy(store, study, { blobs });
  await prune(store, 1);
  await evaluateAll(store, run);
  await publish(store, run, { site: false });
  await prune(store, 1);
  expect([await hasBlob(store), (await storedMetrics(store, run)).longestGapM.length]).toEqual([false, 2]);
});

test('a blob that a prune takes just before the plan is written is stored again', async () => {
  const store = scratchStore();
  const racing = {
    ...store,
    async create(path, content) {
      if (path.endsWith('plan.json')) await prune(store, 1);
      return store.create(path, content);
    },
  };
  await planStudy(racing, study, { blobs });
  expect([await hasBlob(store), await store.read(PRUNE_LOCK_PATH)]).toEqual([true, null]);
});

test('prune spares the blobs of a submission that waits for its start', async () => {
  const store = scratchStore();
  await writeSubmission(store, { study: study.name, runId: 'later' }, { study, commit: null }, blobs);
  await prune(store, 1);
  expect(await hasBlob(store)).toBe(true);
});

test('a schedule brings its own blobs to each firing', async () => {
  const [store, codeFolder] = [scratchStore(), scratchFolder()];
  await writeScheduled(codeFolder, { study, commit: null }, blobs);
  const request = { study: study.name, trigger: 'schedule', startAt: '2030-01-01T00:00:00Z' };
  await planRun(store, { request, executionId: 'first' }, { maxCostUsd: 5, timeoutHours: 1, codeFolder });
  expect(await store.read(blobPath(hash))).toEqual(bytes);
});

test('a study whose blobs would not fit a function is refused before it is sent', async () => {
  const inputs = { road: { 'a.csv': { ...road['a.csv'], bytes: 1.2e9 } } };
  await expect(checkFitsAws({ ...study, inputs }, 5)).rejects.toThrow(/take 1200 MB.*roadcell run/);
});
