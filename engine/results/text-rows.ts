import type { Catalogue } from '../study/catalogue.ts';
import { indexAt, keyColumnOf } from '../study/grid.ts';
import type { MetricColumns } from '../study/metric-columns.ts';
import type { Grid } from '../study/study.ts';
import type { Value } from '../text/parameter-spec.ts';
import { csvCell, csvLine } from './csv-output.ts';
import { MOST_METRIC_BYTES, writeMetric } from './metric-digits.ts';
import type { Columns } from './parquet.ts';

export interface TextFormat {
  readonly header: (names: readonly string[]) => string;
  /** What comes before a cell. */
  readonly lead: (name: string, isFirst: boolean) => string;
  readonly key: (value: Value) => string;
  readonly null: string;
  readonly lineEnd: string;
}

export const TEXT_FORMATS = {
  csv: { header: csvLine, lead: (_, isFirst) => (isFirst ? '' : ','), key: csvCell, null: '', lineEnd: '\n' },
  jsonl: {
    header: () => '',
    lead: (name, isFirst) => `${isFirst ? '{' : ','}"${name}":`,
    key: (value) => JSON.stringify(value),
    null: 'null',
    lineEnd: '}\n',
  },
} as const satisfies Record<string, TextFormat>;

const CHUNK_BYTES = 1 << 20;

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Gives a function that turns the grid's rows from `firstRow` on into lines, about a megabyte at a time. */
export function createLineEncoder(
  catalogue: Catalogue,
  format: TextFormat,
  grid: Grid,
  { keys, metrics }: Columns,
): (values: MetricColumns, firstRow: number) => Iterable<Uint8Array> {
  const keyCells = keys.map((name, column) => {
    const dimension = keyColumnOf(catalogue, grid, name);
    const cells = dimension.values.map((value) => utf8(format.lead(name, column === 0) + format.key(value)));
    return { dimension, cells };
  });
  const leads = metrics.map((name, column) => utf8(format.lead(name, keys.length + column === 0)));
  const missing = utf8(format.null);
  const lineEnd = utf8(format.lineEnd);
  const longestLine = [
    ...keyCells.map(({ cells }) => Math.max(...cells.map((cell) => cell.length))),
    ...leads.map((lead) => lead.length + MOST_METRIC_BYTES),
  ].reduce((sum, length) => sum + length, lineEnd.length);

  function writeLine(
    columns: readonly Float32Array[],
    index: number,
    row: number,
    bytes: Uint8Array,
    start: number,
  ): number {
    let at = start;
    for (const { dimension, cells } of keyCells) at = copy(cells[indexAt(dimension, row)]!, bytes, at);
    for (let column = 0; column < columns.length; column++) {
      const value = columns[column]![index]!;
      at = copy(leads[column]!, bytes, at);
      at = Number.isNaN(value) ? copy(missing, bytes, at) : writeMetric(value, bytes, at);
    }
    return copy(lineEnd, bytes, at);
  }

  return function* (values, firstRow) {
    const columns = metrics.map((name) => values[name]!);
    const rows = columns[0]!.length;
    for (let index = 0; index < rows; ) {
      const bytes = new Uint8Array(Math.min(CHUNK_BYTES + longestLine, (rows - index) * longestLine));
      let at = 0;
      for (; index < rows && at <= CHUNK_BYTES; index++) at = writeLine(columns, index, firstRow + index, bytes, at);
      yield bytes.subarray(0, at);
    }
  };
}

/** For a few bytes, a loop is quicker than `set`. */
function copy(from: Uint8Array, into: Uint8Array, start: number): number {
  for (let at = 0; at < from.length; at++) into[start + at] = from[at]!;
  return start + from.length;
}
