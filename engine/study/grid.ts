import { group } from 'd3-array';
import type { Value } from '../text/parameter-spec.ts';
import type { Catalogue } from './catalogue.ts';
import type { Case, Grid, KeyName, Settings, Where } from './study.ts';

/** The cases, or one axis, as a dimension of the grid. */
export interface Dimension {
  readonly name: KeyName;
  /** Distinct. A case's value is its `caseName`. */
  readonly values: readonly Value[];
  /** The rows between one value and the next. */
  readonly stride: number;
}

/** Outermost first. */
export function dimensionsOf({ cases, axes }: Grid): Dimension[] {
  const nested = cases.length > 0 ? [{ name: 'case' as const, values: cases.map(caseName) }, ...axes] : axes;
  let stride = nested.reduce((rows, { values }) => rows * values.length, 1);
  return nested.map(({ name, values }) => {
    stride /= values.length;
    return { name, values, stride };
  });
}

/** Its label, with the values that tell it from the others of that label: `low (powerW 2)`. */
export function caseName({ label, settings, swept }: Case): string {
  const printed = (value?: Value): Value | undefined =>
    typeof value === 'number' ? Number(value.toPrecision(6)) : value;
  return swept ? `${label} (${swept.map((name) => `${name} ${printed(settings[name])}`).join(', ')})` : label;
}

/** The cases as the file has them. */
export function casesByLabel(cases: readonly Case[]): Map<string, Case[]> {
  return group(cases, ({ label }) => label);
}

/** A grid for each case, or the whole if it has none. */
export function gridsOfCases(grid: Grid): Grid[] {
  return grid.cases.length > 0 ? grid.cases.map((each) => ({ ...grid, cases: [each] })) : [grid];
}

export function rowCount({ cases, axes }: Grid): number {
  return axes.reduce((rows, { values }) => rows * values.length, Math.max(1, cases.length));
}

export function indexAt({ values, stride }: Dimension, row: number): number {
  return Math.floor(row / stride) % values.length;
}

/** What tells a row from all the others: its case's label and swept values, and its value on each axis. */
export function keysAt(grid: Grid, row: number): Where {
  const inCase = caseAt(grid, row);
  return { ...(inCase && keysOfCase(inCase)), ...onAxesAt(grid, row) };
}

export function keysOfCase({ label, settings, swept = [] }: Case): Where {
  return { case: label, ...Object.fromEntries(swept.map((name) => [name, settings[name]])) };
}

/** What a row sets: the base, then its case, then its value on each axis. */
export function settingsAt(grid: Grid, row: number): Settings {
  return { ...grid.base, ...caseAt(grid, row)?.settings, ...onAxesAt(grid, row) };
}

function caseAt(grid: Grid, row: number): Case | undefined {
  return grid.cases[Math.floor(row / rowCount({ ...grid, cases: [] }))];
}

function onAxesAt(grid: Grid, row: number): Settings {
  const axes = dimensionsOf({ ...grid, cases: [] });
  return Object.fromEntries(axes.map((axis) => [axis.name, axis.values[indexAt(axis, row)]]));
}

/** The value of a parameter that is not on an axis, in a case or, without one, in the whole grid. */
export function fixedValue(catalogue: Catalogue, { base }: Grid, inCase: Case | undefined, name: string): Value {
  return inCase?.settings[name] ?? base[name] ?? catalogue.parameters[name]!.default;
}

/** A row's value in a column that no axis gives. */
export function caseValue(catalogue: Catalogue, grid: Grid, inCase: Case | undefined, name: KeyName): Value {
  return name === 'case' ? inCase!.label : fixedValue(catalogue, grid, inCase, name);
}

/** A key column as the dimension that it steps with, and its value at each step. */
export function keyColumnOf(catalogue: Catalogue, grid: Grid, name: KeyName): Dimension {
  const dimensions = dimensionsOf(grid);
  const axis = dimensions.find((dimension) => dimension.name === name && name !== 'case');
  return axis ?? { ...dimensions[0]!, name, values: grid.cases.map((each) => caseValue(catalogue, grid, each, name)) };
}

/** Every value that a parameter takes in some row. */
export function valuesOf(catalogue: Catalogue, grid: Grid, name: string): readonly Value[] {
  const axis = grid.axes.find((each) => each.name === name);
  if (axis) return axis.values;
  const cases = grid.cases.length > 0 ? grid.cases : [undefined];
  return [...new Set(cases.map((each) => fixedValue(catalogue, grid, each, name)))];
}

/** The parameters that the base, a case or an axis names. */
export function namesSetBy({ base, cases, axes }: Omit<Grid, 'inputs'>): string[] {
  const inCases = cases.flatMap(({ settings }) => Object.keys(settings));
  return [...new Set([...Object.keys(base), ...inCases, ...axes.map(({ name }) => name)])];
}

/** The columns that tell rows apart: `case`, then each parameter that an axis or a case names. */
export function keyNamesOf(catalogue: Catalogue, { cases, axes }: Grid): KeyName[] {
  const varied = namesSetBy({ base: {}, cases, axes });
  const parameters = Object.keys(catalogue.parameters).filter((name) => varied.includes(name));
  return cases.length > 0 ? ['case', ...parameters] : parameters;
}
