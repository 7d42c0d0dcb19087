import { keysAt } from '../../study/grid.ts';
import { type MetricColumns, printedMetric } from '../../study/metric-columns.ts';
import type { Grid, Where } from '../../study/study.ts';

export interface MetricChange {
  readonly name: string;
  /** In which it changed. */
  readonly rows: number;
  /** Of those, the rows in which it became null or stopped being null. */
  readonly nullRows: number;
  /** By size in the metric's unit; a change to or from null only when there is no other. */
  readonly largest: { readonly before: number | null; readonly after: number | null; readonly where: Where };
}

/** Rows that answer to each other, by their places in two sets of columns. */
export interface RowPairs {
  readonly before: readonly number[];
  readonly after: readonly number[];
  /** The row of the later grid at the start of its columns. */
  readonly firstRow: number;
}

interface Tally {
  rows: number;
  nullRows: number;
  largest: { size: number; before: number; after: number; row: number };
}

/** Compares rows a few at a time, and keeps nothing of them but the counts and the largest changes. */
export class MetricChanges {
  changedRows = 0;
  readonly #tallies: Map<string, Tally>;
  readonly #tolerance: number;

  /** `tolerance` is a share of the larger of two values. */
  constructor(metrics: readonly string[], tolerance: number) {
    const largest = { size: -1, before: NaN, after: NaN, row: 0 };
    this.#tallies = new Map(metrics.map((name) => [name, { rows: 0, nullRows: 0, largest }]));
    this.#tolerance = tolerance;
  }

  compare(before: MetricColumns, after: MetricColumns, pairs: RowPairs): void {
    const changed = new Uint8Array(pairs.after.length);
    for (const [name, tally] of this.#tallies) this.#compareMetric(before[name]!, after[name]!, pairs, tally, changed);
    this.changedRows += changed.reduce((sum, flag) => sum + flag, 0);
  }

  #compareMetric(before: Float32Array, after: Float32Array, pairs: RowPairs, tally: Tally, changed: Uint8Array): void {
    for (let pair = 0; pair < changed.length; pair++) {
      const then = before[pairs.before[pair]!]!;
      const now = after[pairs.after[pair]!]!;
      if (then === now || (Number.isNaN(then) && Number.isNaN(now))) continue;
      const isNull = Number.isNaN(then - now);
      const size = isNull ? 0 : Math.abs(now - then);
      if (size < this.#tolerance * Math.max(Math.abs(then), Math.abs(now))) continue;
      changed[pair] = 1;
      tally.rows++;
      if (isNull) tally.nullRows++;
      const row = pairs.firstRow + pairs.after[pair]!;
      // Of equal changes the first row is named, whatever the order in which the shards were read.
      if (size > tally.largest.size || (size === tally.largest.size && row < tally.largest.row)) {
        tally.largest = { size, before: then, after: now, row };
      }
    }
  }

  /** The metrics that changed, with rows named as in the later grid. */
  list(later: Grid): MetricChange[] {
    return [...this.#tallies]
      .filter(([, { rows }]) => rows > 0)
      .map(([name, { rows, nullRows, largest }]) => ({
        name,
        rows,
        nullRows,
        largest: {
          before: printedMetric(largest.before),
          after: printedMetric(largest.after),
          where: keysAt(later, largest.row),
        },
      }));
  }
}
