import { catalogueOf } from '../../engine/catalogues.ts';
import { type SettingChange, studyChanges, type ValuesChange } from '../../engine/results/diff/study-changes.ts';
import { runPagePath } from '../../engine/results/paths.ts';
import type { RunRecord } from '../../engine/results/records.ts';
import { presentationOf } from '../presentations.ts';
import { cellKeysOf } from '../slices/slice.ts';
import { type Labels, labelsOf } from '../wording/labels.ts';
import { significant } from '../wording/numbers.ts';
import { shortened, timeText } from '../wording/phrases.ts';
import { expectedText, resultText, type Verdict, verdictOf } from './expectations.ts';
import { type PublishedRun, refOf } from './published-run.ts';

export interface Change {
  readonly label: string;
  /** Absent where the change has no short description. */
  readonly from?: string;
  readonly to: string;
}

export interface HistoryEntry {
  readonly runId: string;
  readonly path: string;
  readonly time: string;
  readonly verdict: Verdict | null;
  /** Since the run before; null for the oldest. */
  readonly changes: {
    readonly since: string;
    readonly settings: readonly Change[];
    readonly findings: readonly Change[];
  } | null;
}

export function historyEntry(run: PublishedRun, before: PublishedRun | null): HistoryEntry {
  const { record } = run;
  return {
    runId: record.runId,
    path: runPagePath(refOf(record)),
    time: timeText(record.startedAt),
    verdict: verdictOf(record.expectations),
    changes: before && {
      since: timeText(before.record.startedAt),
      settings: changedSettings(before.record, record),
      findings: changedFindings(before, run),
    },
  };
}

const MOST_OF_A_KIND = 10;

/** Findings in words, by their labels. */
type Texts = Record<string, string>;

function differ(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

function changedSettings(before: RunRecord, after: RunRecord): Change[] {
  const [old, now] = [before.study, after.study];
  const [was, catalogue] = [catalogueOf(old), catalogueOf(now)];
  if (was !== catalogue) return [{ label: 'Model', from: was.name, to: catalogue.name }];
  const labels = labelsOf(catalogue);
  const { base, cases, grid, inputs } = studyChanges(catalogue, old, now);
  const values = [
    ...grid.map((change) => valuesChange(change, labels)),
    ...[...base, ...cases.slice(0, MOST_OF_A_KIND)].map((change) => settingChange(change, labels)),
  ];
  const edited = [
    ...(cases.length > MOST_OF_A_KIND ? ['Other cases'] : []),
    ...inputs.slice(0, MOST_OF_A_KIND),
    ...(differ(old.expect, now.expect) ? ['Expectations'] : []),
    ...(differ(old.report, now.report) ? ['Tables and plots'] : []),
    ...(differ([old.title, old.description], [now.title, now.description]) ? ['Title or description'] : []),
  ];
  const [from, to] = [before, after].map(({ engine }) => `${engine.version} (${engine.fingerprint.slice(0, 8)})`);
  const engine = from === to ? [] : [{ label: 'Engine', from, to: to! }];
  return [...values, ...edited.map((label) => ({ label, to: 'edited' })), ...engine];
}

function settingChange(change: SettingChange & { case?: string }, labels: Labels): Change {
  const { name, before, after, case: label } = change;
  const { labelOf, valueText, settingsText } = labels;
  const where = label === undefined ? '' : ` in ${settingsText({ case: label })}`;
  return { label: labelOf(name) + where, from: valueText(name, before), to: valueText(name, after) };
}

function valuesChange({ name, added, removed }: ValuesChange, { labelOf, valuesText }: Labels): Change {
  const parts = Object.entries({ added, removed }).flatMap(([verb, values]) =>
    values.length > 0 ? `${verb} ${shortened(valuesText(name, values), 160)}` : [],
  );
  return { label: name === 'case' ? 'Cases' : labelOf(name), to: parts.join('; ') };
}

function changedFindings(before: PublishedRun, after: PublishedRun): Change[] {
  const totals = changedTexts(findingTexts(before), findingTexts(after));
  const catalogue = catalogueOf(after.record.study);
  if (catalogueOf(before.record.study) !== catalogue) return totals;
  const isRerun = !differ(before.report.slices, after.report.slices);
  // Totals hide changes that cancel out, such as two cases that swap their values.
  const labels = labelsOf(catalogue);
  const isUntold = (metric: string): boolean => !totals.some(({ label }) => label === labels.labelOf(metric));
  const metrics = [...catalogue.goals.reach, catalogue.goals.throughput].filter((name) => !isRerun && isUntold(name));
  const inBoth = (textsOf: (run: PublishedRun) => Texts): Change[] => {
    const [then, now] = [textsOf(before), textsOf(after)];
    const changes = changedTexts(then, now).filter(({ label }) => label in then && label in now);
    const more = changes.length - MOST_OF_A_KIND;
    return more > 0
      ? [...changes.slice(0, MOST_OF_A_KIND), { label: 'And', to: `${significant(more)} more` }]
      : changes;
  };
  return [
    ...totals,
    ...inBoth((run) => expectationTexts(run, labels)),
    ...inBoth((run) => cellTexts(run, metrics, labels)),
  ];
}

function expectationTexts({ record }: PublishedRun, labels: Labels): Texts {
  return Object.fromEntries(
    record.expectations.map((each) => [expectedText(each, labels), resultText(each).toLowerCase()]),
  );
}

/** The values of some metrics in the page's tables and plots, by their scenario. */
function cellTexts({ report }: PublishedRun, metrics: readonly string[], labels: Labels): Texts {
  const { labelOf, metricText, settingsText } = labels;
  const names = Object.keys(report.reference.keys);
  const texts: Texts = {};
  for (const slice of Object.values(report.slices).flat()) {
    for (const metric of metrics.filter((each) => each in slice.values)) {
      for (const [at, keys] of cellKeysOf(slice).entries()) {
        const scenario = settingsText(Object.fromEntries(names.map((name) => [name, keys[name]])));
        texts[`${labelOf(metric)} with ${scenario}`] = metricText(metric, slice.values[metric]![at]);
      }
    }
  }
  return texts;
}

function findingTexts({ record, report }: PublishedRun): Texts {
  const { catalogue, labelOf, metricSpan, metricText } = labelsOf(catalogueOf(record.study));
  const { watched } = presentationOf(record.study);
  const metrics = [...catalogue.goals.reach, catalogue.goals.throughput, ...(watched?.metrics ?? [])];
  const spans = metrics.flatMap((metric) => {
    const digest = report.summary[metric];
    if (!digest?.count) return [];
    const mean = digest.min === digest.max ? '' : ` (mean ${metricText(metric, digest.sum / digest.count)})`;
    return [[labelOf(metric), metricSpan(metric, digest.min!, digest.max!) + mean]];
  });
  return {
    Scenarios: significant(record.scenarios),
    ...Object.fromEntries(spans),
    ...watched?.findings(report),
    Expectations: verdictOf(record.expectations)?.text.toLowerCase() ?? 'none',
  };
}

function changedTexts(before: Texts, after: Texts): Change[] {
  return Object.keys({ ...after, ...before }).flatMap((label) =>
    before[label] === after[label] ? [] : [{ label, from: before[label] ?? 'none', to: after[label] ?? 'none' }],
  );
}
