import { type DecimalMark, parseQuantity, type Quantity, rounded } from './number.ts';
import { takesNumbers, type Value } from './parameter-spec.ts';
import { InputError } from './problems.ts';
import { findUnit, type Measure, type NamedMeasure, unitsOf, withUnit } from './units.ts';
import { didYouMean, hasControls, likelyMeant, listOf, plainLine, quote, unquoted } from './wording.ts';

/** One value as people write it, such as `2.6 GHz`, `33 dBm` or `none`, in the catalogue's unit and within its limits. */
export function parseValue(spec: NamedMeasure, written: Value): Value {
  // A caller without types may pass a list, and [1, 2] as text would read as 1.2.
  const text = unquoted((typeof written === 'object' ? JSON.stringify(written) : String(written)).trim());
  const word = spec.choices?.find((choice) => choice === text.normalize('NFKC').toLowerCase());
  if (word !== undefined) return word;
  if (spec.file && namesFile(text)) return checkedPath(spec.name, text);
  if (spec.text && plainLine(text) !== '') return plainLine(text);
  const quantity = takesNumbers(spec) ? parseQuantity(text, markByLimits(spec, text)) : null;
  if (quantity === null) throw notAllowed(spec, text === '' ? 'empty' : quote(text), fixForText(spec, text));
  return checkedNumber(spec, quantity);
}

/** In `draws: 10,000` the comma parts thousands, as the fraction is too small to be allowed. */
export function markByLimits(spec: Measure, text: string): DecimalMark | undefined {
  const [whole, unit = ''] = /^[1-9]\d{0,2},\d{3} ?(\D*)$/.exec(text) ?? [];
  const convert = unit === '' ? Number : findUnit(unitsOf(spec), unit)?.convert;
  if (whole === undefined || convert === undefined) return undefined;
  const [fraction, thousands] = ['.', ''].map((mark) => convert(Number.parseFloat(whole.replace(',', mark))));
  return allows(spec, thousands!) && !allows(spec, fraction!) ? '.' : undefined;
}

/** A quantity in the catalogue's unit, if the parameter allows it. */
export function checkedNumber(spec: NamedMeasure, quantity: Quantity): number {
  const { amount, unit } = quantity;
  const value = unit === '' ? amount : rounded(inUnitOf(spec.name, spec, quantity));
  if (allows(spec, value)) return value;
  const converted = value === amount ? '' : ` (${withUnit(Number(value.toPrecision(6)), spec.unit)})`;
  throw notAllowed(spec, withUnit(amount, unit) + converted, unit === '' ? fixForNumber(spec, amount) : '');
}

/** Converts without rounding, and without a look at the limits. */
export function inUnitOf(name: string, measure: Measure, { amount, unit }: Quantity): number {
  if (unit === '') return amount;
  const units = unitsOf(measure);
  const found = findUnit(units, unit);
  if (found) return found.convert(amount);
  const usual = units.map(({ names }) => names[0]!);
  throw new InputError(
    `${name} cannot be in ${quote(unit)}. ${usual.length > 0 ? `Use ${listOf(usual)}.` : 'It takes a bare number.'}`,
  );
}

export function allows({ range, choices }: Measure, value: number): boolean {
  if (choices?.includes(value)) return true;
  if (!range || (range.whole && !Number.isInteger(value))) return false;
  return (range.aboveMin ? value > range.min : value >= range.min) && value <= range.max;
}

/** What a parameter allows, in words: `1 to 100000 m, or auto`. */
export function describeAllowed({ range, choices = [], file, text, unit }: Measure): string {
  if (text) return listOf([...choices, text]);
  if (file) return listOf([...choices, `the path of ${file === 'MSI' ? 'an' : 'a'} ${file} file`]);
  if (!range) {
    const words = unit === '' ? [] : choices.filter((choice) => typeof choice === 'string');
    const others = choices.filter((choice) => !words.includes(choice as string));
    return [withUnit(listOf(others, 'or', Infinity), unit), ...words].join(', or ');
  }
  const span = range.aboveMin ? `above ${range.min}, up to ${range.max}` : `${range.min} to ${range.max}`;
  return [withUnit(range.whole ? `a whole number from ${span}` : span, unit), ...choices].join(', or ');
}

/** Bare words are reserved, so a path has an extension or a slash. */
export function namesFile(value: Value): boolean {
  return typeof value === 'string' && /[/\\]|\.\w*[a-z]\w*$/i.test(value.slice(-1000));
}

/** One spelling for each file, whichever system the study was written on. */
export function plainPath(text: string): string {
  const path = text.replaceAll('\\', '/').replace(/(?<=^|\/)(?:\.\/)+/g, '');
  return namesFile(path) ? path : `./${path}`;
}

function checkedPath(name: string, text: string): string {
  if (!hasControls(text)) return plainPath(text);
  throw new InputError(`The path of ${name} has a control character. Between double quotes, write / in place of \\.`);
}

function notAllowed(spec: NamedMeasure, shown: string, fix: string): InputError {
  return new InputError(`${spec.name} cannot be ${shown}. It takes ${describeAllowed(spec)}.${fix}`);
}

function fixForNumber(spec: Measure, amount: number): string {
  if (spec.range?.whole || amount === 0) return '';
  if (amount < 0 && spec.unit === 'dB' && allows(spec, -amount)) return didYouMean(-amount);
  for (const { names, convert, oftenImplied } of unitsOf(spec)) {
    const value = rounded(convert(amount));
    if (oftenImplied && allows(spec, value)) {
      return didYouMean(`${Number(value.toPrecision(6))} (${withUnit(amount, names[0]!)})`);
    }
  }
  return '';
}

function fixForText(spec: Measure, text: string): string {
  const words = (spec.choices ?? []).filter((choice) => typeof choice === 'string');
  if (words.includes('none') && /^(?:no|off|false|null|~|inf.*|∞)$/i.test(text)) return didYouMean('none');
  if (takesNumbers(spec) && /\d[^\d]{0,8}(?:[,; :-]|\.\.) ?[+-]?\d/.test(text.slice(0, 100))) {
    return " Several values go in a study's grid, as a list such as [1, 2] or a range such as { from: 1, to: 4, step: 1 }.";
  }
  const meant = likelyMeant(text, words);
  return didYouMean(meant) || (spec.file && text !== '' ? ' A path needs an extension or a slash.' : '');
}
