import { PAPER_CATALOGUE } from '../../engine/paper/catalogue/catalogue.ts';
import type { MetricName } from '../../engine/paper/catalogue/metrics.ts';
import type { PaperStudy } from '../../engine/paper/catalogue/study.ts';
import { summarizeRoads } from '../../engine/paper/checks/road-summary.ts';
import type { SpanKm } from '../../engine/paper/describe/views/road.ts';
import { valuesOf } from '../../engine/study/grid.ts';
import type { Grid, Where } from '../../engine/study/study.ts';
import { settingsFinder } from '../report/reference.ts';
import { type Finding, hasReference, ofReference, whatMatters } from '../study/findings.ts';
import { quantity } from '../wording/labels.ts';
import { exactPercent, significant, withUnit } from '../wording/numbers.ts';
import { counted } from '../wording/phrases.ts';
import { rangeOf, setInterSiteKm } from './key-figures.ts';
import { metricSpan, metricText, nounOf, settingsText, valueText } from './labels.ts';
import { inputsOf, type PaperReport, scenarioWith } from './report.ts';
import { spacingFinding, uplinkFinding } from './scenario-findings.ts';
import { limitedBy } from './sections/limits/figure.ts';
import { handoverText } from './sections/simulation/figures.ts';

export function paperFindings(study: PaperStudy, report: PaperReport): Finding[] {
  return [
    report.reference.view.road ? gaps(report) : spacing(report),
    report.reference.view.road && uplinkFinding(report.reference.metrics, report.reference.view),
    throughput(study, report),
    simulated(report),
    gapsClosed(study, report),
    unequalRoads(study),
    whatMatters(study, report),
    neverCovered(report),
    otherRoads(report),
    whatCounts(study, report),
  ].filter((finding) => finding !== null);
}

function spacing(report: PaperReport): Finding {
  const { reference, summary, reach } = report;
  const { lead, detail } = spacingFinding(reference.metrics, ofReference(report));
  const best = reference.metrics[rangeOf(reach)] === 0 ? summary[rangeOf(reach)]!.max! : 0;
  const others = best > 0 ? ` The best of the other scenarios reaches ${metricText('maxRangeM', best)}.` : '';
  return { lead, detail: detail + others };
}

function gaps(report: PaperReport): Finding {
  const { gapCount, longestGapM, unservedM, siteCount } = report.reference.view.road!;
  if (gapCount === 0) {
    return { lead: `The whole road is covered${ofReference(report)}`, detail: `Its ${siteCount} sites leave no gap.` };
  }
  const longest = metricText('longestGapM', longestGapM);
  return {
    lead: `The road has ${counted(gapCount, 'gap')} in coverage${ofReference(report)}`,
    detail:
      gapCount === 1
        ? `It is ${longest} long, and in one direction only.`
        : `That counts each direction separately. They add up to ${metricText('longestGapM', unservedM)}, and the longest is ${longest}.`,
  };
}

/** Only where the reference scenario has gaps, and another has none. */
function gapsClosed(study: PaperStudy, { reference, summary, tradeOff }: PaperReport): Finding | null {
  if (!reference.view.road?.gapCount) return null;
  const { spanKm } = reference.view.road;
  const closing = tradeOff.points.filter(({ reachM }) => reachM === 0).sort((a, b) => a.powerW - b.powerW);
  const cheapest = closing.find(({ keys }) => covers(roadSpanKm(study, keys), spanKm));
  if (!cheapest) return null;
  const { replaced } = summarizeRoads([scenarioWith(study, cheapest.keys).road], study.inputs);
  const inUse = Object.fromEntries(Object.entries(cheapest.keys).filter(([name]) => !replaced.includes(name)));
  const lead = `With ${settingsText(inUse)}, there is no gap.`;
  // Scenarios on a shorter road are among those without a gap, so they cannot be counted or ranked.
  if (unequalRoads(study)) return { lead, detail: `That holds from ${spanText(spanKm)}.` };
  const { zeros } = summary.longestGapM!;
  const least = tradeOff.thinned ? '' : ', and none of them takes less power';
  const all = `${counted(zeros, 'scenario')} close them all${least}.`;
  return { lead, detail: zeros === 1 ? 'No other scenario closes them all.' : all };
}

/** Where one value accounts for scenarios without a range, it is worth naming. */
function neverCovered({ summary, reach }: PaperReport): Finding | null {
  const { alwaysZero, max } = summary[rangeOf(reach)]!;
  if (alwaysZero.length === 0 || max === 0) return null;
  return {
    lead: `No inter-site distance covers the edge with ${alwaysZero.map(settingsText).join(', or with ')},`,
    detail: 'whatever else this study varies. That judges the edge alone: the mean throughput is over the whole road.',
  };
}

