import { fromDb, toDbm } from '../../radio/decibels.ts';
import { reliableFadeGain } from '../../radio/fading.ts';
import { EQUAL_WITHIN_MBPS, uplinkCurve } from '../../radio/throughput.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import { carrierOfScenario } from '../link/link.ts';
import { type Sector, servingSite } from '../road/sector.ts';
import { receptionAt } from './sinr.ts';

/** The uplink's throughput at a place. It has the downlink's path, for a car that has the site behind it. */
export function uplinkMbpsAt(scenario: Scenario): (sector: Sector, xM: number) => number {
  const curve = uplinkCurve(carrierOfScenario(scenario), scenario);
  const fadeGain = reliableFadeGain(scenario.riceK, scenario.availability);
  return (sector, xM) => {
    const { signalDbm } = receptionAt(scenario, { sector, xM, direction: 'away' });
    return curve(fadeGain * fromDb(signalDbm - toDbm(servingSite(sector).powerW)));
  };
}

/** A target of 0 is any throughput. */
export function meetsUplinkTarget(mbps: number, targetMbps: number): boolean {
  return mbps > 0 && mbps >= targetMbps - EQUAL_WITHIN_MBPS;
}
