import { printedMetric } from '../../study/metric-columns.ts';
import type { Metrics } from '../catalogue/metrics.ts';
import type { ParameterValues } from '../catalogue/parameters.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import { pointMetrics } from '../fast/point.ts';
import { roadGaps } from '../fast/road-gaps.ts';
import type { Gap } from '../road/gaps.ts';

export interface Evaluation {
  /** Every parameter, in the catalogue's names and units. */
  readonly parameters: ParameterValues;
  /** To six significant digits, as in a study's rows. */
  readonly metrics: Metrics;
  /** Only on a listed road. */
  readonly gaps?: readonly Gap[];
}

export function evaluationOf(scenario: Scenario): Evaluation {
  const { inputs: _, ...parameters } = scenario;
  const metrics = pointMetrics(scenario);
  if (scenario.road === 'regular') return { parameters, metrics };
  return { parameters, metrics, gaps: roadGaps(scenario).map(printedGap) };
}

/** Ends to a tenth of a metre: significant digits would be too few at km 1000. */
function printedGap(gap: Gap): Gap {
  const minPowerW = gap.minPowerW && printedMetric(gap.minPowerW);
  return { ...gap, fromKm: Number(gap.fromKm.toFixed(4)), toKm: Number(gap.toKm.toFixed(4)), minPowerW };
}
