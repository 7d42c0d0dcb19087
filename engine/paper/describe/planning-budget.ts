// The link budget as planners write it: from the EIRP down to the maximum allowed path loss (MAPL).

import { cross, least } from 'd3-array';
import { thermalNoiseDbm } from '../../radio/carrier.ts';
import { fromDb, toDb, toDbm } from '../../radio/decibels.ts';
import { reliableFadeGain } from '../../radio/fading.ts';
import { type LinkName, leastUplink } from '../../radio/throughput.ts';
import type { Metrics } from '../catalogue/metrics.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import { carrierOfScenario, peakGainDbi } from '../link/link.ts';
import { serviceThresholdDb } from '../link/rate-table.ts';
import { edgeIsServed } from '../plain/rate.ts';
import { lastWhere } from '../plain/search.ts';
import { interferenceOf, receptionAt } from '../plain/sinr.ts';
import { sectorsOf } from '../road/road.ts';
import { type Car, carAtEdge, DIRECTIONS, regularSector, servingSite } from '../road/sector.ts';

/** One link, at the edge of its own range. Without a range, it is at the worst edge of the sites as they stand. */
export interface PlanningBudget {
  readonly powerDbm: number;
  /** Each antenna's peak gain, less its feeder's loss. */
  readonly transmitGainDb: number;
  readonly eirpDbm: number;
  /** These four are null where no signal would meet the target. */
  readonly bandwidthMHz: number | null;
  readonly noiseDbm: number | null;
  readonly neededSinrDb: number | null;
  readonly sensitivityDbm: number | null;
  readonly receiveGainDb: number;
  /** How far the site's antenna is below its peak, toward the edge. */
  readonly offAxisLossDb: number;
  readonly vehicleLossDb: number;
  readonly shadowingMarginDb: number;
  readonly fadingMarginDb: number;
  /** Null where interference alone keeps the SINR from the target. */
  readonly interferenceMarginDb: number | null;
  readonly allowedPathLossDb: number | null;
  readonly pathLossDb: number;
  /** Null on a listed road. */
  readonly rangeM: number | null;
}

export type PlanningBudgets = Readonly<Record<LinkName, PlanningBudget>>;

/** What a link's two ends bring to its budget. An infinite need is one that cannot be met. */
interface Ends extends Pick<PlanningBudget, 'powerDbm' | 'transmitGainDb' | 'receiveGainDb'> {
  readonly bandwidthHz: number;
  readonly noiseFigureDb: number;
  readonly neededSinrDb: number;
  readonly interferenceMarginDb: number;
}

type Unranged = Omit<PlanningBudget, 'rangeM'>;
type EndsAt = (car: Car, interference: number) => Ends;

export function planningBudgets(scenario: Scenario, targetUplinkMbps: number, metrics: Metrics): PlanningBudgets {
  const { maxRangeM, uplinkRangeM = null } = metrics;
  const siteGainDb = peakGainDbi(scenario) - scenario.feederLossDb;
  const fadingMarginDb = -toDb(reliableFadeGain(scenario.riceK, scenario.availability));
  const weakest = leastUplink(carrierOfScenario(scenario), scenario, targetUplinkMbps);
  const thresholdDb = serviceThresholdDb(scenario);

  const downlink: EndsAt = ({ sector }, interference) => ({
    powerDbm: toDbm(servingSite(sector).powerW),
    transmitGainDb: siteGainDb,
    receiveGainDb: scenario.mobileGainDbi,
    bandwidthHz: 1e6 * scenario.bandwidthMHz,
    noiseFigureDb: scenario.noiseFigureDb,
    neededSinrDb: thresholdDb,
    // N + I may come to 1/T, so the interference leaves the noise only 1 − T·I of that.
    interferenceMarginDb: -toDb(Math.max(0, 1 - fromDb(thresholdDb) * interference)),
  });
  const uplink: EndsAt = () => ({
    powerDbm: scenario.mobilePowerDbm,
    transmitGainDb: scenario.mobileGainDbi,
    receiveGainDb: siteGainDb,
    bandwidthHz: weakest?.bandwidthHz ?? Infinity,
    noiseFigureDb: scenario.siteNoiseFigureDb,
    neededSinrDb: toDb(weakest?.sinr ?? Infinity),
    interferenceMarginDb: scenario.uplinkRiseDb,
  });

  const worst = (endsAt: EndsAt, atM: number | null, directions: typeof DIRECTIONS): Unranged => {
    const cars = cross(atM ? [regularSector(scenario, atM)] : sectorsOf(scenario), directions, carAtEdge);
    const budgets = cars.map((car) => budgetAt(scenario, car, endsAt, fadingMarginDb));
    return least(budgets, (a, b) => spareDb(a) - spareDb(b) || b.pathLossDb - a.pathLossDb)!;
  };
  return {
    downlink: { ...worst(downlink, maxRangeM && exactRangeM(scenario, maxRangeM), DIRECTIONS), rangeM: maxRangeM },
    uplink: { ...worst(uplink, uplinkRangeM && JUST_INSIDE * uplinkRangeM, ['away']), rangeM: uplinkRangeM },
  };
}

/** A range has six digits, and may end at a breakpoint, beyond which the shadowing is another. */
const JUST_INSIDE = 1 - 1e-5;

/** Where interference sets the range, its margin climbs too steeply for a range that is right to 0.1%. */
function exactRangeM(scenario: Scenario, rangeM: number): number {
  const isServed = (atM: number): boolean => edgeIsServed(scenario, atM);
  const insideM = [JUST_INSIDE * rangeM, 0.999 * rangeM].find(isServed);
  return insideM === undefined ? rangeM : lastWhere(isServed, insideM, 1.001 * rangeM);
}

function budgetAt(scenario: Scenario, car: Car, endsAt: EndsAt, fadingMarginDb: number): Unranged {
  const { server, serverBodyDb, shadowingMarginDb, overSignal } = receptionAt(scenario, car);
  const ends = endsAt(car, interferenceOf(overSignal));
  const { powerDbm, transmitGainDb, receiveGainDb, interferenceMarginDb } = ends;
  const eirpDbm = powerDbm + transmitGainDb;
  const noiseDbm = thermalNoiseDbm(ends.bandwidthHz, ends.noiseFigureDb);
  const sensitivityDbm = noiseDbm + ends.neededSinrDb;
  const offAxisLossDb = peakGainDbi(scenario) - server.patternGainDbi;
  const vehicleLossDb = scenario.windowLossDb + serverBodyDb;
  const lossesDb = offAxisLossDb + vehicleLossDb + shadowingMarginDb + fadingMarginDb + interferenceMarginDb;
  return {
    powerDbm,
    transmitGainDb,
    eirpDbm,
    bandwidthMHz: finite(ends.bandwidthHz / 1e6),
    noiseDbm: finite(noiseDbm),
    neededSinrDb: finite(ends.neededSinrDb),
    sensitivityDbm: finite(sensitivityDbm),
    receiveGainDb,
    offAxisLossDb,
    vehicleLossDb,
    shadowingMarginDb,
    fadingMarginDb,
    interferenceMarginDb: finite(interferenceMarginDb),
    allowedPathLossDb: finite(eirpDbm - sensitivityDbm + receiveGainDb - lossesDb),
    pathLossDb: server.pathLossDb,
  };
}

function spareDb({ allowedPathLossDb, pathLossDb }: Unranged): number {
  return (allowedPathLossDb ?? -Infinity) - pathLossDb;
}

function finite(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}
