import { sum } from 'd3-array';
import type { Dimension } from '../../engine/study/grid.ts';
import type { KeyName, Where } from '../../engine/study/study.ts';
import type { AxisSums, MetricSummary } from '../../engine/study/summary.ts';

/** A metric over all of a study's rows. */
export interface MetricDigest extends Omit<MetricSummary, 'byAxis'> {
  /** The share of the variance that each dimension explains by itself. Rows in which the metric is null are left out. */
  readonly shares: Readonly<Partial<Record<KeyName, number>>>;
  /** What dimensions explain only together. Like the shares, it is 0 for a constant. */
  readonly remainder: number;
  /** The first few values of a dimension at which a metric that is never negative is 0 in every row. */
  readonly alwaysZero: readonly Where[];
}

/** A smaller share is what rounding leaves of none. */
const NEGLIGIBLE = 1e-9;

export function digestOf({ byAxis, ...whole }: MetricSummary, dimensions: readonly Dimension[]): MetricDigest {
  const varies = whole.min !== whole.max && whole.squaredDeviations > 0;
  const mean = whole.sum / whole.count;
  const shareOf = ({ counts, sums }: AxisSums): number => {
    const between = sum(counts, (count, at) => (count > 0 ? count * (sums[at]! / count - mean) ** 2 : 0));
    return clamped(between / whole.squaredDeviations);
  };
  const shares = Object.entries(byAxis).map(([name, sums]) => [name, varies ? shareOf(sums) : 0] as const);
  // Nulls leave the grid uneven, so that shares can overlap and add up to more than the whole.
  const remainder = varies ? clamped(shares.reduce((rest, [, share]) => rest - share, 1)) : 0;
  const alwaysZero = dimensions.flatMap(({ name, values }) => {
    const { counts, sums } = byAxis[name]!;
    return values.filter((_, at) => counts[at]! > 0 && sums[at] === 0).map((value) => ({ [name]: value }));
  });
  return { ...whole, shares: Object.fromEntries(shares), remainder, alwaysZero: alwaysZero.slice(0, 3) };
}

function clamped(share: number): number {
  return share < NEGLIGIBLE ? 0 : share > 1 - NEGLIGIBLE ? 1 : share;
}

/** Those that explain the most come first; equals keep their order. */
export function byShare<Named extends { name: KeyName }>(items: readonly Named[], digest?: MetricDigest): Named[] {
  const share = ({ name }: Named): number => digest?.shares[name] ?? 0;
  return items.toSorted((a, b) => share(b) - share(a));
}
