import type { Catalogue } from './catalogue.ts';
import { judge, type Verdict } from './expectations.ts';
import { frontOf } from './front.ts';
import { dimensionsOf, rowCount } from './grid.ts';
import type { MetricColumns } from './metric-columns.ts';
import type { Expectation, Grid } from './study.ts';
import type { AxisSums, FrontPoint, MetricSummary } from './summary.ts';

/** Neighbouring values of one dimension that are summed together, which keeps a vast study's summaries small. */
export interface Binning {
  readonly valuesPerBin: number;
  /** How many values of the first bin belong to earlier shards. */
  readonly phase: number;
}

/** What a shard's summary depends on, beside its rows. */
export interface SummaryRequest {
  readonly expect: readonly Expectation[];
  /** For each dimension, outermost first. */
  readonly binnings: readonly Binning[];
}

export type Moments = Omit<MetricSummary, 'byAxis'>;

/** It says nothing of where the shard lies in a study, so any study that has the shard can use it. */
export interface ShardSummary {
  readonly rows: number;
  readonly metrics: Readonly<Partial<Record<string, Moments & { readonly bins: readonly AxisSums[] }>>>;
  readonly front: readonly FrontPoint[];
  readonly verdicts: readonly Verdict[];
}

export function summarizeShard(
  catalogue: Catalogue,
  grid: Grid,
  values: MetricColumns,
  { expect, binnings }: SummaryRequest,
): ShardSummary {
  const lengths = dimensionsOf(grid).map((dimension) => dimension.values.length);
  const rows = rowCount(grid);
  const scratch = { sums: new Float64Array(rows), counts: new Float64Array(rows) };
  const metrics = Object.entries(values).map(([name, column]) => {
    const moments = momentsOf(column);
    return [name, { ...moments, bins: sumsByDimension(column, moments.nulls > 0, lengths, binnings, scratch) }];
  });
  return {
    rows,
    metrics: Object.fromEntries(metrics),
    front: frontOf(catalogue, grid, values),
    verdicts: expect.map((expectation) => judge(catalogue, expectation, grid, values)),
  };
}

function momentsOf(column: Float32Array): Moments {
  const { count, zeros, sum, min, max, minPositive } = tallyOf(column);
  const squaredDeviations = min < max ? squaredDeviationsFrom(sum / count, column) : 0;
  const found = (extreme: number): number | null => (Number.isFinite(extreme) ? extreme : null);
  const extremes = { min: found(min), max: found(max), minPositive: found(minPositive) };
  return { count, nulls: column.length - count, zeros, sum, squaredDeviations, ...extremes };
}

function tallyOf(column: Float32Array): Record<'count' | 'zeros' | 'sum' | 'min' | 'max' | 'minPositive', number> {
  const tally = { count: 0, zeros: 0, sum: 0, min: Infinity, max: -Infinity, minPositive: Infinity };
  for (let row = 0; row < column.length; row++) {
    const value = column[row]!;
    if (Number.isNaN(value)) continue;
    tally.count++;
    tally.sum += value;
    tally.zeros += value === 0 ? 1 : 0;
    if (value < tally.min) tally.min = value;
    if (value > tally.max) tally.max = value;
    if (value > 0 && value < tally.minPositive) tally.minPositive = value;
  }
  return tally;
}

function squaredDeviationsFrom(mean: number, column: Float32Array): number {
  let sum = 0;
  for (let row = 0; row < column.length; row++) {
    const deviation = column[row]! - mean;
    if (!Number.isNaN(deviation)) sum += deviation * deviation;
  }
  return sum;
}

/** Folds the innermost dimension away, then the next, so that all of them together cost little more than one pass. */
function sumsByDimension(
  column: Float32Array,
  hasNulls: boolean,
  lengths: readonly number[],
  binnings: readonly Binning[],
  { sums, counts }: Record<keyof AxisSums, Float64Array>,
): AxisSums[] {
  // Most columns have no nulls, and then every value of a dimension has the same count.
  if (hasNulls) splitNulls(column, sums, counts);
  else sums.set(column);
  const result: AxisSums[] = [];
  for (let depth = lengths.length - 1, size = column.length; depth >= 0; size /= lengths[depth--]!) {
    const length = lengths[depth]!;
    const totals = hasNulls ? fold(counts, size, length) : new Float64Array(length).fill(column.length / length);
    result.unshift({
      counts: inBins(totals, binnings[depth]!),
      sums: inBins(fold(sums, size, length), binnings[depth]!),
    });
  }
  return result;
}

function splitNulls(column: Float32Array, sums: Float64Array, counts: Float64Array): void {
  for (let row = 0; row < column.length; row++) {
    const isNull = Number.isNaN(column[row]);
    sums[row] = isNull ? 0 : column[row]!;
    counts[row] = isNull ? 0 : 1;
  }
}

/** Takes `size` cells as lines of `length`. Gives the total of each place, and leaves each line's total at the start. */
function fold(cells: Float64Array, size: number, length: number): Float64Array {
  const totals = new Float64Array(length);
  for (let line = 0, cell = 0; cell < size; line++) {
    let total = 0;
    for (let place = 0; place < length; place++, cell++) {
      totals[place]! += cells[cell]!;
      total += cells[cell]!;
    }
    cells[line] = total;
  }
  return totals;
}

function inBins(totals: Float64Array, { valuesPerBin, phase }: Binning): number[] {
  const bins = new Array<number>(Math.ceil((phase + totals.length) / valuesPerBin)).fill(0);
  for (const [place, total] of totals.entries()) bins[Math.floor((phase + place) / valuesPerBin)]! += total;
  return bins;
}
