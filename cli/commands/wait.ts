import { executionsOf } from '../aws/executions.ts';
import { findNewest, findUnderWay } from '../aws/find-execution.ts';
import { followRuns, type WaitOptions } from '../aws/follow-runs.ts';
import { openStack } from '../aws/stack.ts';

/** Follows a run that is running, or else one that is waiting, or else ends as the newest one did. */
export default async function waitForRun(reference: string, options: WaitOptions): Promise<void> {
  const stack = await openStack(options.stack);
  const executions = executionsOf(stack);
  const underWay = await findUnderWay(executions, reference);
  const run =
    underWay.find(({ state }) => state === 'running') ?? underWay[0] ?? (await findNewest(executions, reference));
  await followRuns(stack, executions, [run], options);
}
