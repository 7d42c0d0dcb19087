import { listOf, plural } from '../../engine/text/wording.ts';
import { significant } from './numbers.ts';

/** `1.2–3.4`, or one number where both ends read the same. */
export function span(min: number, max: number, format: (value: number) => string): string {
  const [from, to] = [format(min), format(max)];
  return from === to ? from : `${from}–${to}`;
}

/** For a share of the variance, which is too rough a measure for decimals. */
export function wholePercent(share: number): string {
  if (share > 0 && share < 0.005) return '<1%';
  return share < 1 && share >= 0.995 ? '>99%' : `${Math.round(100 * share)}%`;
}

/** `1 scenario`, `12 scenarios` */
export function counted(count: number, noun: string): string {
  return `${significant(count)} ${plural(count, noun)}`;
}

/** `a, b and c` */
export function listed(items: readonly string[]): string {
  return listOf(items, 'and', Infinity);
}

/** Those of the sentences that apply, one after another. */
export function paragraph(...sentences: (string | false | null | undefined)[]): string {
  return sentences.filter(Boolean).join(' ');
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A study's own text can be of any length, and a page cannot. */
export function shortened(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most).replace(/[.,;:]?\s\S{0,20}$|[\ud800-\udbff]$/, '')}…`;
}

/** `3 Mar 2026, 14:05 UTC`, wherever it is rendered. */
export function timeText(iso: string): string {
  const [, day, month, year, time] = new Date(iso).toUTCString().split(' ');
  return `${Number(day)} ${month} ${year}, ${time!.slice(0, 5)} UTC`;
}
