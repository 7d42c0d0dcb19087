import type { ListedSite } from '../../inputs/site-list.ts';
import { toDb } from '../../radio/decibels.ts';
import { slopeAt, slopeLossDb } from '../../radio/path-loss/model.ts';
import { inputOf, type Scenario } from '../catalogue/scenario.ts';
import { rayOf, slopesOf } from '../link/link.ts';
import {
  type Car,
  DIRECTIONS,
  type Direction,
  type Facing,
  heardIndices,
  type Mast,
  regularSector,
  type Sector,
  type Site,
} from './sector.ts';

/** Which way the car drives on a listed road, by its kilometre posts. */
export type Heading = 'increasing' | 'decreasing';
export const HEADINGS: readonly Heading[] = ['increasing', 'decreasing'];

export interface RoadSector extends Sector {
  readonly site: ListedSite;
  /** +1 when the sector faces increasing km. */
  readonly facing: Facing;
}

/** The road between two neighbours: the lower site's sector, then the higher's. One of them may have no length. */
export type Stretch = readonly [RoadSector, RoadSector];

export function stretchesOf(scenario: Scenario): Stretch[] {
  const { sites } = inputOf(scenario, 'road');
  return sites.slice(1).map((higher, lowerRow) => {
    const lower = sites[lowerRow]!;
    const lengthM = 1000 * (higher.km - lower.km);
    const lowerRangeM = borderM(scenario, mastOf(scenario, lower), mastOf(scenario, higher), lengthM);
    return [
      roadSector(scenario, sites, lowerRow, 1, lowerRangeM),
      roadSector(scenario, sites, lowerRow + 1, -1, lengthM - lowerRangeM),
    ];
  });
}

/** A sector that has a length, and the one that faces it from the other end of the stretch. */
export interface FacingPair {
  readonly sector: RoadSector;
  readonly opposite: RoadSector;
}

export function facingPairsOf(scenario: Scenario): FacingPair[] {
  return stretchesOf(scenario)
    .flatMap(([lower, higher]) => [
      { sector: lower, opposite: higher },
      { sector: higher, opposite: lower },
    ])
    .filter(({ sector }) => sector.rangeM > 0);
}

/** The sectors that metrics are taken over: one on the regular road, and all that have a length on a listed one. */
export function sectorsOf(scenario: Scenario): Sector[] {
  if (scenario.road === 'regular') return [regularSector(scenario)];
  return facingPairsOf(scenario).map(({ sector }) => sector);
}

/** The names of the two directions of travel on a scenario's road. */
export function waysOf({ road }: Scenario): readonly (Direction | Heading)[] {
  return road === 'regular' ? DIRECTIONS : HEADINGS;
}

/**
 * Finds a car for each of `waysOf`, at metres from the site or at a km of a listed road.
 * At a border or a site, it is still in the sector that it is leaving.
 */
export function carFinder(scenario: Scenario): (position: number) => Car[] {
  if (scenario.road === 'regular') {
    const sector = regularSector(scenario);
    return (xM) => DIRECTIONS.map((direction) => ({ sector, xM, direction }));
  }
  const sectors = facingPairsOf(scenario).map(({ sector }) => sector);
  const endsKm = sectors.map((sector) => Math.max(kmAt(sector, 0), kmAt(sector, sector.rangeM)));
  return (km) =>
    HEADINGS.map((heading) => {
      const sector = sectors.at(endsKm.findIndex((endKm) => (heading === 'increasing' ? km <= endKm : km < endKm)))!;
      return { sector, xM: sector.facing * (km - sector.site.km) * 1000, direction: directionIn(sector, heading) };
    });
}

export function kmAt({ site, facing }: RoadSector, xM: number): number {
  return site.km + (facing * xM) / 1000;
}

export function directionIn({ facing }: RoadSector, heading: Heading): Direction {
  return (facing === 1) === (heading === 'increasing') ? 'away' : 'toward';
}

function mastOf(scenario: Scenario, site: ListedSite): Mast {
  return {
    heightM: site.siteHeightM ?? scenario.siteHeightM,
    offsetM: site.roadOffsetM ?? scenario.roadOffsetM,
    powerW: site.powerW ?? scenario.powerW,
  };
}

function roadSector(
  scenario: Scenario,
  listed: readonly ListedSite[],
  row: number,
  facing: Facing,
  rangeM: number,
): RoadSector {
  const site = listed[row]!;
  const sites: Site[] = [];
  for (const index of heardIndices(scenario.sitesHeard)) {
    const heard = listed[row + facing * index];
    if (heard) sites.push({ index, positionM: facing * (heard.km - site.km) * 1000, ...mastOf(scenario, heard) });
  }
  return { site, facing, rangeM, sites };
}

function pathLossAlong(scenario: Scenario, { heightM, offsetM }: Mast): (alongM: number) => number {
  const slopes = slopesOf(scenario, heightM);
  return (alongM) => {
    const { distanceM } = rayOf(alongM, offsetM, heightM - scenario.mobileHeightM);
    return slopeLossDb(slopeAt(slopes, distanceM), distanceM);
  };
}

/** How far from the first mast the second becomes the stronger, by power and path loss alone. */
function borderM(scenario: Scenario, first: Mast, second: Mast, lengthM: number): number {
  const [firstLossDb, secondLossDb] = [pathLossAlong(scenario, first), pathLossAlong(scenario, second)];
  const powerLeadDb = toDb(first.powerW / second.powerW);
  const leadDb = (xM: number): number => powerLeadDb + (secondLossDb(lengthM - xM) - firstLossDb(xM));
  if (leadDb(0) <= 0) return 0;
  if (leadDb(lengthM) >= 0) return lengthM;
  let firstLeadsM = 0;
  let secondLeadsM = lengthM;
  // Halving to the last bit leaves the two levels equal at the border, which an unshadowed gate depends on.
  for (let halving = 0; halving < 52; halving++) {
    const middleM = (firstLeadsM + secondLeadsM) / 2;
    const middleLeadDb = leadDb(middleM);
    if (middleLeadDb === 0) return middleM;
    if (middleLeadDb > 0) firstLeadsM = middleM;
    else secondLeadsM = middleM;
  }
  return firstLeadsM;
}
