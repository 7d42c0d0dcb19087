import { fromDb, toDb } from '../../radio/decibels.ts';
import { attempt, type Findings, refuse, warn } from '../../text/findings.ts';
import { parseQuantity, type Quantity, rounded } from '../../text/number.ts';
import { type Parameter, takesNumbers } from '../../text/parameter-spec.ts';
import { InputError } from '../../text/problems.ts';
import { findUnit, unitsOf, withUnit } from '../../text/units.ts';
import { allows, checkedNumber, inUnitOf } from '../../text/value.ts';
import { didYouMean, quote } from '../../text/wording.ts';
import type { MapNode } from './document.ts';
import { readRecord, readText } from './nodes.ts';
import { MAX_AXIS_VALUES, RANGE } from './structure.ts';

type Scale = 'linear' | 'log';

/** The ends of a range in the catalogue's unit, not yet rounded. */
interface Ends {
  readonly from: number;
  readonly to: number;
  /** An end was written in decibels, where equal steps are equal ratios. */
  readonly inDecibels: boolean;
}

/** The values of `{ from, to, step }` or `{ from, to, count, scale }`; none after a mistake. */
export function readRange(spec: Parameter, node: MapNode, findings: Findings): number[] {
  const mistakes = findings.errors.length;
  if (!takesNumbers(spec))
    return refuse(findings, node.place, `${spec.name} has no numbers to range over. Use a list.`) ?? [];
  const record = readRecord(node, RANGE, findings);
  const [from, to] = (['from', 'to'] as const).map((key) =>
    readText(record[key], key, findings, (text) => {
      const quantity = quantityIn(key, text);
      checkedNumber(spec, quantity);
      return quantity;
    }),
  );
  const step = readText(record.step, 'step', findings, (text) => quantityIn('step', text));
  const count = readText(record.count, 'count', findings, parseCount);
  const scale = readText(record.scale, 'scale', findings, parseScale);
  if (findings.errors.length > mistakes || !from || !to) return [];
  const values = attempt(findings, node.place, () => {
    const inDecibels = [from, to].some(({ unit }) => findUnit(unitsOf(spec), unit)?.logarithmic);
    const ends = { from: inUnitOf(spec.name, spec, from), to: inUnitOf(spec.name, spec, to), inDecibels };
    const doubt = bareBesideUnit(spec, { from, to, step }, ends);
    if (doubt) warn(findings, node.place, doubt);
    const exact = step ? stepped(spec, ends, step, scale) : counted(ends, count!, scale);
    return exact.map((value) => valueOfRange(spec, rounded(value)));
  });
  return values ?? [];
}

export function tooManyValues(name: string): string {
  return `${name} has more than the ${MAX_AXIS_VALUES} values that an axis can have.`;
}

/** In `{ from: 1 km, to: 3 km, step: 1 }` the step is a metre, though a kilometre is meant. */
function bareBesideUnit(spec: Parameter, parts: Record<string, Quantity | undefined>, ends: Ends): string | undefined {
  const unit = Object.values(parts)
    .map((part) => findUnit(unitsOf(spec), part?.unit ?? ''))
    .find((each) => each && each.convert(1) !== 1);
  if (!unit) return undefined;
  for (const [key, part] of Object.entries(parts)) {
    if (part?.unit !== '') continue;
    const meant = unit.convert(part.amount);
    const fits = key === 'step' ? unit.convert(0) === 0 && meant <= Math.abs(ends.to - ends.from) : allows(spec, meant);
    if (!fits) continue;
    const read = `${key} has no unit, and is read as ${withUnit(part.amount, spec.unit)}.`;
    return `${read}${didYouMean(withUnit(part.amount, unit.names[0]!))}`;
  }
  return undefined;
}

function stepped(spec: Parameter, ends: Ends, step: Quantity, scale: Scale | undefined): number[] {
  const takesDecibels = unitsOf(spec).some(({ logarithmic }) => logarithmic);
  if (takesDecibels && /^db[mw]?$/i.test(step.unit)) {
    if (scale === 'linear') throw new InputError('Steps in decibels are not linear. Leave scale out.');
    requirePositive(ends);
    return offsets(spec, toDb(ends.to / ends.from), step.amount).map((offsetDb) => ends.from * fromDb(offsetDb));
  }
  if (scale === 'log') throw new InputError('scale: log goes with count, not with step.');
  if (ends.inDecibels && step.unit === '') {
    throw new InputError(`The ends are in decibels, so the step needs a unit. Did you mean ${step.amount} dB?`);
  }
  // A step is a difference, which a unit's own zero (dBd) must not shift.
  const size = inUnitOf(spec.name, spec, step) - inUnitOf(spec.name, spec, { ...step, amount: 0 });
  return offsets(spec, ends.to - ends.from, size).map((offset) => sum(ends.from, offset));
}

/** Each multiple of `step` that does not pass `span`. */
function offsets(spec: Parameter, span: number, step: number): number[] {
  if (step === 0) throw new InputError('step cannot be 0.');
  if (span * step < 0) throw new InputError('The step leads away from to. Swap from and to, or change its sign.');
  // 0.3 / 0.1 falls just short of 3.
  const count = Math.floor(span / step + 1e-9) + 1;
  if (count > MAX_AXIS_VALUES) throw new InputError(`${tooManyValues(spec.name)} Take a larger step.`);
  return Array.from({ length: count }, (_, index) => index * step);
}

function counted(ends: Ends, count: number, scale: Scale | undefined): number[] {
  const { from, to } = ends;
  if (count === 1 && from !== to) throw new InputError('count must be at least 2, for from and to.');
  if (ends.inDecibels && scale === undefined) {
    throw new InputError('The ends are in decibels. Add scale: log for equal steps in decibels, or scale: linear.');
  }
  if (scale === 'log') requirePositive(ends);
  return Array.from({ length: count }, (_, index) => {
    const share = index / Math.max(1, count - 1);
    return scale === 'log' ? from * Math.exp(share * Math.log(to / from)) : sum(from, share * (to - from));
  });
}

/** Where the terms cancel, significant digits would keep their dust: −0.3 + 3 × 0.1 must be 0. */
function sum(from: number, offset: number): number {
  if (from * offset >= 0) return from + offset;
  const decimals = 14 - Math.ceil(Math.log10(Math.abs(from)));
  return Number((from + offset).toFixed(Math.min(decimals, 100)));
}

function requirePositive({ from, to }: Ends): void {
  if (from <= 0 || to <= 0) throw new InputError('Steps of equal ratio need both ends above 0.');
}

function valueOfRange(spec: Parameter, amount: number): number {
  try {
    return checkedNumber(spec, { amount, unit: '' });
  } catch (error) {
    throw new InputError(`The range gives ${amount}, but ${(error as Error).message}`);
  }
}

function quantityIn(key: string, text: string): Quantity {
  const quantity = parseQuantity(text);
  if (quantity === null) throw new InputError(`${key} takes a number, not ${quote(text)}.`);
  return quantity;
}

function parseCount(text: string): number {
  const { amount, unit } = quantityIn('count', text);
  if (unit === '' && Number.isInteger(amount) && amount >= 1 && amount <= MAX_AXIS_VALUES) return amount;
  throw new InputError(`count takes a whole number from 2 to ${MAX_AXIS_VALUES}, not ${quote(text)}.`);
}

function parseScale(text: string): Scale {
  if (/^lin(?:ear)?$/i.test(text)) return 'linear';
  if (/^log(?:arithmic)?$/i.test(text)) return 'log';
  throw new InputError(`scale takes linear or log, not ${quote(text)}.`);
}
