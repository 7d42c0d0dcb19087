import { max, min } from 'd3-array';
import type { CorridorView } from '../../../engine/corridor/describe/view/view.ts';
import { type Chart, HALF_WIDTH, wrapText } from '../../charts/chart.ts';
import { INK, MUTED } from '../../charts/palette.ts';
import type { Pen } from '../../charts/pen.ts';
import { counted } from '../../wording/phrases.ts';
import { COVERED_COLOUR, causeLegend } from '../causes.ts';
import { drawing } from '../pen.ts';
import { coverageText, shareText } from '../wording.ts';
import { boxesOver, drawGapNumbers, drawGaps, drawKmTicks, type KmAxis, kmAxis } from './km-axis.ts';

export interface Ribbon {
  readonly label: string;
  readonly view: CorridorView;
  /** Its gaps carry the numbers of the table of gaps. */
  readonly isNumbered?: boolean;
}

const BAR = 20;
const NUMBERS = 22;
const LINE = 17;

/** Scenarios one above another, each as a bar along the km with its gaps. */
export function ribbonsChart(ribbons: readonly Ribbon[]): Chart {
  const views = ribbons.map(({ view }) => view);
  const span = { fromKm: min(views, ({ road }) => road.fromKm)!, toKm: max(views, ({ road }) => road.toKm)! };
  return {
    label: ribbons.map(({ label, view }) => `${label}. ${coverageText(view)}`).join(' '),
    legend: [{ label: 'Covered', colour: COVERED_COLOUR, mark: 'band' }, ...causeLegend(views)],
    wide: true,
    plot(width) {
      const axis = kmAxis(span, 0, width);
      let bottom = 0;
      const rows = ribbons.map((ribbon) => {
        const lines = wrapText(ribbon.label, width - (width > HALF_WIDTH ? 150 : 120));
        const top = bottom;
        bottom += LINE * lines.length + 14 + BAR + (ribbon.isNumbered ? NUMBERS : 0);
        return { ribbon, lines, top };
      });
      return drawing([width, bottom + 24], (pen) => [
        ...rows.map(({ ribbon, lines, top }) =>
          pen('g', { transform: `translate(0,${top})` }, ...drawRibbon(pen, ribbon, lines, axis)),
        ),
        drawKmTicks(pen, axis, bottom + 2),
      ]);
    },
  };
}

function drawRibbon(pen: Pen, { view, isNumbered }: Ribbon, lines: readonly string[], axis: KmAxis): Element[] {
  const { servedShare, gapCount } = view.metrics;
  const baseline = LINE * lines.length + 8;
  const top = baseline + 6;
  return [
    ...lines.map((line, at) => pen('text', { y: LINE * (at + 1) + 8, 'text-anchor': 'start', fill: INK }, line)),
    pen(
      'text',
      { x: axis.right, y: baseline, 'text-anchor': 'end', fill: MUTED },
      pen('tspan', { fill: INK, 'font-weight': 650 }, shareText(servedShare)),
      `, ${gapCount ? counted(gapCount, 'gap') : 'no gap'}`,
    ),
    pen('path', { d: boxesOver([view.road], axis, top, BAR), fill: COVERED_COLOUR, 'fill-opacity': 0.25 }),
    drawGaps(pen, view.gapSpans, axis, top, BAR),
    ...(isNumbered ? drawGapNumbers(pen, view.gaps, axis, top + BAR + 12) : []),
  ];
}
