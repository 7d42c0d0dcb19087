import { fromDb } from '../../radio/decibels.ts';
import { fadeReaches } from '../../radio/fading.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import { schemesOf, serviceThresholdDb, unitRateMbps } from '../link/rate-table.ts';
import { carAtEdge, DIRECTIONS, regularSector } from '../road/sector.ts';
import { interferenceOf, type OverSignal, receptionAt } from './sinr.ts';

/**
 * The gain on the signal with which the SINR just reaches a threshold; infinite if interference forbids it.
 * The paper's interference is a multiple of the wanted link's gain, so fades and power act on the noise alone.
 */
export function neededGain(overSignal: OverSignal, thresholdDb: number): number {
  const headroom = fromDb(-thresholdDb) - interferenceOf(overSignal);
  return headroom > 0 ? overSignal.noise / headroom : Infinity;
}

/** The throughput, averaged over the fading. */
export function rateMbpsOf(scenario: Scenario, overSignal: OverSignal): number {
  let meanBits = 0;
  let lowerBits = 0;
  for (const { sinrDb, bitsPerSymbol } of schemesOf(scenario)) {
    meanBits += (bitsPerSymbol - lowerBits) * fadeReaches(scenario.riceK, neededGain(overSignal, sinrDb));
    lowerBits = bitsPerSymbol;
  }
  return unitRateMbps(scenario) * meanBits;
}

/** The probability of at least the target throughput. */
export function serviceOf(scenario: Scenario, overSignal: OverSignal): number {
  return fadeReaches(scenario.riceK, neededGain(overSignal, serviceThresholdDb(scenario)));
}

export function isServed(scenario: Scenario, overSignal: OverSignal): boolean {
  return serviceOf(scenario, overSignal) >= scenario.availability;
}

/** On the regular road, in both directions. */
export function edgeIsServed(scenario: Scenario, rangeM: number): boolean {
  const sector = regularSector(scenario, rangeM);
  return DIRECTIONS.every((direction) =>
    isServed(scenario, receptionAt(scenario, carAtEdge(sector, direction)).overSignal),
  );
}
