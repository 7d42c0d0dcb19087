#!/usr/bin/env node
import { EXIT, reportFailure } from './exit.ts';
import { createProgram } from './program.ts';

// A command finishes its work whatever becomes of its output. A reader such as `head` may leave early, which is no fault.
process.stderr.on('error', () => {});
process.stdout.on('error', () => {});
process.stdout.once('error', ({ code, message }: NodeJS.ErrnoException) => {
  if (code === 'EPIPE') return;
  console.error(`error: Cannot write to standard output: ${message}.`);
  process.once('exit', () => {
    process.exitCode = EXIT.failed;
  });
});

// Help cannot wait for an import, and only that of `point` needs the models' catalogues.
const help = process.argv.includes('point') ? await import('./output/parameter-help.ts') : undefined;
const program = createProgram(help?.parameterHelp);
try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error, program.opts().verbose === true);
}
