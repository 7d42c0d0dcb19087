import { catalogueOf } from '../../engine/catalogues.ts';
import { runName } from '../../engine/results/paths.ts';
import type { RunRecord } from '../../engine/results/records.ts';
import { isShare, type MetricSpec } from '../../engine/study/catalogue.ts';
import { hasPassed, marginOf } from '../../engine/study/expectations.ts';
import type { ExpectationResult } from '../../engine/study/summary.ts';
import { rounded } from '../../engine/text/number.ts';
import { plural } from '../../engine/text/wording.ts';
import { outcomeOf } from '../../functions/runs/run-outcome.ts';
import type { OpenStore } from '../../functions/store/store.ts';
import { EXIT } from '../exit.ts';
import { countText, elapsedText } from './amounts.ts';
import { formatTable, INDENT, terminalText } from './table.ts';

interface PrintOptions {
  readonly json?: boolean;
  readonly site?: boolean;
  /** The study's file, as the user typed it. The record has only its name. */
  readonly path?: string;
}

/** Prints a complete run, and sets the exit code if it failed an expectation. */
export function printRun(store: OpenStore, record: RunRecord, { json, site, path }: PrintOptions): void {
  const { study, studyFile, expectations } = record;
  const outcome = outcomeOf(record, site);
  const report = outcome.report && store.addressOf(outcome.report);
  const failures = expectations.flatMap((result, at) => {
    const place = studyFile ? ` (${path ?? studyFile.name}:${studyFile.expectLines[at]})` : '';
    return hasPassed(result) ? [] : [describeFailure(result, catalogueOf(study).metrics[result.metric]!, place)];
  });
  if (failures.length > 0) process.exitCode = EXIT.unexpectedResult;
  if (json) {
    console.log(JSON.stringify({ ...outcome, report }));
    for (const failure of failures) console.error(`${outcome.study}: ${failure}`);
    return;
  }
  const { passed, failed } = outcome.expectations;
  const lines = [
    ...(passed + failed > 0 ? [`Expectations: ${passed} passed${failed > 0 ? `, ${failed} failed` : ''}`] : []),
    ...failures,
    report ? `Report: ${report}` : `Run: ${runName(outcome)}`,
  ];
  console.log(`${headline(record)}\n${lines.join('\n').replace(/^/gm, '  ')}`);
}

function headline({ study, scenarios, shards, startedAt, finishedAt }: RunRecord): string {
  const work =
    shards.computed === 0
      ? `${countText(shards.reused, 'shard')} reused`
      : `${countText(shards.computed, 'shard')} computed${shards.reused > 0 ? `, ${shards.reused} reused` : ''}`;
  return `${study.name}: ${countText(scenarios, 'scenario')} in ${elapsedText(startedAt, finishedAt)} (${work})`;
}

function describeFailure(result: ExpectationResult, spec: MetricSpec, place: string): string {
  const shown = (value: number): number | string => (isShare(spec) ? `${rounded(100 * value)}%` : value);
  const { metric, where, atLeast, atMost, matched, failed } = result;
  const bounds = [
    atLeast !== undefined && `at least ${shown(atLeast)}`,
    atMost !== undefined && `at most ${shown(atMost)}`,
  ];
  const rows = Object.entries(where).map(([name, value]) => `${name} = ${value}`);
  const claim = [metric, 'should be', bounds.filter(Boolean).join(' and '), spec.unit].join(' ').trim();
  const heading = terminalText(`Failed: ${claim}${rows.length > 0 ? ` where ${rows.join(', ')}` : ''}${place}`);
  const worst = result.worst.filter(({ value }) => marginOf(result, value) < 0);
  if (worst.length === 0) return `${heading}, but no row matches.`;
  const cells = worst.map(({ keys, value }) => [...Object.values(keys), value === null ? 'null' : shown(value)]);
  const table = formatTable({ rows: cells, header: [...Object.keys(worst[0]!.keys), metric], indent: INDENT });
  const tally = `${failed.toLocaleString('en')} of ${countText(matched, 'row')} ${plural(failed, 'is', 'are')} not`;
  return `${heading}; ${tally}${failed > worst.length ? '. The worst' : ''}:\n${table}`;
}
