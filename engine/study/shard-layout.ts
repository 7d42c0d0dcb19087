import { InputError } from '../text/problems.ts';
import { gridsOfCases, rowCount } from './grid.ts';
import type { Model } from './model.ts';
import { type Cut, type Segment, type ShardLayout, shardsInCut } from './shards.ts';
import type { Axis, Grid } from './study.ts';

export const MAX_SHARDS = 25_000;

/** What one shard may hold. A single row is a shard even when it takes longer. */
export interface ShardBudget {
  readonly rows: number;
  readonly seconds: number;
}

/** The first that keeps a study within `MAX_SHARDS` is used. */
const BUDGETS: readonly ShardBudget[] = [20, 40, 80, 160, 300].map((seconds) => ({ rows: 100_000, seconds }));

/**
 * Cuts a study into shards by the fixed cost model, never by timings. A cut depends on what a shard holds and not on
 * how many there are, so a value added to an outer axis leaves the other shards as they were.
 */
export function layOutShards(model: Model, study: Grid, budgets = BUDGETS): ShardLayout {
  const cases = gridsOfCases(study);
  const seconds = cases.map((grid) => model.seconds(grid));
  const totalSeconds = seconds.reduce((sum, each) => sum + each);
  for (const budget of budgets) {
    // Cutting never saves work, so this budget cannot do, unless a row to a shard would.
    if (totalSeconds > MAX_SHARDS * budget.seconds && rowCount(study) > MAX_SHARDS) continue;
    const layout = layOutWithin(model, budget, cases, seconds);
    if (layout) return layout;
  }
  const hours = Math.round(totalSeconds / 3600);
  throw new InputError(
    `This study is about ${hours.toLocaleString('en')} hours of work, which does not fit the limit of ` +
      `${MAX_SHARDS.toLocaleString('en')} shards of five minutes. Use fewer values or draws, or split it into studies.`,
  );
}

function layOutWithin(
  model: Model,
  budget: ShardBudget,
  cases: readonly Grid[],
  seconds: readonly number[],
): ShardLayout | null {
  const rows = rowCount(cases[0]!);
  const segments: Segment[] = [];
  // Finding a cut takes dozens of costings, so cases that cost the same to within about 1% share one.
  const cutsByCost = new Map<number, Cut>();
  let shards = 0;
  for (let first = 0; first < cases.length; ) {
    let count = 0;
    for (let spent = 0; first + count < cases.length && (count + 1) * rows <= budget.rows; count++) {
      spent += seconds[first + count]!;
      if (spent > budget.seconds) break;
    }
    const cost = Math.round(100 * Math.log(seconds[first]!));
    const cut = count > 0 || rows === 1 ? null : (cutsByCost.get(cost) ?? cutOf(model, cases[first]!, budget));
    if (cut) cutsByCost.set(cost, cut);
    segments.push({ firstShard: shards, firstCase: first, cases: Math.max(1, count), cut });
    shards += cut ? shardsInCut(cases[first]!, cut) : 1;
    if (shards > MAX_SHARDS) return null;
    first += Math.max(1, count);
  }
  return { shards, segments };
}

/** The outermost cut whose costliest shard is within the budget. */
function cutOf(model: Model, whole: Grid, budget: ShardBudget): Cut {
  const fits = (grid: Grid): boolean => rowCount(grid) <= budget.rows && model.seconds(grid) <= budget.seconds;
  for (let depth = 0, outer = whole; ; depth++) {
    const fixed = costliestPiece(model, outer, depth, 1);
    if (!fits(fixed) && depth < whole.axes.length - 1) {
      outer = fixed;
      continue;
    }
    let [low, high] = [1, whole.axes[depth]!.values.length];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (fits(costliestPiece(model, outer, depth, middle))) low = middle;
      else high = middle - 1;
    }
    return { depth, valuesPerShard: low };
  }
}

/** The costliest shard of a case, once it is cut. */
export function costliestShard(model: Model, whole: Grid, { depth, valuesPerShard }: Cut): Grid {
  let outer = whole;
  for (let axis = 0; axis < depth; axis++) outer = costliestPiece(model, outer, axis, 1);
  return costliestPiece(model, outer, depth, valuesPerShard);
}

/** Cost rises or falls with a number, so only the ends of the numbers are tried; any word or file may be the worst. */
function costliestPiece(model: Model, grid: Grid, depth: number, size: number): Grid {
  const { name, values } = grid.axes[depth]!;
  const words =
    typeof values.at(-1) === 'string' ? values.length : values.findIndex((value) => typeof value === 'number');
  const starts = [...Array.from({ length: Math.ceil(words / size) }, (_, piece) => piece * size), words, Infinity];
  let worst = { grid, seconds: -1 };
  for (const start of new Set(starts.map((each) => Math.min(each, values.length - size)))) {
    const axis: Axis = { name, values: values.slice(start, start + size) };
    const piece = { ...grid, axes: grid.axes.with(depth, axis) };
    const seconds = model.seconds(piece);
    if (seconds > worst.seconds) worst = { grid: piece, seconds };
  }
  return worst.grid;
}
