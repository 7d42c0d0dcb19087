import type { Findings } from '../text/findings.ts';
import type { Catalogue } from './catalogue.ts';
import type { Blobs } from './input-kind.ts';
import type { MetricColumns } from './metric-columns.ts';
import type { Draft } from './parse/draft.ts';
import type { Grid, Inputs, Settings } from './study.ts';

/** All that the pipeline knows of radio. A grid that reaches these functions is one of this model's. */
export interface Model extends Catalogue {
  /** Refuses values that cannot go together, and warns of those that are unused or that strain the model. */
  check(draft: Draft, findings: Findings): void;
  /** What follows a metric's name in a message, when `metricsOf` leaves it out of a grid. */
  whyMissing(metric: string): string;
  /** Those warnings of `check` that only the results of particular rows raise, with nothing amiss in the study itself. */
  resultDoubts?(grid: Grid): string[];
  /** What `evaluate` takes on one core. It sizes shards, so it comes from fixed figures and never from a clock. */
  seconds(grid: Grid): number;
  /** Starts a sentence, for a scenario that takes too long. */
  readonly howToShorten: string;
  /** A row's values never depend on the rows around it. */
  evaluate(grid: Grid, metrics: readonly string[], blobs: Blobs): MetricColumns | Promise<MetricColumns>;
  /** What a page draws of one scenario, beyond its row. It is published, so it is plain JSON of bounded size. */
  describe?(settings: Settings, inputs: Inputs, blobs: Blobs): object | Promise<object>;
  /** For a model whose page would otherwise do its rows' work again. A study of one shard is then evaluated in this. */
  open?(inputs: Inputs, blobs: Blobs): Promise<OpenModel>;
}

/** One study's files, with the work done on them so far. It runs on the caller's thread, and pauses now and then. */
export interface OpenModel {
  evaluate(grid: Grid, metrics: readonly string[]): Promise<MetricColumns>;
}
