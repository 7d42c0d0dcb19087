import { refuse, warn } from '../../text/findings.ts';
import { quote } from '../../text/wording.ts';
import type { CsvRecord, Sheet } from './records.ts';

/** What a spreadsheet saves for a broken formula, in any language: `#N/A`, `#DIV/0!`, `#WERT!`, `#¿NOMBRE?`. */
const FORMULA_ERROR = /^#(?:N\/?[ADV]|[\p{Lu}¡¿][\p{Lu}\d/.]+[!?])$/u;
/** `12.5`, `km 12`, `N 50° 2'` */
const STARTS_AS_NUMBER = /^\D{0,4}\d/;
const THREE_WORDS = /(?:\p{L}{2}\P{L}.*?){2}\p{L}{2}/u;

/** Leaves out comments, and the notes before the first row of data and after the last. */
export function rowsOfData(records: readonly CsvRecord[], sheet: Sheet): CsvRecord[] {
  const { source, findings } = sheet;
  const rows = records.filter((record) => !isComment(record, sheet));
  const first = rows.findIndex((row) => !isNote(row, sheet));
  if (first < 0) return rows;
  const end = 1 + rows.findLastIndex((row) => !isNote(row, sheet));
  for (const { line } of [...rows.slice(0, first), ...rows.slice(end)]) {
    // A note is not quoted, since a run's page shows this warning.
    warn(findings, { source, line }, "This row has none of the table's numbers, and is left out.");
  }
  return rows.slice(first, end);
}

/** Where its numbers should be it has nothing, or a sentence. One word beside other cells is likelier a slip. */
function isNote({ cells }: CsvRecord, { columns }: Sheet): boolean {
  const isAlone = cells.filter(Boolean).length === 1;
  const isProse = (cell: string): boolean =>
    STARTS_AS_NUMBER.test(cell)
      ? THREE_WORDS.test(cell.slice(0, 200))
      : !FORMULA_ERROR.test(cell) && (isAlone || /\s|^(?:[-–—]*|n\/?a)$/i.test(cell));
  return columns.every(({ spec, index }) => !(spec.required || spec.measure) || isProse(cells[index] ?? ''));
}

function isComment({ line, cells }: CsvRecord, { columns, source, findings }: Sheet): boolean {
  if (!cells[0]!.startsWith('#') || FORMULA_ERROR.test(cells[0]!)) return false;
  // `#3` may be a name, in a row that has its numbers.
  const isRow = columns.every(({ spec, index }) => !spec.required || (index > 0 && /\d/.test(cells[index] ?? '')));
  if (isRow && /^#\d*$|^#\d/.test(cells[0]!)) return false;
  const hasNumbers = /^#\s*\d/.test(cells[0]!) || columns.some(({ index }) => /^[-+]?\d/.test(cells[index] ?? ''));
  if (isRow || hasNumbers) warn(findings, { source, line }, 'This row starts with #, and is left out.');
  return true;
}

/** A delimiter inside a cell pushes the rest of its row into the wrong columns. */
export function checkWidths(rows: readonly CsvRecord[], { delimiter, header, columns, source, findings }: Sheet): void {
  const width = header.cells.length;
  const byComma = delimiter === ',';
  const allAlike = rows.every(({ cells }) => cells.length === rows[0]!.cells.length);
  const hasPoints = rows.some(({ cells }) => columns.some(({ index }) => /^-?\d*\.\d/.test(cells[index] ?? '')));
  for (const { line, cells } of rows.filter((row) => row.cells.length > width)) {
    const cut = byComma ? cells.findIndex((cell, at) => /^-?\d+$/.test(cell) && /^\d+$/.test(cells[at + 1] ?? '')) : -1;
    const spills = cells.slice(width).some(Boolean);
    if (!spills && (cut < 0 || (allAlike && hasPoints))) continue;
    const fix =
      cut < 0
        ? `Put quotes around a cell that has ${quote(delimiter.replace('\t', 'tab'))} in it, or name the column.`
        : `If ${cells[cut]},${cells[cut + 1]} is one number, write it with a point, or part the columns with semicolons.`;
    const message = `This row has ${cells.length} cells, and the header has ${width}. ${fix}`;
    const isMistake = spills || !allAlike;
    (isMistake ? refuse : warn)(findings, { source, line }, message);
    if (!isMistake) return;
  }
}

/** A stray quotation mark runs on to the next one, and makes one cell of the rows between. */
export function checkQuotes(rows: readonly CsvRecord[], { delimiter, header, columns, source, findings }: Sheet): void {
  const hasNumbers = (cells: readonly string[]): boolean =>
    columns.every(({ spec, index }) => !spec.required || STARTS_AS_NUMBER.test(cells[index] ?? ''));
  for (const { line, cells } of rows.filter((row) => row.cells.some((cell) => cell.includes('\n')))) {
    const lines = cells.join(delimiter).split('\n');
    const joined = lines.map((each) => each.split(delimiter)).filter(hasNumbers);
    if (joined.length < 2) continue;
    const message = `A quotation mark (") joins lines ${line} to ${line + lines.length - 1} into one row. If each is a row, take it out.`;
    // A remark of several lines may have numbers, but hardly one cell for each column.
    (joined.every(({ length }) => length === header.cells.length) ? refuse : warn)(findings, { source, line }, message);
  }
}
