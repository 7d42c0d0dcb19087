import { attempt, conclude, type Findings, type Place, refusal, refuse, warn } from '../../text/findings.ts';
import { InputError } from '../../text/problems.ts';
import { findUnit, isKnownUnit, unitsOf } from '../../text/units.ts';
import { didYouMean, likelyMeant, listOf, quote } from '../../text/wording.ts';
import { decodeText, type FileContent, MAX_INPUT_BYTES } from '../text.ts';
import { bareHeader, type Column, type ColumnSpec, headersSeen, unitText } from './header.ts';
import { type CsvRecord, findLayout, type Layout, readRecords, type Sheet } from './records.ts';
import { checkQuotes, checkWidths, rowsOfData } from './rows.ts';
import { withoutSummaries } from './summary-rows.ts';

export interface TableSpec<Key extends string> {
  /** What a row is, in the plural. */
  readonly rowsAre: string;
  readonly maxRows: number;
  /** `MAX_INPUT_BYTES` unless given. */
  readonly maxBytes?: number;
  readonly columns: readonly ColumnSpec<Key>[];
}

export interface TableColumn<Key extends string = string> extends Column<Key> {
  /** Empty if the header names none. */
  readonly unit: string;
}

export interface Table<Key extends string = string> {
  readonly source: string;
  readonly delimiter: string;
  readonly header: Place;
  /** The ignored ones too. */
  readonly headers: readonly string[];
  readonly columns: readonly TableColumn<Key>[];
  readonly rows: readonly CsvRecord[];
}

/** Titles, units, comments and repeated headers. */
const SPARE_ROWS = 500;

/** Finds a table in a file as a spreadsheet saves it. Throws if its columns cannot be told. */
export function readTable<Key extends string>(
  content: FileContent,
  source: string,
  spec: TableSpec<Key>,
  findings: Findings,
): Table<Key> {
  const text = decodeText(content, source, spec.maxBytes ?? MAX_INPUT_BYTES);
  const layout = findLayout(text, spec.columns);
  if (!layout) {
    readRecords(text, ',', source, 1);
    throw refusal({ source }, 'The file is empty.');
  }
  const { delimiter, header } = layout;
  const place = { source, line: header.line };
  const sheet = { ...layout, source, findings };
  checkColumns(sheet, spec.columns, place);
  conclude(findings);

  const records = readRecords(text, delimiter, source, spec.maxRows + SPARE_ROWS);
  const below = records.filter(({ line, cells }) => line > header.line && cells.join() !== header.cells.join());
  const unitRow = below[0] && isUnitRow(below[0], layout) ? below.shift() : undefined;
  const rows = withoutSummaries(rowsOfData(below, sheet), sheet);
  if (rows.length > spec.maxRows || records.length === spec.maxRows + SPARE_ROWS) {
    throw refusal({ source }, `The file has more than the limit of ${spec.maxRows} ${spec.rowsAre}.`);
  }
  const columns = layout.columns.map((column) => ({
    ...column,
    unit: attempt(findings, place, () => unitOf(column, unitRow)) ?? '',
  }));
  checkWidths(rows, sheet);
  checkQuotes(rows, sheet);
  conclude(findings);
  nameIgnoredColumns(rows, sheet, spec.columns, place);
  return { source, delimiter, header: place, headers: header.cells, columns, rows };
}

function checkColumns({ header, columns, findings }: Sheet, specs: readonly ColumnSpec[], place: Place): void {
  const headers = header.cells.filter(Boolean);
  for (const spec of specs) {
    const found = columns.filter((column) => column.spec === spec).map((column) => quote(column.header));
    if (found.length > 1)
      refuse(findings, place, `The columns ${listOf(found, 'and')} each give ${spec.key}. Keep one.`);
    if (found.length > 0) continue;
    const [lookalike] = (spec.lookalikes ?? []).flatMap(({ header: pattern, cause }) =>
      headers.filter((each) => pattern.test(bareHeader(each))).map((each) => `The column ${quote(each)} ${cause}`),
    );
    if (lookalike) refuse(findings, place, lookalike);
    else if (spec.required) {
      const fix = headers.length > 1 ? 'Rename the one that holds it.' : 'Commas, semicolons or tabs part the columns.';
      refuse(findings, place, `There is no column ${spec.key}. ${headersSeen(header.cells)} ${fix}`);
    }
  }
}

/** A second header row, such as `, km, m, dBm`. */
function isUnitRow({ cells }: CsvRecord, { columns }: Layout<string>): boolean {
  const units = columns.filter(({ spec }) => spec.measure).map(({ index }) => unitText(cells[index] ?? ''));
  return /^[-–]+$/.test(units.join('')) || (units.some(isKnownUnit) && !/\d/.test(units.join('')));
}

function unitOf({ spec, index, header, units }: Column, unitRow: CsvRecord | undefined): string {
  if (!spec.measure) return '';
  const named = [...units, unitText(unitRow?.cells[index] ?? '')].filter((unit) => !/^[-–]*$/.test(unit));
  const allowed = unitsOf(spec.measure);
  const unknown = named.find((unit) => !findUnit(allowed, unit));
  if (unknown !== undefined) {
    const usual = listOf(allowed.map(({ names }) => names[0]!));
    throw new InputError(`The column ${quote(header)} is in ${quote(unknown)}, and ${spec.key} takes ${usual}.`);
  }
  if (new Set(named.map((unit) => findUnit(allowed, unit))).size > 1) {
    throw new InputError(`The column ${quote(header)} has two units, ${listOf(named.map(quote), 'and')}. Keep one.`);
  }
  return named[0] ?? '';
}

function nameIgnoredColumns(
  rows: readonly CsvRecord[],
  sheet: Sheet,
  specs: readonly ColumnSpec[],
  place: Place,
): void {
  const { header, columns, findings } = sheet;
  const missing = specs.filter((spec) => !columns.some((column) => column.spec === spec)).map(({ key }) => key);
  const ignored = [...header.cells.entries()].filter(([index]) => !columns.some((column) => column.index === index));
  const unrelated: string[] = [];
  for (const [, name] of ignored.filter(([, name]) => name !== '')) {
    const meant = missing.filter((key) => resembles(name, key));
    if (meant.length > 0) warn(findings, place, `The column ${quote(name)} is ignored.${didYouMean(listOf(meant))}`);
    else unrelated.push(quote(name));
  }
  if (unrelated.length === 1) warn(findings, place, `The column ${unrelated[0]} is ignored.`);
  if (unrelated.length > 1) warn(findings, place, `These columns are ignored: ${unrelated.join(', ')}.`);
  for (const [index] of ignored.filter(([at, name]) => name === '' && rows.some(({ cells }) => cells[at]))) {
    warn(findings, place, `Column ${index + 1} has no header, and is ignored.`);
  }
}

/** `powr` is a slip for powerW, but `Road` is none for roadOffsetM. */
function resembles(header: string, key: string): boolean {
  const typed = header.replace(/\s*[([].*/s, '');
  const words = key.split(/(?=[A-Z])/);
  if (words.some((word) => word.length <= 4 && word.toLowerCase() === typed.toLowerCase())) return false;
  return likelyMeant(typed, [key, ...words.filter((word) => word.length > 4)]) !== undefined;
}
