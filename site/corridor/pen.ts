import type { PlotOptions, RenderFunction } from '@observablehq/plot';
import { INK, PAPER } from '../charts/palette.ts';
import { type Attributes, type Pen, penOf } from '../charts/pen.ts';

export type Pixel = readonly [x: number, y: number];

/** Keeps text legible over a drawing. */
export const HALO: Attributes = {
  stroke: PAPER,
  'stroke-width': 3,
  'stroke-linejoin': 'round',
  'paint-order': 'stroke',
};

/** In steps from one pixel to the next, which are short and repeat, and so compress far better than places do. */
export function pathThrough(pixels: readonly Pixel[], partsOfPixel = 10): string {
  let [lastX, lastY] = [0, 0];
  const steps = pixels.map(([x, y]) => {
    const [right, down] = [Math.round(partsOfPixel * x) - lastX, Math.round(partsOfPixel * y) - lastY];
    [lastX, lastY] = [lastX + right, lastY + down];
    return `${right / partsOfPixel},${down / partsOfPixel}`;
  });
  return `M${steps[0]}${steps.length > 1 ? `l${steps.slice(1).join(' ')}` : ''}`;
}

export function badgeWidth(number: number): number {
  return 11 + 7 * String(number).length;
}

/** A gap's number, as the map, the strips and the table of gaps share it. */
export function badge(pen: Pen, number: number, [x, y]: Pixel, colour: string): Element {
  const width = badgeWidth(number);
  return pen(
    'g',
    { transform: `translate(${x},${y})`, 'font-size': 11, 'font-weight': 650, 'text-anchor': 'middle' },
    pen('rect', { x: -width / 2, y: -9, width, height: 18, rx: 9, fill: PAPER, stroke: colour, 'stroke-width': 2 }),
    pen('text', { y: 4, fill: INK }, String(number)),
  );
}

/** A chart that is drawn in pixels, with none of Plot's scales. */
export function drawing([, height]: Pixel, draw: (pen: Pen) => Element[]): PlotOptions {
  const render: RenderFunction = (_index, _scales, _values, _dimensions, { document }) => {
    const pen = penOf(document);
    return pen('g', {}, ...draw(pen)) as SVGElement;
  };
  return { height, x: { axis: null }, y: { axis: null }, marks: [render] };
}
