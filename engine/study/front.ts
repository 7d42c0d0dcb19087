import { group as groupBy } from 'd3-array';
import { thinned } from '../collections/thinned.ts';
import type { Catalogue } from './catalogue.ts';
import { dimensionsOf, fixedValue, rowCount, settingsAt } from './grid.ts';
import { type MetricColumns, printedMetric } from './metric-columns.ts';
import type { Grid } from './study.ts';
import type { FrontPoint } from './summary.ts';

/** A longer front is thinned evenly. A point that only a dropped one beat may then stay, close behind the true front. */
export const MAX_FRONT_POINTS = 300;

interface GroupedRow {
  readonly row: number;
  /** The place of its cost among the costs. */
  readonly group: number;
}

/** The rows that no other beats on reach, throughput and cost together. Of equal rows, the first stands for all. */
export function frontOf(catalogue: Catalogue, grid: Grid, values: MetricColumns): FrontPoint[] {
  const reaches = reachesOf(catalogue, values);
  const throughputs = values[catalogue.goals.throughput]!;
  const { costs, rowsByCost } = groupByCost(catalogue, grid);
  const rows = unbeatenRows(catalogue, rowsByCost, reaches, throughputs);
  return mergeFronts(
    catalogue,
    thinned(rows, 4 * MAX_FRONT_POINTS).map(({ row, group }) => ({
      row,
      reach: reaches.map((column) => (column ? printedMetric(column[row]!) : null)),
      throughput: printedMetric(throughputs[row]!)!,
      cost: costs[group]!,
    })),
  );
}

/** A column for each of the goals' metrics of reach that the grid has, with a value in one of them for each row. */
function reachesOf({ goals }: Catalogue, values: MetricColumns): (Float32Array | undefined)[] {
  const preferred = values[goals.preferredReach ?? ''];
  return goals.reach.map((name) =>
    preferred && name !== goals.preferredReach
      ? values[name]!.map((value, row) => (Number.isNaN(preferred[row]) ? value : NaN))
      : values[name],
  );
}

/** The front of several fronts, by rising cost. */
export function mergeFronts(catalogue: Catalogue, candidates: readonly FrontPoint[]): FrontPoint[] {
  const points = candidates.toSorted((a, b) => a.cost - b.cost || a.row - b.row);
  const groups = groupBy(points.keys(), (index) => points[index]!.cost);
  const kept = unbeatenRows(
    catalogue,
    Array.from(groups.values(), (indices) => Uint32Array.from(indices)),
    catalogue.goals.reach.map((_, at) => Float32Array.from(points, ({ reach }) => reach[at] ?? NaN)),
    Float32Array.from(points, ({ throughput }) => throughput),
  );
  return thinned(kept, MAX_FRONT_POINTS).map(({ row }) => points[row]!);
}

function unbeatenRows(
  { goals, metrics }: Catalogue,
  groups: readonly Uint32Array[],
  reaches: readonly (Float32Array | undefined)[],
  throughputs: Float32Array,
): GroupedRow[] {
  return goals.reach.flatMap((name, at) =>
    reaches[at] ? unbeaten(groups, reaches[at], metrics[name]!.better === 'higher' ? 1 : -1, throughputs) : [],
  );
}

/**
 * Takes the groups by rising cost. The best rows so far form a staircase, on which reach worsens as throughput rises, so one
 * bisection tells whether a row is beaten; only the few that are not need sorting. NaN leaves a row out.
 */
function unbeaten(
  groups: readonly Uint32Array[],
  reach: Float32Array,
  better: 1 | -1,
  throughput: Float32Array,
): GroupedRow[] {
  const front: GroupedRow[] = [];
  const fresh = new Set<number>();
  let stairs: number[] = [];
  for (let group = 0; group < groups.length; group++) {
    const rows = groups[group]!;
    for (let index = 0; index < rows.length; ) {
      const candidates = [...stairs];
      while (index < rows.length && candidates.length <= 32 + 2 * stairs.length) {
        index = nextUnbeaten(rows, index, stairs, reach, better, throughput);
        if (index < rows.length) candidates.push(rows[index++]!);
      }
      for (let place = stairs.length; place < candidates.length; place++) fresh.add(candidates[place]!);
      if (candidates.length > stairs.length) stairs = staircaseOf(candidates, reach, better, throughput);
    }
    if (fresh.size > 0) for (const row of stairs) if (fresh.has(row)) front.push({ row, group });
    fresh.clear();
  }
  return front;
}

