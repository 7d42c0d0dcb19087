import type { Catalogue } from './catalogue.ts';
import { caseValue, dimensionsOf, indexAt, rowCount } from './grid.ts';
import type { Case, Grid, Where } from './study.ts';

/** The rows of a grid that match a filter. They form a grid themselves, in the same order. */
export interface Selection {
  readonly grid: Grid;
  /** Where one of its rows is in the whole grid. */
  readonly wholeRow: (row: number) => number;
  /** How many of its rows come before a row of the whole grid. */
  readonly rowsBefore: (wholeRow: number) => number;
}

/** `where` must match some row. */
export function select(catalogue: Catalogue, whole: Grid, where: Where): Selection {
  const grid = {
    ...whole,
    cases: whole.cases.filter((each) => caseMatches(catalogue, whole, where, each)),
    axes: whole.axes.map(({ name, values }) => ({ name, values: name in where ? [where[name]!] : values })),
  };
  const dimensions = dimensionsOf(grid);
  const offsets = matchingOffsets(catalogue, whole, where);

  function wholeRow(row: number): number {
    return dimensions.reduce((sum, dimension, depth) => sum + offsets[depth]![indexAt(dimension, row)]!, 0);
  }

  function rowsBefore(limit: number): number {
    let [low, high] = [0, rowCount(grid)];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (wholeRow(middle) < limit) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  return { grid, wholeRow, rowsBefore };
}

/** Whether a case, or a grid that has none, meets the conditions that no axis decides. */
export function caseMatches(catalogue: Catalogue, grid: Grid, where: Where, inCase?: Case): boolean {
  const isOnAxis = (name: string): boolean => grid.axes.some((axis) => axis.name === name);
  return Object.keys(where).every((name) => isOnAxis(name) || caseValue(catalogue, grid, inCase, name) === where[name]);
}

/** For each dimension, what its matching values add to the number of a row. */
export function matchingOffsets(catalogue: Catalogue, grid: Grid, where: Where): number[][] {
  return dimensionsOf(grid).map(({ name, values, stride }) => {
    const matches = (index: number): boolean =>
      name === 'case'
        ? caseMatches(catalogue, grid, where, grid.cases[index])
        : !(name in where) || where[name] === values[index];
    return [...values.keys()].filter(matches).map((index) => index * stride);
  });
}
