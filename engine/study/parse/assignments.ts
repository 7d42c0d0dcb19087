import { attempt, type Findings, type Place, refuse, warn } from '../../text/findings.ts';
import type { Value } from '../../text/parameter-spec.ts';
import { InputError } from '../../text/problems.ts';
import { quote, unquoted } from '../../text/wording.ts';
import type { Catalogue } from '../catalogue.ts';
import type { Settings } from '../study.ts';
import { findParameter, parseParameterName, parseSetting } from './names.ts';

/** A parameter's checked value, and where it was given. */
export interface Assignment {
  readonly name: string;
  readonly value: Value;
  readonly place: Place;
}

export const SET_OPTION: Place = { source: '--set' };

export function splitAssignment(written: string): { name: string; text: string } {
  const whole = unquoted(written);
  const at = whole.indexOf('=');
  if (at < 1) throw new InputError(`${quote(written)} is not NAME=VALUE, such as powerW=4.`);
  return { name: whole.slice(0, at), text: whole.slice(at + 1) };
}

/** The names that `--set` gives values to, as they were typed. */
export function namesIn(set: readonly string[]): string[] {
  return set.map((each) => unquoted(each).split('=')[0]!);
}

/** Reads each `--set NAME=VALUE`. */
export function readSetOptions(catalogue: Catalogue, set: readonly string[], findings: Findings): Assignment[] {
  const pairs = set.flatMap((each) => attempt(findings, SET_OPTION, () => splitAssignment(each)) ?? []);
  const assignments = readPairs(catalogue, pairs, SET_OPTION, findings);
  // Other tools take a list after a comma.
  for (const { name: typed, text } of pairs.filter((pair) => /^[1-9]\d*,\d+$/.test(pair.text))) {
    const value = assignments.find(({ name }) => name === findParameter(catalogue, typed))?.value;
    if (value !== Number(text.replace(',', '.'))) continue;
    warn(findings, SET_OPTION, `${quote(text)} is read as the one value ${value}. Several go in a study's grid.`);
  }
  return assignments;
}

/** Values that a program gives by name. They may still be as people write them. */
export type GivenSettings = Readonly<Record<string, Value | undefined>>;

export function readSettings(catalogue: Catalogue, settings: GivenSettings, findings: Findings): Assignment[] {
  const pairs = Object.entries(settings).flatMap(([name, text]) => (text === undefined ? [] : [{ name, text }]));
  return readPairs(catalogue, pairs, {}, findings);
}

/** Reads names and values that all come from one place. */
function readPairs(
  catalogue: Catalogue,
  pairs: readonly { name: string; text: Value }[],
  place: Place,
  findings: Findings,
): Assignment[] {
  const assignments = new Map<string, Assignment>();
  for (const { name: typed, text } of pairs) {
    attempt(findings, place, () => {
      const name = parseParameterName(catalogue, typed);
      if (assignments.has(name)) refuse(findings, place, `${name} is set twice.`);
      assignments.set(name, { name, value: parseSetting(catalogue, name, text), place });
    });
  }
  return [...assignments.values()];
}

/** The assignments of `base` that `overrides` leave standing, and then those. */
export function overridden(base: readonly Assignment[], overrides: readonly Assignment[]): Assignment[] {
  return [...base.filter(({ name }) => !overrides.some((each) => each.name === name)), ...overrides];
}

/** By name, so that the order of typing leaves no trace. */
export function settingsOf(assignments: readonly Assignment[]): Settings {
  const entries = assignments.map(({ name, value }) => [name, value] as const);
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}
