import { remembered } from '../../collections/remembered.ts';
import { STRETCH_POINTS, type Trials } from './trials.ts';

/** A sum of variables, each by its index with its coefficient. */
export type Terms = Map<number, number>;

/**
 * The covering problem: a point counts as served if the network serves it, or would with any one of the chosen sites.
 * That is exact where coverage only adds up. Elsewhere it hopes for too much and never too little, since another site
 * can only weaken an offer, so its optimum is a bound on the full model's.
 */
export interface Covering {
  /** The first variables say which candidates are chosen. */
  readonly costs: readonly number[];
  /** Of every variable. Each is at least 0. */
  readonly upperLimits: readonly number[];
  /** The variable that counts the served points. */
  readonly points: number;
  /** Each is at least 0. */
  readonly constraints: readonly Terms[];
  /** The variable that is fixed at 1, and carries the constant terms. */
  readonly one: number;
}

/** Beyond this the solver would get nowhere, so the loss of new sites is left to the full model. The bound still holds. */
const MOST_LOSS_CONSTRAINTS = 20_000;

/** For each point, the candidates that would serve it; null where it needs none. */
type Needs = (readonly number[] | null)[];

export function coveringOf(trials: Trials): Covering {
  const { costs, siteOf, surviveLoss } = trials;
  const upperLimits = costs.map(() => 1);
  const constraints: Terms[] = [];
  const variable = (upperLimit: number): number => upperLimits.push(upperLimit) - 1;
  const atMost = (upperLimit: number, terms: Iterable<[number, number]>): number => {
    constraints.push(new Map([...terms, [upperLimits.length, -1]]));
    return variable(upperLimit);
  };
  const one = variable(1);
  const points = variable(trials.stretchCount * STRETCH_POINTS);

  // Points that need the same candidates share their variables.
  const shared = new Map<string, number>();
  const chosenAmong = (need: readonly number[]): [number, number][] => {
    const terms = need.map((candidate): [number, number] => [candidate, 1]);
    return surviveLoss ? [[remembered(shared, `${need} counted`, () => atMost(need.length, terms)), 1]] : terms;
  };
  const isServed = (need: Needs[number]): number =>
    need === null ? one : remembered(shared, `${need}`, () => atMost(1, chosenAmong(need)));

  const served: Terms = new Map();
  const changeBySite = new Map<number, Terms>();
  const changeOnLoss = (site: number, from: number, to: number, weight = 1): void => {
    const change = remembered(changeBySite, site, (): Terms => new Map());
    add(change, from, -weight);
    add(change, to, weight);
  };
  const needByVariable = new Map<number, readonly number[]>();
  const existing = new Set<number>();
  for (let stretch = 0; stretch < trials.stretchCount; stretch++) {
    const needs = needsAt(trials, stretch);
    const variables = needs.map(isServed);
    for (const [at, need] of needs.entries()) {
      add(served, variables[at]!, 1);
      if (need) needByVariable.set(variables[at]!, need);
    }
    for (const site of surviveLoss ? trials.sitesAt(stretch, []) : []) {
      existing.add(site);
      for (const [at, need] of needsAt(trials, stretch, site).entries())
        changeOnLoss(site, variables[at]!, isServed(need));
    }
  }

  const newLosses = [...(surviveLoss ? needByVariable : [])].flatMap(([from, need]) =>
    need.filter((lost) => !existing.has(siteOf[lost]!)).map((lost) => ({ from, need, lost })),
  );
  for (const { from, need, lost } of newLosses.length <= MOST_LOSS_CONSTRAINTS ? newLosses : []) {
    changeOnLoss(siteOf[lost]!, from, atMost(1, [...chosenAmong(need), [lost, -1]]), served.get(from));
  }

  // As an equation, so that a loss takes away no more than was counted.
  const total = atMost(upperLimits[points]!, served);
  constraints.push(new Map([...served].map(([each, weight]): [number, number] => [each, -weight])).set(total, 1));
  for (const change of [new Map(), ...changeBySite.values()]) constraints.push(change.set(total, 1).set(points, -1));
  return { costs, upperLimits, points, constraints, one };
}

function needsAt(trials: Trials, stretch: number, off?: number): Needs {
  const servedWith = (on: number[]): number => trials.served(stretch, on, (site) => site !== off);
  const unaided = servedWith([]);
  const masks = (unaided === -1 ? [] : trials.candidatesAt(stretch)).map((candidate) => {
    const hope = trials.prospects[candidate]!.get(stretch)! & ~unaided;
    return { candidate, mask: hope !== 0 && trials.surviveLoss ? servedWith([candidate]) : hope };
  });
  return Array.from({ length: STRETCH_POINTS }, (_, at) =>
    (unaided >> at) & 1 ? null : masks.filter(({ mask }) => (mask >> at) & 1).map(({ candidate }) => candidate),
  );
}

function add(terms: Terms, variable: number, coefficient: number): void {
  terms.set(variable, (terms.get(variable) ?? 0) + coefficient);
}
