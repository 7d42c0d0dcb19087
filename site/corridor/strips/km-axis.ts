import { greatest, groups, sum, ticks } from 'd3-array';
import type { KmSpan } from '../../../engine/corridor/describe/view/road.ts';
import type { CorridorView, GapSpan } from '../../../engine/corridor/describe/view/view.ts';
import { MUTED } from '../../charts/palette.ts';
import type { Pen } from '../../charts/pen.ts';
import { tick } from '../../wording/numbers.ts';
import { middleKm, overlaps } from '../along.ts';
import { CAUSE_STYLES } from '../causes.ts';
import { LabelRoom } from '../label-room.ts';
import { badge, badgeWidth } from '../pen.ts';

/** A span of the road, laid between two pixels. */
export interface KmAxis extends KmSpan {
  readonly left: number;
  readonly right: number;
  xOf(km: number): number;
  kmOf(x: number): number;
}

/** In pixels, the least that any gap gets. */
const GAP_COLUMN = 2;
const LOWEST_GAP = 5;
const MOST_NUMBERS = 12;

export function kmAxis({ fromKm, toKm }: KmSpan, left: number, right: number): KmAxis {
  const pixelsPerKm = (right - left) / (toKm - fromKm);
  return {
    fromKm,
    toKm,
    left,
    right,
    xOf: (km) => left + pixelsPerKm * (Math.max(fromKm, Math.min(toKm, km)) - fromKm),
    kmOf: (x) => fromKm + (Math.max(left, Math.min(right, x)) - left) / pixelsPerKm,
  };
}

export function drawKmTicks(pen: Pen, { fromKm, toKm, left, right, xOf }: KmAxis, y: number): Element {
  const labels = ticks(fromKm, toKm, (right - left) / 80).flatMap((km, at) => {
    const text = at === 0 ? `km ${tick(km)}` : tick(km);
    const anchor = xOf(km) < 20 ? 'start' : xOf(km) > right - 12 ? 'end' : 'middle';
    return [
      pen('path', { d: `M${xOf(km)},${y}v4`, stroke: MUTED }),
      pen('text', { x: xOf(km), y: y + 17, 'text-anchor': anchor }, text),
    ];
  });
  return pen('g', { 'font-size': 12 }, ...labels);
}

/** Boxes over spans of the road, as one path. Those that touch are joined. */
export function boxesOver(spans: readonly KmSpan[], axis: KmAxis, top: number, height: number, thinnest = 0): string {
  const boxes: [number, number][] = [];
  for (const span of spans.filter((each) => overlaps(each, axis))) {
    const [from, to] = [axis.xOf(span.fromKm), axis.xOf(span.toKm)];
    const more = Math.max(0, thinnest - (to - from)) / 2;
    const last = boxes.at(-1);
    if (last && from - more <= last[1]) last[1] = to + more;
    else boxes.push([from - more, to + more]);
  }
  return boxes
    .map(([from, to]) => `M${from.toFixed(1)},${top}H${to.toFixed(1)}v${height}H${from.toFixed(1)}z`)
    .join('');
}

/**
 * Gaps that are too short for the scale share a column, whose height is the part of its road that they take.
 * So none is hidden, and a long road with many does not look uncovered.
 */
export function drawGaps(pen: Pen, gaps: readonly GapSpan[], axis: KmAxis, top: number, height: number): Element {
  const columnKm = (GAP_COLUMN * (axis.toKm - axis.fromKm)) / (axis.right - axis.left);
  const inSight = gaps.filter((gap) => overlaps(gap, axis));
  const isShort = ({ fromKm, toKm }: KmSpan): boolean => toKm - fromKm < columnKm;
  const columns = groups(inSight.filter(isShort), (gap) => Math.floor(axis.xOf(middleKm(gap)) / GAP_COLUMN)).map(
    ([column, joined]) => {
      const share = sum(joined, ({ lengthM }) => lengthM) / (1000 * columnKm);
      const tall = Math.min(height, Math.max(LOWEST_GAP, Math.round(share * height)));
      const { cause } = greatest(joined, ({ lengthM }) => lengthM)!;
      return { cause, d: `M${column * GAP_COLUMN},${top + height}h${GAP_COLUMN}v${-tall}h${-GAP_COLUMN}z` };
    },
  );
  const boxes = inSight
    .filter((gap) => !isShort(gap))
    .map((gap) => ({ cause: gap.cause, d: boxesOver([gap], axis, top, height) }));
  const paths = groups([...columns, ...boxes], ({ cause }) => cause).map(([cause, parts]) =>
    pen('path', { d: parts.map(({ d }) => d).join(''), fill: CAUSE_STYLES[cause].colour }),
  );
  return pen('g', {}, ...paths);
}

/** Pale bands behind the strips, at the gaps' true widths. */
export function drawGapBands(pen: Pen, gaps: readonly GapSpan[], axis: KmAxis, top: number, height: number): Element {
  const wide = gaps.filter(({ fromKm, toKm }) => axis.xOf(toKm) - axis.xOf(fromKm) >= 0.5);
  const paths = groups(wide, ({ cause }) => cause).map(([cause, spans]) =>
    pen('path', { d: boxesOver(spans, axis, top, height), fill: CAUSE_STYLES[cause].colour }),
  );
  return pen('g', { 'fill-opacity': 0.16 }, ...paths);
}

/** The numbers of the longest gaps, as many as fit in a row. */
export function drawGapNumbers(pen: Pen, gaps: CorridorView['gaps'], axis: KmAxis, y: number): Element[] {
  const room = new LabelRoom([axis.right, Infinity]);
  return gaps
    .filter((gap) => overlaps(gap, axis))
    .sort((a, b) => b.lengthM - a.lengthM)
    .slice(0, MOST_NUMBERS)
    .flatMap((gap) => {
      const inset = badgeWidth(gap.number) / 2 + 2;
      const x = Math.max(inset, Math.min(axis.right - inset, axis.xOf(middleKm(gap))));
      const centre = room.claim([[x, y]], badgeWidth(gap.number) + 2, 18);
      return centre ? [badge(pen, gap.number, centre, CAUSE_STYLES[gap.cause].colour)] : [];
    });
}
