import { greatest } from 'd3-array';
import { CORRIDOR_CATALOGUE } from '../../engine/corridor/catalogue/catalogue.ts';
import { type CorridorScenario, scenarioOf } from '../../engine/corridor/catalogue/parameters.ts';
import type { CorridorView } from '../../engine/corridor/describe/view/view.ts';
import { CAUSES, type Cause } from '../../engine/corridor/service/coverage.ts';
import { rowCount } from '../../engine/study/grid.ts';
import type { Study } from '../../engine/study/study.ts';
import { plural } from '../../engine/text/wording.ts';
import { settingsFinder } from '../report/reference.ts';
import { type Finding, hasReference, type KeyFigure, ofReference, whatMatters } from '../study/findings.ts';
import { labelsOf, quantity } from '../wording/labels.ts';
import { exactPercent, fixed, NO_VALUE, significant } from '../wording/numbers.ts';
import { counted, listed, paragraph } from '../wording/phrases.ts';
import { CAUSE_STYLES } from './causes.ts';
import { assumed } from './premises.ts';
import { type CorridorReport, type RankedRow, viewIn } from './report.ts';
import { changesFrom } from './scenarios.ts';
import { decibelText, measuredError } from './sections/drive-test/finding.ts';
import { trafficFinding } from './sections/traffic/section.ts';
import { gapText, kmText, shareText, spanText } from './wording.ts';

const { settingsText, metricNumber, metricText, valueText } = labelsOf(CORRIDOR_CATALOGUE);

export function corridorKeyFigures(study: Study, report: CorridorReport): KeyFigure[] {
  const view = viewIn(report.corridor);
  const { servedShare, unservedKm, gapCount, meanRateMbps, meanUplinkMbps } = view.metrics;
  const { best } = report.corridor.choices;
  const { driveTest } = report.corridor;
  const measured = driveTest ? `; RSRP is off by ${decibelText(driveTest.error.rmseDb)} RMS` : '';
  const longest = greatest(view.gaps, ({ lengthM }) => lengthM);
  const isBettered = best && best.servedShare > report.reference.metrics.servedShare!;
  const route = routeText(view, referenceScenario(study, report));
  return [
    { label: 'Coverage', value: shareText(servedShare), note: `of ${route}${measured}` },
    {
      label: 'Not covered',
      ...lengthFigure(1000 * unservedKm!),
      note: gapCount ? `in ${counted(gapCount, 'gap')}` : 'There is no gap',
    },
    {
      label: 'Longest gap',
      ...(longest ? lengthFigure(longest.lengthM) : { value: NO_VALUE }),
      note: longest ? `${CAUSE_STYLES[longest.cause].label}, from km\u00a0${fixed(longest.fromKm, 2)}` : '',
    },
    isBettered
      ? {
          label: 'Best scenario',
          value: shareText(best.servedShare),
          note: `of the ${significant(rowCount(study))} in this study`,
        }
      : {
          label: 'Mean downlink',
          value: metricNumber('meanRateMbps', meanRateMbps),
          unit: 'Mbit/s',
          note: `${metricText('meanUplinkMbps', meanUplinkMbps)} in the uplink`,
        },
  ];
}

export function corridorFindings(study: Study, report: CorridorReport): Finding[] {
  const view = viewIn(report.corridor);
  const scenario = referenceScenario(study, report);
  return [
    coverage(view, scenario, report),
    measuredError(report.corridor.driveTest, scenario),
    gaps(view),
    limitingLink(view),
    trafficFinding(report.corridor.traffic, labelsOf(CORRIDOR_CATALOGUE)),
    hasReference(report) ? choice(study, report) : null,
    whatMatters(study, report),
    assumed(study, scenario),
  ].filter((finding) => finding !== null);
}

function lengthFigure(lengthM: number): Pick<KeyFigure, 'value' | 'unit'> {
  const [value = '', unit = ''] = gapText(lengthM).split('\u00a0');
  return { value, unit };
}

function referenceScenario(study: Study, { reference }: CorridorReport): CorridorScenario {
  return scenarioOf(settingsFinder(study)(reference.keys));
}

function routeText({ road }: CorridorView, { tunnels }: CorridorScenario): string {
  return `${kmText(road.toKm - road.fromKm)}${tunnels === 'excluded' && road.tunnels.length > 0 ? ', less its tunnels' : ''}`;
}

function causesByLength({ unservedKmByCause: km }: CorridorView): Cause[] {
  return CAUSES.filter((cause) => km[cause] > 0).sort((a, b) => km[b] - km[a]);
}

