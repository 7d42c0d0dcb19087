import { METRICS } from '../../../engine/paper/catalogue/metrics.ts';
import type { Scenario } from '../../../engine/paper/catalogue/scenario.ts';
import { gapRow } from '../../../engine/paper/describe/views/gaps.ts';
import { type Gap, lengthM } from '../../../engine/paper/road/gaps.ts';
import { csvText } from '../../../engine/results/csv-output.ts';
import { remedyText } from '../../../site/paper/remedy.ts';
import { toDecimals } from '../../../site/wording/numbers.ts';
import { foldedSection, STRETCH_COLUMNS } from '../sections.ts';
import { tableOf } from '../table.ts';

const COLUMNS = ['direction', 'fromKm', 'toKm', 'handoverCloses', 'minPowerW'] as const;

export function gapsText(gaps: readonly Gap[], scenario: Scenario): string {
  const table = tableOf(withWords(gaps, scenario), [
    ['Between', 'left', ({ between }) => between.join(' – ')],
    ['Direction', 'left', ({ direction }) => direction],
    ...STRETCH_COLUMNS,
    ['Length m', 'right', (gap) => toDecimals(lengthM(gap), 0, METRICS.longestGapM.rounding)],
    ['What closes it', 'left', ({ remedy }) => remedy],
  ]);
  return foldedSection('Gaps', table);
}

/** Programs may count on the first columns' places. Excel would garble a dash that is not ASCII. */
export function gapsCsv(gaps: readonly Gap[], scenario: Scenario): string {
  const rows = withWords(gaps, scenario).map((gap) => {
    const added = [gap.between.join(' - '), Number(lengthM(gap).toFixed(1)), gap.cause, gap.remedy];
    return [...COLUMNS.map((name) => gap[name]), ...added];
  });
  return csvText([[...COLUMNS, 'sites', 'lengthM', 'cause', 'remedy'], ...rows]);
}

function withWords(gaps: readonly Gap[], scenario: Scenario): (Gap & { between: readonly string[]; remedy: string })[] {
  return gaps.map((gap) => {
    const row = gapRow(scenario, gap);
    return { ...gap, between: row.between, remedy: remedyText(row).replace(/\s/g, ' ') };
  });
}
