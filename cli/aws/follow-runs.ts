import { setTimeout as sleep } from 'node:timers/promises';
import { runName } from '../../engine/results/paths.ts';
import { plural } from '../../engine/text/wording.ts';
import { DEFAULT_STACK_NAME } from '../../functions/aws/stack-contract.ts';
import { readRun, unlessDamaged } from '../../functions/runs/run-files.ts';
import { readProgress } from '../../functions/runs/run-status.ts';
import { messageOf } from '../../functions/store/errors.ts';
import { requireStore } from '../../functions/store/marker.ts';
import { EXIT, onStop } from '../exit.ts';
import { printRun } from '../output/print-run.ts';
import { terminalText } from '../output/table.ts';
import { type Progress, showProgress } from '../progress.ts';
import { printWarning } from '../warnings.ts';
import { type Execution, type Executions, isUnderWay } from './executions.ts';
import { findNewest } from './find-execution.ts';
import type { DeployedStack } from './stack.ts';
import { utcText } from './start-time.ts';

export interface WaitOptions {
  readonly stack: string;
  readonly json?: boolean;
}

/** With the file that it was submitted from, where this command knows that. */
export type FollowedRun = Execution & { readonly path?: string };

const POLL_MS = { first: 200, longest: 5000 };
/** Counting a run's finished shards takes a paid request for each thousand. */
const COUNTING_MS_PER_SHARD = 2;

/** Waits for each run in turn, and prints it as `run` does. One that fails does not hide the others. */
export async function followRuns(
  stack: DeployedStack,
  executions: Executions,
  runs: readonly FollowedRun[],
  options: WaitOptions,
): Promise<void> {
  const pending = [...runs];
  const howToResume = (): string => {
    const runsGo = plural(pending.length, 'run goes', 'runs go');
    const commands = pending.map((run) => `\n  ${waitCommand(stack, run)}`);
    return `The ${runsGo} on in AWS. To follow ${plural(pending.length, 'it', 'them')} again:${commands.join('')}`;
  };
  const release = onStop(() => console.error(`\nStopped waiting. ${howToResume()}`));

  let hasFailed = false;
  for (; pending.length > 0; pending.shift()) {
    const ended = await untilEnded(stack, executions, pending[0]!).catch((error) => {
      throw new Error(`${messageOf(error)}\n${howToResume()}`, { cause: error });
    });
    const { state, cause } = ended;
    if (state === 'complete' && (await printEnded(stack, ended, { ...options, path: pending[0]!.path }))) continue;
    hasFailed = true;
    const fate = state === 'complete' ? 'was complete, but is no longer in the store.' : 'was cancelled.';
    console.error(terminalText(`error: ${runName(ended)} ${cause ? `failed. ${cause}` : fate}`));
  }
  release();
  if (hasFailed) process.exitCode = EXIT.failed;
}

/** A run's verdict outlasts a `prune`, in its execution. Says whether there was one to give. */
async function printEnded(
  { store }: DeployedStack,
  run: Execution,
  options: WaitOptions & { path?: string },
): Promise<boolean> {
  await requireStore(store);
  const record = await unlessDamaged(store, run, () => readRun(store, run), printWarning);
  if (record) {
    printRun(store, record, options);
    return true;
  }
  if (!run.outcome) {
    if (!run.alarm) return false;
    console.error(`${run.alarm} It is no longer in the store.`);
    process.exitCode = EXIT.unexpectedResult;
    return true;
  }
  const { passed, failed } = run.outcome.expectations;
  if (failed > 0) process.exitCode = EXIT.unexpectedResult;
  const line = `${runName(run)} was complete, but is no longer in the store. Expectations: ${passed} passed, ${failed} failed`;
  console.log(options.json ? JSON.stringify({ ...run.outcome, report: null }) : line);
  return true;
}

export function waitCommand(stack: DeployedStack, run: Execution): string {
  return `roadcell wait ${runName(run)}${stack.name === DEFAULT_STACK_NAME ? '' : ` --stack ${stack.name}`}`;
}

async function untilEnded(stack: DeployedStack, executions: Executions, first: Execution): Promise<Execution> {
  let execution = first;
  let progress: Progress | undefined;
  let [pollMs, nextCountMs, doneAtFirst] = [POLL_MS.first, 0, 0];
  if (first.state === 'waiting')
    console.error(`${first.study}: waiting until ${utcText(new Date(first.request.startAt))}`);
  try {
    while (isUnderWay(execution)) {
      const counted =
        execution.state === 'running' && Date.now() >= nextCountMs && (await readProgress(stack.store, execution));
      if (counted) {
        const { shards } = counted.record.layout;
        // What was done before this command looked says nothing of the pace.
        if (!progress) doneAtFirst = counted.done;
        progress ??= showProgress(execution.study, shards);
        progress.update(counted.done, doneAtFirst);
        nextCountMs = Date.now() + COUNTING_MS_PER_SHARD * shards;
      }
      await sleep(pollMs);
      pollMs = Math.min(1.15 * pollMs, POLL_MS.longest);
      execution = await executions.refresh(execution);
      if (execution.state === 'duplicate') execution = await findNewest(executions, runName(first));
    }
    return execution;
  } finally {
    progress?.stop();
  }
}