function coverage({ metrics, targets }: CorridorView, scenario: CorridorScenario, report: CorridorReport): Finding {
  const { servedShare } = metrics;
  if (servedShare === null)
    return { lead: 'The whole route is in tunnels,', detail: 'which this scenario leaves out.' };
  const { targetRateMbps, targetUplinkMbps, minRsrpDbm } = scenario;
  const { expectedShare } = report.corridor.choices;
  const needs = [
    ...(targetRateMbps > 0 ? [`${valueText('targetRateMbps', targetRateMbps)} down`] : []),
    ...(Number(targetUplinkMbps) > 0 ? [`${valueText('targetUplinkMbps', targetUplinkMbps)} up`] : []),
    `an RSRP of ${valueText('minRsrpDbm', minRsrpDbm)}`,
  ];
  const isMet = report.reference.metrics.servedShare! >= expectedShare!;
  const against =
    expectedShare === null
      ? ''
      : `That ${isMet ? 'meets' : 'is short of'} ${exactPercent(expectedShare)}, the study’s highest expectation. `;
  return {
    lead: `${shareText(servedShare)} of the road is covered${ofReference(report)}`,
    detail: `${against}Covered means ${listed(needs)}, after a shadowing margin of ${quantity(targets.marginDb, 'dB')}.`,
  };
}

function gaps(view: CorridorView): Finding | null {
  const longest = greatest(view.gaps, ({ lengthM }) => lengthM);
  if (!longest) return null;
  const { gapCount, unservedKm } = view.metrics;
  const between =
    longest.sites.length > 0 ? `, ${plural(longest.sites.length, 'near', 'between')} ${listed(longest.sites)}` : '';
  const where = gapCount! > 1 ? `The longest is ${gapText(longest.lengthM)}, from` : 'It runs from';
  const causes = causesByLength(view);
  const lengths = causes.map(
    (cause) => `${gapText(1000 * view.unservedKmByCause[cause])} ${CAUSE_STYLES[cause].phrase}`,
  );
  const why =
    causes.length > 1
      ? `${listed(lengths)}, counted point by point`
      : `all of it ${CAUSE_STYLES[longest.cause].phrase}`;
  return {
    lead: `${counted(gapCount!, 'gap')} ${plural(gapCount!, 'leaves', 'leave')} ${gapText(1000 * unservedKm!)} uncovered:`,
    detail: `${why}. ${where} ${spanText(longest)}${between}.`,
  };
}

function limitingLink({ limitingLink: link, unservedKmByCause, shortKm }: CorridorView): Finding | null {
  if (link === null) return null;
  const { signal, interference, uplink } = unservedKmByCause;
  const km = shortKm ?? { downlink: signal + interference, uplink };
  const other = link === 'uplink' ? 'downlink' : 'uplink';
  // Without `shortKm`, the uplink's length leaves out the points where the downlink fails too.
  const on = (name: typeof link): string =>
    `${name === 'uplink' && !shortKm ? 'alone ' : ''}on ${gapText(1000 * km[name])}`;
  const second = km[other] > 0 ? `, and the ${other} ${on(other)}` : '';
  const detail = paragraph(
    `It falls short ${on(link)}${second}.`,
    link === 'uplink'
      ? 'Where the phone’s own signal is too weak, more power at the sites would not help.'
      : interference > signal &&
          `${signal > 0 ? 'Most of its shortfall' : 'Its shortfall'} is interference, which more power at every site would do little to mend.`,
  );
  return { lead: `The ${link} is the limiting link.`, detail };
}

function choice(study: Study, { reference, corridor }: CorridorReport): Finding | null {
  const { expectedShare, meetingCount, nearest, best } = corridor.choices;
  if (!best) return null;
  const hasTunnels = viewIn(corridor).unservedKmByCause.tunnel > 0;
  const [one, several, object] =
    expectedShare === null
      ? ['closes', 'close', `every gap${hasTunnels ? ' outside tunnels' : ''}`]
      : ['reaches', 'reach', exactPercent(expectedShare)];
  const goal = (count: number): string => `${plural(count, one, several)} ${object}`;
  const changesOf = ({ keys }: RankedRow): string => settingsText(changesFrom(reference.keys, keys));
  const ofBest = changesOf(best)
    ? `The best has ${shareText(best.servedShare)}, with ${changesOf(best)}.`
    : 'None covers more than the reference.';
  if (nearest.length === 0) return { lead: `No scenario ${goal(1)}.`, detail: ofBest };
  const all = `${significant(meetingCount)} of the ${counted(rowCount(study), 'scenario')}`;
  const changes = Object.keys(changesFrom(reference.keys, nearest[0]!.keys)).length;
  if (changes === 0)
    return { lead: `${all} ${goal(meetingCount)},`, detail: `and the reference needs no change. ${ofBest}` };
  const ways = nearest.map((row) => `${changesOf(row)} (${shareText(row.servedShare)})`).join('; or ');
  return {
    lead: `It takes ${counted(changes, 'change')} to ${several} ${object}:`,
    detail: `${ways}. In all, ${all} ${plural(meetingCount, 'does', 'do')}. ${ofBest}`,
  };
}
