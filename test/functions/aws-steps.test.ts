import { describe, expect, test } from 'vitest';
import { finishRun } from '../../functions/aws/finish-run.ts';
import { checkFitsAws } from '../../functions/aws/limits.ts';
import { planRun } from '../../functions/aws/plan-run.ts';
import { listRunStatuses } from '../../functions/runs/run-status.ts';
import { writeSubmission } from '../../functions/runs/submissions.ts';
import { scratchStore } from '../support/pipeline.ts';
import { studyOf } from '../support/studies.ts';

const run = { study: 'trial', runId: '20300101T000000Z-000abc' };
const request = { ...run, trigger: 'submit', startAt: '2030-01-01T00:00:00Z' };
const settings = { maxCostUsd: 5, timeoutHours: 1, codeFolder: '' };

async function submitted(study = studyOf()) {
  const store = scratchStore();
  await writeSubmission(store, run, { study, commit: null });
  return store;
}

describe('planning on AWS', () => {
  test('goes on when its own execution tries again, and not for another', async () => {
    const store = await submitted();
    const planFor = (executionId) => planRun(store, { request, executionId }, settings);
    expect([await planFor('first'), await planFor('second'), await planFor('first')]).toMatchObject([
      { run },
      { duplicateOf: 'first' },
      { run },
    ]);
  });

  test('makes no plan for a study above the cost ceiling', async () => {
    const store = await submitted();
    const planning = planRun(store, { request, executionId: 'first' }, { ...settings, maxCostUsd: 1e-6 });
    await expect(planning).rejects.toMatchObject({ name: 'InputError', message: expect.stringContaining('ceiling') });
    expect(await store.list('private/plans/')).toEqual([]);
  });

  test.each([
    { base: { later: 1 } },
    { axes: [{ name: 'later', values: [1, 2] }] },
    { cases: [{ label: 'a', settings: { later: 1 } }] },
    { expect: [{ metric: 'later', where: {}, atLeast: 1 }] },
    { report: { through: {}, tables: [], plots: [{ metric: 'later', x: 'powerW' }] } },
  ])('refuses a study that names what this engine would ignore: %j', async (part) => {
    await expect(checkFitsAws({ ...studyOf(), ...part }, 5)).rejects.toThrow('has no later.');
  });
});

describe('publishing on AWS', () => {
  test('fails with the cause when the map could not run at all', async () => {
    const store = await submitted();
    const state = await planRun(store, { request, executionId: 'first' }, settings);
    const mapFailure = { Error: 'States.ItemReaderFailed', Cause: 'Access Denied' };
    const cause = 'The shards could not be run. States.ItemReaderFailed: Access Denied';
    await expect(finishRun(store, { ...state, mapFailure })).rejects.toMatchObject({
      name: 'RunFailed',
      message: cause,
    });
    expect(await listRunStatuses(store)).toMatchObject([{ state: 'failed', cause }]);
  });

  test("gives a shard's own cause rather than the map's, from a note that was stored as a string", async () => {
    const store = await submitted();
    const state = await planRun(store, { request, executionId: 'first' }, settings);
    const failure = { Error: 'Sandbox.Timedout', Cause: '{"errorMessage":"Task timed out after 900.00 seconds"}' };
    await store.write(state.failurePath, JSON.stringify(JSON.stringify({ index: 0, failure })));
    const finishing = finishRun(store, { ...state, mapFailure: { Error: 'States.ExceedToleratedFailureThreshold' } });
    await expect(finishing).rejects.toThrow(
      /^Shard 1 of 1 of trial \(\w+\) failed. Task timed out after 900.00 seconds$/,
    );
  });
});
