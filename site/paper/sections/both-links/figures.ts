import { type Markish, ruleX, ruleY, text } from '@observablehq/plot';
import { range } from 'd3-array';
import type { PlanningBudgets } from '../../../../engine/paper/describe/planning-budget.ts';
import type { BothLinksView } from '../../../../engine/paper/describe/views/both-links.ts';
import { LINK_NAMES, type LinkName } from '../../../../engine/radio/throughput.ts';
import type { LegendItem } from '../../../charts/chart.ts';
import { DASHES } from '../../../charts/legend.ts';
import { seriesColour } from '../../../charts/palette.ts';
import { type Figure, numberColumns, type Table } from '../../../exhibits/exhibit.ts';
import { rounded } from '../../../wording/labels.ts';
import { NO_VALUE, tick, withUnit } from '../../../wording/numbers.ts';
import { capitalised } from '../../../wording/phrases.ts';
import { interSiteKm } from '../../key-figures.ts';
import { budgetLines, budgetNotes } from '../../link-wording.ts';
import { QUANTITY_TITLES, traceMark, zip } from '../road/sector-chart.ts';
import { KM_AXIS, TARGET_LEGEND } from '../road/strips.ts';

/** Apart from the colours of the two directions of travel. */
export const LINK_COLOURS: Readonly<Record<LinkName, string>> = { downlink: seriesColour(2), uplink: seriesColour(3) };

const LINK_LEGEND: readonly LegendItem[] = LINK_NAMES.map((link) => ({
  label: capitalised(link),
  colour: LINK_COLOURS[link],
}));

/** The uplink gives a hundredth of the downlink, so the scale is logarithmic, and no throughput lies on its floor. */
export function bothLinksFigure({ budgets, targetsMbps, kms, throughputsMbps }: BothLinksView): Figure {
  const listed = budgets.downlink.rangeM === null;
  const targets = LINK_NAMES.filter((link) => targetsMbps[link] > 0);
  const shown = LINK_NAMES.flatMap((link) => [...throughputsMbps[link], targetsMbps[link]]).filter((mbps) => mbps > 0);
  const [floor, top] = [10 ** Math.floor(Math.log10(Math.min(0.5, ...shown) / 1.5)), 1.5 * Math.max(1, ...shown)];
  const decades = range(Math.round(Math.log10(floor)), Math.log10(top)).map((power) => 10 ** power);
  const reaching = LINK_NAMES.filter((link) => budgets[link].rangeM).sort(
    (a, b) => budgets[a].rangeM! - budgets[b].rangeM!,
  );
  const title = listed ? 'Both links along the road' : 'Both links against the inter-site distance';
  const where = listed
    ? 'In the worse direction of travel.'
    : 'Midway between two sites, in the worse direction of travel. An upright line marks the longest inter-site distance for each link.';
  return {
    title,
    caption: where,
    chart: {
      label: `${title}.`,
      wide: listed,
      legend: targets.length > 0 ? [...LINK_LEGEND, TARGET_LEGEND] : LINK_LEGEND,
      plot: () => ({
        height: listed ? 280 : 480,
        x: { label: listed ? KM_AXIS.label : 'Inter-site distance (km)', domain: [listed ? kms[0]! : 0, kms.at(-1)!] },
        y: {
          label: QUANTITY_TITLES.rateMbps,
          type: 'log',
          domain: [floor, top],
          ticks: decades,
          tickFormat: (mbps: number) => tick(mbps === decades[0] ? 0 : mbps),
          grid: true,
        },
        marks: [
          targets.map((link) => ruleY([targetsMbps[link]], { stroke: LINK_COLOURS[link], strokeDasharray: DASHES })),
          reaching.map((link, order) => rangeMarks(link, budgets[link].rangeM!, order, kms.at(-1)!)),
          LINK_NAMES.map((link) => {
            const onScale = throughputsMbps[link].map((mbps) => Math.max(floor, mbps));
            return traceMark({ points: zip(kms, onScale), colour: LINK_COLOURS[link] });
          }),
        ],
      }),
    },
  };
}

/** The labels of the two ranges turn away from each other, unless that would take one off the chart. */
function rangeMarks(link: LinkName, rangeM: number, order: number, lastKm: number): Markish {
  const km = rangeM / 500;
  const toLeft = km > (order === 0 ? 0.18 : 0.82) * lastKm;
  const place = { textAnchor: toLeft ? 'end' : 'start', dx: toLeft ? -4 : 4, dy: 15 * order } as const;
  const label = text([withUnit(interSiteKm(rangeM), 'km')], { x: km, frameAnchor: 'top', ...place });
  return [ruleX([km], { stroke: LINK_COLOURS[link] }), label];
}

export function budgetTable(budgets: PlanningBudgets): Table {
  const lines = budgetLines(budgets);
  return {
    title: 'Link budget and range',
    caption: budgetNotes(budgets).join(' '),
    columns: [{ head: 'Term' }, ...numberColumns(...LINK_NAMES.map(capitalised))],
    rows: lines.map(({ label, unit, values, isResult }) => {
      const numbers = values.map((value) =>
        value === null ? NO_VALUE : rounded(value, unit, unit === 'm' ? 'down' : undefined),
      );
      return [`${label} (${unit})`, ...numbers].map((cell) => (isResult ? { text: cell, className: 'total' } : cell));
    }),
    data: [['term', 'unit', ...LINK_NAMES], ...lines.map(({ label, unit, values }) => [label, unit, ...values])],
  };
}
