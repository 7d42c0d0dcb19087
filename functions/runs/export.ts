import pMap, { pMapIterable } from 'p-map';
import { catalogueOf } from '../../engine/catalogues.ts';
import { type Columns, createParquetEncoder } from '../../engine/results/parquet.ts';
import { createLineEncoder, TEXT_FORMATS } from '../../engine/results/text-rows.ts';
import { keyNamesOf, rowCount } from '../../engine/study/grid.ts';
import type { MetricColumns } from '../../engine/study/metric-columns.ts';
import { type Selection, select } from '../../engine/study/selection.ts';
import type { Grid, Where } from '../../engine/study/study.ts';
import { hasShard, readShard } from '../shards/shard-files.ts';
import { MANY_AT_ONCE } from '../store/store.ts';
import { metricNamesIn, type PlacedShard, readColumns, type StoredRun } from './stored-run.ts';

export type ExportFormat = keyof typeof TEXT_FORMATS | 'parquet';

export interface Export {
  readonly rows: number;
  /** The file, piece by piece. Only a few shards are read ahead of the piece that was last asked for. */
  readonly bytes: AsyncIterable<Uint8Array>;
}

/** The selected rows from `start` up to `end`, which one shard holds. */
interface Part {
  readonly shard: PlacedShard;
  readonly start: number;
  readonly end: number;
}

interface Batch {
  readonly firstRow: number;
  readonly values: MetricColumns;
}

const SHARDS_READ_AHEAD = 4;

/** Large row groups suit a query engine, and keep small the footer, which waits in memory until the end. */
const GROUP_ROWS = 131_072;

/** A missing or truncated shard is refused here, before there is any output. An altered one is found when it is read. */
export async function exportRun(run: StoredRun, format: ExportFormat, where: Where = {}): Promise<Export> {
  const catalogue = catalogueOf(run.record.study);
  const selection = select(catalogue, run.record.study, where);
  const { grid, rowsBefore } = selection;
  const parts = run.shards
    .map((shard) => ({ shard, start: rowsBefore(shard.firstRow), end: rowsBefore(shard.firstRow + shard.rows) }))
    .filter(({ start, end }) => end > start);
  const refuseIfLost = async ({ shard }: Part): Promise<unknown> =>
    (await hasShard(run.store, shard)) || readShard(run.store, shard);
  await pMap(parts, refuseIfLost, MANY_AT_ONCE);
  const columns = { keys: keyNamesOf(catalogue, run.record.study), metrics: await metricNamesIn(run, parts[0]!.shard) };
  const read = (part: Part): Promise<Batch> => readPart(run, selection, part, columns.metrics);
  const batches = pMapIterable(parts, read, { concurrency: SHARDS_READ_AHEAD });
  const bytes = format === 'parquet' ? asParquet(grid, columns, batches) : asText(format, grid, columns, batches);
  return { rows: rowCount(grid), bytes };
}

async function readPart(
  run: StoredRun,
  { wholeRow }: Selection,
  { shard, start, end }: Part,
  metrics: readonly string[],
): Promise<Batch> {
  const [first, last] = [wholeRow(start), wholeRow(end - 1)];
  const span = { start: first - shard.firstRow, end: last + 1 - shard.firstRow };
  const values = await readColumns(run, shard, metrics, span);
  if (last - first === end - 1 - start) return { firstRow: start, values };
  const picks = Int32Array.from({ length: end - start }, (_, row) => wholeRow(start + row) - first);
  const picked = (column: Float32Array): Float32Array => Float32Array.from(picks, (row) => column[row]!);
  return { firstRow: start, values: Object.fromEntries(metrics.map((name) => [name, picked(values[name]!)])) };
}

async function* asText(
  name: keyof typeof TEXT_FORMATS,
  grid: Grid,
  columns: Columns,
  batches: AsyncIterable<Batch>,
): AsyncGenerator<Uint8Array> {
  const format = TEXT_FORMATS[name];
  const linesOf = createLineEncoder(catalogueOf(grid), format, grid, columns);
  yield new TextEncoder().encode(format.header([...columns.keys, ...columns.metrics]));
  for await (const { values, firstRow } of batches) yield* linesOf(values, firstRow);
}

/** The row groups do not follow the shards, so the same rows give the same file however they were cut. */
async function* asParquet(grid: Grid, columns: Columns, batches: AsyncIterable<Batch>): AsyncGenerator<Uint8Array> {
  const { metrics } = columns;
  const encoder = createParquetEncoder(catalogueOf(grid), grid, columns, GROUP_ROWS);
  const rows = rowCount(grid);
  let group: MetricColumns = {};
  for await (const { values, firstRow } of batches) {
    const endRow = firstRow + values[metrics[0]!]!.length;
    for (let row = firstRow; row < endRow; ) {
      const groupStart = row - (row % GROUP_ROWS);
      const groupEnd = Math.min(rows, groupStart + GROUP_ROWS);
      const until = Math.min(endRow, groupEnd);
      if (row === groupStart) {
        group = Object.fromEntries(metrics.map((name) => [name, new Float32Array(groupEnd - groupStart)]));
      }
      for (const name of metrics) {
        group[name]!.set(values[name]!.subarray(row - firstRow, until - firstRow), row - groupStart);
      }
      if (until === groupEnd) {
        encoder.append(group, groupStart);
        yield encoder.drain();
      }
      row = until;
    }
  }
  encoder.finish();
  yield encoder.drain();
}
