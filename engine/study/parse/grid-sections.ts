import { cross } from 'd3-array';
import { type Findings, type Place, refuse } from '../../text/findings.ts';
import { InputError } from '../../text/problems.ts';
import { plainLine, quote } from '../../text/wording.ts';
import { type Catalogue, nestingOrder } from '../catalogue.ts';
import { caseName } from '../grid.ts';
import { type Assignment, settingsOf } from './assignments.ts';
import { readAxis, type Scope } from './axis.ts';
import type { StudyNode } from './document.ts';
import type { Draft } from './draft.ts';
import { resolved } from './input-files.ts';
import { parseParameterName, parseSetting } from './names.ts';
import { type Field, itemsOf, readFields, readProse, readText } from './nodes.ts';
import { MAX_CASES, MAX_LABEL_LENGTH } from './structure.ts';

const TOO_MANY_COMBINATIONS = `With their lists and ranges, the cases come to more than ${MAX_CASES}. Move what they all sweep to grid.`;
const TOO_ALIKE = 'Two values of this case are the same to six digits, and pages could not tell them apart.';

/** Paths are still as they were written: `--set` may replace one, and its file is then never opened. */
export function readBase(catalogue: Catalogue, node: StudyNode | undefined, findings: Findings): Assignment[] {
  const fields = readFields(node, 'base', (key) => parseParameterName(catalogue, key), findings);
  return fields.flatMap((field) => readAssignment(catalogue, field, findings));
}

export function readAxes(node: StudyNode | undefined, scope: Scope): Draft['axes'] {
  const fields = readFields(node, 'grid', (key) => parseParameterName(scope.catalogue, key), scope.findings);
  return fields.map((field) => ({ name: field.name, values: readAxis(field, scope), place: field.place }));
}

export function readCases(node: StudyNode | undefined, scope: Scope): Draft['cases'] {
  const { catalogue, findings } = scope;
  const items = itemsOf(node);
  if (node && (node.kind !== 'list' || items.length === 0)) {
    refuse(findings, node.place, 'cases takes a list of one or more, each as "- { label: …, name: value }".');
    return [];
  }
  const labelled = new Map<string, Place>();
  let count = 0;
  return items.flatMap((item, at) => {
    const mistakes = findings.errors.length;
    const fields = readFields(item, 'A case', (key) => keyOfCase(catalogue, key), findings);
    const lists = fields
      .filter((field) => field.name !== 'label')
      .map((field) => readValuesOfCase(field, scope))
      .filter((list) => list.length > 0);
    const own = readProse(fields.find(({ name }) => name === 'label')?.value, 'label', findings);
    const full = plainLine(own ?? labelOf(lists));
    const tooLong = full.length > MAX_LABEL_LENGTH;
    if (own && tooLong) refuse(findings, item.place, `A label can have at most ${MAX_LABEL_LENGTH} characters.`);
    const label = tooLong ? `case ${at + 1}` : full;

    const size = lists.reduce((product, list) => product * list.length, 1);
    count += size;
    if (count > MAX_CASES && count - size <= MAX_CASES) refuse(findings, item.place, TOO_MANY_COMBINATIONS);
    const cases = count > MAX_CASES ? [] : combinationsOf(catalogue, label, lists);
    const names = cases.map((each) => caseName({ ...each, settings: settingsOf(each.assignments) }));
    if (new Set(names).size < names.length) refuse(findings, item.place, TOO_ALIKE);
    const earlier = [full, label, ...names].map((name) => labelled.get(name)).find(Boolean);
    if (earlier && findings.errors.length === mistakes) {
      const same = own ? `the label ${quote(label)}` : 'the same values';
      refuse(findings, item.place, `This case is a repeat: the one on line ${earlier.line} has ${same}.`);
    }
    for (const name of [full, label, ...names]) labelled.set(name, item.place);
    return cases;
  });
}

function readValuesOfCase(field: Field<string>, scope: Scope): Assignment[] {
  const { name, value: node } = field;
  if (node.kind === 'text') return resolved(readAssignment(scope.catalogue, field, scope.findings), scope.resolve);
  return readAxis(field, scope).map((value) => ({ name, value, place: node.place }));
}

/** A case's lists nest as axes do, so that the order of typing leaves no trace. */
function combinationsOf(catalogue: Catalogue, label: string, lists: readonly Assignment[][]): Draft['cases'] {
  const fixed = lists.filter((list) => list.length === 1).flat();
  if (fixed.length === lists.length) return [{ label, assignments: fixed }];
  const axes = nestingOrder(catalogue).flatMap((name) =>
    lists.filter((list) => list.length > 1 && list[0]!.name === name),
  );
  const swept = axes.map((list) => list[0]!.name);
  return axes
    .reduce((outer, list) => cross(outer, list, (chosen, next) => [...chosen, next]), [fixed])
    .map((assignments) => ({ label, swept, assignments }));
}

function keyOfCase(catalogue: Catalogue, key: string): string {
  if (/^label$/i.test(key)) return 'label';
  if (/^(?:name|title|lable)$/i.test(key)) throw new InputError(`A case has no key ${quote(key)}. Did you mean label?`);
  return parseParameterName(catalogue, key);
}

function readAssignment(catalogue: Catalogue, { name, value: node }: Field<string>, findings: Findings): Assignment[] {
  if (node.kind !== 'text') {
    return refuse(findings, node.place, `${name} takes one value here. To sweep it, put it under grid.`) ?? [];
  }
  const value = readText(node, name, findings, (text) => parseSetting(catalogue, name, text));
  return value === undefined ? [] : [{ name, value, place: node.place }];
}

function labelOf(lists: readonly Assignment[][]): string {
  const joined = lists.map((list) => ({ ...list[0]!, value: list.map(({ value }) => value).join('/') }));
  const settings = Object.entries(settingsOf(joined));
  return settings.map(([name, value]) => `${name} ${value}`).join(', ') || 'base';
}
