import { group, least, range } from 'd3-array';
import { highest } from '../../../collections/highest.ts';
import type { Position } from '../../../geo/geodesic.ts';
import { compact } from '../../../text/compact.ts';
import type { CorridorScenario } from '../../catalogue/parameters.ts';
import type { CoupledCell } from '../../field/field.ts';
import { groundHeightM } from '../../field/ground.ts';
import type { CorridorDescription } from '../describe.ts';
import type { SiteShare } from '../sites.ts';
import { lonBeside } from './road.ts';

const MOST_SITES = 1500;

/** A site, at its first cell. */
export interface SiteView extends SiteShare, Position {
  /** Of the nearest point of the road that hears it, and the distance to that. */
  readonly km: number;
  readonly offRoadM: number;
  readonly groundM: number;
  readonly heightM: number;
  /** Empty where all its cells are omnidirectional. */
  readonly azimuthsDeg: readonly number[];
  /** It comes from `addedCells`. */
  readonly isAdded: boolean;
}

/** By rising km. Of very many, those that serve the most. */
export function siteViewsOf(
  { sites, field }: CorridorDescription,
  { startKm }: CorridorScenario,
  isAdded: (cell: CoupledCell) => boolean,
): SiteView[] {
  const { route, pieceM } = field.road.points;
  const cellsBySite = group(field.cells, ({ listed }) => listed.site);
  const views = highest(sites, MOST_SITES, ({ servedKm }) => servedKm).map(({ site, servedKm, lostKm }) => {
    const cells = cellsBySite.get(site)!;
    const { mast, columns } = cells[0]!;
    const nearestOfRuns = columns.map(({ links }) => {
      const point = least(range(links.from, links.to), (each) => links.lengthKm(each))!;
      return { point, distanceKm: links.lengthKm(point) };
    });
    const nearest = least(nearestOfRuns, ({ distanceKm }) => distanceKm)!;
    return {
      site,
      servedKm: compact(servedKm, 3),
      lostKm: compact(lostKm, 3),
      latDeg: compact(mast.latDeg, 5),
      lonDeg: compact(lonBeside(route.lonDeg[0]!, mast.lonDeg), 5),
      km: compact(startKm + ((nearest.point + 0.5) * pieceM) / 1000, 2),
      offRoadM: Math.round(1000 * nearest.distanceKm),
      groundM: Math.round(groundHeightM(field.ground, mast)),
      heightM: compact(mast.heightM, 1),
      azimuthsDeg: [...new Set(cells.flatMap(({ listed }) => listed.azimuthDeg ?? []).map(Math.round))],
      isAdded: cells.every(isAdded),
    };
  });
  return views.sort((a, b) => a.km - b.km);
}
