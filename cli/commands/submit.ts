import { InputError } from '../../engine/text/problems.ts';
import { checkFitsAws, readersOfOpenSite, warningsOfInputs } from '../../functions/aws/limits.ts';
import { newRunId } from '../../functions/runs/runs.ts';
import { writeSubmission } from '../../functions/runs/submissions.ts';
import { describeEngine, WHOLE_ENGINE } from '../../functions/shards/engine-identity.ts';
import { isInCi, withProvenance } from '../../functions/studies/provenance.ts';
import { type Execution, executionsOf } from '../aws/executions.ts';
import { type FollowedRun, followRuns, type WaitOptions, waitCommand } from '../aws/follow-runs.ts';
import { type DeployedStack, openStack } from '../aws/stack.ts';
import { parseStartTime, utcText } from '../aws/start-time.ts';
import { readStudies, warnOfNamesake } from '../files/read-study.ts';
import { printWarning, printWarnings } from '../warnings.ts';

interface SubmitOptions extends WaitOptions {
  readonly set: readonly string[];
  readonly startAt?: string;
  readonly wait?: boolean;
  readonly deployedEngine?: boolean;
}

/** Starts a run of each study file. All are checked before the first is uploaded. */
export default async function submitStudies(paths: readonly string[], options: SubmitOptions): Promise<void> {
  const later = options.startAt === undefined ? undefined : parseStartTime(options.startAt, new Date());
  const studies = await readStudies(paths, options.set);
  // What no stack could run is refused before one is looked for.
  for (const { study } of studies) await checkFitsAws(study, Infinity);
  const stack = await openStack(options.stack);
  if (!options.deployedEngine) checkEngine(stack);
  for (const { study } of studies) await checkFitsAws(study, stack.maxCostUsd);

  const executions = executionsOf(stack);
  const started: FollowedRun[] = [];
  for (const file of studies) {
    const { study, blobs } = file;
    const noteSource = await warnOfNamesake(stack.store, file);
    if (!stack.hasSignIn) printWarnings(warningsOfInputs(study, readersOf(stack)));
    const time = later ?? new Date();
    const run = { study: study.name, runId: newRunId(time) };
    await writeSubmission(stack.store, run, withProvenance(file), blobs, printWarning);
    const execution = await executions.start({
      ...run,
      trigger: isInCi() ? 'ci' : 'submit',
      startAt: time.toISOString(),
      waitUntil: later?.toISOString().replace(/\.\d+Z$/, 'Z'),
    });
    started.push({ ...execution, path: file.path });
    await noteSource();
    announce(stack, execution, options);
  }
  if (options.wait) await followRuns(stack, executions, started, options);
}

function checkEngine({ name, engine }: DeployedStack): void {
  if (engine.fingerprint === WHOLE_ENGINE.fingerprint) return;
  throw new InputError(
    `The stack ${name} runs engine ${describeEngine(engine)}, and this is engine ${describeEngine(WHOLE_ENGINE)}. ` +
      'Deploy this one with `npx cdk deploy`, or accept that one with --deployed-engine.',
  );
}

function readersOf({ siteUrl, store }: DeployedStack): string {
  return siteUrl
    ? readersOfOpenSite(`the address ${siteUrl}`)
    : `whoever can read ${store.location} or a site made of it`;
}

function announce(stack: DeployedStack, execution: Execution, { wait, json }: SubmitOptions): void {
  const { study, runId, request, arn } = execution;
  const line = `Submitted ${study}@${runId}${request.waitUntil ? `, to start at ${utcText(new Date(request.startAt))}` : ''}`;
  if (wait) console.error(line);
  else if (json) console.log(JSON.stringify({ study, runId, startAt: request.startAt, executionArn: arn }));
  else console.log(`${line}\n  Follow it with: ${waitCommand(stack, execution)}`);
}
