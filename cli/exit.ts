import { constants } from 'node:os';
import { CommanderError } from 'commander';
import { describeProblem, InputError } from '../engine/text/problems.ts';
import { messageOf } from '../functions/store/errors.ts';

export const EXIT = { done: 0, failed: 1, badInput: 2, unexpectedResult: 3 } as const;

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Until the function that it gives is called, Ctrl-C does this and then exits with the signal's code. */
export function onStop(farewell: () => void | Promise<void>): () => void {
  const stop = async (signal: (typeof STOP_SIGNALS)[number]): Promise<void> => {
    await farewell();
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  return () => {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  };
}

/** Says what went wrong, and gives the exit code. */
export function reportFailure(error: unknown, verbose: boolean): number {
  // Commander has already printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof InputError) {
    for (const problem of error.problems) console.error(`error: ${describeProblem(problem)}`);
    return EXIT.badInput;
  }
  console.error(verbose ? error : `error: ${messageOf(error)}`);
  return EXIT.failed;
}
