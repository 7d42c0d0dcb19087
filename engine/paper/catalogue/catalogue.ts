import type { Catalogue } from '../../study/catalogue.ts';
import { valuesOf } from '../../study/grid.ts';
import type { Grid, Settings } from '../../study/study.ts';
import type { Inputs } from './inputs.ts';
import {
  ANALYTIC_METRIC_NAMES,
  METRICS,
  type MetricName,
  SIMULATED_METRIC_NAMES,
  UPLINK_METRIC_NAMES,
} from './metrics.ts';
import { PARAMETERS } from './parameters.ts';
import { STAGES } from './stages.ts';

export const PAPER_CATALOGUE: Catalogue = {
  name: 'paper',
  title: 'the straight road',
  parameters: PARAMETERS,
  metrics: METRICS,
  stages: STAGES,
  // Listed roads have gaps and no range.
  goals: {
    reach: ['maxRangeM', 'longestGapM', 'twoWayRangeM'],
    preferredReach: 'twoWayRangeM',
    throughput: 'meanRateMbps',
    cost: 'powerW',
    costInFiles: { namedBy: 'road', costOf: meanSitePowerW },
    gap: 'longestGapM',
  },
  noService: {
    metrics: ['maxRangeM', 'twoWayRangeM', 'uplinkRangeM', 'simMaxRangeM'],
    lacks: 'range',
    remark: 'A range of 0 means that every inter-site distance leaves some of the road uncovered.',
  },
  metricsOf: metricNamesOf,
};

/** The uplink's only if some row has a target for it, and the simulated ones only if some row has `draws`. */
export function metricNamesOf(grid: Grid): readonly MetricName[] {
  const hasUplink = valuesOf(PAPER_CATALOGUE, grid, 'targetUplinkMbps').some((target) => target !== 'none');
  const hasDraws = valuesOf(PAPER_CATALOGUE, grid, 'draws').some((draws) => draws !== 0);
  return [
    ...ANALYTIC_METRIC_NAMES,
    ...(hasUplink ? UPLINK_METRIC_NAMES : []),
    ...(hasDraws ? SIMULATED_METRIC_NAMES : []),
  ];
}

/** Undefined unless some site of the road has a power of its own. */
function meanSitePowerW({ road, powerW = PARAMETERS.powerW.default }: Settings, { inputs }: Grid): number | undefined {
  const sites = (inputs as Inputs).road[road!]?.sites ?? [];
  if (sites.every((site) => site.powerW === undefined)) return undefined;
  const totalW = sites.reduce((sumW, site) => sumW + (site.powerW ?? Number(powerW)), 0);
  // Sites that all have 0.1 W must tie with a scenario that has.
  return Number((totalW / sites.length).toPrecision(12));
}
