import { extent } from 'd3-array';
import { shadeOf } from '../charts/palette.ts';
import type { Labels } from '../wording/labels.ts';
import { paragraph } from '../wording/phrases.ts';
import type { Slice } from './slice.ts';

/** A metric's values in a slice, as shades between two ends. */
export interface Shading {
  readonly min?: number;
  readonly max?: number;
  /** Null for a cell that has no value, or no coverage. */
  readonly shades: readonly (number | null)[];
}

/** Metrics of one unit share a scale, so that a simulated table reads like its neighbour. */
export function shadingOf({ metrics, values }: Slice, metric: string, labels: Labels): Shading {
  const scaleOf = (name: string): string => (labels.catalogue.metrics[name]!.count ? name : labels.unitOf(name));
  const onScale = (name: string): (number | null)[] =>
    values[name]!.map((value) => (isNoService(name, value, labels) ? null : value));
  const [min, max] = extent(
    metrics.filter((each) => scaleOf(each) === scaleOf(metric)).flatMap(onScale),
    (value) => value,
  );
  return { min, max, shades: onScale(metric).map((value) => (value === null ? null : shadeOf(value, min!, max!))) };
}

/** Explains the values that are not plain numbers, if the slice has any. */
export function remarksOn({ values }: Slice, metrics: readonly string[], labels: Labels): string {
  const hasNoService = metrics.some((metric) => values[metric]!.some((value) => isNoService(metric, value, labels)));
  const hasNull = metrics.some((metric) => values[metric]!.includes(null));
  return paragraph(hasNoService && labels.catalogue.noService!.remark, hasNull && 'A dash means no value.');
}

function isNoService(metric: string, value: number | null, { catalogue }: Labels): boolean {
  return value === 0 && catalogue.noService?.metrics.includes(metric) === true;
}
