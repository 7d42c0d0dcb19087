import { fitTexts, type LegendItem, textWidth } from './chart.ts';
import { INK, MUTED, SHADES } from './palette.ts';
import type { Pen } from './pen.ts';

export const BAND_OPACITY = 0.2;
export const DASHES = '5 3';

const LINE_HEIGHT = 19;
const SWATCH_WIDTH = 23;
const SPACING = 12;
const RAMP_STEP = 16;

/** The legend as part of the SVG, so that it travels with a download. It wraps to the width. */
export function drawLegend(pen: Pen, items: readonly LegendItem[], width: number): { group: Element; height: number } {
  const group = pen('g', { 'text-anchor': 'start' });
  let x = 0;
  let y = LINE_HEIGHT / 2;
  const labels = items.map(({ label }) => label);
  for (const [at, label] of fitTexts(labels, width - SWATCH_WIDTH).entries()) {
    const { mark, colour } = items[at]!;
    const indent = mark === 'ramp' ? RAMP_STEP * SHADES.length + 8 : colour ? SWATCH_WIDTH : 0;
    if (x > 0 && x + indent + textWidth(label) > width) [x, y] = [0, y + LINE_HEIGHT];
    if (colour) group.append(swatch(pen, mark, colour, x, y));
    group.append(pen('text', { x: x + indent, y: y + 4.5, fill: colour && mark !== 'ramp' ? INK : MUTED }, label));
    x += indent + textWidth(label) + SPACING;
  }
  return { group, height: y + LINE_HEIGHT / 2 + 6 };
}

function swatch(pen: Pen, mark: LegendItem['mark'], colour: string, x: number, y: number): Element {
  if (mark === 'ramp') {
    const steps = SHADES.map((fill, at) => pen('rect', { width: RAMP_STEP, height: 12, x: at * RAMP_STEP, fill }));
    return pen('g', { transform: `translate(${x - SPACING / 2},${y - 6})` }, ...steps);
  }
  if (mark === 'dot') return pen('circle', { cx: x + 12, cy: y, r: 4, fill: colour });
  if (mark === 'box' || mark === 'band') {
    const opacity = mark === 'band' ? BAND_OPACITY : undefined;
    return pen('rect', { x, y: y - 6, width: 18, height: 12, rx: 2, fill: colour, 'fill-opacity': opacity });
  }
  const dashes = mark === 'dashed' ? DASHES : undefined;
  return pen('path', { d: `M${x},${y}h18`, stroke: colour, 'stroke-width': 2, 'stroke-dasharray': dashes });
}
