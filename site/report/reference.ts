import { maxIndex } from 'd3-array';
import { catalogueOf } from '../../engine/catalogues.ts';
import { caseName, caseValue, type Dimension, dimensionsOf, fixedValue, keyNamesOf } from '../../engine/study/grid.ts';
import type { Case, Grid, KeyName, Settings, Study, Where } from '../../engine/study/study.ts';
import type { MetricSummary } from '../../engine/study/summary.ts';
import type { Value } from '../../engine/text/parameter-spec.ts';

/**
 * The scenario that tables and plots pass through, by its value in each dimension: the one that the author asks for,
 * else the one in `base` or the default where the axis has it, else the middle one. Files have no middle, so of those
 * it takes the one with the longest `gaps`.
 */
export function referenceKeys(study: Study, switches: readonly string[] = [], gaps?: MetricSummary): Where {
  const { through } = study.report;
  const catalogue = catalogueOf(study);
  const choose = (dimension: Dimension): Value => {
    const { name, values } = dimension;
    if (name === 'case') return caseName(askedCases(study)[0]!);
    const on = switches.includes(name)
      ? values.find((value) => value !== catalogue.parameters[name]!.default)
      : undefined;
    const usual = on ?? fixedValue(catalogue, study, undefined, name);
    const middle = values[Math.floor((values.length - 1) / 2)]!;
    const other = gaps && catalogue.parameters[name]!.file ? worstValue(dimension, middle, gaps) : middle;
    return through[name] ?? (values.includes(usual) ? usual : other);
  };
  return Object.fromEntries(readingOrder(study).map((dimension) => [dimension.name, choose(dimension)]));
}

/** In place of a scenario without a gap: where the author leaves the choice open, the values with the longest gaps. */
export function worstKeys(study: Study, usual: Where, gaps: MetricSummary): Where {
  const cases = new Set<Value>(askedCases(study).map(caseName));
  const isOpen = (name: KeyName, value: Value): boolean =>
    name === 'case' ? cases.has(value) : study.report.through[name] === undefined;
  const worst = (each: Dimension): Value =>
    worstValue(each, usual[each.name]!, gaps, (value) => isOpen(each.name, value));
  return Object.fromEntries(readingOrder(study).map((each) => [each.name, worst(each)]));
}

/** The value at which the mean is highest. `usual` wins a tie. */
function worstValue(
  { name, values }: Dimension,
  usual: Value,
  { byAxis }: MetricSummary,
  isAllowed: (value: Value) => boolean = () => true,
): Value {
  const { sums, counts } = byAxis[name]!;
  const meanAt = (at: number): number => sums[at]! / counts[at]! || 0;
  const worst = maxIndex(values, (value, at) => (isAllowed(value) ? meanAt(at) : undefined));
  // Sums of the same rows in another order differ in their last digits.
  return worst >= 0 && meanAt(worst) > 1.000001 * meanAt(values.indexOf(usual)) ? values[worst]! : usual;
}

/** The dimensions in the order of a row's columns, which is how a reader thinks of them, and not as they nest. */
export function readingOrder(grid: Grid): Dimension[] {
  const [names, dimensions] = [keyNamesOf(catalogueOf(grid), grid), dimensionsOf(grid)];
  return names.flatMap((name) => dimensions.filter((dimension) => dimension.name === name));
}

/** `through` may pick cases by their label, or by the values that they set. */
function askedCases(study: Study): readonly Case[] {
  const { cases, axes, report } = study;
  const catalogue = catalogueOf(study);
  const wanted = Object.entries(report.through).filter(([name]) => !axes.some((axis) => axis.name === name));
  const asked = cases.filter((each) =>
    wanted.every(([name, value]) => caseValue(catalogue, study, each, name) === value),
  );
  return asked.length > 0 ? asked : cases;
}

/** Gives what the row with some keys sets. It is made once for the many cells of a table. */
export function settingsFinder({ base, cases }: Grid): (keys: Where) => Settings {
  // A page's keys have a case's name. Those of a row have its label, and the values that it sweeps.
  const byLabel = new Map<Value | undefined, Settings>();
  for (const each of cases) byLabel.set(each.label, each.settings).set(caseName(each), each.settings);
  return ({ case: label, ...onAxes }) => ({ ...base, ...byLabel.get(label), ...onAxes });
}

/** The dimension along which a parameter varies: its own axis, or else the cases. */
export function dimensionOf(grid: Grid, name: KeyName): Dimension | undefined {
  const dimensions = dimensionsOf(grid);
  return dimensions.find((each) => each.name === name) ?? dimensions.find((each) => each.name === 'case');
}

export function varyingDimensions(grid: Grid): Dimension[] {
  return dimensionsOf(grid).filter(({ values }) => values.length > 1);
}
