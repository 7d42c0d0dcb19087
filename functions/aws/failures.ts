import { runName } from '../../engine/results/paths.ts';
import type { RunOutcome } from '../runs/run-outcome.ts';
import type { CaughtError } from './messages.ts';

/** The errors that the state machine does not retry. */
export const FINAL_ERRORS = ['InputError', 'EngineMismatch', 'MissingPlan', 'MissingShard', 'MissingBlob', 'RunFailed'];

/** How an execution ends whose run is complete, but needs the alarm. */
export const EXPECTATION_FAILED = 'ExpectationFailed';

/** Such an execution has a cause and no output, so the outcome follows the words, on a line of its own. */
export function alarmOf(outcome: RunOutcome): string {
  const { passed, failed } = outcome.expectations;
  return `${runName(outcome)} failed ${failed} of its ${failed + passed} expectations.\n${JSON.stringify(outcome)}`;
}

export function readAlarm(cause: string): { alarm: string; outcome?: RunOutcome } {
  const [alarm = '', json] = cause.split('\n');
  return { alarm, outcome: json && JSON.parse(json) };
}

/** A function's error comes as JSON with a stack trace; any other cause is plain text. */
export function describeCaught({ Error: name, Cause: cause }: CaughtError): string {
  try {
    const { errorMessage } = JSON.parse(cause ?? '');
    if (typeof errorMessage === 'string') return errorMessage;
  } catch {}
  return [name, cause].filter(Boolean).join(': ') || 'No cause was given.';
}
