import {
  ANALYTIC_METRIC_NAMES,
  METRICS,
  type MetricName,
  SIMULATED_METRIC_NAMES,
  UPLINK_METRIC_NAMES,
} from '../../../engine/paper/catalogue/metrics.ts';
import { PARAMETERS } from '../../../engine/paper/catalogue/parameters.ts';
import { inputOf, type Scenario } from '../../../engine/paper/catalogue/scenario.ts';
import type { Evaluation } from '../../../engine/paper/describe/evaluation.ts';
import { meetsUplinkTarget } from '../../../engine/paper/plain/uplink.ts';
import type { MetricSpec } from '../../../engine/study/catalogue.ts';
import { plural } from '../../../engine/text/wording.ts';
import { limitSentence } from '../../../site/paper/link-wording.ts';
import { toDecimals, toDigits } from '../../../site/wording/numbers.ts';
import { section, sectionsText, settingsText } from '../sections.ts';
import { budgetText } from './budget.ts';
import { gapsText } from './gaps.ts';

const DOWNLINK_ONLY = 'The uplink may not reach as far. To add it, use --set targetUplinkMbps=0.25.';

/** One scenario for a reader: the answer, what was set, the link budget, the metrics and the gaps. */
export function pointText(evaluation: Evaluation, scenario: Scenario): string {
  const { parameters, gaps = [] } = evaluation;
  return sectionsText(
    headline(evaluation, scenario),
    settingsText(PARAMETERS, parameters),
    metricsText(evaluation, UPLINK_METRIC_NAMES, 'With the uplink'),
    budgetText(evaluation, scenario),
    metricsText(evaluation, ANALYTIC_METRIC_NAMES, 'Downlink, by the formula'),
    metricsText(evaluation, SIMULATED_METRIC_NAMES, `Downlink, simulated with ${parameters.draws} draws`),
    gapsText(gaps, scenario),
    parameters.targetUplinkMbps === 'none' ? DOWNLINK_ONLY : '',
  );
}

function headline({ parameters, metrics, gaps }: Evaluation, scenario: Scenario): string {
  const mean = `a driver gets ${metrics.meanRateMbps?.toFixed(1)} Mbit/s on average`;
  if (gaps) {
    const { sites } = inputOf(scenario, 'road');
    const [fromKm, toKm] = [sites[0]!, sites.at(-1)!].map(({ km }) => Number(km.toFixed(3)));
    const count = `${gaps.length || 'no'} ${plural(gaps.length, 'gap')}`;
    const extent = `Along its ${sites.length} sites, from km ${fromKm} to km ${toKm}`;
    if (parameters.targetUplinkMbps === 'none') {
      return `The road has ${count} in coverage, counting both directions.\n${extent}, ${mean}.`;
    }
    const uplink = worstUplinkSentence(metrics.edgeUplinkMbps!, parameters.targetUplinkMbps);
    return `The downlink has ${count}, counting both directions.\n${uplink}\n${extent}, ${mean}.`;
  }
  return [...spacingSentences(metrics), `At ${2 * parameters.sectorRangeM} m apart, ${mean}.`].join('\n');
}

function spacingSentences(metrics: Evaluation['metrics']): string[] {
  const { maxRangeM, twoWayRangeM, simMaxRangeM } = metrics;
  const simulated = (lead: string): string[] =>
    simMaxRangeM === undefined ? [] : [`${lead}, they ${spacingText(simMaxRangeM)}.`];
  if (twoWayRangeM === undefined) {
    const sites = simMaxRangeM === undefined ? 'Sites' : 'By the formula, sites';
    return [`${sites} ${spacingText(maxRangeM)}.`, ...simulated('In the simulation')];
  }
  return [
    `With both links, sites ${spacingText(twoWayRangeM)}.`,
    limitSentence(metrics, (rangeM) => `${readable(rangeM, METRICS.twoWayRangeM)} m`),
    ...simulated('In the simulation, of the downlink alone'),
  ];
}

function worstUplinkSentence(edgeMbps: number, targetMbps: number): string {
  const verdict = meetsUplinkTarget(edgeMbps, targetMbps) ? 'meets' : 'misses';
  return `The uplink ${verdict} its target at the worst edge, with ${readable(edgeMbps, METRICS.edgeUplinkMbps)} Mbit/s.`;
}

function spacingText(rangeM: number | null | undefined): string {
  if (!rangeM) return 'leave part of the road uncovered at any inter-site distance';
  const atLimit = rangeM >= PARAMETERS.sectorRangeM.range!.max;
  return `can stand ${atLimit ? 'at least' : 'up to'} ${Math.floor(2 * rangeM)} m apart`;
}

function metricsText({ metrics, gaps }: Evaluation, names: readonly MetricName[], title: string): string {
  const rows = names.flatMap((name) => {
    const value = metrics[name];
    const { label, unit } = METRICS[name];
    // A range belongs to the regular road, and a gap to a listed one.
    if (value === undefined || (value === null && unit === 'm')) return [];
    if (value === null) return [[label, gaps ? null : 'none', '', name]];
    return [[label, readable(value, METRICS[name]), unit || '%', name]];
  });
  return section(title, { rows, align: ['left', 'right'] });
}

/** Rounded to what a planner acts on. A share is in per cent, and a small one keeps its digits. */
function readable(value: number, { unit, rounding }: MetricSpec): string {
  if (unit === 'm') return String(toDecimals(value, 0, rounding));
  if (unit === 'W') return String(toDigits(value, 3, rounding));
  const shown = unit === '' ? 100 * value : value;
  const small = unit !== 'dB' && shown > 0 && shown < 0.1;
  return small ? String(toDigits(shown, 2, rounding)) : toDecimals(shown, 2, rounding).toFixed(2);
}
