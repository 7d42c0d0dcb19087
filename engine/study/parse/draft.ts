import type { Place } from '../../text/findings.ts';
import type { Value } from '../../text/parameter-spec.ts';
import { type Catalogue, nestingOrder } from '../catalogue.ts';
import type { Case, Grid, Inputs } from '../study.ts';
import { type Assignment, settingsOf } from './assignments.ts';

/** A grid whose values still know where they were given, for messages about how they go together. */
export interface Draft {
  readonly base: readonly Assignment[];
  readonly cases: readonly (Omit<Case, 'settings'> & { readonly assignments: readonly Assignment[] })[];
  readonly axes: readonly { readonly name: string; readonly values: readonly Value[]; readonly place: Place }[];
  readonly inputs: Inputs;
  /** The study file, if there is one. */
  readonly source?: string;
}

/** The rows of one case, or all rows if there are no cases. Within it, every value meets every other. */
export interface Block {
  /** Sorted, as on an axis. */
  readonly valuesOf: (name: string) => readonly Value[];
  /** Where the first of these parameters that is given at all is given. */
  readonly placeOf: (names: readonly string[]) => Place;
  /** What sets a value in these rows. */
  readonly given: readonly { readonly name: string; readonly place: Place }[];
}

/** Something to say about a block, at the place of the first blamed parameter that is given. */
export interface Remark {
  readonly message: string;
  readonly blamed: readonly string[];
}

export function gridOf(catalogue: Catalogue, { base, cases, axes, inputs }: Draft): Grid {
  return {
    base: settingsOf(base),
    cases: cases.map(({ assignments, ...each }) => ({ ...each, settings: settingsOf(assignments) })),
    axes: nestingOrder(catalogue)
      .flatMap((name) => axes.filter((axis) => axis.name === name))
      .map(({ name, values }) => ({ name, values })),
    inputs,
  };
}

export function blocksOf(catalogue: Catalogue, { base, cases, axes }: Draft): Block[] {
  return (cases.length > 0 ? cases : [{ assignments: [] }]).map(({ assignments }) => {
    const given = new Map([...base, ...assignments, ...axes].map((each) => [each.name, each]));
    const valuesOf = (name: string): readonly Value[] => {
      const found = given.get(name);
      return found && 'values' in found ? found.values : [found?.value ?? catalogue.parameters[name]!.default];
    };
    const placeOf: Block['placeOf'] = (names) => names.map((name) => given.get(name)?.place).find(Boolean) ?? {};
    return { valuesOf, placeOf, given: [...given.values()] };
  });
}