function throughput(study: PaperStudy, report: PaperReport): Finding {
  const { keys, metrics, view } = report.reference;
  const text = (name: MetricName): string => metricText(name, metrics[name]);
  const { sectorRangeM } = scenarioWith(study, keys);
  const layout = view.road ? 'along the road' : `with sites ${withUnit(setInterSiteKm(sectorRangeM), 'km')} apart`;
  const where = view.road ? 'At the worst edge of a sector' : 'Midway between two sites';
  const [toward, away] = [text('edgeRateTowardMbps'), text('edgeRateAwayMbps')];
  const edge =
    toward === away ? `${toward} either way` : `${toward} driving toward the serving site and ${away} driving away`;
  const limit = away === text('peakRateMbps') && toward === away ? '' : `, ${limitedBy(view.limits)}`;
  const rangeM = metrics[rangeOf(report.reach)];
  const isTooFar = Boolean(rangeM) && sectorRangeM > rangeM!;
  return {
    lead: `${hasReference(report) ? 'In that scenario a' : 'A'} driver gets ${text('meanRateMbps')} on average ${layout},`,
    detail: `out of a possible ${text('peakRateMbps')}. ${where} the throughput is ${edge}${limit}.${isTooFar ? ' At that distance the edge is not covered.' : ''}`,
  };
}

/** A study can hold both kinds of road, and its key figures are of one. */
function otherRoads({ summary, reach }: PaperReport): Finding | null {
  const other = reach === 'longestGapM' ? 'maxRangeM' : 'longestGapM';
  const { count, min, max } = summary[other]!;
  if (count === 0) return null;
  const road = other === 'longestGapM' ? 'On a listed road' : 'With evenly spaced sites';
  return {
    lead: `${road} the ${nounOf(other)} is ${metricSpan(other, min!, max!)},`,
    detail: `in ${counted(count, 'scenario')}.`,
  };
}

function simulated(report: PaperReport): Finding | null {
  const { metrics, view } = report.reference;
  if (!view.simulation) return null;
  const meanRate = quantity((metrics.simMeanRateTowardMbps! + metrics.simMeanRateAwayMbps!) / 2, 'Mbit/s');
  const formulaRate = metricText('meanRateMbps', metrics.meanRateMbps);
  const how = `${view.bothLinks ? 'For the downlink alone, simulated' : 'Simulated'} with ${handoverText(view.simulation)}`;
  const formula = `${hasReference(report) ? 'That is the reference scenario, for which the' : 'The'} formula gives`;
  if (metrics.simMaxRangeM == null) {
    return { lead: `${how}, the mean throughput is ${meanRate}.`, detail: `${formula} ${formulaRate}.` };
  }
  const { min, max } = report.summary.simMaxRangeM!;
  const across = min === max ? '' : ` Over the study the simulated range is ${metricSpan('simMaxRangeM', min!, max!)}.`;
  return {
    lead: `${how}, the range is ${metricText('simMaxRangeM', metrics.simMaxRangeM)} and the mean throughput ${meanRate}.`,
    detail: `${formula} ${metricText('maxRangeM', metrics.maxRangeM)} and ${formulaRate}.${across}`,
  };
}

function whatCounts(study: PaperStudy, { reference, summary }: PaperReport): Finding {
  const { availability, targetRateMbps, targetUplinkMbps } = scenarioWith(study, reference.keys);
  const atLeast = (mbps: number): string =>
    mbps > 0 ? `at least ${valueText('targetRateMbps', mbps)}` : 'any throughput';
  const varies = ['availability', 'targetRateMbps', 'targetUplinkMbps'].some(
    (name) => valuesOf(PAPER_CATALOGUE, study, name).length > 1,
  );
  const service = `${varies ? 'In the reference scenario, coverage' : 'Coverage'} means ${atLeast(targetRateMbps)}`;
  const how = `with a location probability of ${exactPercent(availability)}.`;
  const alone = 'Throughput is that of one car with the channel to itself.';
  if (targetUplinkMbps !== 'none') {
    return { lead: alone, detail: `${service} down and ${atLeast(targetUplinkMbps)} up, ${how}` };
  }
  return {
    lead: summary.edgeUplinkMbps ? 'The reference scenario is downlink only.' : 'All of this is downlink only.',
    detail: `The uplink may not reach as far. ${alone} ${service} ${how}`,
  };
}

/** The stretch from a listed road's first site to its last. No gap outside it is counted. */
function roadSpanKm(grid: Grid, keys: Where): SpanKm {
  const { sites } = inputsOf(grid).road[settingsFinder(grid)(keys).road!]!;
  return [sites[0]!.km, sites.at(-1)!.km];
}

function covers([fromKm, toKm]: SpanKm, other: SpanKm): boolean {
  return fromKm <= other[0] && toKm >= other[1];
}

/** `km 12 to 19.4` */
function spanText([fromKm, toKm]: SpanKm): string {
  return `km ${significant(fromKm, 7)} to ${significant(toKm, 7)}`;
}

/** Nothing where all the study's site lists run between the same two places. */
function unequalRoads(grid: Grid): Finding | null {
  const [longest, ...others] = Object.entries(inputsOf(grid).road)
    .map(([path, { sites }]) => ({ path, spanKm: [sites[0]!.km, sites.at(-1)!.km] as const }))
    .sort((a, b) => b.spanKm[1] - b.spanKm[0] - (a.spanKm[1] - a.spanKm[0]));
  const shortest = others.findLast(({ spanKm }) => !covers(spanKm, longest!.spanKm));
  if (!shortest) return null;
  const detail = `“${longest!.path}” runs from ${spanText(longest!.spanKm)}, but “${shortest.path}” from ${spanText(shortest.spanKm)}. No gap is counted beyond a layout’s end sites, so a shorter one can look better than it is.`;
  return { lead: 'The layouts do not cover the same stretch of road.', detail };
}
