import { attempt, conclude, type Findings, noFindings, type Place, refuse } from '../../text/findings.ts';
import { parseQuantity } from '../../text/number.ts';
import { takesNumbers, type Value } from '../../text/parameter-spec.ts';
import { InputError } from '../../text/problems.ts';
import { inUnitOf, markByLimits, parseValue } from '../../text/value.ts';
import { didYouMean, likelyMeant, listOf, plainLine, quote } from '../../text/wording.ts';
import type { Catalogue } from '../catalogue.ts';
import { casesByLabel, keyNamesOf, valuesOf } from '../grid.ts';
import { caseMatches } from '../selection.ts';
import type { Grid, KeyName, Where } from '../study.ts';
import { splitAssignment } from './assignments.ts';
import { findMetric, parseParameterName } from './names.ts';

/** One `NAME: VALUE` of a filter, as it was written. */
export interface Condition {
  readonly name: string;
  readonly text: string;
  readonly place: Place;
}

/** Turns each `--where NAME=VALUE` into exactly a value that the grid has. */
export function parseWhere(catalogue: Catalogue, grid: Grid, assignments: readonly string[]): Where {
  const findings = noFindings();
  const place = { source: '--where' };
  const conditions = assignments.flatMap(
    (each) => attempt(findings, place, () => ({ ...splitAssignment(each), place })) ?? [],
  );
  const where = resolveWhere(catalogue, grid, conditions, findings);
  conclude(findings);
  return where;
}

/** A condition on a parameter that the study holds fixed is checked, and then left out: every row meets it. */
export function resolveWhere(
  catalogue: Catalogue,
  grid: Grid,
  conditions: readonly Condition[],
  findings: Findings,
): Where {
  const where: Record<KeyName, Value> = {};
  for (const { name: typed, text, place } of conditions) {
    attempt(findings, place, () => {
      const name = parseKeyName(catalogue, typed);
      if (name in where) throw new InputError(`${name} is given twice, and a row has only one value of it.`);
      where[name] = name === 'case' ? matchingLabel(grid, text) : matchingValue(catalogue, grid, name, text);
    });
  }
  if (grid.cases.length > 0 && !grid.cases.some((each) => caseMatches(catalogue, grid, where, each))) {
    const ofCases = Object.keys(where).filter((name) => !grid.axes.some((axis) => axis.name === name));
    const wanted = ofCases.map((name) => `${name} ${where[name]}`);
    refuse(findings, conditions[0]!.place, `No row matches, as no case has ${listOf(wanted, 'and')} together.`);
  }
  return Object.fromEntries(
    keyNamesOf(catalogue, grid).flatMap((name) => (name in where ? [[name, where[name]]] : [])),
  );
}

export function parseKeyName(catalogue: Catalogue, typed: string): KeyName {
  if (findMetric(catalogue, typed)) {
    throw new InputError(`${quote(typed)} is a metric. Rows go by their case and parameters.`);
  }
  return /^cases?$/i.test(typed.trim()) ? 'case' : parseParameterName(catalogue, typed);
}

function matchingLabel({ cases }: Grid, text: string): string {
  const labels = [...casesByLabel(cases).keys()];
  if (labels.length === 0) throw new InputError('The study has no cases.');
  const wanted = plainLine(text);
  if (labels.includes(wanted)) return wanted;
  const meant = likelyMeant(wanted, labels);
  const help = meant ? didYouMean(quote(meant)) : ` Use ${listOf(labels.map(quote))}.`;
  throw new InputError(`No case has the label ${quote(text)}.${help}`);
}

function matchingValue(catalogue: Catalogue, grid: Grid, name: string, text: string): Value {
  const values = valuesOf(catalogue, grid, name);
  const spec = catalogue.parameters[name]!;
  const quantity = takesNumbers(spec) ? parseQuantity(text, markByLimits(spec, text)) : null;
  const wanted = quantity ? inUnitOf(name, spec, quantity) : parseValue(spec, text);
  if (values.includes(wanted)) return wanted;
  const missing = `No row has ${name} ${plainLine(text)}.`;
  const numbers = values.filter((value) => typeof value === 'number');
  if (typeof wanted === 'string' || numbers.length === 0) {
    throw new InputError(`${missing} The study has ${listOf(values, 'and')}.`);
  }
  const nearest = numbers.reduce((a, b) => (Math.abs(b - wanted) < Math.abs(a - wanted) ? b : a));
  // Six digits are printed, so six digits must find the row.
  if (nearest.toPrecision(6) === wanted.toPrecision(6)) return nearest;
  const printed = Number(nearest.toPrecision(6));
  throw new InputError(`${missing} ${values.length > 1 ? 'The nearest is' : 'The study holds it at'} ${printed}.`);
}
