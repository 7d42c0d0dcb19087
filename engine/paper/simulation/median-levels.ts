import { EQUAL_WITHIN_DB, fromDb } from '../../radio/decibels.ts';
import { headOnDopplerHz } from '../../radio/doppler.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import { type Link, linksAt } from '../link/link.ts';
import { bodyLossDb, DIRECTIONS, type Direction, leakDb, type Sector } from '../road/sector.ts';
import type { ShadowedSite } from './draws.ts';

/** A sector that can serve the car. */
export interface Server {
  /** Its place in `sectorsMw`. Half of that, rounded down, is its site's place in `sites`. */
  readonly sector: number;
  readonly medianMw: number;
  /** The median that handover compares: sector 0's is raised by the margin. */
  readonly handoverMw: number;
  /** Its Doppler shift, over that of a site straight ahead. */
  readonly dopplerShare: number;
}

/** What is the same in every draw, for one place and one direction of travel. */
export interface MedianLevels {
  readonly sites: readonly ShadowedSite[];
  /** Two to a site, with the rear loss taken off. */
  readonly sectorsMw: readonly number[];
  /** Sector 0 comes first. A site's two sectors share its shadowing, so only the stronger can take over. */
  readonly servers: readonly Server[];
  /** The share of a sector's power that interferes with the one so many places from it, under the load. */
  readonly leaks: Float64Array;
}

/** Gives the levels at a distance along a sector, for each of `DIRECTIONS`. */
export function medianLevelsOf(scenario: Scenario): (sector: Sector, xM: number) => MedianLevels[] {
  const { handoverMarginDb, sitesHeard } = scenario;
  const margin = handoverMarginDb === 'none' ? Infinity : fromDb(handoverMarginDb + EQUAL_WITHIN_DB);
  const headOnHz = headOnDopplerHz(scenario.speedKmh, scenario.frequencyMHz);
  const leaks = Float64Array.from({ length: 2 * sitesHeard }, (_, apart) =>
    apart === 0 ? 0 : scenario.load * fromDb(leakDb(scenario, apart, 0)),
  );

  function levelsOf(links: readonly Link[], sites: readonly ShadowedSite[], direction: Direction): MedianLevels {
    const sectorsMw: number[] = [];
    for (const link of links) sectorsMw.push(fromDb(link.levelDbm - bodyLossDb(scenario, link.siteIndex, direction)));
    const serverOf = (sector: number, lead: number): Server => ({
      sector,
      medianMw: sectorsMw[sector]!,
      handoverMw: lead * sectorsMw[sector]!,
      dopplerShare: links[sector]!.dopplerHz / headOnHz,
    });
    const own = links.findIndex((link) => link.sectorIndex === 0);
    const servers = [serverOf(own, margin)];
    for (let first = 0; first < links.length && margin < Infinity; first += 2) {
      const stronger = sectorsMw[first]! >= sectorsMw[first + 1]! ? first : first + 1;
      if (stronger !== own) servers.push(serverOf(stronger, 1));
    }
    return { sites, sectorsMw, servers, leaks };
  }

  return (sector, xM) => {
    const links = linksAt(scenario, sector, xM);
    const sites = links.filter((_, at) => at % 2 === 0);
    return DIRECTIONS.map((direction) => levelsOf(links, sites, direction));
  };
}
