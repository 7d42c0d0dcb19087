import type { Catalogue } from '../../engine/study/catalogue.ts';
import { type Dimension, dimensionsOf } from '../../engine/study/grid.ts';
import type { Grid, KeyName, Where } from '../../engine/study/study.ts';
import type { Value } from '../../engine/text/parameter-spec.ts';
import { capitalised } from '../wording/phrases.ts';

export interface SliceAxis {
  readonly name: KeyName;
  /** Those that are shown, in the study's order. */
  readonly values: readonly Value[];
  /** How many the study has. */
  readonly total: number;
}

/** A cut through the grid along one or two of its dimensions. */
export interface Cut {
  readonly metrics: readonly string[];
  readonly rows: SliceAxis;
  readonly columns: SliceAxis | null;
  /** The value of every other dimension. */
  readonly through: Where;
}

/** A cut with its results: for each metric, row after row, as `export` prints them. */
export interface Slice extends Cut {
  readonly values: Readonly<Record<string, readonly (number | null)[]>>;
}

/** A dimension, and the most values of it to show. */
export type Extent = readonly [dimension: Dimension, most: number];

/** `held` has a value of every dimension. */
export function cutOf(metrics: readonly string[], held: Where, rows: Extent, columns?: Extent): Cut {
  const axisOf = ([{ name, values }, most]: Extent): SliceAxis => ({
    name,
    values: inRoundSteps(values, most, values.indexOf(held[name]!)),
    total: values.length,
  });
  const others = Object.entries(held).filter(([name]) => name !== rows[0].name && name !== columns?.[0].name);
  return {
    metrics,
    rows: axisOf(rows),
    columns: columns ? axisOf(columns) : null,
    through: Object.fromEntries(others),
  };
}

/**
 * Keeps the ends, and between them every 2nd, 5th, 10th… value, counted from the one at `anchor`.
 * An axis that steps by 0.2 then steps by 1 or 2, not by 1.8.
 */
export function inRoundSteps<Item>(values: readonly Item[], most: number, anchor = 0): readonly Item[] {
  if (values.length <= most) return values;
  // The least number is an end too, where a word such as `none` comes before it.
  const firstNumber = values.findIndex((value) => typeof value === 'number');
  const ends = [0, firstNumber, values.length - 1];
  for (let decade = 1; decade <= values.length; decade *= 10) {
    for (const step of [2 * decade, 5 * decade, 10 * decade]) {
      const kept = values.filter((_, at) => ends.includes(at) || (at - anchor) % step === 0);
      if (kept.length <= most) return kept;
    }
  }
  return [values[0]!, values.at(-1)!].slice(0, most);
}

/** The same slice with fewer of its rows and columns. */
export function thinnedSlice(slice: Slice, mostRows: number, mostColumns: number): Slice {
  const width = slice.columns?.values.length ?? 1;
  const placesOf = ({ values }: SliceAxis, most: number): number[] =>
    inRoundSteps(values, most).map((value) => values.indexOf(value));
  const rows = placesOf(slice.rows, mostRows);
  const columns = slice.columns ? placesOf(slice.columns, mostColumns) : [0];
  const only = (axis: SliceAxis, kept: readonly number[]): SliceAxis => ({
    ...axis,
    values: kept.map((at) => axis.values[at]!),
  });
  const cells = rows.flatMap((row) => columns.map((column) => row * width + column));
  return {
    ...slice,
    rows: only(slice.rows, rows),
    columns: slice.columns && only(slice.columns, columns),
    values: Object.fromEntries(slice.metrics.map((name) => [name, cells.map((at) => slice.values[name]![at]!)])),
  };
}

/** Otherwise its values are labels, paths or words, which have no line between them. */
export function hasNumbers({ values }: { readonly values: readonly Value[] }): boolean {
  return values.some((value) => typeof value === 'number');
}

/** The keys of each cell, row after row. */
export function cellKeysOf({ rows, columns, through }: Cut): Where[] {
  return rows.values.flatMap((value) => {
    const keys = { ...through, [rows.name]: value };
    return columns ? columns.values.map((column) => ({ ...keys, [columns.name]: column })) : [keys];
  });
}

/** Finds the place in the study's order of the row with these keys. */
export function rowFinder(grid: Grid): (keys: Where) => number {
  const offsets = dimensionsOf(grid).map(
    ({ name, values, stride }) => [name, new Map(values.map((value, at) => [value, at * stride]))] as const,
  );
  return (keys) => offsets.reduce((row, [name, offsetOf]) => row + offsetOf.get(keys[name]!)!, 0);
}

/** A metric's simulated twin is named as it is, after `sim`. Most metrics have none. */
export function simulatedCounterpart({ metrics }: Catalogue, metric: string): string | undefined {
  const name = `sim${capitalised(metric)}`;
  return name in metrics ? name : undefined;
}
