import type { Position } from '../../geo/geodesic.ts';
import { type Findings, refusal } from '../../text/findings.ts';
import type { DecimalMark } from '../../text/number.ts';
import { InputError } from '../../text/problems.ts';
import { quote } from '../../text/wording.ts';
import { bareHeader, type ColumnSpec } from '../csv/header.ts';
import { type CsvRecord, findLayout } from '../csv/records.ts';
import { readTable, type Table, type TableSpec } from '../csv/table.ts';
import type { OpenedFile } from '../file-format.ts';
import { sheetText } from '../sheets/workbook.ts';
import { checkedPosition, IN_METRES, parseDegrees } from './degrees.ts';

export type PositionKey = 'lat' | 'lon' | 'position';

/** A table whose rows each have a position. */
export interface LocatedTable<Key extends string> extends Table<Key | PositionKey> {
  /** That of the first latitude, which has no thousands to be mistaken for. */
  readonly decimalMark: DecimalMark | undefined;
  /** Null where the row leaves it empty. Throws `InputError`. */
  readonly positionOf: (row: CsvRecord) => Position | null;
}

const OWNER = '(?:site|cell|sector|antenna|ant|tx|enb|enodeb|gnb|gnodeb|station|tower|gps|geo|point|wgs84|decimal)?';
const FORM = '(?:in)?(?:site|deg|degrees?|dd|dms|dec|decimal|decimaldegrees|wgs(?:84)?)*';
const coordinateHeader = (names: string): RegExp => new RegExp(`^${OWNER}(?:${names})${FORM}$`);

const IN_PROJECTION = {
  header: /^(?:utm|site|bng)?(?:eastings?|northings?|rechtswert|hochwert|ostwert|nordwert)m?$|^utm[xyen]$|^[xy]utm$/,
  cause: `holds metres in a map projection. ${IN_METRES}`,
};

/** They are read as text, since degrees, minutes and seconds are no number. */
const TWO_COLUMNS: readonly ColumnSpec<PositionKey>[] = [
  {
    key: 'lat',
    required: true,
    header: coordinateHeader('lat|latitude?|latitudine|breite|breitengrad|geogr(?:afische)?breite'),
    vagueHeader: /^(?:point|coord)?y(?:coord(?:inate)?)?$/,
    lookalikes: [IN_PROJECTION],
  },
  {
    key: 'lon',
    required: true,
    header: coordinateHeader('lon|long|lng|longitude?|longitudine|(?:geogr(?:afische)?)?lae?nge|lae?ngengrad'),
    vagueHeader: /^(?:point|coord)?x(?:coord(?:inate)?)?$/,
    lookalikes: [IN_PROJECTION],
  },
];

const ONE_COLUMN: ColumnSpec<PositionKey> = {
  key: 'position',
  required: true,
  header:
    /^(?:gps)?(?:coordinates|coordonnees|koordinaten|lat(?:itude)?(?:lon|long|lng|longitude))$|^(?:wkt|geom|geometry)$/,
};

/** Reads a CSV file or a workbook that has `spec`'s columns, and a latitude and a longitude in two columns or in one. */
export async function readLocatedTable<Key extends string>(
  file: OpenedFile,
  source: string,
  spec: TableSpec<Key>,
  findings: Findings,
): Promise<LocatedTable<Key>> {
  const anyColumns = [...TWO_COLUMNS, ONE_COLUMN, ...spec.columns];
  const text = file.format === 'workbook' ? await sheetText(file.bytes, source, anyColumns, findings) : file.text;
  const keys = findLayout<string>(text, anyColumns)?.columns.map((column) => column.spec.key) ?? [];
  const positionColumns = keys.includes('position') && !keys.includes('lat') ? [ONE_COLUMN] : TWO_COLUMNS;
  const columns = [...positionColumns, ...spec.columns];
  const table = readTable<Key | PositionKey>(text, source, { ...spec, columns }, findings);
  refuseSplitDegrees(table);

  const indices = positionColumns.map(({ key }) => table.columns.find((column) => column.spec.key === key)!.index);
  const positionOf = ({ cells }: CsvRecord): Position | null => {
    const written = indices.map((index) => cells[index] ?? '');
    if (written.every((cell) => cell === '')) return null;
    const [lat, lon] = written.length === 2 ? written : splitPosition(written[0]!);
    if (!lat || !lon) throw new InputError(`This row has no ${lat ? 'longitude' : 'latitude'}.`);
    return checkedPosition(parseDegrees(lat, 'latitude'), parseDegrees(lon, 'longitude'));
  };
  const isUnitRow = indices.every((index) => /^[([]?(?:°|deg|dd|dms|wgs)/i.test(table.rows[0]?.cells[index] ?? ''));
  const rows = isUnitRow ? table.rows.slice(1) : table.rows;
  const decimalMark = /\d([.,])\d/.exec(rows[0]?.cells[indices[0]!] ?? '')?.[1] as DecimalMark | undefined;
  return { ...table, rows, decimalMark, positionOf };
}

/** `50.04, 11.49`, or well-known text, which puts the longitude first. */
function splitPosition(cell: string): string[] {
  const point = /^point\s*z?\s*\(\s*(\S+) +([^\s)]+)/i.exec(cell);
  if (point) return [point[2]!, point[1]!];
  if (/^(?:multi)?linestring/i.test(cell)) {
    throw new InputError('This row holds a whole line, where one point should be. Export a road as GeoJSON or KML.');
  }
  const parts = [/\s*[;/]\s*|\s*,\s+/, /(?<=[NS])\s+(?=\d)|\s+(?=[EW]\s*\d)/, ',', /\s+/]
    .map((separator) => cell.split(separator))
    .find(({ length }) => length === 2);
  if (parts) return parts;
  throw new InputError(`${quote(cell)} is not a latitude and a longitude. Write it as 50.0411, 11.4947.`);
}

/** Whole degrees alone would pass for a position. */
function refuseSplitDegrees({ headers, header, columns, rows }: Table): void {
  const minutes = headers.find((each) => /^lat(?:itude)?min(?:utes)?$/.test(bareHeader(each)));
  const index = columns.find(({ spec }) => spec.key === 'lat')?.index ?? -1;
  if (minutes === undefined || !rows.every(({ cells }) => /^-?\d*$/.test(cells[index] ?? ''))) return;
  const message = `The column ${quote(minutes)} holds a part of the latitude. Join degrees, minutes and seconds in one column.`;
  throw refusal(header, message);
}
