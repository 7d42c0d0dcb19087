import type { PlotOptions } from '@observablehq/plot';

export interface LegendItem {
  readonly label: string;
  /** From the palette. Without one, the item is a heading for those that follow. */
  readonly colour?: string;
  /** A line by default. A `band` is a pale box, and a `ramp` is all the shades. */
  readonly mark?: 'line' | 'dashed' | 'dot' | 'box' | 'band' | 'ramp';
}

/** A chart, not yet drawn. Its colours come from the palette, and its legend from `legend`, never from Plot. */
export interface Chart {
  /** What it shows, for those who cannot see it. */
  readonly label: string;
  readonly legend?: readonly LegendItem[];
  /** It takes the whole column, and so is drawn a second time for phones. Otherwise it takes half. */
  readonly wide?: boolean;
  /** The plot at a width in pixels. Margins, ticks with their format, and the height have defaults. */
  readonly plot: (width: number) => PlotOptions;
}

export const PHONE_WIDTH = 360;
export const HALF_WIDTH = 400;
export const FULL_WIDTH = 840;
export const FONT_SIZE = 13;

/** A generous guess, since there is no font to measure on a server. */
export function textWidth(text: string): number {
  const ems = [...text].reduce((sum, letter) => sum + emsOf(letter), 0);
  return Math.ceil(FONT_SIZE * ems);
}

function emsOf(letter: string): number {
  if (/[ .,:;'’()/fijlrtI-]/.test(letter)) return 0.35;
  if (/[mwMW%…\u2e80-\u{10ffff}]/u.test(letter)) return 0.95;
  return /\p{Lu}/u.test(letter) ? 0.72 : 0.62;
}

/** Cuts a label down to a width, for a tick or a legend. The middle goes, as labels often differ only at an end. */
export function fitText(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const letters = [...text];
  const kept = Math.max(1, Math.floor(((letters.length * width) / textWidth(text) - 1) / 2));
  return `${letters.slice(0, kept).join('')}…${letters.slice(-kept).join('')}`;
}

/** `fitText` for labels that stand together. Different labels stay different. */
export function fitTexts(texts: readonly string[], width: number): string[] {
  const fitted = texts.map((text) => {
    const label = fitText(text, width);
    if (label === text) return text;
    const [start, end] = [label.split('…')[0]!, label.split('…').at(-1)!];
    const rivals = texts.filter((other) => other !== text && other.startsWith(start) && other.endsWith(end));
    return rivals.length > 0 ? fitText(distinctWords(text, rivals), width) : label;
  });
  const isShared = (at: number): boolean =>
    fitted.some((label, other) => label === fitted[at] && texts[other] !== texts[at]);
  return fitted.map((label, at) => (isShared(at) ? fitText(`${at + 1}. ${label}`, width) : label));
}

/** Without the words that all the others begin and end with too. */
function distinctWords(text: string, others: readonly string[]): string {
  const words = text.split(/(?<=[ _/-])/);
  const from = words.findIndex((_, at) => others.some((other) => !other.startsWith(words.slice(0, at + 1).join(''))));
  const to = words.findLastIndex((_, at) => others.some((other) => !other.endsWith(words.slice(at).join(''))));
  if (from < 0 || to < from) return text;
  const kept = words.slice(from, to + 1).join('');
  return `${from > 0 ? '…' : ''}${kept.trim()}${to < words.length - 1 ? '…' : ''}`;
}

/** A text as lines that fit a width. */
export function wrapText(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/[ \n]+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(fitText(word, width));
  }
  return lines;
}
