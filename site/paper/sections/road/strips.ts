import { areaY, rect, ruleY } from '@observablehq/plot';
import { range, sum } from 'd3-array';
import type { RoadView, SpanKm } from '../../../../engine/paper/describe/views/road.ts';
import { HEADINGS, type Heading } from '../../../../engine/paper/road/road.ts';
import type { Chart, LegendItem } from '../../../charts/chart.ts';
import { BAND_OPACITY, DASHES } from '../../../charts/legend.ts';
import { MUTED, seriesColour } from '../../../charts/palette.ts';
import type { Figure } from '../../../exhibits/exhibit.ts';
import { inSentence } from '../../../wording/labels.ts';
import { significant, withUnit } from '../../../wording/numbers.ts';
import { paragraph } from '../../../wording/phrases.ts';
import { DIRECTION_LABELS } from './sector.ts';
import { type Point, QUANTITY_TITLES, traceMark, withoutFlats } from './sector-chart.ts';
import { SITE_LEGEND, siteMarks } from './sites.ts';

export const RATE_COLOUR = seriesColour(0);
export const GAP_COLOUR = seriesColour(1);
export const RATE_AREA = { fill: RATE_COLOUR, fillOpacity: BAND_OPACITY };
export const TARGET_LEGEND: LegendItem = { label: 'Target', colour: MUTED, mark: 'dashed' };
export const GAP_LEGEND: LegendItem = { label: 'Gap', colour: GAP_COLOUR, mark: 'box' };
export const KM_AXIS = {
  label: 'Along the road (km)',
  tickSize: 4,
  tickSpacing: 100,
  tickFormat: (km: number): string => significant(km, 9),
};

/** The shortest gap still shows. */
const THINNEST_GAP = 1.5;
/** More than this would hide the throughput, and are marked under it only. */
const MOST_SHADED_GAPS = 30;

/** `850 m`, `12.4 km` */
function lengthText(lengthM: number): string {
  return lengthM < 9999.5 ? withUnit(significant(lengthM, 2), 'm') : withUnit(significant(lengthM / 1000), 'km');
}

export function widened([fromKm, toKm]: SpanKm, kmPerPixel: number): SpanKm {
  const moreKm = Math.max(0, THINNEST_GAP * kmPerPixel - (toKm - fromKm)) / 2;
  return [fromKm - moreKm, toKm + moreKm];
}

/** The throughput along the road, at about a point to a pixel. */
export function ratePoints({ spanKm: [fromKm, toKm], rateMbps }: RoadView, heading: Heading, width: number): Point[] {
  const rates = rateMbps[heading];
  const merged = Math.max(1, Math.round(rates.length / width));
  const points = range(0, rates.length, merged).map((first): Point => {
    const group = rates.slice(first, first + merged);
    return [fromKm + ((toKm - fromKm) * (first + group.length / 2)) / rates.length, sum(group) / group.length];
  });
  return withoutFlats([[fromKm, points[0]![1]], ...points, [toKm, points.at(-1)![1]]]);
}

export function highestRateMbps(views: readonly RoadView[]): number {
  return Math.max(...views.flatMap(({ rateMbps }) => Object.values(rateMbps).flat())) || 1;
}

/** A strip for each direction of travel. */
export function roadFigures(view: RoadView): Figure[] {
  const [fromKm, toKm] = view.spanKm;
  const part = lengthText((1000 * (toKm - fromKm)) / view.rateMbps.increasing.length);
  return HEADINGS.map((heading) => {
    const title = `Throughput, driving toward ${inSentence(DIRECTION_LABELS[heading])}`;
    const gapCount = view.gapsKm[heading].length;
    const caption = paragraph(
      `The car moves from ${heading === 'increasing' ? 'left to right' : 'right to left'}.`,
      `Each point is the mean over ${part}.`,
      gapCount === 0 && 'There is no gap.',
      gapCount > MOST_SHADED_GAPS && 'Short gaps are drawn wider than they are.',
      view.sites.length === 0 && `The ${significant(view.siteCount)} sites are too many to mark.`,
    );
    const label = `${title}, from km ${fromKm} to km ${toKm}.`;
    return { title, caption, chart: stripChart(label, view, heading) };
  });
}

function stripChart(label: string, view: RoadView, heading: Heading): Chart {
  const { spanKm, sites, targetRateMbps } = view;
  const gapsKm = view.gapsKm[heading];
  const topMbps = 1.04 * highestRateMbps([view]);
  const targets = targetRateMbps > 0 && targetRateMbps <= topMbps ? [targetRateMbps] : [];
  return {
    label,
    wide: true,
    legend: [
      { label: QUANTITY_TITLES.rateMbps, colour: RATE_COLOUR },
      ...(targets.length > 0 ? [TARGET_LEGEND] : []),
      ...(sites.length > 0 ? [SITE_LEGEND] : []),
      ...(gapsKm.length > 0 ? [GAP_LEGEND] : []),
    ],
    plot: (width) => {
      const kmPerPixel = (spanKm[1] - spanKm[0]) / (width - 46);
      const points = ratePoints(view, heading, width);
      const gaps = gapsKm.map((gap) => widened(gap, kmPerPixel));
      const { marks, marginTop } = siteMarks(view, kmPerPixel);
      const across = { x1: '0', x2: '1', y1: 0, fill: GAP_COLOUR };
      const footMbps = -0.08 * topMbps;
      return {
        height: 165 + marginTop,
        marginTop,
        marginLeft: 32,
        marginRight: 14,
        x: { ...KM_AXIS, domain: spanKm },
        y: { label: null, domain: [footMbps, topMbps], grid: true },
        marks: [
          areaY(points, { x: '0', y: '1', ...RATE_AREA }),
          rect(gaps.length > MOST_SHADED_GAPS ? [] : gaps, { ...across, y2: topMbps, fillOpacity: 0.35 }),
          rect(gaps, { ...across, y2: footMbps }),
          ruleY(targets, { strokeDasharray: DASHES }),
          traceMark({ points, colour: RATE_COLOUR, thin: true }),
          ruleY([0]),
          marks,
        ],
      };
    },
  };
}
