import type { RunRef } from '../../engine/results/paths.ts';
import { InputError } from '../../engine/text/problems.ts';
import { type Execution, type Executions, isUnderWay } from './executions.ts';

/** `runId` is a run's id or the start of one, and empty for any. */
function parseReference(text: string): RunRef {
  const [, study, runId = ''] = /^([a-z\d-]+)(?:@([\w-]+))?$/i.exec(text) ?? [];
  if (study) return { study, runId };
  throw new InputError(
    `${JSON.stringify(text)} names no run: give a study's name, or NAME@RUN as \`roadcell status\` lists them.`,
  );
}

/** The runs that `NAME[@RUN]` could mean and that are waiting or running, newest first. */
export async function findUnderWay(executions: Executions, reference: string): Promise<Execution[]> {
  const { study, runId } = parseReference(reference);
  const found = new Map<string, Execution>();
  // Of a firing that was delivered twice, the older execution is the likelier to have the run, and the store is sure.
  for await (const each of executions.list(study, 'RUNNING'))
    if (each.runId.startsWith(runId)) found.set(each.runId, each);
  for (const each of await executions.latest(study, runId)) found.set(each.runId, each);
  return newestFirst([...found.values()].filter(isUnderWay));
}

/** The newest run that `NAME[@RUN]` could mean, whatever became of it. */
export async function findNewest(executions: Executions, reference: string): Promise<Execution> {
  const { study, runId } = parseReference(reference);
  const found = await executions.latest(study, runId);
  // The listing adds the runs whose submissions have expired, and a schedule's that were never planned.
  for await (const each of executions.list(study)) {
    if (!each.runId.startsWith(runId)) continue;
    found.push(each);
    break;
  }
  const [newest] = newestFirst(found);
  if (newest) return newest;
  throw new InputError(`The stack has no recent run of ${reference}: \`roadcell status --stack NAME\` lists its runs.`);
}

function newestFirst(executions: readonly Execution[]): Execution[] {
  return executions.toSorted((a, b) => b.timeMs - a.timeMs);
}
