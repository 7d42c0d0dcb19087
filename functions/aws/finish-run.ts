import type { RunRecord } from '../../engine/results/records.ts';
import { awsCostUsd } from '../../engine/study/estimate.ts';
import { outcomeOf } from '../runs/run-outcome.ts';
import { abandonRun, readPlan } from '../shards/plan-records.ts';
import { describeShard } from '../shards/shard-keys.ts';
import { type PublishOptions, publish } from '../steps/publish.ts';
import { RunFailed } from '../store/errors.ts';
import { readRecord } from '../store/records.ts';
import { FAILURE_NOTE } from '../store/shapes.ts';
import type { Store } from '../store/store.ts';
import { alarmOf, describeCaught, FINAL_ERRORS } from './failures.ts';
import type { PublishEvent, PublishedState } from './messages.ts';

/** Publishes a run whose shards are done. Of any other, it records and throws the cause. */
export async function finishRun(store: Store, event: PublishEvent, options?: PublishOptions): Promise<PublishedState> {
  const startMs = Date.now();
  const { run, trigger, planSeconds } = event;
  const aws = ({ computeSeconds, shards }: { computeSeconds: number; shards: number }): RunRecord['aws'] => {
    const lambdaSeconds = Number((planSeconds + computeSeconds + (Date.now() - startMs) / 1000).toFixed(3));
    return { lambdaSeconds, costUsd: Number(awsCostUsd({ lambdaSeconds, shards }).toPrecision(3)) };
  };
  try {
    const cause = await causeOfFailure(store, event);
    if (cause) throw new RunFailed(cause);
    const outcome = outcomeOf(await publish(store, run, { ...options, aws }));
    // Nobody waits for a scheduled run, so nobody else would hear of it.
    if (trigger !== 'schedule' || outcome.expectations.failed === 0) return { run, outcome };
    return { run, outcome, alarm: alarmOf(outcome) };
  } catch (error) {
    if (error instanceof Error && FINAL_ERRORS.includes(error.name)) {
      await abandonRun(store, run, { state: 'failed', cause: error.message });
    }
    throw error;
  }
}

async function causeOfFailure(store: Store, { run, failurePath, mapFailure }: PublishEvent): Promise<string | null> {
  const note = await readRecord(store, failurePath, FAILURE_NOTE);
  if (!note) return mapFailure ? `The shards could not be run. ${describeCaught(mapFailure)}` : null;
  const cause = describeCaught(note.failure);
  // Those messages are whole, unlike Lambda's own for a crash or a timeout.
  if (['ShardFailed', ...FINAL_ERRORS].includes(note.failure.Error ?? '')) return cause;
  return `${describeShard(await readPlan(store, run), note.index)} failed. ${cause}`;
}
