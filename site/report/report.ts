import type { Where } from '../../engine/study/study.ts';
import type { RowMetrics } from '../slices/read-cells.ts';
import type { Slice } from '../slices/slice.ts';
import type { MetricDigest } from './variance.ts';

/**
 * `report.json`: all the results that a run's page shows. It is made once, as the run completes, so that rendering
 * again needs neither the shards nor the engine. Its size does not grow with the study's. Beside these fields, it has
 * what each section collected, under that section's key.
 */
export interface Report {
  readonly summary: Readonly<Record<string, MetricDigest>>;
  /** The one of the goals' metrics of reach that the reference scenario has. */
  readonly reach: string;
  /** The scenario that every table and plot passes through. */
  readonly reference: {
    readonly keys: Where;
    readonly metrics: RowMetrics;
    /** What the model's `describe` gave. */
    readonly view?: object;
  };
  /** Under the names that the sections gave their cuts. */
  readonly slices: Readonly<Record<string, readonly Slice[]>>;
  /** The first few, as sentences. */
  readonly cautions: readonly string[];
}
