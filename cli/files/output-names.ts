import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { InputError } from '../../engine/text/problems.ts';
import { listOf } from '../../engine/text/wording.ts';
import { atPath } from '../../functions/studies/read-file.ts';
import { printWarnings } from '../warnings.ts';

/** These promise no format, so any text may go under them. */
const NEUTRAL_EXTENSIONS = ['', 'txt', 'text', 'out', 'dat', 'log', 'tmp'];

/** `kml` for `Gaps.KML`. */
export function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

/** For a file that is written in `format` whatever its name says. The date in `rows.2026-01` is no extension. */
export function warnOfExtension(path: string, format: string): void {
  const extension = extensionOf(path);
  if (extension === format || NEUTRAL_EXTENSIONS.includes(extension) || !/^[a-z]/.test(extension)) return;
  const message = `It is written as ${format.toUpperCase()}, though its name ends in .${extension}.`;
  printWarnings([{ source: path, message }]);
}

/** Throws `InputError` unless the name ends in one of these formats. */
export function formatByExtension<Format extends string>(
  option: string,
  path: string,
  formats: readonly Format[],
): Format {
  const format = formats.find((each) => each === extensionOf(path));
  if (format !== undefined) return format;
  throw new InputError(`${option} takes a file name that ends in ${listOf(formats.map((each) => `.${each}`))}.`);
}

/** A result must not replace one of the files that it came from. */
export function refuseInputAsOutput(option: string, path: string, filesRead: readonly string[]): void {
  const identity = identityOf(path, 'write');
  if (identity !== undefined && filesRead.some((input) => identityOf(input, 'read') === identity)) {
    throw new InputError(`${option} would overwrite ${path}, which is an input. Give another name.`);
  }
}

/** The same for every name of one file. */
function identityOf(path: string, verb: 'read' | 'write'): string | undefined {
  const stats = atPath(verb, path, () => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return stats && `${stats.dev}:${stats.ino}`;
}
