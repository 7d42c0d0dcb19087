import type { Gap } from '../radio/gaps.ts';
import type { Metrics } from '../study/metrics.ts';
import type { ParameterValues } from '../study/parameters.ts';
import type { Scenario } from '../study/scenario.ts';
import { roadGaps } from '../sweep/gaps.ts';
import { pointMetrics } from '../sweep/point.ts';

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
function printedGap({ direction, fromKm, toKm, handoverCloses, minPowerW }: Gap): Gap {
  return {
    direction,
    fromKm: Number(fromKm.toFixed(4)),
    toKm: Number(toKm.toFixed(4)),
    handoverCloses,
    minPowerW: minPowerW && Number(minPowerW.toPrecision(6)),
  };
}
