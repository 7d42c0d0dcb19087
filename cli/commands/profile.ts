import { InputError } from '../../engine/text/problems.ts';
import { formatByExtension, refuseInputAsOutput } from '../files/output-names.ts';
import { readScenario, type ScenarioOptions } from '../files/read-scenario.ts';
import { writeText } from '../files/write-output.ts';
import { countText } from '../output/amounts.ts';

interface ProfileOptions extends ScenarioOptions {
  readonly at: readonly string[];
  readonly step?: string;
  readonly format?: 'table' | 'csv' | 'json';
  readonly output?: string;
}

export default async function profile({ at, step, format, output: path, ...options }: ProfileOptions): Promise<void> {
  const request =
    at.length > 0 ? { at: at.flatMap(splitPoints), place: { source: '--at' } } : { step, place: { source: '--step' } };
  const scenario = await readScenario(options);
  const { output } = scenario;
  if (path === undefined) {
    const { rows, table, file } = await output.profile(scenario, request);
    return writeText(format === 'csv' ? file('csv') : format === 'json' ? jsonLines(rows) : [table(), '\n']);
  }
  const fileFormat = formatByExtension('--output', path, output.formats);
  if (format !== undefined && format !== fileFormat) {
    throw new InputError(`--output goes by its extension, so ${path} cannot be --format ${format}. Leave one out.`);
  }
  refuseInputAsOutput('--output', path, scenario.filesRead);
  const { rows, file } = await output.profile(scenario, request);
  await writeText(file(fileFormat), path);
  console.error(`Wrote ${countText(rows.length, 'row')} to ${path}.`);
}

/** An array, with a row to a line. */
function* jsonLines(rows: readonly object[]): Generator<string> {
  yield '[';
  for (const [at, row] of rows.entries()) yield `${at > 0 ? ',' : ''}\n${JSON.stringify(row)}`;
  yield '\n]\n';
}

function splitPoints(list: string): string[] {
  // `1,000` and `12,05` are each meant as one number.
  if (!/\d,0\d/.test(list)) return list.split(',');
  throw new InputError([{ source: '--at', message: 'Commas part the points. Write 1000 and 12.05 without one.' }]);
}
