import { type Findings, ifKnown, warn } from '../../text/findings.ts';
import { InputError } from '../../text/problems.ts';
import { quote } from '../../text/wording.ts';
import { headersSeen } from '../csv/header.ts';
import { findLayout, type Layout } from '../csv/records.ts';
import type { InputFile } from '../input-file.ts';
import { type Axis, parseDegrees } from '../positions/degrees.ts';
import { LOG_COLUMNS, type LogKey, withPlainHeaders } from './columns.ts';
import { cellSplitter, joinBrokenRows, MOST_LINES_IN_ROW, piecesOf } from './log-text.ts';
import { CELL_FIELDS, type CellField, type LoggedCell, loggedCellOf } from './logged-cell.ts';

/** A value that the log lacks is NaN. Samples of one cell share their `LoggedCell`. */
export type OnSample = (cell: LoggedCell, latDeg: number, lonDeg: number, rsrpDbm: number) => void;

/** A file that is no log of RSRP, which a folder may hold beside its logs. */
export class NotALog extends InputError {}

/** An RSRP column, and for each of `CELL_FIELDS` the columns that may give it for that RSRP. */
interface Receiver {
  readonly rsrp: number;
  readonly fields: readonly (readonly number[])[];
  readonly technology: string;
}

const HEAD_LENGTH = 50_000;
const OF_NR: Partial<Record<CellField, LogKey>> = { eci: 'nci', pci: 'nrPci', channel: 'nrChannel' };
const NAMING: readonly CellField[] = ['cell', 'eci', 'cellId', 'pci'];

/** Gives each sample of one log to `onSample`, and returns the headers of the columns that it read. */
export async function readLog(file: InputFile, onSample: OnSample, findings: Findings): Promise<string[]> {
  let layout: Layout<LogKey> | undefined;
  let table: { columns: string[]; readLine(line: string): void } | undefined;
  let lines: string[] = [];
  for await (const piece of piecesOf(file, findings)) {
    layout ??= findLayout(withPlainHeaders(piece.slice(0, HEAD_LENGTH)), LOG_COLUMNS);
    if (!layout) throw new NotALog([{ source: file.source, message: 'The file is empty.' }]);
    lines = lines.concat(piece.split('\n'));
    joinBrokenRows(lines, layout.delimiter);
    table ??= openTable(layout, lines.splice(0, layout.header.line).at(-1)!, file.source, onSample, findings);
    // The last lines wait, since their row may go on in the next piece.
    for (const line of lines.splice(0, lines.length - MOST_LINES_IN_ROW)) table.readLine(line);
  }
  for (const line of lines) table!.readLine(line);
  return table!.columns;
}

function openTable(
  layout: Layout<LogKey>,
  headerLine: string,
  source: string,
  onSample: OnSample,
  findings: Findings,
): { columns: string[]; readLine(line: string): void } {
  const receivers = receiversOf(layout, source, findings);
  const [lat, lon] = indicesOf(layout, 'lat', 'lon') as [number, number];
  const read = [...new Set([lat, lon, ...receivers.flatMap(({ rsrp, fields }) => [rsrp, ...fields.flat()])])];
  const split = cellSplitter(layout.delimiter, Math.max(...read) + 1);
  const loggedCells = new Map<string, LoggedCell>();

  function cellOf(cells: readonly string[], { fields, technology }: Receiver): LoggedCell {
    const texts = fields.map((indices) => cells[indices.find((index) => cells[index]) ?? -1] ?? '');
    if (technology) texts[CELL_FIELDS.indexOf('technology')] = technology;
    const key = texts.join('\n');
    if (!loggedCells.has(key)) loggedCells.set(key, loggedCellOf(key.split('\n')));
    return loggedCells.get(key)!;
  }

  function readLine(line: string): void {
    // Joined logs repeat their header.
    if (line === headerLine || /^(?:#|[\s,;|"]*$)/.test(line)) return;
    const cells = split(line);
    const latDeg = degreesOf(cells[lat], 'latitude');
    const lonDeg = degreesOf(cells[lon], 'longitude');
    const hearing = receivers.filter(({ rsrp }) => numberOf(cells[rsrp]) < 0);
    for (const receiver of hearing.length > 0 ? hearing : receivers.slice(0, 1)) {
      onSample(cellOf(cells, receiver), latDeg, lonDeg, numberOf(cells[receiver.rsrp]));
    }
  }
  const headers = split(headerLine);
  return { columns: read.map((index) => (headers[index] ?? layout.header.cells[index]!).trim()), readLine };
}

/** A log of both LTE and NR, as in a non-standalone network, has two samples in a row. */
function receiversOf(layout: Layout<LogKey>, source: string, findings: Findings): Receiver[] {
  const place = { source, line: layout.header.line };
  const lack = (what: string): NotALog =>
    new NotALog([{ ...place, message: `There is no column for ${what}. ${headersSeen(layout.header.cells)}` }]);
  const [rsrp] = indicesOf(layout, 'rsrp');
  const [nrRsrp] = indicesOf(layout, 'nrRsrp');
  const fieldsOf = (keys: (field: CellField) => (LogKey | undefined)[]): number[][] =>
    CELL_FIELDS.map((field) => indicesOf(layout, ...keys(field)));
  const isNamed = ({ fields }: Receiver): boolean => NAMING.some((field) => fields[CELL_FIELDS.indexOf(field)]!.length);
  if (indicesOf(layout, 'lat', 'lon').length < 2) throw lack('the position, such as lat and lon');
  if (rsrp === undefined && nrRsrp === undefined) throw lack('the RSRP, such as rsrpDbm');

  const nr = { rsrp: nrRsrp!, fields: fieldsOf((field) => [OF_NR[field]]), technology: 'nr' };
  const either = { rsrp: rsrp!, fields: fieldsOf((field) => [field, OF_NR[field]]), technology: '' };
  if (!isNamed(either)) throw lack('the cell, such as cell, eci or pci');
  if (nrRsrp === undefined) return [either];
  if (rsrp === undefined) return [{ ...nr, fields: fieldsOf((field) => [OF_NR[field], field]) }];
  if (isNamed(nr)) return [{ ...either, fields: fieldsOf((field) => [field]), technology: 'lte' }, nr];
  const fix = 'Add a column NCI or NR PCI.';
  warn(findings, place, `${quote(layout.header.cells[nrRsrp]!)} is not read, as no column tells its cell. ${fix}`);
  return [either];
}

function indicesOf({ columns }: Layout<LogKey>, ...keys: (LogKey | undefined)[]): number[] {
  return keys.flatMap((key) => columns.find(({ spec }) => spec.key === key)?.index ?? []);
}

/** No latitude, longitude or RSRP has thousands, so a comma is a decimal mark. */
function numberOf(text = ''): number {
  return Number(text) || Number.parseFloat(bare(text).replace(/[−–]/, '-').replace(',', '.'));
}

function degreesOf(text = '', axis: Axis): number {
  if (!/\d/.test(text)) return Number.NaN;
  const degrees = Number(text) || Number(text.replace(',', '.'));
  return Number.isNaN(degrees) ? (ifKnown(() => parseDegrees(bare(text).trim(), axis)) ?? degrees) : degrees;
}

/** Without what makes a spreadsheet keep a number as text. */
const bare = (text: string): string => text.replace(/^[\s='"]+/, '');
