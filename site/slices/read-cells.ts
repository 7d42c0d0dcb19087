import { bisectRight, cumsum, groups } from 'd3-array';
import pMap from 'p-map';
import { type OpenShard, readMetrics } from '../../engine/results/parquet-reader.ts';
import type { ShardEntry } from '../../engine/results/records.ts';
import { printedMetric } from '../../engine/study/metric-columns.ts';
import type { Grid } from '../../engine/study/study.ts';
import { type Cut, cellKeysOf, rowFinder, type Slice } from './slice.ts';

/** A run's rows, in a store or across a network. */
export interface StoredRows {
  readonly grid: Grid;
  readonly shards: readonly ShardEntry[];
  readonly open: (shard: ShardEntry) => Promise<OpenShard>;
}

export type RowMetrics = Readonly<Record<string, number | null>>;

/** One value to be read, and once it has been, the value. */
interface Cell {
  readonly row: number;
  readonly metric: string;
  value?: number | null;
}

const SHARDS_AT_ONCE = 16;

/** Reads the slices together, so that what several of them cross is fetched once. */
export async function readSlices(stored: StoredRows, cuts: readonly Cut[]): Promise<Slice[]> {
  const rowOf = rowFinder(stored.grid);
  const wanted = cuts.map((cut) => {
    const rows = cellKeysOf(cut).map(rowOf);
    return cut.metrics.map((metric) => rows.map((row): Cell => ({ row, metric })));
  });
  await fill(stored, wanted.flat(2));
  return cuts.map((cut, at) => {
    const values = wanted[at]!.map((cells, metric) => [cut.metrics[metric], cells.map(({ value }) => value)]);
    return { ...cut, values: Object.fromEntries(values) };
  });
}

export async function readRow(stored: StoredRows, row: number, metrics: readonly string[]): Promise<RowMetrics> {
  const cells = metrics.map((metric): Cell => ({ row, metric }));
  await fill(stored, cells);
  return Object.fromEntries(cells.map(({ metric, value }) => [metric, value!]));
}

/** Only the row groups and columns that hold one of the cells are fetched. */
async function fill({ shards, open }: StoredRows, cells: readonly Cell[]): Promise<void> {
  const sorted = cells.toSorted((a, b) => a.row - b.row);
  const byShard = dealt(sorted, shards, ({ rows }) => rows, 0);
  await pMap(byShard, async ([shard, inside, firstRow]) => fillFromShard(await open(shard), inside, firstRow), {
    concurrency: SHARDS_AT_ONCE,
  });
}

async function fillFromShard(shard: OpenShard, cells: readonly Cell[], firstRow: number): Promise<void> {
  const byGroup = dealt(cells, shard.metadata.row_groups, (group) => Number(group.num_rows), firstRow);
  await pMap(byGroup, async ([, inside]) => {
    const from = inside[0]!.row;
    const range = { start: from - firstRow, end: inside.at(-1)!.row + 1 - firstRow };
    const columns = await readMetrics(shard, [...new Set(inside.map(({ metric }) => metric))], range);
    for (const cell of inside) cell.value = printedMetric(columns[cell.metric]![cell.row - from]!);
  });
}

/** Deals cells out to consecutive parts, and leaves out the parts that get none. */
function dealt<Part>(
  cells: readonly Cell[],
  parts: readonly Part[],
  rowsIn: (part: Part) => number,
  firstRow: number,
): [part: Part, inside: Cell[], firstRow: number][] {
  const ends = cumsum(parts, rowsIn);
  const byPart = groups(cells, ({ row }) => bisectRight(ends, row - firstRow));
  return byPart.map(([at, inside]) => [parts[at]!, inside, firstRow + (ends[at - 1] ?? 0)]);
}
