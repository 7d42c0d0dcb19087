import { catalogueFor, withOthers } from './catalogues.ts';
import type { CorridorScenario } from './corridor/catalogue/parameters.ts';
import type { PlacingOptions } from './corridor/placing/request.ts';
import type { CorridorEvaluation } from './corridor-library.ts';
import { type Files, inputsInMemory } from './inputs/input-file.ts';
import type { ParameterName } from './paper/catalogue/parameters.ts';
import { type Scenario, scenarioAt } from './paper/catalogue/scenario.ts';
import type { PaperStudy as Study } from './paper/catalogue/study.ts';
import { evaluationOf, type Evaluation as Results } from './paper/describe/evaluation.ts';
import { type ProfileRow, profileOf } from './paper/describe/profile.ts';
import { PAPER } from './paper/model.ts';
import type { Gap as FoundGap } from './paper/road/gaps.ts';
import type { Placement } from './placing-library.ts';
import type { Model } from './study/model.ts';
import { openSettings } from './study/parse/open-scenario.ts';
import { openStudy, readStudy } from './study/parse/open-study.ts';
import { InputError, type Problem } from './text/problems.ts';

export type { MetricName, Metrics } from './paper/catalogue/metrics.ts';
export type { ParameterValues } from './paper/catalogue/parameters.ts';
export type { CorridorEvaluation, Files, ParameterName, Placement, PlacingOptions, Problem, ProfileRow, Study };
export { InputError };

/** Values in place of the defaults: numbers in the parameter's own unit, or text such as `'2.6 GHz'`. */
export type Settings = { readonly [Name in ParameterName]?: number | string };

/** The same for a corridor, which needs a `route`. */
export type CorridorSettings = { readonly [Name in keyof CorridorScenario]?: number | string };

/** `evaluate` always gives the `cause`. It is optional so that a gap from version 0.1 is still a `Gap`. */
export type Gap = Omit<FoundGap, 'cause'> & Partial<Pick<FoundGap, 'cause'>>;

export interface Evaluation extends Omit<Results, 'gaps'> {
  /** Only a listed road has them. */
  readonly gaps?: readonly Gap[];
  readonly warnings: readonly Problem[];
}

/** One scenario's metrics, and on a listed road its gaps. Throws `InputError`. */
export function evaluate(settings: Settings = {}, options: { files?: Files } = {}): Evaluation {
  const { scenario, warnings } = readScenario(settings, options.files);
  return { ...evaluationOf(scenario), warnings };
}

/**
 * The link budget in both directions of travel. Throws `InputError`.
 * `at` is in metres from the site, or in km on a listed road; without it, the rows cover the whole at round steps.
 */
export function profile(
  settings: Settings = {},
  options: { at?: readonly (number | string)[]; files?: Files } = {},
): { rows: ProfileRow[]; warnings: Problem[] } {
  const { scenario, warnings } = readScenario(settings, options.files);
  return { rows: profileOf(scenario, { at: options.at, place: { source: 'at' } }), warnings };
}

/** Checks a YAML or JSON study, and resolves its units, ranges and files. Throws `InputError`. */
export function parseStudy(
  source: string | Uint8Array,
  options: { fileName?: string; files?: Files } = {},
): { study: Study; warnings: Problem[] } {
  const written = readStudy(synchronousModel, source, {
    fileName: options.fileName,
    findInput: inputsInMemory(options.files),
  });
  const { study, warnings } = openStudy(withOthers(PAPER), written).read();
  return { study: study as Study, warnings };
}

/** One scenario of a corridor: its metrics, gaps, sites and points. Rejects with `InputError`. */
export async function evaluateCorridor(
  settings: CorridorSettings,
  options: { files: Files },
): Promise<CorridorEvaluation> {
  const apart = await import('./corridor-library.ts');
  return apart.evaluateCorridor(settings, options?.files).catch(throwOwn);
}

/** The cheapest new sites that cover a corridor, or the best within a budget. Rejects with `InputError`. */
export async function placeSites(
  settings: CorridorSettings,
  options: PlacingOptions & { files: Files },
): Promise<Placement> {
  const apart = await import('./placing-library.ts');
  return apart.placeSites(settings, options ?? {}).catch(throwOwn);
}

/** What is built apart has its own copy of `InputError`, which a caller's `instanceof` would not know. */
function throwOwn(error: Error): never {
  throw error.name === 'InputError' ? new InputError((error as InputError).problems) : error;
}

function synchronousModel(names: readonly string[]): Model {
  if (catalogueFor(names).name === PAPER.name) return withOthers(PAPER);
  throw new InputError('With route this is a corridor. Pass its settings to evaluateCorridor, which is asynchronous.');
}

function readScenario(settings: Settings, files: Files | undefined): { scenario: Scenario; warnings: Problem[] } {
  const names = Object.entries(settings).flatMap(([name, value]) => (value === undefined ? [] : name));
  const { grid, warnings } = openSettings(synchronousModel(names), settings, files).read();
  return { scenario: scenarioAt(grid, 0), warnings };
}
