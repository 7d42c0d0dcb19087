import { fromDb, toDb } from '../../radio/decibels.ts';
import { interCarrierRatio } from '../../radio/doppler.ts';
import { interfererMoments, relativeSigmaDb } from '../../radio/interference.ts';
import { marginInSigmas } from '../../radio/normal.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import { carrierOfScenario, type Link, linksAt, noiseDbm } from '../link/link.ts';
import { bodyLossDb, type Car, leakDb, sharesChannel } from '../road/sector.ts';

/** The terms of eq. 28's denominator, each as a ratio to the signal. */
export interface OverSignal {
  readonly noise: number;
  /** Inter-carrier interference, from the Doppler shift. */
  readonly ici: number;
  readonly coChannel: number;
  readonly adjacent: number;
  /** The margin for the variance of the interference. */
  readonly spread: number;
}

export interface Reception {
  readonly server: Link;
  /** Through the body of the car, from the server. */
  readonly serverBodyDb: number;
  readonly shadowingMarginDb: number;
  readonly signalDbm: number;
  readonly overSignal: OverSignal;
  /** Eq. 28. It never includes the fade. */
  readonly sinrDb: number;
  /** The strongest interferer's median over the server's. Above 0, the formula understates it. */
  readonly strongestGateDb: number;
  /** Of the median levels, with every interferer counted and no shadowing. The formula should stay below it. */
  readonly medianSinrDb: number;
}

export function receptionAt(scenario: Scenario, { sector, xM, direction }: Car): Reception {
  const links = linksAt(scenario, sector, xM);
  const server = links.find((link) => link.sectorIndex === 0)!;
  const serverBodyDb = bodyLossDb(scenario, 0, direction);
  let coChannel = 0;
  let adjacent = 0;
  let variance = 0;
  let medianInterference = 0;
  let strongestGateDb = -Infinity;
  for (const link of links) {
    if (link === server) continue;
    const sigmaDb = relativeSigmaDb(server.sigmaDb, link.sigmaDb, scenario.siteCorrelation);
    // The load and the rear loss scale an interferer, but stay out of the gate.
    const gateDb = link.levelDbm - server.levelDbm + leakDb(scenario, link.sectorIndex, 0);
    const weight = scenario.load * fromDb(serverBodyDb - bodyLossDb(scenario, link.siteIndex, direction));
    const moments = interfererMoments(gateDb, sigmaDb, scenario.interferenceVariance);
    if (sharesChannel(scenario, link.sectorIndex, 0)) coChannel += weight * moments.mean;
    else adjacent += weight * moments.mean;
    variance += weight * weight * moments.variance;
    medianInterference += weight * fromDb(gateDb);
    strongestGateDb = Math.max(strongestGateDb, gateDb);
  }
  const z = marginInSigmas(scenario.availability);
  const shadowingMarginDb = z * server.sigmaDb;
  const signalDbm = server.levelDbm - serverBodyDb - shadowingMarginDb;
  const overSignal = {
    noise: fromDb(noiseDbm(scenario) - signalDbm),
    ici: interCarrierRatio(server.dopplerHz, carrierOfScenario(scenario).spacingHz),
    coChannel,
    adjacent,
    // The printed variance is mostly negative; flooring it reproduces the paper.
    spread: z * Math.sqrt(Math.max(variance, 0)),
  };
  const sinrDb = -toDb(overSignal.noise + interferenceOf(overSignal));
  const medianNoise = overSignal.noise / fromDb(shadowingMarginDb);
  const medianSinrDb = -toDb(medianNoise + overSignal.ici + medianInterference);
  return { server, serverBodyDb, shadowingMarginDb, signalDbm, overSignal, sinrDb, strongestGateDb, medianSinrDb };
}

/** I: all that more power cannot mend. */
export function interferenceOf({ ici, coChannel, adjacent, spread }: OverSignal): number {
  return ici + coChannel + adjacent + spread;
}
