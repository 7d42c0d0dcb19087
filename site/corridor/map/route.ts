import { groups } from 'd3-array';
import type { KmSpan, RoadView } from '../../../engine/corridor/describe/view/road.ts';
import type { CorridorView } from '../../../engine/corridor/describe/view/view.ts';
import { INK, PAPER, seriesColour } from '../../charts/palette.ts';
import type { Attributes, Pen } from '../../charts/pen.ts';
import { lineOf } from '../along.ts';
import { type Pixel, pathThrough } from '../pen.ts';
import { type Frame, isWithin } from './frame.ts';
import type { MapLayer, Stretch } from './layers.ts';

const NO_VALUE_COLOUR = seriesColour(7);
/** Vertices that are nearer than this, in pixels, add nothing to a line. */
const FINEST = 2;
/** More short gaps than this would bury a road that is mostly covered, so they go under it, as a fringe. */
const MOST_DOTS = 40;

/** The road in a layer's colours. A gap has round ends, so the shortest is still a dot. */
export function drawRoute(
  pen: Pen,
  { road, gapSpans }: Pick<CorridorView, 'road' | 'gapSpans'>,
  { stretches, gaps, dots = [] }: MapLayer,
  frame: Frame,
  weight = 1,
): Element {
  const stroke = (spans: readonly KmSpan[], colour: string, width: number, more: Attributes = {}): Element[] => {
    const d = spans.map((span) => pathThrough(pixelsOf(road, span, frame))).join('');
    return d ? [pen('path', { d, stroke: colour, 'stroke-width': weight * width, ...more })] : [];
  };
  const coloured = (all: readonly Stretch[], width: number, more?: Attributes): Element[] =>
    groups(all, ({ colour }) => colour).flatMap(([colour, spans]) => stroke(spans, colour, width, more));
  const flatEnds = { 'stroke-linecap': 'butt' };
  const isShort = ({ fromKm, toKm }: KmSpan): boolean => (1000 * (toKm - fromKm)) / frame.metresPerPixel < FINEST;
  const short = gaps?.filter(isShort) ?? [];
  const fringe = new Set(short.length > MOST_DOTS ? short : []);
  const bold = gaps?.filter((gap) => !fringe.has(gap)) ?? [];
  const lines = gaps
    ? [
        ...stroke([road], PAPER, 7),
        ...coloured([...fringe], 8),
        ...coloured(stretches, 4),
        ...stroke(bold, PAPER, 11),
        ...coloured(bold, 8),
      ]
    : [
        ...stroke(gapSpans, INK, 16),
        ...stroke([road], PAPER, 11),
        ...stroke([road], NO_VALUE_COLOUR, 8.5),
        ...coloured(stretches, 7, flatEnds),
      ];
  const spots = groups(dots, ({ colour }) => colour).map(([colour, positions]) => {
    const pixels = positions.map(frame.pixelOf).filter((pixel) => isWithin(frame, pixel));
    const d = pixels.map((pixel) => `${pathThrough([pixel])}h0`).join('');
    return pen('path', { d, stroke: colour, 'stroke-width': 6 });
  });
  return pen(
    'g',
    { fill: 'none', 'stroke-linecap': 'round', 'stroke-linejoin': 'round' },
    ...lines,
    ...stroke(road.tunnels, PAPER, 2.5, { ...flatEnds, 'stroke-dasharray': '3 3' }),
    ...spots,
  );
}

function pixelsOf(road: RoadView, span: KmSpan, frame: Frame): Pixel[] {
  const pixels = lineOf(road, span).map(frame.pixelOf);
  const kept = [pixels[0]!];
  for (const pixel of pixels.slice(1, -1)) {
    const [x, y] = kept.at(-1)!;
    if (Math.hypot(pixel[0] - x, pixel[1] - y) >= FINEST) kept.push(pixel);
  }
  return [...kept, pixels.at(-1)!];
}
