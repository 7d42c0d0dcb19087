import type { Catalogue } from '../study/catalogue.ts';
import { keyColumnOf, keyNamesOf, rowCount } from '../study/grid.ts';
import type { MetricColumns } from '../study/metric-columns.ts';
import type { Grid, KeyName } from '../study/study.ts';
import { takesNumbers } from '../text/parameter-spec.ts';
import { cycleThrough } from './cycle.ts';
import { ParquetWriter } from './parquet-writer.ts';

/** A study's columns. Each of its shards has them all, whatever its own rows name. */
export interface Columns {
  readonly keys: readonly KeyName[];
  readonly metrics: readonly string[];
}

/** One metric of one row group is then at most 32 KB, the least that a browser fetches; a footer is about half that. */
const GROUP_ROWS = 8192;

export function columnsOf(catalogue: Catalogue, grid: Grid): Columns {
  return { keys: keyNamesOf(catalogue, grid), metrics: catalogue.metricsOf(grid) };
}

/** A grid's rows as a whole file. The same rows always give the same bytes. */
export function encodeParquet(catalogue: Catalogue, grid: Grid, columns: Columns, values: MetricColumns): Uint8Array {
  const rows = rowCount(grid);
  const encoder = createParquetEncoder(catalogue, grid, columns, GROUP_ROWS, rows);
  for (let start = 0; start < rows; start += GROUP_ROWS) {
    const group = columns.metrics.map((name) => [name, values[name]!.subarray(start, start + GROUP_ROWS)]);
    encoder.append(Object.fromEntries(group), start);
  }
  encoder.finish();
  return encoder.drain();
}

/** The length of a file's metadata, with the eight bytes that end the file. */
export function footerBytesOf(file: Uint8Array): number {
  return new DataView(file.buffer, file.byteOffset).getUint32(file.length - 8, true) + 8;
}

export function createParquetEncoder(
  catalogue: Catalogue,
  grid: Grid,
  columns: Columns,
  groupRows: number,
  rowsPerDrain = groupRows,
): ParquetWriter {
  const { keys, metrics } = columns;
  const isNumeric = (name: KeyName): boolean => name !== 'case' && takesNumbers(catalogue.parameters[name]!);
  const cycles = keys.map((name) => {
    const { values, stride } = keyColumnOf(catalogue, grid, name);
    const stored = values.map((value) => (isNumeric(name) && typeof value === 'string' ? null : value));
    return { name, isNumeric: isNumeric(name), ...cycleThrough(stored, stride) };
  });
  // Each column's unit, and the word that null stands for in a column of numbers.
  const described = Object.fromEntries([
    ...keys.map((name) => {
      if (!isNumeric(name)) return [name, { unit: '' }];
      const { unit, choices } = catalogue.parameters[name]!;
      return [name, { unit, null: choices?.find((choice) => typeof choice === 'string') }];
    }),
    ...metrics.map((name) => [name, { unit: catalogue.metrics[name]!.unit }]),
  ]);
  return new ParquetWriter({ keys: cycles, metrics, note: { columns: described } }, groupRows, rowsPerDrain);
}
