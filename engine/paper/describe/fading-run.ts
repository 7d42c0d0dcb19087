import type { Scenario } from '../catalogue/scenario.ts';
import { sectorProfile } from '../plain/profile.ts';
import { rateMbpsOf } from '../plain/rate.ts';
import { drawFades } from '../simulation/draws.ts';

/** The paper does not say how often it draws a fade. */
export const FADE_STEP_M = 5;

export interface FadingRun {
  /** The throughput against distance, for a car driving away. */
  readonly points: readonly (readonly [distanceM: number, rateMbps: number])[];
  /** How many of the points have no service, on average over all possible runs. */
  readonly expectedLosses: number;
}

/** One drive through fades drawn from the scenario's seed. As in the formula, a fade raises the noise term alone. */
export function fadingRun(scenario: Scenario): FadingRun {
  const count = Math.floor(scenario.sectorRangeM / FADE_STEP_M) + 1;
  const distancesM = Array.from({ length: count }, (_, step) => step * FADE_STEP_M);
  const rows = sectorProfile(scenario, distancesM).filter((row) => row.direction === 'away');
  const gains = drawFades(scenario.riceK, { seed: scenario.seed, siteIndex: 0, blockIndex: 0 }, count);
  const unfaded: Scenario = { ...scenario, riceK: 'none' };
  return {
    points: rows.map(({ distanceM, overSignal }, step) => [
      distanceM,
      rateMbpsOf(unfaded, { ...overSignal, noise: overSignal.noise / gains[step]! }),
    ]),
    expectedLosses: rows.reduce((sum, { service }) => sum + 1 - service, 0),
  };
}
