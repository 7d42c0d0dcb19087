import { runName, submissionPath } from '../../engine/results/paths.ts';
import { InputError } from '../../engine/text/problems.ts';
import { isComplete } from '../../functions/runs/runs.ts';
import { claimRun } from '../../functions/runs/submissions.ts';
import { abandonRun, decideRun } from '../../functions/shards/plan-records.ts';
import { executionsOf } from '../aws/executions.ts';
import { findNewest, findUnderWay } from '../aws/find-execution.ts';
import { openStack } from '../aws/stack.ts';

/** Stops the one run that `NAME[@RUN]` can mean. */
export default async function cancelRun(reference: string, options: { readonly stack: string }): Promise<void> {
  const stack = await openStack(options.stack);
  const executions = executionsOf(stack);
  const underWay = await findUnderWay(executions, reference);
  const [run, another] = underWay;
  if (!run) {
    const newest = await findNewest(executions, reference);
    throw new InputError(`There is nothing to cancel: ${runName(newest)} has ended (${newest.state}).`);
  }
  if (another) {
    const choices = underWay.map((each) => `${runName(each)} (${each.state})`);
    throw new InputError(`${reference} could mean several runs. Name one: ${choices.join(', ')}.`);
  }
  // The claim outlasts the submission, and leads `wait` to this execution.
  await claimRun(stack.store, run, run.arn);
  // The run may be completing at this moment, and must then go on to its pages.
  if (!(await decideRun(stack.store, run, 'cancelled')) || (await isComplete(stack.store, run))) {
    throw new InputError(`There is nothing to cancel: ${runName(run)} has just completed.`);
  }
  await executions.stop(run);
  await abandonRun(stack.store, run, { state: 'cancelled', cause: null });
  // Until its submission is gone, `prune` spares the run's blobs.
  await stack.store.remove(submissionPath(run)).catch(() => {});
  const kept = run.state === 'running' ? ' Its finished shards are kept, and submitting again reuses them.' : '';
  console.log(`Cancelled ${runName(run)}.${kept}`);
}
