import { isShare } from '../../engine/study/catalogue.ts';
import { hasPassed, marginOf } from '../../engine/study/expectations.ts';
import type { Expectation } from '../../engine/study/study.ts';
import type { ExpectationResult } from '../../engine/study/summary.ts';
import { type Cell, numberColumns, type Table } from '../exhibits/exhibit.ts';
import type { Display } from '../slices/display.ts';
import type { Labels } from '../wording/labels.ts';
import { exactPercent, NO_VALUE, significant, withUnit } from '../wording/numbers.ts';

export interface Verdict {
  readonly passed: boolean;
  readonly text: string;
}

const MOST_LISTED = 30;

/** Null for a study that expects nothing. */
export function verdictOf(results: readonly ExpectationResult[]): Verdict | null {
  if (results.length === 0) return null;
  const failed = results.filter((result) => !hasPassed(result)).length;
  const passed = failed === 0;
  if (results.length === 1) return { passed, text: `The expectation ${passed ? 'holds' : 'failed'}` };
  const all = results.length === 2 ? 'Both' : `All ${results.length}`;
  return { passed, text: passed ? `${all} expectations hold` : `${failed} of ${results.length} expectations failed` };
}

/** Values keep the six digits by which they were judged. */
function exactText(metric: string, value: number, { catalogue, unitOf }: Labels): string {
  if (isShare(catalogue.metrics[metric]!)) return exactPercent(value);
  return withUnit(significant(value, 6), unitOf(metric));
}

/** `Maximum range at least 1000 m, with power 2 W` */
export function expectedText({ metric, where, atLeast, atMost }: Expectation, labels: Labels): string {
  const [least, most] = [atLeast, atMost].map((bound) => bound !== undefined && exactText(metric, bound, labels));
  const bounds = least && most ? `from ${least} to ${most}` : least ? `at least ${least}` : `at most ${most}`;
  const condition = Object.keys(where).length > 0 ? `, with ${labels.settingsText(where)}` : '';
  return `${labels.labelOf(metric)} ${bounds}${condition}`;
}

export function resultText({ matched, failed }: ExpectationResult): string {
  if (matched <= 1) return failed > 0 ? 'Fails' : 'Holds';
  return failed > 0
    ? `Fails in ${significant(failed)} of ${significant(matched)}`
    : `Holds in all ${significant(matched)}`;
}

/** Those that failed come first, with the same worst rows as in the terminal. */
export function expectationsTable(results: readonly ExpectationResult[], display: Display): Table {
  const listed = results.toSorted((a, b) => Math.sign(b.failed) - Math.sign(a.failed)).slice(0, MOST_LISTED);
  return {
    title: 'Expectations',
    caption: listed.length < results.length ? `The first ${listed.length}; run.json has them all.` : '',
    stacked: true,
    columns: [{ head: 'Expected' }, { head: 'Result' }, { head: 'Worst scenario' }, ...numberColumns('Its value')],
    rows: listed.flatMap((result) => rowsOf(result, display)),
  };
}

function rowsOf(result: ExpectationResult, display: Display): Cell[][] {
  const { metric, matched, failed, worst } = result;
  // The one scenario that matches is named in its own column.
  const expected = expectedText(matched > 1 ? result : { ...result, where: {} }, display);
  const others = worst.slice(1).filter(({ value }) => marginOf(result, value) < 0);
  return [worst[0], ...others].map(({ keys, value } = { keys: {}, value: null }, at) => [
    { text: expected, className: at > 0 ? 'phrase quiet unshaded' : 'phrase' },
    { text: at > 0 ? 'Fails' : resultText(result), className: `${failed > 0 ? 'bad' : 'good'} unbroken` },
    { text: display.settingsText(keys) || 'The only one', href: display.open(keys), className: 'phrase quiet' },
    value === null ? NO_VALUE : exactText(metric, value, display),
  ]);
}
