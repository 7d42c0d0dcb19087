import { bareStatus, listRunStatuses, type RunStatus, sortKeyOf } from '../../functions/runs/run-status.ts';
import { type Execution, executionsOf, isUnderWay } from './executions.ts';
import type { DeployedStack } from './stack.ts';

/** The store's runs, with what only their executions know: those not yet planned, and those that ended unrecorded. */
export async function listStackStatuses(stack: DeployedStack, study?: string): Promise<RunStatus[]> {
  const executions = executionsOf(stack);
  const unfinished: Execution[] = [];
  for (const status of ['RUNNING', 'FAILED', 'TIMED_OUT', 'ABORTED'] as const) {
    for await (const execution of executions.list(study, status)) unfinished.push(execution);
  }
  unfinished.push(...(await executions.latest(study)));
  // The store comes last, so that a run which completes meanwhile is seen to be complete.
  const stored = await listRunStatuses(stack.store, study);

  const statuses = new Map(stored.map((status) => [sortKeyOf(status), status]));
  for (const execution of unfinished) {
    const { state, cause } = execution;
    if (state === 'complete' || state === 'duplicate') continue;
    const known = statuses.get(sortKeyOf(execution)) ?? unplanned(execution);
    // A recorded end is newer than a listing that has the run under way.
    if (isUnderWay(execution) && (known.state === 'cancelled' || known.state === 'failed')) continue;
    // A run can be complete and its execution still fail, while it renders the site.
    statuses.set(sortKeyOf(execution), { ...known, state: known.state === 'complete' ? 'complete' : state, cause });
  }
  return [...statuses.keys()].sort().map((name) => statuses.get(name)!);
}

function unplanned({ study, runId, request }: Execution): RunStatus {
  const startedAt = new Date(request.startAt).toISOString();
  return { ...bareStatus({ study, runId }, 'waiting'), trigger: request.trigger, startedAt };
}
