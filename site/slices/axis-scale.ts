import type { ScaleOptions } from '@observablehq/plot';
import { cumsum } from 'd3-array';
import type { Value } from '../../engine/text/parameter-spec.ts';
import { textWidth } from '../charts/chart.ts';
import { valueLabels } from '../wording/labels.ts';
import { isShort, tick } from '../wording/numbers.ts';

export interface AxisScale {
  /** Where each value stands. */
  readonly positions: readonly number[];
  readonly options: ScaleOptions;
}

/** With no more values than this, each has its own tick and dot. */
export const FEW_VALUES = 12;

/** Linear, or logarithmic where the values are spaced so. Words, and values that would crowd, get even steps. */
export function axisScale(label: string, values: readonly Value[], width: number): AxisScale {
  const labels = valueLabels(values);
  const numbers = values.filter((value) => typeof value === 'number');
  const isLog = numbers[0]! > 0 && evenness(numbers.map(Math.log)) > Math.max(0.8, 2 * evenness(numbers));
  const placed = isLog ? numbers.map(Math.log) : numbers;
  const crowds = values.length <= FEW_VALUES && evenness(placed) < 0.1;

  if (numbers.length < values.length || values.length < 2 || crowds) {
    // A word such as `auto` stands well apart, so that the first number keeps its label.
    const wordStep = Math.max(1, values.length / 5);
    const positions = [...cumsum(values, (_, at) => at && (typeof values[at - 1] === 'string' ? wordStep : 1))];
    const domain = [-0.3, positions.at(-1)! + 0.3];
    return { positions, options: { label, domain, ...labelled(positions, labels, width) } };
  }
  if (!isLog && values.length > FEW_VALUES) {
    return { positions: numbers, options: { label, type: 'linear', inset: 6, tickFormat: preciseTick } };
  }
  // Plot's own logarithmic scale would leave most of these ticks without a label.
  return { positions: placed, options: { label, type: 'linear', inset: 10, ...labelled(placed, labels, width) } };
}

function labelled(positions: readonly number[], labels: readonly string[], width: number): ScaleOptions {
  const ticks = legible(positions, labels, width).map((at) => positions[at]!);
  return { ticks, tickFormat: (position: number) => labels[positions.indexOf(position)] };
}

/** The smallest step over the mean step: 1 for even steps. */
function evenness(numbers: readonly number[]): number {
  const steps = numbers.slice(1).map((value, at) => value - numbers[at]!);
  return (Math.min(...steps) * steps.length) / (numbers.at(-1)! - numbers[0]!);
}

function preciseTick(value: number): string {
  return isShort(value) ? tick(value) : String(Number(value.toPrecision(12)));
}

/** The places in the list of the labels that fit, from left to right, along so many pixels. */
export function legible(positions: readonly number[], labels: readonly string[], width: number): number[] {
  const pixels = width / (positions.at(-1)! - positions[0]! || 1);
  let takenUpTo = -Infinity;
  return positions.flatMap((position, at) => {
    const half = textWidth(labels[at]!) / 2 + 5;
    if (position * pixels - half < takenUpTo) return [];
    takenUpTo = position * pixels + half;
    return [at];
  });
}
