import type { MetricChange } from '../../engine/results/diff/metric-changes.ts';
import type { SettingChange } from '../../engine/results/diff/study-changes.ts';
import { runName } from '../../engine/results/paths.ts';
import type { EngineIdentity } from '../../engine/results/records.ts';
import type { Catalogue } from '../../engine/study/catalogue.ts';
import type { Where } from '../../engine/study/study.ts';
import type { Value } from '../../engine/text/parameter-spec.ts';
import { withUnit } from '../../engine/text/units.ts';
import type { RunDiff } from '../../functions/runs/diff.ts';
import { countText } from './amounts.ts';
import { type Cell, foldedTable, type Table, tableOf, terminalText } from './table.ts';

/** JSON has them all. */
const MOST_LISTED = 10;

export function diffText(diff: RunDiff, catalogue: Catalogue): string {
  const tables = tablesOf(diff, catalogue).map((table) => foldedTable(table));
  const [before, after] = [diff.before, diff.after].map(runName).map(terminalText);
  return [`Before  ${before}\nAfter   ${after}`, verdict(diff), ...tables].join('\n\n');
}

export function diffMarkdown(diff: RunDiff, catalogue: Catalogue): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const tables = tablesOf(diff, catalogue).map(({ header = [], align = [], rows }) =>
    [header, align.map((side) => (side === 'right' ? '--:' : '---')), ...rows.map((row) => row.map(markdownText))]
      .map(line)
      .join('\n'),
  );
  const runs = terminalText(`From \`${runName(diff.before)}\` to \`${runName(diff.after)}\`.`);
  return [`### ${markdownText(diff.after.study)}`, `**${verdict(diff)}** ${runs}`, ...tables].join('\n\n');
}

/** Escapes what would start markup, HTML, a formula, an emoji or a link, or would end a cell. */
function markdownText(cell: Cell): string {
  return terminalText(String(cell)).replace(/[\\`*_[\]<>|~&$@#:]|(?<=www)\./gi, '\\$&');
}

function verdict({ differs, rows, tolerance }: RunDiff): string {
  const within = tolerance > 0 ? `, to within ${percent(tolerance)}` : '';
  if (!differs) return `No change in ${countText(rows.unchanged, 'row')}${within}.`;
  const [added, removed, unchanged] = [rows.added, rows.removed, rows.unchanged].map(count);
  return `${countText(rows.changed, 'row')} changed, ${added} added, ${removed} removed, ${unchanged} unchanged.`;
}

function tablesOf(diff: RunDiff, catalogue: Catalogue): Table[] {
  const tables: Table[] = [
    { header: ['What differs', 'How'], align: ['left', 'left'], rows: causesOf(diff, catalogue) },
    tableOf(diff.metrics, [
      ['Metric', 'left', ({ name }) => name],
      ['Rows', 'right', ({ rows, nullRows }) => count(rows) + (nullRows > 0 ? ` (${count(nullRows)} null)` : '')],
      ['Largest change', 'right', ({ name, largest }) => changeText(largest, catalogue.metrics[name]!.unit)],
      ['Before', 'right', ({ largest }) => String(largest.before)],
      ['After', 'right', ({ largest }) => String(largest.after)],
      ['Where', 'left', ({ largest }) => keysText(largest.where)],
    ]),
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

function causesOf(
  { base, cases, grid, inputs, columns, before, after, models }: RunDiff,
  { parameters }: Catalogue,
): string[][] {
  const fromTo = ({ name, ...change }: SettingChange): string =>
    [change.before, change.after]
      .map((value) => (typeof value === 'number' ? withUnit(value, parameters[name]!.unit) : value))
      .join(' → ');
  const caseRows = cases
    .slice(0, MOST_LISTED)
    .map((change) => [`${change.name} in case ${change.case}`, fromTo(change)]);
  const engine = ({ version, fingerprint }: EngineIdentity): string => `${version} (${fingerprint.slice(0, 8)})`;
  const engines = [engine(before.engine), engine(after.engine)];
  return [
    ['model', models ? `${models.before} → ${models.after}, so no rows are compared` : ''],
    ...base.map((change) => [`${change.name} in the base`, fromTo(change)]),
    ...caseRows,
    ['other cases', cases.length > MOST_LISTED ? countText(cases.length - MOST_LISTED, 'more change') : ''],
    ...grid.map((change) => [change.name === 'case' ? 'cases' : change.name, cameAndWent(change)]),
    ['input files', inputs.length > 0 ? `edited ${listed(inputs)}` : ''],
    ['metrics', cameAndWent(columns)],
    ['engine', engines[0] === engines[1] ? '' : engines.join(' → ')],
  ].filter(([, how]) => how !== '');
}

function cameAndWent({ added, removed }: Record<'added' | 'removed', readonly Value[]>): string {
  const parts = [added.length > 0 && `added ${listed(added)}`, removed.length > 0 && `removed ${listed(removed)}`];
  return parts.filter(Boolean).join('; ');
}

function listed(values: readonly Value[]): string {
  const rest = values.length > MOST_LISTED ? ` and ${count(values.length - MOST_LISTED)} more` : '';
  return values.slice(0, MOST_LISTED).join(', ') + rest;
}

function keysText(where: Where): string {
  const keys = Object.entries(where).map(([key, value]) => `${key}=${value}`);
  return keys.join(', ');
}

function changeText({ before, after }: MetricChange['largest'], unit: string): string {
  if (before === null || after === null) return '';
  const sign = after < before ? '-' : '+';
  const size = Math.abs(after - before);
  const change = `${sign}${Number(size.toPrecision(4))}`;
  // Decibels are a ratio already, and two levels in dBm differ by dB.
  if (unit.startsWith('dB')) return `${change} dB`;
  const amount = `${change} ${unit}`.trimEnd();
  return before === 0 ? amount : `${amount} (${sign}${percent(size / Math.abs(before))})`;
}

function percent(share: number): string {
  return `${Number((100 * share).toPrecision(3))}%`;
}

function count(amount: number): string {
  return amount.toLocaleString('en');
}
