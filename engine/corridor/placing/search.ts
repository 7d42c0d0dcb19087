import { sum } from 'd3-array';
import type { Highs } from 'highs';
import { remembered } from '../../collections/remembered.ts';
import { rounded } from '../../text/number.ts';
import { coveringOf } from './covering.ts';
import { addGreedily, polish, rebuild } from './local-search.ts';
import { type Goal, isBetter, type Outcome, Selection } from './selection.ts';
import { type Attempt, cheapest, type Solved, widest } from './solver.ts';
import type { Trials } from './trials.ts';

/** Of so few candidates, every subset can be ruled out or tried. */
const FEW_CANDIDATES = 14;
/** Each run of the solver leaves some of the time that remains to the steps after it. */
const SOLVER_SHARE = 0.6;
/** However long the mending took, the solver has this share of the limit to give a bound. */
const LEAST_SOLVER_SHARE = 0.1;

export interface Answer extends Outcome {
  /** No cheaper set meets the goal's points, or else serves as many as this one. */
  readonly leastCost: number;
  /** No set within the budget serves more. */
  readonly mostPoints: number;
  readonly provenOptimal: boolean;
  readonly timedOut: boolean;
}

/**
 * The best set that can be found. The covering problem proposes sets and bounds, and the full model judges and mends
 * each set. Polishing is never cut short, so even a late answer has no spare site and no better swap.
 */
export function search(highs: Highs, trials: Trials, goal: Goal, timeLimitSeconds: number): Answer {
  const covering = coveringOf(trials);
  const selection = new Selection(trials);
  const mended = (start: readonly number[]): Outcome => {
    addGreedily(selection.set(start), goal);
    return polish(selection, goal);
  };
  let best = mended([]);

  const endMs = performance.now() + 1000 * timeLimitSeconds;
  let timedOut = false;
  const isLate = (): boolean => {
    const late = performance.now() >= endMs;
    timedOut ||= late;
    return late;
  };
  const consult = (solve: (attempt: Attempt) => Solved, start: Attempt['start']): number => {
    const leftSeconds = (endMs - performance.now()) / 1000;
    const seconds = Math.max(SOLVER_SHARE * leftSeconds, LEAST_SOLVER_SHARE * timeLimitSeconds);
    const solved = solve({ start, seconds });
    const proposed = solved.chosen && mended(solved.chosen);
    if (proposed && isBetter(goal, proposed, best)) best = proposed;
    timedOut ||= solved.timedOut;
    return solved.bound;
  };
  const wanted = (): number => Math.min(goal.points, best.points);
  const bounds = new Map<number, number>();
  const costBound = (points: number): number => {
    const start = best.points >= points ? best.chosen : null;
    return remembered(bounds, points, () => consult((each) => cheapest(highs, covering, points, each), start));
  };
  // A bound for fewer points holds for more.
  const leastCost = (): number => Math.max(0, ...[...bounds].map(([points, cost]) => (points <= wanted() ? cost : 0)));

  const hasBudget = goal.budget < Infinity;
  let mostPoints = Infinity;
  if (best.points < goal.points) {
    mostPoints = consult((each) => widest(highs, covering, goal.budget, each), hasBudget ? best.chosen : null);
  }
  const isWidest = (): boolean => best.points >= Math.min(goal.points, mostPoints);
  const isProven = (): boolean => isWidest() && best.cost <= leastCost();
  if (!hasBudget || isWidest()) costBound(Math.min(goal.points, mostPoints));
  if (!isProven() && trials.costs.length <= FEW_CANDIDATES) {
    best = bestOfAll(selection.set([]), goal, best, isLate);
    if (!isLate()) {
      if (best.points < goal.points) mostPoints = best.points;
      return { ...best, leastCost: best.cost, mostPoints, provenOptimal: true, timedOut };
    }
    best = mended(best.chosen);
  }
  if (!isProven()) best = rebuild(selection.set(best.chosen), goal, isLate);
  costBound(wanted());
  return {
    ...best,
    leastCost: Math.min(leastCost(), best.cost),
    mostPoints,
    provenOptimal: isProven() || (hasBudget && isWidest()),
    timedOut,
  };
}

/** Branch and bound on the full model. */
function bestOfAll(selection: Selection, goal: Goal, known: Outcome, isLate: () => boolean): Outcome {
  let best = known;
  const branch = (open: readonly number[]): void => {
    const outcome = selection.outcome();
    if (isBetter(goal, outcome, best)) best = outcome;
    for (const [at, candidate] of open.entries()) {
      const hope = {
        chosen: [...outcome.chosen, candidate],
        cost: rounded(outcome.cost + selection.trials.costs[candidate]!),
        points: outcome.points + sum(open.slice(at), (each) => selection.mostGain(each)),
      };
      if (isBetter(goal, hope, best) && !isLate()) selection.trying(candidate, () => branch(open.slice(at + 1)));
    }
  };
  branch([...selection.trials.costs.keys()]);
  return best;
}
