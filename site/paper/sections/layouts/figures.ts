import { areaY, dot, rect, ruleY, text } from '@observablehq/plot';
import type { RoadView } from '../../../../engine/paper/describe/views/road.ts';
import { HEADINGS } from '../../../../engine/paper/road/road.ts';
import { type Chart, fitTexts } from '../../../charts/chart.ts';
import { INK } from '../../../charts/palette.ts';
import { type Exhibit, numberColumns, type Table } from '../../../exhibits/exhibit.ts';
import { rounded } from '../../../wording/labels.ts';
import { percent, significant } from '../../../wording/numbers.ts';
import { listed } from '../../../wording/phrases.ts';
import { metricNumber } from '../../labels.ts';
import { SITE_LEGEND, siteRadius } from '../road/sites.ts';
import {
  GAP_COLOUR,
  GAP_LEGEND,
  highestRateMbps,
  KM_AXIS,
  RATE_AREA,
  RATE_COLOUR,
  ratePoints,
  widened,
} from '../road/strips.ts';

export interface Layout {
  readonly label: string;
  readonly road: RoadView;
  /** Where its name leads. */
  readonly href?: string;
}

/** In pixels: a layout's whole row, and each direction's half of its strip. */
const ROW = 104;
const HALF = 32;

/** Layouts one above another on one scale, and their totals. */
export function layoutExhibits(layouts: readonly Layout[]): Exhibit[] {
  const topMbps = highestRateMbps(layouts.map(({ road }) => road));
  const caption = `The throughput, up to ${rounded(topMbps, 'Mbit/s')} Mbit/s: above each line for a car driving toward increasing km, and below it toward decreasing km.`;
  return [{ title: 'Layouts compared', caption, chart: layoutsChart(layouts, topMbps) }, layoutsTable(layouts)];
}

function layoutsChart(layouts: readonly Layout[], topMbps: number): Chart {
  const endsKm = layouts.flatMap(({ road }) => road.spanKm);
  const labels = layouts.map(({ label }) => label);
  const [fromKm, toKm] = [Math.min(...endsKm), Math.max(...endsKm)];
  return {
    label: `Throughput and gaps along the road for ${listed(labels)}.`,
    wide: true,
    legend: [{ label: 'Throughput', colour: RATE_COLOUR, mark: 'band' }, SITE_LEGEND, GAP_LEGEND],
    plot: (width) => ({
      height: ROW * layouts.length + 48,
      marginTop: 0,
      marginBottom: 48,
      marginLeft: 14,
      marginRight: 14,
      x: { ...KM_AXIS, domain: [fromKm, toKm] },
      y: { domain: [ROW * layouts.length, 0], axis: null },
      marks: layouts.map(({ road }, row) => {
        const middle = ROW * (row + 1) - HALF - 6;
        const name = fitTexts(labels, width - 28)[row];
        const halves = HEADINGS.map((heading) => {
          const reach = heading === 'increasing' ? -HALF : HALF;
          const gaps = road.gapsKm[heading].map((gap) => widened(gap, (toKm - fromKm) / width));
          const y2 = ([, rate]: [number, number]): number => middle + (reach * rate) / topMbps;
          return [
            areaY(ratePoints(road, heading, width / 2), { x: '0', y1: middle, y2, ...RATE_AREA }),
            rect(gaps, { x1: '0', x2: '1', y1: middle, y2: middle + reach, fill: GAP_COLOUR }),
          ];
        });
        return [
          halves,
          ruleY([middle], { x1: road.spanKm[0], x2: road.spanKm[1] }),
          dot(road.sites, { x: 'km', y: middle, r: siteRadius(road.sites), fill: INK }),
          text([name], { y: middle - HALF - 13, frameAnchor: 'left', fill: INK, fontWeight: 600 }),
        ];
      }),
    }),
  };
}

function layoutsTable(layouts: readonly Layout[]): Table {
  return {
    title: 'Gaps by layout',
    caption: 'Over both directions of travel, from each layout’s first site to its last.',
    stacked: true,
    columns: [{ head: 'Layout' }, ...numberColumns('Road (km)', 'Sites', 'Gaps', 'Longest (m)', 'Covered')],
    rows: layouts.map(({ label, href, road }) => [
      { text: label, href },
      significant(road.spanKm[1] - road.spanKm[0], 6),
      significant(road.siteCount),
      significant(road.gapCount),
      metricNumber('longestGapM', road.longestGapM),
      percent(Math.max(0, 1 - road.unservedM / (2000 * (road.spanKm[1] - road.spanKm[0]))), 'down'),
    ]),
  };
}
