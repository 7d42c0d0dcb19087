import { byKey } from '../../collections/by-key.ts';
import { toDb, toDbm } from '../../radio/decibels.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import { type LinkBudget, linkBudget } from '../plain/profile.ts';
import { type OverSignal, receptionAt } from '../plain/sinr.ts';
import { uplinkMbpsAt } from '../plain/uplink.ts';
import { carFinder, waysOf } from '../road/road.ts';
import { servingSite } from '../road/sector.ts';

/** Each gain and loss from the amplifier to the signal, at one place and in one direction. */
export interface ItemisedBudget extends LinkBudget {
  readonly direction: string;
  readonly distanceM: number;
  readonly powerDbm: number;
  readonly feederLossDb: number;
  /** Through the windows and the body of the car. */
  readonly vehicleLossDb: number;
  readonly mobileGainDbi: number;
  readonly shadowingMarginDb: number;
  readonly signalDbm: number;
  /** Only with an uplink target, and for a car that drives away, which is how the uplink is judged. */
  readonly uplinkMbps: number | null;
  /** Noise and each kind of interference; −∞ where there is none. */
  readonly termsDbm: Readonly<Record<keyof OverSignal, number>>;
}

/** Both directions. The position is in metres from the site, or the km on a listed road. */
export function itemisedBudgets(scenario: Scenario, position: number): ItemisedBudget[] {
  const cars = carFinder(scenario)(position);
  return cars.map((car, way) => {
    const reception = receptionAt(scenario, car);
    const { serverBodyDb, shadowingMarginDb, signalDbm, overSignal } = reception;
    const hasUplink = scenario.targetUplinkMbps !== 'none' && car.direction === 'away';
    return {
      ...linkBudget(scenario, reception),
      direction: waysOf(scenario)[way]!,
      distanceM: car.xM,
      powerDbm: toDbm(servingSite(car.sector).powerW),
      feederLossDb: scenario.feederLossDb,
      vehicleLossDb: scenario.windowLossDb + serverBodyDb,
      mobileGainDbi: scenario.mobileGainDbi,
      shadowingMarginDb,
      signalDbm,
      uplinkMbps: hasUplink ? uplinkMbpsAt(scenario)(car.sector, car.xM) : null,
      termsDbm: byKey(Object.keys(overSignal) as (keyof OverSignal)[], (term) => signalDbm + toDb(overSignal[term])),
    };
  });
}
