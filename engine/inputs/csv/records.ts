import { type Options, parse } from '#csv-parse';
import { type Findings, refusal } from '../../text/findings.ts';
import { type Column, type ColumnSpec, columnsIn } from './header.ts';

export interface CsvRecord {
  /** Where it starts, from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

/** Where a table starts in its file, and how its cells are parted. */
export interface Layout<Key extends string> {
  readonly delimiter: string;
  readonly header: CsvRecord;
  readonly columns: readonly Column<Key>[];
}

/** A table that is being checked. */
export interface Sheet extends Layout<string> {
  readonly source: string;
  readonly findings: Findings;
}

/** On a tie the first wins: a comma is the likeliest to be part of a cell. */
const DELIMITERS = ['\t', ';', ',', '|'];
const MOST_TITLE_ROWS = 50;
const HEAD_LENGTH = 50_000;
const MOST_COLUMNS = 500;

/** The first `limit` records that are not empty, with their cells trimmed. */
export function readRecords(text: string, delimiter: string, source: string, limit: number): CsvRecord[] {
  const records: CsvRecord[] = [];
  try {
    collect(text, { delimiter, to: limit }, records);
  } catch (error) {
    if (!String((error as { code?: string }).code).includes('QUOTE')) throw error;
    const after = records.at(-1);
    const lastLine = after ? after.line + lineBreaksIn(after.cells) : 0;
    const line = 1 + text.split('\n').findIndex((each, at) => at >= lastLine && each.includes('"'));
    throw refusal({ source, line }, 'A quotation mark (") opens a cell here and is never closed.');
  }
  return records;
}

/** The row and delimiter that name the most columns, which passes over titles and notes above the header. */
export function findLayout<Key extends string>(
  text: string,
  specs: readonly ColumnSpec<Key>[],
): Layout<Key> | undefined {
  let best: { layout: Layout<Key>; score: number } | undefined;
  const head = text.slice(0, HEAD_LENGTH);
  // Those that the head lacks would all read it alike.
  const absent = DELIMITERS.find((delimiter) => !head.includes(delimiter));
  for (const delimiter of DELIMITERS.filter((each) => each === absent || head.includes(each))) {
    const records: CsvRecord[] = [];
    collect(head, { delimiter, to: MOST_TITLE_ROWS, skip_records_with_error: true }, records);
    for (const [at, header] of records.entries()) {
      const columns = columnsIn(header.cells.slice(0, MOST_COLUMNS), specs, records[at + 1]?.cells);
      const required = columns.filter(({ spec }) => spec.required);
      const isData = ({ cells }: CsvRecord): boolean =>
        required.every(({ index }) => /^\D{0,4}\d[^,;\t|]*(?:,[^,;\t|]*)?$/.test(cells[index] ?? ''));
      const dataAt = required.length > 0 ? records.slice(at + 1, at + 3).findIndex(isData) : -1;
      const score =
        new Set(columns.map(({ spec }) => spec)).size +
        (required.length > 0 ? 10 : 0) +
        (dataAt >= 0 ? 0.5 : 0) +
        Math.min(header.cells.filter(Boolean).length, 20) / 100 +
        (header.cells.length > 1 ? 0.001 : 0);
      if (!best || score > best.score) best = { layout: { delimiter, header, columns }, score };
    }
  }
  return best?.layout;
}

function collect(text: string, options: Options, records: CsvRecord[]): void {
  // A spreadsheet may pad its table with a million empty rows, which a regular expression drops much faster.
  const lean = text
    .replace(/^[,;|\t ]+$/gm, '')
    .replace(/(^|[,;|\t]) +(?=")/gm, '$1')
    .trimEnd();
  parse(lean, {
    ...options,
    record_delimiter: '\n',
    relax_quotes: true,
    relax_column_count: true,
    skip_records_with_empty_values: true,
    skip_empty_lines: true,
    on_record: (cells: string[], { lines }) => {
      records.push({ line: lines - lineBreaksIn(cells), cells: cells.map(cleanCell) });
      return null;
    },
  });
}

function lineBreaksIn(cells: readonly string[]): number {
  return cells.join('').split('\n').length - 1;
}

/** Takes off the ways of making a spreadsheet keep a number as text: `="12"` and `'12`. */
function cleanCell(cell: string): string {
  return cell
    .trim()
    .replace(/^="(.*)"$|^"(.*)"$|^'(.*)'$|^'(?=[\d=+@-])/, '$1$2$3')
    .trim();
}
