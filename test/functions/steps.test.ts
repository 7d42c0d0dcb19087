import { describe, expect, test } from 'vitest';
import { runRecordPath, shardPath } from '../../engine/results/paths.ts';
import { readRun } from '../../functions/runs/run-files.ts';
import { listRunStatuses } from '../../functions/runs/run-status.ts';
import { listRunIds, listStudies, newRunId, resolveRun } from '../../functions/runs/runs.ts';
import { abandonRun } from '../../functions/shards/plan-records.ts';
import { createEvaluator } from '../../functions/steps/evaluate.ts';
import { publish } from '../../functions/steps/publish.ts';
import { evaluateAll, planStudy, runStudy, scratchStore, storedMetrics } from '../support/pipeline.ts';
import { textAt } from '../support/sound-store.ts';
import { studyOf } from '../support/studies.ts';

const study = studyOf({ grid: { reuse: [2, 4], powerW: [1, 2] } });
const TWO_SHARDS = { shardRows: 2 };
const NO_SITE = { site: false };
const evaluate = (store, task, options = {}) => createEvaluator(store, options)(task);

describe('the three steps', () => {
  test('make one run when each is delivered twice', async () => {
    const store = scratchStore();
    const request = { ...TWO_SHARDS, runId: '20260301T030000Z-cron', trigger: 'schedule', commit: 'abc123' };
    const [run, again] = await Promise.all([planStudy(store, study, request), planStudy(store, study, request)]);
    expect(again).toEqual(run);
    expect(JSON.parse(await textAt(store, run.itemsPath))).toEqual([{ index: 0 }, { index: 1 }]);
    await evaluateAll(store, run);
    await evaluateAll(store, run);
    const options = { ...NO_SITE, aws: ({ shards }) => ({ lambdaSeconds: shards, costUsd: 0.5 }) };
    const record = await publish(store, run, options);
    expect(record.shards).toEqual({ total: 2, computed: 2, reused: 0 });
    expect(record).toMatchObject({ trigger: 'schedule', commit: 'abc123', aws: { lambdaSeconds: 2, costUsd: 0.5 } });
    expect(await runStudy(store, study, request)).toMatchObject({ runId: record.runId, shards: record.shards });
    expect([await listRunIds(store, 'trial'), await readRun(store, run)]).toEqual([[run.runId], record]);
  });

  test("refuse another engine's plan, naming both", async () => {
    const store = scratchStore();
    const run = await planStudy(store, study, { engine: { version: '1.0.0', fingerprint: 'theirs' } });
    const engine = { version: '2.0.0', fingerprint: 'ours' };
    const refusal = { name: 'EngineMismatch', message: expect.stringMatching(/theirs.*ours/) };
    await expect(evaluate(store, { ...run, index: 0 }, { engine })).rejects.toMatchObject(refusal);
    await expect(publish(store, run, { ...NO_SITE, engine })).rejects.toMatchObject(refusal);
  });

  test('name a shard that fails', async () => {
    const store = scratchStore();
    const run = await planStudy(store, study, TWO_SHARDS);
    const runJob = () => Promise.reject(new Error('Out of memory.'));
    await expect(evaluate(store, { ...run, index: 1 }, { runJob })).rejects.toMatchObject({
      name: 'ShardFailed',
      message: expect.stringMatching(/^Shard 2 of 2 of trial \(\w{32}\) failed. Out of memory.$/),
    });
  });

  test('complete no run that lacks a shard, and name the shard', async () => {
    const store = scratchStore();
    const run = await planStudy(store, study, TWO_SHARDS);
    const refusal = (message) => ({ name: 'MissingShard', message: expect.stringMatching(message) });
    await evaluate(store, { ...run, index: 0 });
    await expect(publish(store, run, NO_SITE)).rejects.toMatchObject(refusal(/Shard 2 of 2.*not finished/));
    const [key] = (await store.children('shards/'))[0].split('.');
    await evaluate(store, { ...run, index: 1 });
    await store.write(shardPath(key), 'PAR1');
    await expect(publish(store, run, NO_SITE)).rejects.toMatchObject(refusal(`Shard 1 of 2.*${key}.*cut short`));
    expect(await listStudies(store)).toEqual([]);
  });

  test('leave a finished run that needs nothing private', async () => {
    const store = scratchStore();
    const outcome = await runStudy(store, study);
    for (const { path } of await store.list('private/')) await store.remove(path);
    expect(await publish(store, outcome, NO_SITE)).toMatchObject({ runId: outcome.runId, shards: outcome.shards });
    expect((await storedMetrics(store, outcome)).maxRangeM).toHaveLength(4);
  });
});

describe('a reference to a run', () => {
  test('is by default the newest complete one by start time, whichever finished last', async () => {
    const store = scratchStore();
    const newer = await runStudy(store, study, { startedAt: '2026-03-02T10:00:00.100Z' });
    const older = await runStudy(store, study, { startedAt: '2026-03-02T10:00:00.099Z' });
    await planStudy(store, study);
    expect((await resolveRun(store, 'trial')).runId).toBe(newer.runId);
    expect((await resolveRun(store, `trial@${older.runId.slice(0, -3)}`)).runId).toBe(older.runId);
    await expect(resolveRun(store, 'trial@20260302')).rejects.toThrow(`several runs. The newest are: ${newer.runId}`);
    await expect(resolveRun(store, 'trial@1999')).rejects.toThrow('no complete run');
    await expect(resolveRun(store, '../trial')).rejects.toThrow('Its studies are: trial.');
  });

  test('has an id that starts with the time in UTC', () => {
    expect(newRunId(new Date('2026-03-01T10:15:00.250+01:00'))).toMatch(/^20260301T091500Z-250[a-z0-9]{3}$/);
  });
});

test('status tells complete, running, failed, silent and unreadable runs apart', async () => {
  const store = scratchStore();
  await runStudy(store, study, { ...TWO_SHARDS, runId: 'a' });
  await evaluate(store, { ...(await planStudy(store, study, { ...TWO_SHARDS, runId: 'b' })), index: 1 });
  await abandonRun(store, await planStudy(store, study, { runId: 'c' }), { state: 'failed', cause: 'No room.' });
  await planStudy(store, study, { runId: 'd', lifetimeSeconds: -1 });
  await store.write(runRecordPath(await runStudy(store, study, { runId: 'e' })), '{"runId');
  await store.write(runRecordPath(await runStudy(store, study, { runId: 'f' })), '{}');
  await store.write(runRecordPath(await runStudy(store, study, { runId: 'g' })), '{"format":2}');
  expect(await listRunStatuses(store)).toMatchObject([
    { runId: 'a', state: 'complete', shards: { total: 2, done: 2 } },
    { runId: 'b', state: 'running', shards: { total: 2, done: 1 } },
    { runId: 'c', state: 'failed', cause: 'No room.' },
    { runId: 'd', state: 'interrupted' },
    { runId: 'e', state: 'unreadable', cause: expect.stringMatching(/e\/run.json .* is not JSON/) },
    { runId: 'f', state: 'unreadable', cause: expect.stringContaining('its format is missing') },
    { runId: 'g', state: 'unreadable', cause: expect.stringContaining('Upgrade it') },
  ]);
  expect(await listRunStatuses(store, 'other')).toEqual([]);
});
