import type { Scenario } from '../../../engine/paper/catalogue/scenario.ts';
import type { Evaluation } from '../../../engine/paper/describe/evaluation.ts';
import { planningBudgets } from '../../../engine/paper/describe/planning-budget.ts';
import { budgetLines, budgetNotes } from '../../../site/paper/link-wording.ts';
import { toDecimals } from '../../../site/wording/numbers.ts';
import { formatTable, INDENT } from '../table.ts';

/** Nothing without an uplink target. */
export function budgetText({ metrics }: Evaluation, scenario: Scenario): string {
  if (scenario.targetUplinkMbps === 'none') return '';
  const budgets = planningBudgets(scenario, scenario.targetUplinkMbps, metrics);
  const rows = budgetLines(budgets).map(({ label, unit, values, isResult }) => [
    isResult ? INDENT + label : INDENT + INDENT + label,
    ...values.map((value) => (value === null ? null : amount(value, unit))),
    unit,
  ]);
  const header = ['Link budget', 'Downlink', 'Uplink', ''];
  const table = formatTable({ rows, header, align: ['left', 'right', 'right'] });
  return [table, ...budgetNotes(budgets).map((note) => INDENT + note)].join('\n');
}

function amount(value: number, unit: string): string {
  if (unit === 'm') return String(toDecimals(value, 0, 'down'));
  return unit === 'MHz' ? value.toFixed(2) : toDecimals(value, 1).toFixed(1);
}