function staircaseOf(rows: number[], reach: Float32Array, better: 1 | -1, throughput: Float32Array): number[] {
  const stairs: number[] = [];
  for (const row of rows.sort((a, b) => better * (reach[b]! - reach[a]!) || throughput[b]! - throughput[a]!)) {
    if (stairs.length === 0 || throughput[row]! > throughput[stairs.at(-1)!]!) stairs.push(row);
  }
  return stairs;
}

/** The first place in `rows`, from `from` on, whose row no stair beats. */
function nextUnbeaten(
  rows: Uint32Array,
  from: number,
  stairs: readonly number[],
  reach: Float32Array,
  better: 1 | -1,
  throughput: Float32Array,
): number {
  let index = from;
  for (; index < rows.length; index++) {
    const row = rows[index]!;
    if (Number.isNaN(reach[row]! + throughput[row]!)) continue;
    let low = 0;
    let high = stairs.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (better * (reach[stairs[middle]!]! - reach[row]!) >= 0) low = middle + 1;
      else high = middle;
    }
    if (low === 0 || throughput[stairs[low - 1]!]! < throughput[row]!) break;
  }
  return index;
}

/** The rows' costs, as values that step every `stride` rows and then repeat. */
function costsOf(catalogue: Catalogue, grid: Grid): { values: number[]; stride: number } {
  const { cost, costInFiles } = catalogue.goals;
  const deciding = dimensionsOf(grid).filter(({ name }) => ['case', cost, costInFiles?.namedBy].includes(name));
  const hasFiles = costInFiles && Object.keys(grid.inputs[costInFiles.namedBy] ?? {}).length > 0;
  if (!hasFiles) {
    const axis = deciding.find(({ name }) => name === cost);
    const cases = grid.cases.length > 0 ? grid.cases : [undefined];
    const values = axis?.values ?? cases.map((each) => fixedValue(catalogue, grid, each, cost));
    return { values: values as number[], stride: axis?.stride ?? rowCount({ ...grid, cases: [] }) };
  }
  const stride = deciding.at(-1)?.stride ?? rowCount(grid);
  const length = deciding[0] ? (deciding[0].values.length * deciding[0].stride) / stride : 1;
  const values = Array.from({ length }, (_, at) => {
    const settings = settingsAt(grid, at * stride);
    return costInFiles.costOf(settings, grid) ?? Number(settings[cost] ?? catalogue.parameters[cost]!.default);
  });
  return { values, stride };
}

function groupByCost(catalogue: Catalogue, grid: Grid): { costs: number[]; rowsByCost: Uint32Array[] } {
  const { values, stride } = costsOf(catalogue, grid);
  const costs = [...new Set(values)].sort((a, b) => a - b);
  const groupOf = new Map(costs.map((value, group) => [value, group]));
  const groups = Uint32Array.from(values, (value) => groupOf.get(value)!);
  const rowsEach = rowCount(grid) / values.length;
  const sizes = new Uint32Array(costs.length);
  for (const group of groups) sizes[group]! += rowsEach;
  const rows = new Uint32Array(rowCount(grid));
  const starts = new Uint32Array(costs.length);
  for (let group = 1; group < costs.length; group++) starts[group] = starts[group - 1]! + sizes[group - 1]!;
  const rowsByCost = Array.from(starts, (start, group) => rows.subarray(start, start + sizes[group]!));
  dealRows(rows, groups, stride, starts);
  return { costs, rowsByCost };
}

/** Puts each row at its group's next place in `rows`. The group steps every `stride` rows. */
function dealRows(rows: Uint32Array, groups: Uint32Array, stride: number, nextPlaces: Uint32Array): void {
  for (let row = 0; row < rows.length; row++) {
    rows[nextPlaces[groups[((row / stride) | 0) % groups.length]!]!++] = row;
  }
}
