import { toDb } from '../../engine/radio/decibels.ts';
import { type Catalogue, isShare, type Rounding } from '../../engine/study/catalogue.ts';
import type { KeyName, Where } from '../../engine/study/study.ts';
import type { Value } from '../../engine/text/parameter-spec.ts';
import { distinctNumbers, fixed, isShort, NO_VALUE, percent, significant, tick, withUnit } from './numbers.ts';
import { shortened, span } from './phrases.ts';

/** A model's columns and values in words. */
export interface Labels {
  readonly catalogue: Catalogue;
  /** `Maximum range` */
  labelOf(column: string): string;
  unitOf(column: string): string;
  /** `Maximum range (m)`, for an axis or a column's head. */
  titleOf(column: string): string;
  /** In the middle of a sentence: `maximum range`, `edge throughput (away)`. */
  nounOf(column: string): string;
  /** `1331`, for a cell whose column gives the unit, rounded the metric's safe way. NaN is null. */
  metricNumber(metric: string, value: number | null | undefined): string;
  /** `1331 m` */
  metricText(metric: string, value: number | null | undefined): string;
  /** `1119–1331 m` */
  metricSpan(metric: string, min: number, max: number): string;
  /** One value with its unit, as `--where` finds it. */
  valueText(name: KeyName, value: Value): string;
  /** `valueLabels` with the unit: `2 W`, but `auto`. */
  valueTexts(name: KeyName, values: readonly Value[]): string[];
  /** `1, 2, 4 W`, or for a long axis `125 values from 0.2 W to 25 W`. */
  valuesText(name: KeyName, values: readonly Value[]): string;
  /** `frequency 2600 MHz, no fading`. A label, a path or a word is quoted, as it may read like anything. */
  settingsText(settings: Where): string;
}

const MOST_VALUES = 8;

export function labelsOf(catalogue: Catalogue): Labels {
  const { metrics, parameters } = catalogue;
  const labelOf = (column: string): string =>
    column === 'case' ? 'Case' : (metrics[column] ?? parameters[column]!).label;
  const unitOf = (column: string): string => (metrics[column] ?? parameters[column])?.unit ?? '';
  const titleOf = (column: string): string => labelOf(column) + (unitOf(column) && ` (${unitOf(column)})`);
  const nounOf = (column: string): string => inSentence(labelOf(column)).replace(/, (\w+)$/, ' ($1)');

  const metricNumber: Labels['metricNumber'] = (metric, value) => {
    if (value == null || Number.isNaN(value)) return NO_VALUE;
    const { count, unit, rounding } = metrics[metric]!;
    return count ? significant(value) : rounded(value, unit, rounding);
  };
  const metricText: Labels['metricText'] = (metric, value) =>
    value == null || Number.isNaN(value) ? NO_VALUE : withUnit(metricNumber(metric, value), unitOf(metric));
  const metricSpan: Labels['metricSpan'] = (metric, min, max) => {
    const ends = span(min, max, (value) => metricNumber(metric, value));
    return withUnit(ends, unitOf(metric));
  };

  const valueText: Labels['valueText'] = (name, value) =>
    typeof value === 'number' ? settingAmount(value, unitOf(name)) : value;
  const valueTexts: Labels['valueTexts'] = (name, values) =>
    valueLabels(values).map((label, at) => (typeof values[at] === 'number' ? withUnit(label, unitOf(name)) : label));
  const valuesText: Labels['valuesText'] = (name, values) => {
    const whole = values.filter((value) => typeof value === 'string');
    const cut = whole.map((word) => shortened(word, 80));
    // Long names may differ only toward their ends.
    const words = new Set(cut).size === whole.length ? cut : whole.map((word) => shortened(word, 400));
    const numbers = values.filter((value) => typeof value === 'number').sort((a, b) => a - b);
    const more = words.length > MOST_VALUES ? [`and ${significant(words.length - MOST_VALUES)} more`] : [];
    const [least, most] = [numbers[0], numbers.at(-1)].map((end) => valueText(name, end ?? ''));
    const numeric =
      numbers.length > MOST_VALUES
        ? [`${significant(numbers.length)} values from ${least} to ${most}`]
        : valueTexts(name, numbers).map((text, at) => (at < numbers.length - 1 ? text.split('\u00a0')[0]! : text));
    return [...words.slice(0, MOST_VALUES), ...more, ...numeric].join(name === 'case' ? '; ' : ', ');
  };

  const settingText = ([name, value]: [KeyName, Value | undefined]): string => {
    const phrases = parameters[name]?.phrases ?? {};
    if (Object.hasOwn(phrases, value!)) return phrases[value!]!;
    return `${nounOf(name)} ${typeof value === 'number' ? valueText(name, value) : `“${value}”`}`;
  };
  const settingsText = (settings: Where): string => Object.entries(settings).map(settingText).join(', ');

  const ofColumns = { labelOf, unitOf, titleOf, nounOf, metricNumber, metricText, metricSpan };
  return { catalogue, ...ofColumns, valueText, valueTexts, valuesText, settingsText };
}

/** A power that was given in dBm is no round number of watts, and reads `37 dBm (5.012 W)`. */
function settingAmount(value: number, unit: string): string {
  const powerDbm = unit === 'W' && !isShort(value) ? Number((30 + toDb(value)).toFixed(6)) : NaN;
  if (Number(powerDbm.toFixed(2)) !== powerDbm) return withUnit(significant(value, 6), unit);
  return `${withUnit(significant(powerDbm, 6), 'dBm')} (${withUnit(significant(value, 4), 'W')})`;
}

/** A label in the middle of a sentence: `maximum range`, but `Rice K` and `MIMO layers`. */
export function inSentence(label: string): string {
  return /^(Rice|[A-Z]{2})/.test(label) ? label : label.charAt(0).toLowerCase() + label.slice(1);
}

/** A quantity rounded as its unit deserves. One without a unit is a probability. */
export function rounded(value: number, unit: string, rounding?: Rounding): string {
  if (unit === '') return percent(value, rounding);
  if (unit === 'm' || unit === 'Hz') return fixed(value, 0, rounding);
  if (unit.startsWith('dB')) return fixed(value, 1, rounding);
  if (unit === 'Mbit/s' && (value === 0 || Math.abs(value) >= 1)) return fixed(value, 1, rounding);
  return significant(value, unit === 'Mbit/s' ? 2 : 3, rounding);
}

/** `36.5 Mbit/s` */
export function quantity(value: number, unit: string): string {
  return withUnit(rounded(value, unit), unit);
}

/** Labels without the unit for the values of one axis. Different values get different labels. */
export function valueLabels(values: readonly Value[]): string[] {
  const numbers = distinctNumbers(values.filter((value) => typeof value === 'number'));
  let next = 0;
  return values.map((value) => (typeof value === 'number' ? numbers[next++]! : value));
}

export function tickFormatOf({ metrics }: Catalogue, metric: string): (value: number) => string {
  return isShare(metrics[metric]!) ? (share) => percent(share) : tick;
}
