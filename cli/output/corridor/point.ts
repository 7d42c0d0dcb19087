import { METRIC_NAMES, METRICS } from '../../../engine/corridor/catalogue/metrics.ts';
import { type CorridorScenario, PARAMETERS } from '../../../engine/corridor/catalogue/parameters.ts';
import type { CorridorDescription } from '../../../engine/corridor/describe/describe.ts';
import type { CorridorGap } from '../../../engine/corridor/describe/gaps.ts';
import type { SiteShare } from '../../../engine/corridor/describe/sites.ts';
import { CAUSES, type Cause } from '../../../engine/corridor/service/coverage.ts';
import type { MetricSpec } from '../../../engine/study/catalogue.ts';
import { listOf } from '../../../engine/text/wording.ts';
import { toDecimals } from '../../../site/wording/numbers.ts';
import { countText, gapKmText, percentText } from '../amounts.ts';
import { foldedSection, longest, STRETCH_COLUMNS, section, sectionsText, settingsText } from '../sections.ts';
import { paragraph, tableOf } from '../table.ts';
import { trafficSentence, trafficText } from './traffic.ts';

const MOST_GAPS = 30;
const MOST_SITES = 10;

const CAUSE_MEANINGS: Readonly<Record<Cause, string>> = {
  tunnel: 'No signal enters a tunnel.',
  signal: 'The downlink is too weak, even with no load.',
  interference: 'The downlink would meet its target with no load.',
  uplink: "Only the mobile's signal is too weak.",
};

/** What a planner asks first comes first: the share covered, which link is the limit, and where the gaps are. */
export function pointText(scenario: CorridorScenario, description: CorridorDescription): string {
  const sentences = [
    coverageSentence(scenario, description),
    limitSentence(description),
    targetSentence(scenario),
    trafficSentence(scenario, description),
  ];
  return sectionsText(
    sentences.filter(Boolean).map(paragraph).join('\n'),
    gapsText(description.gaps),
    causesText(description),
    trafficText(scenario, description),
    sitesText(description.sites),
    metricsText(description),
    settingsText(PARAMETERS, scenario),
  );
}

function coverageSentence({ tunnels }: CorridorScenario, { metrics, gaps, lengthKm }: CorridorDescription): string {
  const { servedShare, unservedKm } = metrics;
  if (servedShare === null) return 'The whole route is in tunnels, which are left out.';
  const route = `the route's ${lengthKm.toFixed(1)} km${tunnels === 'excluded' ? ', less its tunnels,' : ''}`;
  if (gaps.length === 0) return `All of ${route} is covered.`;
  const rest = `${countText(gaps.length, 'gap')} of ${gapKmText(unservedKm!)}${gaps.length > 1 ? ' in all' : ''}`;
  return `${percentText(servedShare, 1, METRICS.servedShare.rounding)}% of ${route} is covered, with ${rest}.`;
}

function limitSentence({ limitingLink, gaps, shortKm }: CorridorDescription): string {
  if (limitingLink === null) return gaps.length > 0 ? 'Only tunnels are not covered.' : '';
  const other = limitingLink === 'uplink' ? 'downlink' : 'uplink';
  const second = shortKm[other] > 0 ? `, and the ${other} on ${gapKmText(shortKm[other])}` : '';
  return `The ${limitingLink} is the limit: it fails on ${gapKmText(shortKm[limitingLink])}${second}.`;
}

function targetSentence({ targetRateMbps, targetUplinkMbps, minRsrpDbm, availability }: CorridorScenario): string {
  const needs = [
    `an RSRP of ${minRsrpDbm} dBm`,
    ...(targetRateMbps > 0 ? [`${targetRateMbps} Mbit/s down`] : []),
    ...(Number(targetUplinkMbps) > 0 ? [`${targetUplinkMbps} Mbit/s up`] : []),
  ];
  const probability = Number((100 * availability).toPrecision(8));
  return `Covered means ${listOf(needs, 'and')}, with a shadowing margin for ${probability}% of locations.`;
}

function gapsText(gaps: readonly CorridorGap[]): string {
  const title = gaps.length > MOST_GAPS ? `The ${MOST_GAPS} longest gaps (--gaps FILE saves them all)` : 'Gaps';
  const table = tableOf(longest(gaps, MOST_GAPS), [
    ...STRETCH_COLUMNS,
    ['Length m', 'right', ({ lengthM }) => toDecimals(lengthM, 0, METRICS.longestGapM.rounding)],
    ['Cause', 'left', ({ cause }) => cause],
    ['Low RSRP dBm', 'right', ({ lowRsrpDbm }) => lowRsrpDbm?.toFixed(1)],
    ['Neighbours', 'left', ({ sites }) => sites.join(' – ')],
  ]);
  return foldedSection(title, table);
}

function causesText({ unservedKmByCause }: CorridorDescription): string {
  const rows = CAUSES.filter((cause) => unservedKmByCause[cause] > 0)
    .sort((a, b) => unservedKmByCause[b] - unservedKmByCause[a])
    .map((cause) => [cause, gapKmText(unservedKmByCause[cause]), CAUSE_MEANINGS[cause]]);
  return section('Causes', { rows, align: ['left', 'right'] });
}

function sitesText(sites: readonly SiteShare[]): string {
  const serving = sites.filter(({ servedKm }) => servedKm > 0);
  const rows = serving
    .toSorted((a, b) => b.lostKm - a.lostKm)
    .slice(0, MOST_SITES)
    .map(({ site, servedKm, lostKm }) => [site, servedKm.toFixed(2), lostKm.toFixed(2)]);
  const title = `${serving.length > MOST_SITES ? `${MOST_SITES} of the ${serving.length} serving sites` : 'Sites'}, by what a failure would cost`;
  const header = ['Site', 'Serves km', 'Lost without it km'];
  return section(title, { rows, header, align: ['left', 'right', 'right'] });
}

function metricsText({ metrics }: CorridorDescription): string {
  const rows = METRIC_NAMES.filter((name) => name in metrics).map((name) => {
    const { label, unit, count, rounding }: MetricSpec = METRICS[name];
    const value = metrics[name] ?? null;
    if (value === null) return [label, null, '', name];
    if (unit === '' && !count) return [label, percentText(value, 2, rounding), '%', name];
    const decimals = count || unit === 'm' ? 0 : 2;
    return [label, toDecimals(value, decimals, rounding).toFixed(decimals), unit, name];
  });
  return section('Results', { rows, align: ['left', 'right'] });
}
