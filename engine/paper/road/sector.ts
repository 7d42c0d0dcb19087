import type { Scenario } from '../catalogue/scenario.ts';

/** +1 for the sector that faces along the road, and −1 for the one that faces back. */
export type Facing = 1 | -1;

/** Which way the car drives, seen from the serving site. */
export type Direction = 'toward' | 'away';
export const DIRECTIONS: readonly Direction[] = ['toward', 'away'];

/** The sector ranges within which a maximum range is sought. */
export const SHORTEST_RANGE_M = 10;
export const LONGEST_RANGE_M = 100_000;

export interface Mast {
  readonly heightM: number;
  readonly offsetM: number;
  readonly powerW: number;
}

export interface Site extends Mast {
  /** k: 0 for the serving site, rising in the direction that the serving sector faces. */
  readonly index: number;
  /** From the serving site, in that same direction. */
  readonly positionM: number;
}

/** The stretch that one antenna serves, from its site at 0 to `rangeM`, with the sites that are heard there. */
export interface Sector {
  readonly rangeM: number;
  /** By rising index. */
  readonly sites: readonly Site[];
}

/** A car that drives one way, at a distance along the sector that serves it. */
export interface Car {
  readonly sector: Sector;
  readonly xM: number;
  readonly direction: Direction;
}

export function carAtEdge(sector: Sector, direction: Direction): Car {
  return { sector, xM: sector.rangeM, direction };
}

/** The indices of the sites that are heard: −4 to 5 for ten. */
export function heardIndices(sitesHeard: number): number[] {
  const indices: number[] = [];
  for (let index = 0 - ((sitesHeard - 1) >> 1); index <= sitesHeard >> 1; index++) indices.push(index);
  return indices;
}

/** A sector of the regular road, whose sites are alike and stand twice `rangeM` apart. */
export function regularSector(scenario: Scenario, rangeM: number = scenario.sectorRangeM): Sector {
  const { siteHeightM: heightM, roadOffsetM: offsetM, powerW } = scenario;
  const sites = heardIndices(scenario.sitesHeard).map((index) => ({
    index,
    positionM: 2 * rangeM * index,
    heightM,
    offsetM,
    powerW,
  }));
  return { rangeM, sites };
}

export function servingSite({ sites }: Sector): Site {
  return sites.find(({ index }) => index === 0)!;
}

/** Sectors are numbered along the road; the serving one is 0. */
export function sectorIndex(siteIndex: number, facing: Facing): number {
  return facing === 1 ? 2 * siteIndex : 2 * siteIndex - 1;
}

export function sharesChannel({ reuse }: Scenario, sectorIndexA: number, sectorIndexB: number): boolean {
  return (sectorIndexA - sectorIndexB) % reuse === 0;
}

/** How much of a sector's signal gets into another's channel: all of it when they share one. */
export function leakDb(scenario: Scenario, fromSectorIndex: number, intoSectorIndex: number): number {
  return sharesChannel(scenario, fromSectorIndex, intoSectorIndex) ? 0 : -scenario.acirDb;
}

/** The loss through the body of the car, for a site behind it. */
export function bodyLossDb({ rearLossDb }: Scenario, siteIndex: number, direction: Direction): number {
  const behind = direction === 'away' ? siteIndex <= 0 : siteIndex > 0;
  return behind ? rearLossDb : 0;
}
