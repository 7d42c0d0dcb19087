import type { Catalogue } from './catalogue.ts';
import { keysAt } from './grid.ts';
import { type MetricColumns, printedMetric } from './metric-columns.ts';
import { caseMatches, matchingOffsets } from './selection.ts';
import type { Expectation, Grid, Where } from './study.ts';
import type { ExpectationResult } from './summary.ts';

const WORST_ROWS = 5;

/** What some rows make of an expectation. */
export type Verdict = Pick<ExpectationResult, 'matched' | 'failed' | 'worst'>;

export const NO_VERDICT: Verdict = { matched: 0, failed: 0, worst: [] };

export function hasPassed({ matched, failed }: Verdict): boolean {
  return matched > 0 && failed === 0;
}

/** Values are compared as they are printed, so that a bound copied from a table holds. */
export function judge(catalogue: Catalogue, expectation: Expectation, grid: Grid, values: MetricColumns): Verdict {
  const column = values[expectation.metric];
  const worst: { row: number; margin: number }[] = [];
  let [matched, failed] = [0, 0];
  let last = { stored: NaN, margin: -Infinity };
  forEachMatch(catalogue, grid, expectation.where, (row) => {
    const stored = column?.[row] ?? NaN;
    const toBeat = worst[WORST_ROWS - 1]?.margin ?? Infinity;
    let margin = marginOf(expectation, Number.isNaN(stored) ? null : stored);
    // Rounding to six digits is slow, and moves a value by under 10⁻⁵ of itself: only a close call needs it.
    const slack = 1e-5 * Math.abs(stored);
    if (Math.abs(margin) <= slack || margin - slack < toBeat) {
      if (stored !== last.stored) last = { stored, margin: marginOf(expectation, printedMetric(stored)) };
      margin = last.margin;
    }
    matched++;
    if (margin < 0) failed++;
    if (margin >= toBeat) return;
    worst.splice(worst.findLastIndex((each) => each.margin <= margin) + 1, 0, { row, margin });
    worst.length = Math.min(worst.length, WORST_ROWS);
  });
  return {
    matched,
    failed,
    worst: worst.map(({ row }) => ({ keys: keysAt(grid, row), value: printedMetric(column?.[row] ?? NaN) })),
  };
}

/** Of rows that are equally bad, the earlier ones are kept. */
export function mergeVerdicts(expectation: Expectation, earlier: Verdict, later: Verdict): Verdict {
  const worst = [...earlier.worst, ...later.worst].sort(
    (a, b) => marginOf(expectation, a.value) - marginOf(expectation, b.value) || 0,
  );
  return {
    matched: earlier.matched + later.matched,
    failed: earlier.failed + later.failed,
    worst: worst.slice(0, WORST_ROWS),
  };
}

/** How far a value is inside the bounds; negative outside them, and null is worst of all. */
export function marginOf({ atLeast = -Infinity, atMost = Infinity }: Expectation, value: number | null): number {
  return value === null ? -Infinity : Math.min(value - atLeast, atMost - value);
}

/** Visits the rows that match, in order, and spends no time on the others. */
function forEachMatch(catalogue: Catalogue, grid: Grid, where: Where, visit: (row: number) => void): void {
  if (grid.cases.length === 0 && !caseMatches(catalogue, grid, where)) return;
  const steps = matchingOffsets(catalogue, grid, where);
  if (steps.some((each) => each.length === 0)) return;
  const descend = (depth: number, row: number): void => {
    if (depth === steps.length) visit(row);
    else for (const step of steps[depth]!) descend(depth + 1, row + step);
  };
  descend(0, 0);
}
