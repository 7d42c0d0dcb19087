import type { Model } from '../study/model.ts';
import { PAPER_CATALOGUE } from './catalogue/catalogue.ts';
import type { Inputs } from './catalogue/inputs.ts';
import { UPLINK_METRIC_NAMES } from './catalogue/metrics.ts';
import { scenarioOf } from './catalogue/scenario.ts';
import { checkCombinations } from './checks/combinations.ts';
import { resultDoubts } from './checks/result-doubts.ts';
import { scenarioView } from './describe/scenario-view.ts';
import { sweepSeconds } from './fast/cost.ts';
import { sweep } from './fast/sweep.ts';

/** The paper's straight road, with two sectors to a site. */
export const PAPER: Model = {
  ...PAPER_CATALOGUE,
  check: checkCombinations,
  whyMissing: (metric) =>
    UPLINK_METRIC_NAMES.some((name) => name === metric)
      ? 'needs the uplink, and no row has a target for it. Set targetUplinkMbps, such as 0.25.'
      : 'comes from the simulation, and no row has draws. Set draws, such as 10000.',
  resultDoubts,
  seconds: sweepSeconds,
  howToShorten: 'Use fewer draws or sites',
  evaluate: sweep,
  describe: (settings, inputs) => scenarioView(scenarioOf(settings, inputs as Inputs)),
};
