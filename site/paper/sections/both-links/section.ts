import { LINK_NAMES } from '../../../../engine/radio/throughput.ts';
import { type Figure, numberColumns, type Table } from '../../../exhibits/exhibit.ts';
import { MOST, movingDimensions, plotted, rankedDimensions } from '../../../sections/cuts.ts';
import type { StudyPage } from '../../../sections/section.ts';
import { captionOf, heldText } from '../../../slices/caption.ts';
import { seriesFigure } from '../../../slices/series-chart.ts';
import { type Cut, cellKeysOf, cutOf, type Slice } from '../../../slices/slice.ts';
import { valueLabels } from '../../../wording/labels.ts';
import { NO_VALUE } from '../../../wording/numbers.ts';
import { capitalised, paragraph } from '../../../wording/phrases.ts';
import { interSiteKm } from '../../key-figures.ts';
import { metricNumber, PAPER_LABELS, titleOf } from '../../labels.ts';
import { limitingLink } from '../../link-wording.ts';
import type { PaperSection } from '../../report.ts';
import { bothLinksFigure, budgetTable, LINK_COLOURS } from './figures.ts';

const RANGES = { downlink: 'maxRangeM', uplink: 'uplinkRangeM' } as const;
const MOST_PLOTS = 4;

export const BOTH_LINKS: PaperSection = {
  cuts(run): Record<string, Cut[]> {
    if (!run.summary.twoWayRangeM?.count) return {};
    const { keys } = run.reference;
    const metrics = ['twoWayRangeM', RANGES.downlink, RANGES.uplink];
    const moving = movingDimensions(run, metrics);
    const ranked = rankedDimensions(run, metrics);
    const listed = ranked.find(({ name }) => name === 'case') ?? ranked[0];
    return {
      linkTable: listed ? [cutOf([...metrics, 'meanRateMbps'], keys, [listed, MOST.tableRows])] : [],
      linkPlots: moving.slice(0, MOST_PLOTS).map((dimension) => cutOf(metrics, keys, plotted(dimension))),
    };
  },

  render(page) {
    const { reference, slices } = page.report;
    const { bothLinks } = reference.view;
    const { linkTable: [table] = [], linkPlots = [] } = slices;
    const held = heldText(reference.keys, page);
    const ofScenario = bothLinks ? [bothLinksFigure(bothLinks), budgetTable(bothLinks.budgets)] : [];
    const ofReference = ofScenario.map((exhibit) => ({ ...exhibit, caption: paragraph(exhibit.caption, held) }));
    return {
      id: 'links',
      short: 'Both links',
      heading: 'Which link is the limit',
      intro:
        'A phone transmits far less power than a site, so the uplink often gives out first. More power at the site then adds no distance.',
      hasCells: table !== undefined,
      exhibits: [...(table ? [limitTable(page, table)] : []), ...ofReference, ...linkPlots.map(rangesPlot)],
    };
  },
};

function rangesPlot(slice: Slice): Figure {
  return seriesFigure(slice, PAPER_LABELS, {
    subject: 'Range of each link',
    metric: 'twoWayRangeM',
    scaleTitle: 'Sector range (m)',
    series: LINK_NAMES.map((link) => ({
      label: capitalised(link),
      colour: LINK_COLOURS[link],
      values: slice.values[RANGES[link]]!,
    })),
  });
}

function limitTable(page: StudyPage, slice: Slice): Table {
  const labels = valueLabels(slice.rows.values);
  return {
    title: 'The inter-site distance with both links',
    caption: `The mean throughput is the downlink’s, at the inter-site distance that the study sets. ${captionOf(slice, page)}`,
    wide: true,
    stacked: true,
    columns: [
      { head: titleOf(slice.rows.name) },
      { head: 'Inter-site distance (km)', number: true },
      { head: 'Limit' },
      ...numberColumns('Downlink range (m)', 'Uplink range (m)', titleOf('meanRateMbps')),
    ],
    rows: cellKeysOf(slice).map((keys, at) => {
      const row = Object.fromEntries(slice.metrics.map((name) => [name, slice.values[name]![at]!]));
      const { twoWayRangeM } = row;
      return [
        labels[at]!,
        { text: twoWayRangeM == null ? NO_VALUE : interSiteKm(twoWayRangeM), href: page.open(keys) },
        twoWayRangeM == null ? NO_VALUE : capitalised(limitingLink(row)),
        ...slice.metrics.slice(1).map((name) => metricNumber(name, row[name])),
      ];
    }),
  };
}
