import { failurePath } from '../../engine/results/paths.ts';
import { claimRun, readSubmission } from '../runs/submissions.ts';
import { plan } from '../steps/plan.ts';
import type { Store } from '../store/store.ts';
import { checkFitsAws } from './limits.ts';
import { type DuplicateState, type PlanEvent, type PlannedState, runOf } from './messages.ts';
import { readScheduled } from './scheduled-studies.ts';

export interface PlanSettings {
  readonly maxCostUsd: number;
  readonly timeoutHours: number;
  /** Where the scheduled studies are. */
  readonly codeFolder: string;
}

/** Plans the run that an execution was started for, unless another execution has it. */
export async function planRun(
  store: Store,
  { request, executionId }: PlanEvent,
  { maxCostUsd, timeoutHours, codeFolder }: PlanSettings,
): Promise<PlannedState | DuplicateState> {
  const startMs = Date.now();
  const { trigger, startAt } = request;
  const run = runOf(request);
  const submitted = await (trigger === 'schedule' ? readScheduled(codeFolder, run.study) : readSubmission(store, run));
  const owner = await claimRun(store, run, executionId);
  if (owner !== executionId) return { duplicateOf: owner };

  await checkFitsAws(submitted.study, maxCostUsd);
  // A run counts as running for as long as it may start shards, so `prune` spares it however long it is throttled.
  const lifetimeSeconds = 3600 * timeoutHours;
  const { runId } = run;
  const { itemsPath } = await plan(store, { ...submitted, trigger, runId, startedAt: startAt, lifetimeSeconds });
  return {
    run,
    trigger,
    itemsPath,
    failurePath: failurePath(run),
    deadline: new Date(startMs + 1000 * lifetimeSeconds).toISOString(),
    planSeconds: (Date.now() - startMs) / 1000,
  };
}
