import type { Catalogue } from '../../engine/study/catalogue.ts';
import type { Settings } from '../../engine/study/study.ts';

/** What a model's worker gives for a scenario, beside what it draws from. */
export interface Evaluation {
  readonly metrics: Readonly<Record<string, number | null | undefined>>;
  /** False while a simulation is still to come. */
  readonly complete: boolean;
  /** What only the results can show. */
  readonly warnings?: readonly string[];
}

/** A scenario whose results are on the page. */
export interface Shown<Own extends Evaluation = Evaluation> {
  readonly settings: Settings;
  readonly evaluation: Own;
}

/** A model's own part of the results. */
export interface Drawings<Own extends Evaluation> {
  show(shown: readonly Shown<Own>[]): void;
  /** The place along the road that the reader has chosen, which the address keeps. */
  readonly place?: { get(): number | undefined; set(at: number | undefined): void };
}

/** All that the explorer knows of a model. Each model has its own page and script, so that none loads another's. */
export interface ExplorerModel<Own extends Evaluation> {
  readonly catalogue: Catalogue;
  /** A script that calls `answerQuestions`. */
  readonly workerSource: string;
  /** Its worker keeps work for the next scenario, and so is waited for and not replaced. */
  readonly keepsWork?: boolean;
  /** Those whose change costs so little that it is computed at each key press. */
  readonly cheapParameters?: readonly string[];
  /** What a scenario of defaults is: `the paper’s scenario`. */
  readonly subject: string;
  /** The metrics that answer a planner's first questions, in that order. */
  readonly keyMetrics: readonly string[];
  /** The files that the page asks for, as long as they are not set. */
  readonly invited?: readonly string[];
  /** Parameters that a study must set even to their defaults. */
  readonly stated?: readonly string[];
  /** `onPlace` is for when the reader has chosen another place. */
  drawings(onPlace: () => void): Drawings<Own>;
}
