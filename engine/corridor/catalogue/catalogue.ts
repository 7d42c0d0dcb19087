import type { Catalogue } from '../../study/catalogue.ts';
import { valuesOf } from '../../study/grid.ts';
import { DRIVE_TEST_METRICS, METRIC_NAMES, METRICS } from './metrics.ts';
import { PARAMETERS } from './parameters.ts';
import { STAGES } from './stages.ts';
import { TRAFFIC_METRIC_NAMES } from './traffic.ts';

export const CORRIDOR_CATALOGUE: Catalogue = {
  name: 'corridor',
  title: 'a corridor',
  chosenBy: 'route',
  hasMap: true,
  parameters: PARAMETERS,
  metrics: METRICS,
  stages: STAGES,
  goals: { reach: ['servedShare'], throughput: 'meanRateMbps', cost: 'powerChangeDb', gap: 'longestGapM' },
  metricsOf(grid) {
    const isMeasured = valuesOf(CORRIDOR_CATALOGUE, grid, 'driveTest').some((path) => path !== 'none');
    const hasTraffic = valuesOf(CORRIDOR_CATALOGUE, grid, 'vehiclesPerKm').some((density) => density !== 0);
    const missing = [...(isMeasured ? [] : DRIVE_TEST_METRICS), ...(hasTraffic ? [] : TRAFFIC_METRIC_NAMES)];
    return METRIC_NAMES.filter((name) => !missing.includes(name));
  },
};
