import { extent, maxIndex } from 'd3-array';
import type { Catalogue } from '../../../engine/study/catalogue.ts';
import { indexAt } from '../../../engine/study/grid.ts';
import type { Where } from '../../../engine/study/study.ts';
import { readingOrder } from '../../report/reference.ts';
import type { FinishedRun } from '../section.ts';

export type Goal = 'reach' | 'throughput' | 'cost';

/** A scenario that no other beats, with its value of each goal under the given field names. */
export type TradeOffPoint<Field extends string = Goal> = { readonly keys: Where } & Readonly<Record<Field, number>>;

export interface TradeOff<Field extends string = Goal> {
  /** The best reach first. */
  readonly points: readonly TradeOffPoint<Field>[];
  /** There are more than these. */
  readonly thinned: boolean;
}

const MOST_POINTS = 10;

export function tradeOffOf({ study, catalogue, front, reach }: FinishedRun): TradeOff {
  const place = catalogue.goals.reach.indexOf(reach);
  const sign = catalogue.metrics[reach]!.better === 'higher' ? 1 : -1;
  const dimensions = readingOrder(study);
  // A scenario that reaches nowhere can be unbeaten on throughput, but nobody would build it.
  const usable = front
    .filter((point) => point.reach[place] !== null && (sign < 0 || point.reach[place] !== 0))
    .map(({ row, reach: reaches, throughput, cost }): TradeOffPoint => {
      const keys = Object.fromEntries(dimensions.map((each) => [each.name, each.values[indexAt(each, row)]]));
      return { keys, reach: reaches[place]!, throughput, cost };
    });
  const points = spreadOut(usable, [
    (point) => sign * point.reach,
    (point) => point.throughput,
    (point) => -logCost(catalogue, point.cost),
  ]).sort((a, b) => sign * (b.reach - a.reach) || b.throughput - a.throughput);
  return { points, thinned: points.length < usable.length };
}

/** Costs compare by their ratios. One in decibels is a logarithm already. */
export function logCost({ goals, parameters }: Catalogue, cost: number): number {
  return parameters[goals.cost]!.unit.startsWith('dB') ? cost : Math.log(cost);
}

/** The best by each goal, and then again and again the point that is farthest from all those chosen. */
function spreadOut<Point>(points: readonly Point[], goals: readonly ((point: Point) => number)[]): Point[] {
  if (points.length <= MOST_POINTS) return [...points];
  const scaled = goals.map((goal) => {
    const scores = points.map(goal);
    const [least, most] = extent(scores) as [number, number];
    return scores.map((score) => (score - least) / (most - least || 1));
  });
  const distance = (a: number, b: number): number => Math.hypot(...scaled.map((scores) => scores[a]! - scores[b]!));
  const chosen = new Set(scaled.map((scores) => maxIndex(scores)));
  while (chosen.size < MOST_POINTS) {
    const next = maxIndex(points.map((_, at) => Math.min(...[...chosen].map((other) => distance(at, other)))));
    if (chosen.has(next)) break;
    chosen.add(next);
  }
  return [...chosen].map((at) => points[at]!);
}
