import { attempt, type Findings, type Place, refuse, warn } from '../../text/findings.ts';
import { parseQuantity } from '../../text/number.ts';
import type { Parameter, Value } from '../../text/parameter-spec.ts';
import { findUnit, unitsOf } from '../../text/units.ts';
import { allows } from '../../text/value.ts';
import { quote } from '../../text/wording.ts';
import type { Catalogue } from '../catalogue.ts';
import type { ListNode, StudyNode } from './document.ts';
import { parseSetting } from './names.ts';
import { type Field, itemsOf } from './nodes.ts';
import { readRange, tooManyValues } from './range.ts';
import { MAX_AXIS_VALUES } from './structure.ts';

/** Turns a checked value into the one that the study keeps; a path is loaded on the way. */
export type Resolve = (name: string, value: Value, place: Place) => Value;

/** What the cases and the grid of one study are read with. */
export interface Scope {
  readonly catalogue: Catalogue;
  readonly resolve: Resolve;
  readonly findings: Findings;
}

/** One entry of `grid`: a value, a range, or a list of either. The values come sorted. */
export function readAxis(
  { name, place, value: node }: Field<string>,
  { catalogue, resolve, findings }: Scope,
): Value[] {
  const spec = catalogue.parameters[name]!;
  const items = itemsOf(node);
  if (items.length === 0)
    refuse(findings, place, `${name} has no values. Give it a list such as [1, 2], or remove it.`);
  const mistakes = findings.errors.length;
  const values = new Set<Value>();
  for (const item of items) {
    const read = readItem(catalogue, name, item, findings).map((value) => resolve(name, value, item.place));
    const repeated = read.filter((value) => values.size === values.add(value).size);
    if (repeated.length > 0) refuse(findings, item.place, `${name} has the value ${repeated[0]} twice.`);
    const unparted = node.kind === 'list' ? missingComma(item, read) : undefined;
    if (unparted) warn(findings, item.place, unparted);
    if (values.size > MAX_AXIS_VALUES) return refuse(findings, place, tooManyValues(name)) ?? [];
  }
  const failed = findings.errors.length > mistakes;
  const comma = node.kind === 'list' ? doubtfulComma(spec, node, failed) : listWithoutBrackets(node, values);
  // Beside a mistake, the comma is its likely cause, and a warning would not be shown.
  if (comma) (failed ? refuse : warn)(findings, node.place, comma);
  const unit = failed ? undefined : unitOnLastOnly(spec, items);
  if (unit) warn(findings, node.place, unit);
  return [...values].sort(inAxisOrder);
}

function readItem(catalogue: Catalogue, name: string, item: StudyNode, findings: Findings): Value[] {
  const spec = catalogue.parameters[name]!;
  if (item.kind === 'map') return readRange(spec, item, findings);
  if (item.kind === 'list')
    return refuse(findings, item.place, `${spec.name} takes one list, not a list of lists.`) ?? [];
  return attempt(findings, item.place, () => [parseSetting(catalogue, name, item.text)]) ?? [];
}

function inAxisOrder(a: Value, b: Value): number {
  if (typeof a !== typeof b) return typeof a === 'string' ? -1 : 1;
  return a < b ? -1 : 1;
}

/** `[1,5]` is two values. That looks unintended when it stands alone, or beside commas that have their space. */
function doubtfulComma(spec: Parameter, { items, inJson }: ListNode, failed: boolean): string | undefined {
  const texts = items.filter((item) => item.kind === 'text');
  const someSpaced = texts.some(({ followedBy }) => /^,\s/.test(followedBy));
  if (inJson && !someSpaced && !failed) return undefined;
  for (const [at, { text: whole, followedBy }] of texts.entries()) {
    const next = texts[at + 1]?.text ?? '';
    const [, digits, unit] = /^(\d+)( ?[a-z%]*)(?:;.*)?$/i.exec(next) ?? [];
    if (digits === undefined || !/^,\d/.test(followedBy) || !/(?:^|; ?)-?\d+$/.test(whole)) continue;
    if (!(failed || someSpaced || texts.length === 2 || /^0\d/.test(digits))) continue;
    const thousands = digits.length === 3 && /^[1-9]\d?$/.test(whole);
    const looksDecimal = someSpaced || whole === '0' || /^(?:\d|\d[1-9])$/.test(digits);
    if (!thousands && !looksDecimal) continue;
    const meant = `${whole.replace(/.*; ?/, '')}${thousands ? '' : '.'}${digits}`;
    if (unit !== '' || allows(spec, Number(meant))) {
      const fix = `If you mean one, write ${meant}${unit}; if two, put a space after the comma.`;
      return `In a list, ${quote(`${whole},${digits}${unit}`)} is two values. ${fix}`;
    }
  }
  return undefined;
}

function listWithoutBrackets(node: StudyNode, [value]: ReadonlySet<Value>): string | undefined {
  if (node.kind !== 'text' || typeof value !== 'number' || !/[1-9]\d*[, ]\d/.test(node.text)) return undefined;
  return `${quote(node.text)} is read as the one value ${value}. Several values need brackets: [1, 2].`;
}

/** `[50 100]` is one value with a space between its thousands, though its parts would do as two. */
function missingComma(item: StudyNode, [value]: readonly Value[]): string | undefined {
  if (item.kind !== 'text' || typeof value !== 'number' || !/^[-+−]?\d+(?:\s+[1-9]\d\d)+(?!\d)/.test(item.text))
    return undefined;
  return `${quote(item.text)} is read as the one value ${value}. Several values need commas: [1, 2].`;
}

/** In `[30, 33, 36 dBm]` the unit is meant for all three. */
function unitOnLastOnly(spec: Parameter, items: readonly StudyNode[]): string | undefined {
  if (!spec.range) return undefined;
  const quantities = items.flatMap((item) => (item.kind === 'text' && parseQuantity(item.text)) || []);
  const last = quantities.pop();
  const unit = last && findUnit(unitsOf(spec), last.unit);
  if (!unit || unit.convert(1) === 1 || quantities.length === 0) return undefined;
  const couldShare = quantities.every(({ amount, unit: own }) => own === '' && allows(spec, unit.convert(amount)));
  if (!couldShare) return undefined;
  return `Only the last value of ${spec.name} is in ${last.unit}. A unit belongs to one value, so write it after each.`;
}
