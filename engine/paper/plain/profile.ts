import { toDb } from '../../radio/decibels.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import { carrierOfScenario } from '../link/link.ts';
import { schemesOf } from '../link/rate-table.ts';
import { carFinder, HEADINGS, type Heading, type RoadSector } from '../road/road.ts';
import type { Direction } from '../road/sector.ts';
import { rateMbpsOf, serviceOf } from './rate.ts';
import { type OverSignal, type Reception, receptionAt } from './sinr.ts';

/** The link budget at one point, for one direction of travel. */
export interface LinkBudget {
  /** Before small-scale fading. */
  readonly sinrDb: number;
  /** The median. */
  readonly rsrpDbm: number;
  /** Averaged over the fading. */
  readonly rateMbps: number;
  /** The probability of at least the target throughput. */
  readonly service: number;
  /** The name of the fastest MCS that `sinrDb` reaches, or null. */
  readonly scheme: string | null;
  readonly pathLossDb: number;
  readonly patternGainDbi: number;
  readonly dopplerHz: number;
  readonly overSignal: OverSignal;
}

export interface SectorProfileRow extends LinkBudget {
  /** Along the road from the serving site. */
  readonly distanceM: number;
  readonly direction: Direction;
}

export interface RoadProfileRow extends LinkBudget {
  readonly km: number;
  readonly direction: Heading;
  /** Where the serving site stands. */
  readonly siteKm: number;
}

/** Both directions at each distance from a site of the regular road. */
export function sectorProfile(scenario: Scenario, distancesM: readonly number[]): SectorProfileRow[] {
  const carsAt = carFinder(scenario);
  return distancesM.flatMap((distanceM) =>
    carsAt(distanceM).map((car) => ({
      distanceM,
      direction: car.direction,
      ...linkBudget(scenario, receptionAt(scenario, car)),
    })),
  );
}

/** Both directions at each km of a listed road. */
export function roadProfile(scenario: Scenario, kms: readonly number[]): RoadProfileRow[] {
  const carsAt = carFinder(scenario);
  return kms.flatMap((km) =>
    carsAt(km).map((car, way) => {
      const siteKm = (car.sector as RoadSector).site.km;
      return { km, direction: HEADINGS[way]!, siteKm, ...linkBudget(scenario, receptionAt(scenario, car)) };
    }),
  );
}

export function linkBudget(scenario: Scenario, { server, serverBodyDb, overSignal, sinrDb }: Reception): LinkBudget {
  return {
    sinrDb,
    rsrpDbm: server.levelDbm - serverBodyDb - toDb(carrierOfScenario(scenario).subcarriers),
    rateMbps: rateMbpsOf(scenario, overSignal),
    service: serviceOf(scenario, overSignal),
    scheme: schemesOf(scenario).findLast((scheme) => sinrDb >= scheme.sinrDb)?.name ?? null,
    pathLossDb: server.pathLossDb,
    patternGainDbi: server.patternGainDbi,
    dopplerHz: server.dopplerHz,
    overSignal,
  };
}
