import type { Command } from 'commander';
import type { SubmitOptions } from '../aws/submit-studies.ts';
import { deployedStackOption } from '../open-store.ts';
import { setOption } from '../options.ts';

export function addSubmitCommand(program: Command): void {
  program
    .command('submit')
    .summary('run studies on AWS, now or later')
    .description(
      'Checks studies here, uploads them with their input files, and starts them on a deployed stack. With --wait it ' +
        'ends as `run` does, and exits with 3 if an expectation fails.',
    )
    .argument('<STUDY...>', 'YAML or JSON files')
    .addOption(deployedStackOption())
    .addOption(setOption())
    .option('--start-at <TIME>', 'start later: 22:30, or 2030-03-01T22:30; local time unless it ends in Z or an offset')
    .option('--wait', 'show progress until the runs end; Ctrl-C leaves them running')
    .option('--deployed-engine', "run even if the stack's engine is not this one")
    .option(
      '--json',
      'print a line for each study: {study, runId, startAt, executionArn}, or with --wait as `run` does',
    )
    .addHelpText('after', '\nExample:\n  roadcell submit study.yaml --wait')
    .action(async (paths: string[], options: SubmitOptions) => {
      const { submitStudies } = await import('../aws/submit-studies.ts');
      await submitStudies(paths, options);
    });
}
