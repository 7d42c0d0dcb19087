import { sum } from 'd3-array';
import type { KmSpan } from '../../../engine/corridor/describe/view/road.ts';
import type { CorridorView } from '../../../engine/corridor/describe/view/view.ts';
import { textWidth } from '../../charts/chart.ts';
import { INK } from '../../charts/palette.ts';
import type { Pen } from '../../charts/pen.ts';
import type { Figure } from '../../exhibits/exhibit.ts';
import { significant } from '../../wording/numbers.ts';
import { paragraph } from '../../wording/phrases.ts';
import { causeLegend } from '../causes.ts';
import { drawing } from '../pen.ts';
import { lengthText, spanText } from '../wording.ts';
import { drawGapBands, drawGapNumbers, drawGaps, drawKmTicks, type KmAxis, kmAxis } from './km-axis.ts';
import { type Strip, stripsOf } from './strips.ts';

const MARGIN = { left: 36, right: 4, top: 34, bottom: 24 };
const TITLE_LINE = 16;
const SPACING = 13;

export function stripsAxis(span: KmSpan, width: number): KmAxis {
  return kmAxis(span, MARGIN.left, width - MARGIN.right);
}

/** Strips one above another, on one axis of km, with the gaps shaded through them all. */
export function stripsFigure(
  view: CorridorView,
  strips: readonly Strip[] = stripsOf(view),
  span: KmSpan = view.road,
): Figure {
  const { binKm, pointsPerBin, carriers, carrierCount } = view.bins;
  const caption = paragraph(
    'Lines follow the worst values. Every gap is marked at the top, a short one by a low mark.',
    pointsPerBin > 1 && `Each value stands for ${lengthText(1000 * binKm)} of road.`,
    `The RSRP threshold includes the shadowing margin of ${significant(view.targets.marginDb)}\u00a0dB.`,
    carrierCount > carriers.length && `Of ${carrierCount} carriers, the lowest ${carriers.length} are drawn.`,
  );
  return {
    title: 'Along the road',
    caption,
    chart: {
      label: `${strips.map(({ title }) => title).join(', ')}, from ${spanText(span)}.`,
      legend: causeLegend([view]),
      wide: true,
      plot(width) {
        const axis = stripsAxis(span, width);
        const laid = strips.map((strip) => ({ strip, words: titleWords(strip, axis) }));
        const tops = laid.map(({ words }) => SPACING + words.at(-1)!.y + 6);
        const heights = strips.map(({ height }, at) => tops[at]! + height);
        const bottom = MARGIN.top + sum(heights);
        return drawing([width, bottom + MARGIN.bottom], (pen) => [
          drawGapBands(pen, view.gapSpans, axis, MARGIN.top, bottom - MARGIN.top),
          drawGaps(pen, view.gapSpans, axis, 22, MARGIN.top - 22),
          ...drawGapNumbers(pen, view.gaps, axis, 10),
          ...laid.flatMap(({ strip, words }, at) => {
            const y = MARGIN.top + sum(heights.slice(0, at));
            return [
              drawTitle(pen, words, y + SPACING),
              pen('g', { transform: `translate(0,${y + tops[at]!})` }, ...strip.draw(pen, axis)),
            ];
          }),
          drawKmTicks(pen, axis, bottom),
        ]);
      },
    },
  };
}

interface Word {
  readonly label: string;
  readonly colour: string;
  readonly x: number;
  readonly y: number;
}

/** A strip's title and key, wrapped to the width. */
function titleWords({ title, key = [] }: Strip, { right }: KmAxis): Word[] {
  let [x, y] = [0, TITLE_LINE - 6];
  return [{ label: title, colour: INK }, ...key].map((item) => {
    const width = textWidth(item.label);
    if (x > 0 && x + width > right) [x, y] = [0, y + TITLE_LINE];
    x += width + 12;
    return { ...item, x: x - width - 12, y };
  });
}

function drawTitle(pen: Pen, words: readonly Word[], top: number): Element {
  const texts = words.map(({ label, colour, x, y }, at) =>
    pen('text', { x, y: top + y, fill: colour, 'font-weight': at === 0 ? 600 : 500 }, label),
  );
  return pen('g', { 'text-anchor': 'start', 'font-size': 12 }, ...texts);
}
