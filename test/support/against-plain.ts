import { schemesOf, unitRateMbps } from '../../engine/paper/link/rate-table.ts';
import { analyticMetrics } from './plain-metrics.ts';
import { toleranceOf } from './reference.ts';

/** The scenario with every threshold lowered, which is the same as an SINR raised by as much. */
function withSinrRaised(scenario, byDb: number) {
  const schemes = schemesOf(scenario).map((scheme) => ({ ...scheme, sinrDb: scheme.sinrDb - byDb }));
  const raised = {
    ...scenario,
    mobilePowerDbm: scenario.mobilePowerDbm + byDb,
    rateTable: 'raised.csv',
    inputs: { ...scenario.inputs, rateTable: { 'raised.csv': { schemes } } },
  };
  return { ...raised, downlinkShare: (scenario.downlinkShare * unitRateMbps(scenario)) / unitRateMbps(raised) };
}

/**
 * Each metric's distance from the plain path's, in tolerances: 1 or less passes.
 * A value also passes if it is exact for an SINR within 0.001 dB of the true one.
 */
export function errorsAgainstPlain(scenario, fast) {
  const exact = analyticMetrics(scenario);
  let bracket = null;
  const errors = Object.keys(exact).map((name) => {
    // Null is "no power would do", beyond every number.
    const [value, wanted] = [fast[name] ?? Infinity, exact[name] ?? Infinity];
    const error = value === wanted ? 0 : Math.abs(value - wanted) / toleranceOf(name, exact);
    if (error <= 0.5 || name.startsWith('edgeSinr')) return [name, error];
    bracket ??= [-0.001, 0.001].map((byDb) => analyticMetrics(withSinrRaised(scenario, byDb)));
    const ends = bracket.map((metrics) => metrics[name] ?? Infinity);
    return [
      name,
      value >= Math.min(...ends) && value <= Math.max(...ends) ? 0 : Number.isNaN(error) ? Infinity : error,
    ];
  });
  return Object.fromEntries(errors);
}
