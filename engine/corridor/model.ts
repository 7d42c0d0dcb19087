import type { Model } from '../study/model.ts';
import { CORRIDOR_CATALOGUE } from './catalogue/catalogue.ts';
import { TRAFFIC_METRICS } from './catalogue/traffic.ts';
import { checkCorridor } from './checks/check.ts';
import { corridorSeconds } from './cost.ts';
import { evaluateGrid, openStudy } from './evaluate.ts';

/** A real road, the cells around it and the ground between them. */
export const CORRIDOR: Model = {
  ...CORRIDOR_CATALOGUE,
  check: checkCorridor,
  whyMissing: (metric) =>
    metric in TRAFFIC_METRICS
      ? 'comes from the traffic, and no row has any. Set vehiclesPerKm, such as 10.'
      : 'compares with measurements, and no row has any. Name a log as driveTest.',
  seconds: corridorSeconds,
  howToShorten: 'Use a longer stepM, a smaller reachKm or a shorter route',
  evaluate: evaluateGrid,
  open: openStudy,
};
