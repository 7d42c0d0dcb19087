import { PAPER_CATALOGUE } from '../../engine/paper/catalogue/catalogue.ts';
import type { PaperStudy } from '../../engine/paper/catalogue/study.ts';
import { summarizeRoads } from '../../engine/paper/checks/road-summary.ts';
import { valuesOf } from '../../engine/study/grid.ts';
import { PAPER_PATH } from '../navigation.ts';
import { heatMapsSection } from '../sections/heat-maps/section.ts';
import { importanceSection } from '../sections/importance/section.ts';
import { reachSection } from '../sections/reach/section.ts';
import { REQUESTED } from '../sections/requested/section.ts';
import type { SectionHeading } from '../sections/section.ts';
import { tradeOffSection } from '../sections/trade-off/section.ts';
import type { Presentation } from '../study/presentation.ts';
import { percent } from '../wording/numbers.ts';
import { paperFindings } from './findings.ts';
import { NEVER_COVERED, paperKeyFigures, rangeOf } from './key-figures.ts';
import { type PaperReport, TRADE_OFF_FIELDS } from './report.ts';
import { BOTH_LINKS } from './sections/both-links/section.ts';
import { LAYOUTS } from './sections/layouts/section.ts';
import { LIMITS } from './sections/limits/section.ts';
import { ALONG_THE_ROAD } from './sections/road/section.ts';
import { SIMULATION } from './sections/simulation/section.ts';
import { THROUGHPUT } from './sections/throughput/section.ts';

const RANGE: SectionHeading = {
  id: 'range',
  short: 'Range',
  heading: 'How far apart sites can stand',
  intro:
    'The maximum range is the farthest that a sector’s edge can lie from its site and still be covered in both directions. Sites can stand twice that far apart.',
};

const TWO_WAY_RANGE: SectionHeading = {
  ...RANGE,
  intro:
    'The two-way range is the farthest that a sector’s edge can lie from its site and still have both the downlink and the uplink. The inter-site distance is twice that.',
};

const GAPS: SectionHeading = {
  id: 'range',
  short: 'Gaps',
  heading: 'What closes the gaps',
  intro: 'A gap is an unbroken stretch without coverage; 0 means that there is none.',
};

const AT_SET_SPACING = 'The throughput is at the inter-site distance that the study sets, not at the maximum range.';

export const PAPER_PRESENTATION: Presentation<PaperReport> = {
  subject: 'LTE and 5G range and throughput along a highway',
  colophon:
    'Roadcell models LTE and 5G NR along a highway. Its downlink follows B. Taha Ahmed, “LTE Downlink Performance of Cigar-Shaped Highways Microcells with and Without Small Scale Fading”, IJIREC 5(2), 2018. Its figures are predictions, not measurements.',
  switches: ['draws', 'targetUplinkMbps'],
  keyFigures: paperKeyFigures,
  findings: paperFindings,

  sections(reach) {
    const isRegular = reach !== 'longestGapM';
    const range = reachSection(reach === 'twoWayRangeM' ? TWO_WAY_RANGE : isRegular ? RANGE : GAPS, ['minPowerW']);
    return [
      LAYOUTS,
      ...(isRegular ? [BOTH_LINKS, range, ALONG_THE_ROAD] : [ALONG_THE_ROAD, BOTH_LINKS, range]),
      THROUGHPUT,
      heatMapsSection(['edgeRateAwayMbps']),
      REQUESTED,
      SIMULATION,
      importanceSection([isRegular ? 'simMaxRangeM' : 'simOutageAway', 'simMeanRateAwayMbps']),
      tradeOffSection(TRADE_OFF_FIELDS, isRegular ? AT_SET_SPACING : ''),
      LIMITS,
    ];
  },

  premises(root, study) {
    const isFullyLoaded = valuesOf(PAPER_CATALOGUE, study, 'load').every((load) => load === 1);
    return `The road is straight and flat, every site has one sector facing each way along it, and ${isFullyLoaded ? 'every sector always transmits' : 'the other sectors transmit for the share of the time that the load gives'}.
    Where the paper behind the model leaves a choice open, Roadcell takes the one that fits its printed results:
    <a href="${root + PAPER_PATH}">the page on the paper</a> lists them.`;
  },

  valuesInFiles(study: PaperStudy) {
    const sites = Object.values(study.inputs.road).flatMap((road) => road.sites);
    const items = (['powerW', 'siteHeightM', 'roadOffsetM'] as const)
      .map((name) => ({ name, values: [...new Set(sites.flatMap((site) => site[name] ?? []))] }))
      .filter(({ values }) => values.length > 0);
    const { replaced } = summarizeRoads(valuesOf(PAPER_CATALOGUE, study, 'road'), study.inputs);
    return { heading: 'Set in the site list', items, replaced };
  },

  watched: {
    metrics: ['simMaxRangeM'],
    findings({ summary, reach }): Record<string, string> {
      const { zeros, count } = summary[rangeOf(reach)]!;
      return count > 0 ? { [NEVER_COVERED]: percent(zeros / count) } : {};
    },
  },
};
