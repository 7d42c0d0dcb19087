import type { Rounding } from '../../engine/study/catalogue.ts';
import { printedMetric } from '../../engine/study/metric-columns.ts';

/** What stands for a missing number. */
export const NO_VALUE = '–';

const NO_BREAK_SPACE = '\u00a0';
const NARROW_SPACE = '\u202f';

/** Typeset: a true minus, and the digits of 10 000 and up in threes, with no mark that could be a decimal one. */
function typeset(digits: string): string {
  const [whole = '', fraction] = digits.replace(/^-(?=[0.]*$)/, '').split('.');
  const grouped = /^-?\d{5,}$/.test(whole) ? whole.replace(/\B(?=(\d{3})+$)/g, NARROW_SPACE) : whole;
  return (fraction === undefined ? grouped : `${grouped}.${fraction}`).replaceAll('-', '−');
}

/** A stored metric has six digits. Rounding down or up starts from those, so that every page and command agrees. */
export function toDecimals(value: number, decimals: number, rounding?: Rounding): number {
  if (!rounding) return Number(value.toFixed(decimals));
  const steps = printedMetric(value)! * 10 ** decimals;
  // 1.1 × 100 is a hair above 110.
  const whole = (rounding === 'down' ? Math.floor : Math.ceil)(Number(steps.toPrecision(12)));
  return Number((whole / 10 ** decimals).toPrecision(12));
}

/** Whole digits are never rounded away. */
export function toDigits(value: number, digits: number, rounding?: Rounding): number {
  if (Math.abs(value) >= 10 ** digits) return toDecimals(value, 0, rounding);
  if (!rounding || value === 0) return Number(value.toPrecision(digits));
  return toDecimals(value, digits - 1 - Math.floor(Math.log10(Math.abs(value))), rounding);
}

export function fixed(value: number, decimals: number, rounding?: Rounding): string {
  return typeset(toDecimals(value, decimals, rounding).toFixed(decimals));
}

/** To so many significant digits, without trailing zeros. */
export function significant(value: number, digits = 3, rounding?: Rounding): string {
  return typeset(String(toDigits(value, digits, rounding)));
}

/** With its sign, for a difference. */
export function signed(value: number, decimals: number): string {
  const text = fixed(value, decimals);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/** A share as a percentage. Nearly nothing never reads as 0%, nor nearly all as 100%. */
export function percent(share: number, rounding?: Rounding): string {
  if (share > 0 && share < 0.0001) return '<0.01%';
  if (share < 1 && share > 0.9999) return '>99.99%';
  return `${significant(100 * share, share > 0.999 ? 4 : share < 0.1 ? 2 : 3, rounding)}%`;
}

/** A share that someone chose, such as a target, with all of its digits. */
export function exactPercent(share: number): string {
  return `${significant(100 * share, 6)}%`;
}

/** An axis's tick, for Plot's `tickFormat`. */
export function tick(value: number): string {
  return significant(value, 6);
}

export function withUnit(number: string, unit: string): string {
  return unit === '' || unit === '°' ? number + unit : number + NO_BREAK_SPACE + unit;
}

/** The shortest labels, of at least four digits, that tell all the different numbers apart. */
export function distinctNumbers(values: readonly number[]): string[] {
  const different = new Set(values).size;
  for (let digits = 4; ; digits++) {
    // A number that someone typed, such as 0.99999, is shown as it is.
    const labels = values.map((value) => significant(value, isShort(value) ? Math.max(6, digits) : digits));
    if (digits === 17 || new Set(labels).size === different) return labels;
  }
}

/** Whether someone could have typed it. */
export function isShort(value: number): boolean {
  return Number(value.toPrecision(6)) === value;
}
