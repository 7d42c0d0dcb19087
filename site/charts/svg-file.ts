import { wrapText } from './chart.ts';
import { INK, PAPER } from './palette.ts';
import { type Attributes, penOf } from './pen.ts';

const PADDING = 16;
const LINE_HEIGHT = 18;
const BOLD_IS_WIDER_BY = 1.1;

export interface FileWords {
  readonly title: string;
  /** Paragraphs under the chart. */
  readonly notes: readonly string[];
  /** The last line, which is never broken. */
  readonly source?: string;
}

/** A drawn chart as an SVG file that can be read without its page: on white, whatever the reader's colour scheme. */
export function svgFileOf(drawn: Element, { title, notes, source }: FileWords): string {
  const svg = drawn.cloneNode(true) as Element;
  const pen = penOf(svg.ownerDocument);
  // A chart's links lead from its page, and from nowhere else.
  svg.querySelector('a')?.parentElement?.remove();
  const [, , width = 0, height = 0] = svg.getAttribute('viewBox')!.split(' ').map(Number);
  const above = wrapText(title, width / BOLD_IS_WIDER_BY);
  const below = notes.flatMap((note) => wrapText(note, width));
  const line = (text: string, y: number, style?: Attributes): Element =>
    pen('text', { y, 'text-anchor': 'start', ...style }, text);
  const under = (at: number): number => height + LINE_HEIGHT * (at + 1);
  svg.append(
    ...above.map((text, at) => line(text, LINE_HEIGHT * (at - above.length) + 8, { fill: INK, 'font-weight': 600 })),
    ...below.map((text, at) => line(text, under(at))),
    ...(source ? [line(source, under(below.length), { 'font-size': 10 })] : []),
  );
  const top = -PADDING - LINE_HEIGHT * above.length;
  const box = { x: -PADDING, y: top, width: width + 2 * PADDING, height: under(below.length) + PADDING - top };
  svg.prepend(pen('rect', { ...box, fill: PAPER }));
  svg.setAttribute('viewBox', Object.values(box).join(' '));
  svg.setAttribute('width', String(box.width));
  svg.setAttribute('height', String(box.height));
  // HTML's serialiser names this one character, which XML does not know.
  return svg.outerHTML.replaceAll('&nbsp;', '&#160;');
}
