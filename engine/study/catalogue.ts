import type { Parameter, ParameterSpec } from '../text/parameter-spec.ts';
import type { InputKind } from './input-kind.ts';
import type { Grid, Settings } from './study.ts';

/** A parameter as a catalogue declares it. One that can name a `file` has the `kind` of that file. */
export type CatalogueEntry = ParameterSpec & { readonly kind?: InputKind };

export type Rounding = 'down' | 'up';

export interface MetricSpec {
  /** For axes and tables, without the unit. */
  readonly label: string;
  readonly meaning: string;
  /** Empty for a share, a probability or a count. */
  readonly unit: string;
  /** A number of things, which is not shown as a percentage. */
  readonly count?: boolean;
  readonly better: 'higher' | 'lower';
  /** For a limit that a planner acts on: the way to round it so that it is still true. Others go to the nearest. */
  readonly rounding?: Rounding;
}

/** One step of a model's work. A row can keep the step's result while no parameter of it, or of an earlier one, changes. */
export interface Stage {
  readonly name: string;
  /** Each parameter is listed at the first stage that reads it. Of their axes, the first is innermost. */
  readonly reads: readonly string[];
}

/** What a study's best scenarios are unbeaten on, all three together. */
export interface Goals {
  /** Metrics of which a row has one. Rows compete only with those that have the same. */
  readonly reach: readonly string[];
  /** One of them that only some grids get. A row that has it is judged by it, whichever other it has. */
  readonly preferredReach?: string;
  /** A metric that is better when it is higher. */
  readonly throughput: string;
  /** A parameter that is better when it is lower. */
  readonly cost: string;
  /** Where input files can overrule that parameter: the one that names them, and what a row then really costs. */
  readonly costInFiles?: { readonly namedBy: string; costOf(settings: Settings, grid: Grid): number | undefined };
  /** A metric that is above 0 where part of a road is not covered. */
  readonly gap?: string;
}

/** A model's names, without its physics: enough to read its studies' rows and to label them. */
export interface Catalogue {
  /** Also the name of the model's folder. */
  readonly name: string;
  /** As a sentence names the model: `a corridor`. */
  readonly title: string;
  /** The other models, so that a message can say whose a name is. The table of models fills it in. */
  readonly others?: readonly Catalogue[];
  /** A study is of this model when it sets this parameter. The default model has none. */
  readonly chosenBy?: string;
  /** Its pages have a map, under which a study may ask for a `basemap`. */
  readonly hasMap?: boolean;
  /** In the order of a row's columns, as are the metrics. */
  readonly parameters: Readonly<Record<string, Parameter & CatalogueEntry>>;
  readonly metrics: Readonly<Record<string, MetricSpec>>;
  /** Costliest first. */
  readonly stages: readonly Stage[];
  readonly goals: Goals;
  /** Metrics whose 0 is not the low end of a scale, what such a row lacks, and the sentence that explains it. */
  readonly noService?: { readonly metrics: readonly string[]; readonly lacks: string; readonly remark: string };
  /** The columns of results that a grid gets. */
  metricsOf(grid: Grid): readonly string[];
}

export function withNames<Name extends string>(specs: Record<Name, ParameterSpec>): Record<Name, Parameter> {
  const entries = Object.entries<ParameterSpec>(specs).map(([name, spec]) => [name, { name, ...spec }]);
  return Object.fromEntries(entries);
}

/** How a grid's axes nest, outermost first: costly to change outside cheap. */
export function nestingOrder({ stages }: Catalogue): string[] {
  return stages.flatMap(({ reads }) => reads.toReversed());
}

/** In the catalogue's order. */
export function parameterGroups({ parameters }: Catalogue): [string, Parameter[]][] {
  const all = Object.values(parameters);
  return [...new Set(all.map(({ group }) => group))].map((name) => [name, all.filter(({ group }) => group === name)]);
}

/** A metric with no unit is a share from 0 to 1, unless it counts. */
export function isShare({ unit, count }: MetricSpec): boolean {
  return unit === '' && !count;
}
