import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_STACK_NAME } from '../functions/aws/stack-contract.ts';

export const EXPORT_FORMATS = ['csv', 'jsonl', 'parquet'] as const;

/** The hint is for one who writes `--frequency 1800`, or names a study as `run` takes it. */
export function onScenario(command: Command): Command {
  return command
    .option('--study <FILE>', "start from a study's base in place of the defaults")
    .addOption(setOption())
    .showHelpAfterError('Give each value as --set NAME=VALUE, and a study as --study FILE. Add --help for more.');
}

export function onStore(command: Command): Command {
  return command
    .option('--store <DIR>', 'where results are kept: a folder, or s3://BUCKET/PREFIX (default: ./results)')
    .addOption(new Option('--stack <NAME>', 'use the store of a stack deployed on AWS').conflicts('store'));
}

export function onStack(command: Command): Command {
  const option = new Option('--stack <NAME>', 'the stack deployed on AWS');
  return command.addOption(option.default(DEFAULT_STACK_NAME, DEFAULT_STACK_NAME));
}

/** An option that may be given many times; its values come as a list. */
export function repeatedOption(flags: string, description: string): Option {
  return new Option(flags, description)
    .argParser((value, earlier: readonly string[]) => [...earlier, value])
    .default([], 'none');
}

export function setOption(): Option {
  return repeatedOption('--set <NAME=VALUE>', 'set one parameter, such as power=33dBm; may be repeated');
}

export function formatOption(description: string, formats: readonly string[]): Option {
  return new Option('--format <FORMAT>', description).choices(formats);
}

export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const allowed = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number, ${allowed}.`);
  };
}

export function parseShare(text: string): number {
  const [, digits, percent] = /^\s*([\d.][\d.e+-]*)\s*(%?)\s*$/i.exec(text) ?? [];
  const share = Number(digits) / (percent ? 100 : 1);
  if (share < 1) return Number(share.toPrecision(12));
  throw new InvalidArgumentError('Give a share from 0 to under 1, such as 0.001 or 0.1%.');
}
