import { type Findings, refusal } from '../../text/findings.ts';
import { isArchive, openFile } from '../file-format.ts';
import type { InputFile } from '../input-file.ts';
import { sheetText } from '../sheets/workbook.ts';
import { decodeText } from '../text.ts';
import { LOG_COLUMNS } from './columns.ts';

const PIECE_BYTES = 2 ** 20;
/** About 300 000 short rows. The workbook's reader slows with the square of the rows, and fails at 800 000. */
const MAX_WORKBOOK_BYTES = 50 * 2 ** 20;
/** A quotation mark that stays open for longer is a stray one, which must not swallow the rows after it. */
export const MOST_LINES_IN_ROW = 50;
const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d];

/** A log's text in pieces of whole lines. A day's log has hundreds of megabytes, so it is never held at once. */
export async function* piecesOf(file: InputFile, findings: Findings): AsyncGenerator<string> {
  const { source } = file;
  let bytes = wholeLines(file, 0);
  const opened = await openFile(
    isArchive(bytes) ? file.content(MAX_WORKBOOK_BYTES) : bytes,
    source,
    MAX_WORKBOOK_BYTES,
  );
  if (opened.format === 'workbook') return yield await sheetText(opened.bytes, source, LOG_COLUMNS, findings);
  if (opened.format !== 'table') {
    const message = `A drive test is a CSV, TSV or XLSX log, and this is ${opened.format.toUpperCase()}. Export it as one of those.`;
    throw refusal({ source }, message);
  }
  yield opened.text;
  for (let start = bytes.length; start < file.sizeBytes(); start += bytes.length) {
    bytes = wholeLines(file, start);
    yield decodeText(bytes, source, PIECE_BYTES);
  }
}

function wholeLines(file: InputFile, start: number): Uint8Array {
  const bytes = file.range(start, start + PIECE_BYTES);
  if (bytes.length < PIECE_BYTES) return bytes;
  const end = 1 + bytes.findLastIndex((byte) => byte === LINE_FEED || byte === CARRIAGE_RETURN);
  // In UTF-16 the line's end has a second byte.
  return bytes.subarray(0, end === 0 ? undefined : end + (bytes[end] === 0 ? end % 2 : 0));
}

/** Gives a line's first `count` cells. The parser that reads smaller tables would take a minute over a large log. */
export function cellSplitter(delimiter: string, count: number): (line: string) => string[] {
  const cell = new RegExp(` *"((?:[^"]|"")*)" *(?:[${delimiter}]|$)|([^${delimiter}]*)[${delimiter}]?`, 'y');
  return (line) => {
    if (!line.includes('"')) return line.split(delimiter, count);
    const cells: string[] = [];
    for (cell.lastIndex = 0; cells.length < count && cell.lastIndex < line.length; ) {
      const [, quoted, plain] = cell.exec(line)!;
      cells.push(plain ?? quoted!.replaceAll('""', '"'));
    }
    return cells;
  };
}

/** Puts a row whose quoted cells hold line breaks on its first line, and empties its other lines. */
export function joinBrokenRows(lines: string[], delimiter: string): void {
  const cell = `(?: *"(?:[^"]|"")*" *|(?! *")[^${delimiter}]*)`;
  const endsInOpenCell = new RegExp(`^(?!#)(?:${cell}[${delimiter}])* *"(?:[^"]|"")*$`);
  const wholeRow = new RegExp(`^(?:${cell}[${delimiter}])*${cell}$`);
  const isOpen = (row: string): boolean => row.includes('"') && endsInOpenCell.test(row);
  for (let first = 0; first < lines.length; first++) {
    let row = lines[first]!;
    let next = first + 1;
    while (next < Math.min(lines.length, first + MOST_LINES_IN_ROW) && isOpen(row)) row += ` ${lines[next++]}`;
    if (next > first + 1 && wholeRow.test(row)) lines.fill('', first, next)[first] = row;
  }
}
