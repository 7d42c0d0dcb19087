import type { Route } from '../../geo/route.ts';
import { attempt, conclude, noFindings, type Parsed, refusal, warn } from '../../text/findings.ts';
import { InputError } from '../../text/problems.ts';
import { numberReader } from '../csv/numbers.ts';
import { type OpenedFile, openFile } from '../file-format.ts';
import type { InputFile } from '../input-file.ts';
import { parseGeoJson } from '../positions/geojson.ts';
import { readLocatedTable } from '../positions/located-table.ts';
import type { CellList, ListedCell } from './cell-list.ts';
import { namesOf } from './cell-names.ts';
import { cellFacts } from './cell-row.ts';
import { type CellParameters, cellColumns } from './columns.ts';
import { doubtRows, explainColumns } from './list-doubts.ts';
import { byFeature, pointsAsText } from './point-features.ts';
import { withAntennas } from './row-antennas.ts';
import { rowsInReach } from './rows-in-reach.ts';

const MAX_CELL_LIST_BYTES = 150 * 2 ** 20;
const MAX_CELL_LIST_ROWS = 1e6;

export interface CellListOptions {
  readonly parameters: CellParameters;
  /** Only the cells within `reachM` of one of these are kept. */
  readonly routes: readonly Route[];
  readonly reachM: number;
  /** Goes before the name of what is named for its line, so that two lists do not share it. */
  readonly namePrefix?: string;
}

/** Reads cells from CSV, XLSX or GeoJSON, with the antenna files that they name. Throws an `InputError` with every mistake. */
export async function readCellList(list: InputFile, options: CellListOptions): Promise<Parsed<CellList>> {
  const { source } = list;
  const file = await openFile(list.content(MAX_CELL_LIST_BYTES), source, MAX_CELL_LIST_BYTES);
  if (file.format === 'xml') {
    const message = 'A cell list is CSV, XLSX or GeoJSON, and this is KML or other XML. Export it as one of those.';
    throw refusal({ source }, message);
  }
  if (file.format !== 'json') return readRows(file, list, 'line', options);
  const shapes = parseGeoJson(file.text, source);
  try {
    const points: OpenedFile = { format: 'table', text: pointsAsText(shapes, source) };
    const { value, warnings } = await readRows(points, list, 'feature', options);
    return { value, warnings: byFeature(warnings, source) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(byFeature(error.problems, source)) : error;
  }
}

async function readRows(
  file: OpenedFile,
  list: InputFile,
  rowWord: 'line' | 'feature',
  { parameters, routes, reachM, namePrefix = '' }: CellListOptions,
): Promise<Parsed<CellList>> {
  const { source } = list;
  const findings = noFindings();
  const limits = { rowsAre: 'rows', maxRows: MAX_CELL_LIST_ROWS, maxBytes: MAX_CELL_LIST_BYTES };
  const whole = await readLocatedTable(file, source, { ...limits, columns: cellColumns(parameters) }, findings);
  const rows = rowsInReach(whole, routes, reachM, findings);
  const table = { ...whole, rows: rows.map(({ record }) => record) };
  const readNumber = numberReader(table, whole.decimalMark);
  const numberOf = (line: number): number => (rowWord === 'feature' ? line - 1 : line);
  const names = namesOf(
    rows.map((row) => ({ ...row, rowName: `${namePrefix}${rowWord} ${numberOf(row.record.line)}` })),
  );

  const doubted = new Set<string>();
  const cells = rows.map(({ record: { line }, lookup, position, technology }, at): ListedCell => {
    const facts = cellFacts(lookup, technology, {
      parameters,
      readNumber,
      decimalMark: whole.decimalMark,
      attempt: (read) => attempt(findings, { source, line }, read),
      doubt(kind, message) {
        if (!doubted.has(kind)) warn(findings, { source, line }, message);
        doubted.add(kind);
      },
    });
    return { ...names[at]!, line, ...position, ...facts };
  });
  explainColumns(table, findings);
  doubtRows(rows, cells, source, findings);
  const value = withAntennas(cells, list, findings);
  return {
    value: { ...value, cells: value.cells.map((cell) => ({ ...cell, line: numberOf(cell.line) })) },
    warnings: conclude(findings),
  };
}
