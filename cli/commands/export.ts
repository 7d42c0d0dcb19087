import { catalogueOf } from '../../engine/catalogues.ts';
import { parseWhere } from '../../engine/study/parse/where.ts';
import { InputError } from '../../engine/text/problems.ts';
import { type ExportFormat, exportRun } from '../../functions/runs/export.ts';
import { resolveRun } from '../../functions/runs/runs.ts';
import { openRun } from '../../functions/runs/stored-run.ts';
import { extensionOf, warnOfExtension } from '../files/output-names.ts';
import { writeToFile, writeToStdout } from '../files/write-output.ts';
import { openStore, type StoreOptions } from '../open-store.ts';
import { EXPORT_FORMATS } from '../options.ts';
import { countText } from '../output/amounts.ts';
import { printWarning } from '../warnings.ts';

const OTHER_FORMATS = /\.(?:xlsx?|ods|json|ndjson|tsv|pq|gz|zip)$/i;
const MAP_FORMATS = /\.(?:geojson|kml)$/i;

interface ExportOptions extends StoreOptions {
  readonly format?: ExportFormat;
  readonly where: readonly string[];
  readonly output?: string;
}

export default async function exportRows(reference: string, options: ExportOptions): Promise<void> {
  const output = options.output === '-' ? undefined : options.output;
  const format = options.format ?? EXPORT_FORMATS.find((each) => extensionOf(output ?? '') === each) ?? 'csv';
  if (output === '') throw new InputError('--output needs the name of a file.');
  if (options.format === undefined && OTHER_FORMATS.test(output ?? '')) {
    throw new InputError(`${output} would hold CSV. End its name in .csv, .jsonl or .parquet, or add --format.`);
  }
  if (format === 'parquet' && output === undefined && process.stdout.isTTY) {
    throw new InputError('Parquet is not text, so it is not written to a terminal. Add --output rows.parquet.');
  }
  const store = await openStore(options);
  const run = await openRun(store, await resolveRun(store, reference));
  const { study } = run.record;
  const { rows, bytes } = await exportRun(run, format, parseWhere(catalogueOf(study), study, options.where));
  if (output === undefined) return writeToStdout(bytes);
  warnOfExtension(output, format);
  if (MAP_FORMATS.test(output)) printWarning('For a map, use `point --gaps FILE` or `profile --output FILE`.');
  await writeToFile(output, bytes);
  console.error(`Wrote ${countText(rows, 'row')} to ${output}.`);
}
