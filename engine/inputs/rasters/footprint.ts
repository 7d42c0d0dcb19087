import { max } from 'd3-array';
import type { Position } from '../../geo/geodesic.ts';
import type { Pixel, PixelLocator } from '../../geo/projection.ts';
import { type RasterGrid, TILE_PIXELS } from '../../geo/raster.ts';
import { runsWithinReach } from '../../geo/reach.ts';
import type { Route } from '../../geo/route.ts';
import { cutRoute, pointPositions } from '../../geo/route-points.ts';
import { InputError } from '../../text/problems.ts';
import { addSwath } from './tile-set.ts';

export interface FootprintSite extends Position {
  readonly site: string;
}

/** The ground that a corridor reads: its route, and the paths to it from the sites within reach. */
export interface Footprint {
  readonly route: Route;
  /** Those out of reach are passed over. */
  readonly sites: readonly FootprintSite[];
  readonly reachM: number;
  readonly measured?: readonly MeasuredPaths[];
}

/** Paths to the samples of a drive test, each within `TRACED_EVERY_M` of one of these places. They may leave the raster. */
export interface MeasuredPaths {
  readonly site: Position;
  readonly places: readonly Position[];
}

export interface FootprintTiles {
  readonly needed: ReadonlySet<number>;
  /** With those of any site that could be placed within `ROADSIDE_M` of the route, in rising order. */
  readonly kept: readonly number[];
}

const MAX_RASTER_PIXELS = 4e8;
export const ROADSIDE_M = 500;
/** Paths are traced to points this far apart, and widened to hold those between. */
export const TRACED_EVERY_M = 250;
/** Interpolation reads the pixels around a sample. */
const SPARE_PIXELS = 2;
/** The shortest degree of latitude. */
export const SHORTEST_DEGREE_M = 110_574;

/** Throws as soon as the tiles have more pixels than the limit. */
export function footprintTiles(
  footprints: readonly Footprint[],
  grid: RasterGrid,
  locate: PixelLocator,
): FootprintTiles {
  const needed = new Set<number>();
  const kept = new Set<number>();
  for (const { route, sites, reachM, measured = [] } of footprints) {
    const points = cutRoute(route, TRACED_EVERY_M);
    const positions = pointPositions(points);
    const pixels = positions.map(({ latDeg, lonDeg }) => locate(latDeg, lonDeg));
    const padOf = padding(positions, locate);

    const addPaths = (tiles: Set<number>, site: Position, uncertainM: number): void => {
      const from = locate(site.latDeg, site.lonDeg);
      const pad = padOf(uncertainM);
      for (const run of runsWithinReach(points, site, reachM + uncertainM + points.longestHopM)) {
        for (let point = run.from; point < run.to; point++) {
          addSwath(tiles, grid, from, pixels[point]!, pad);
          checkPixelCount(tiles);
        }
      }
    };
    const betweenPointsM = points.longestHopM / 2;
    for (const pixel of pixels) addSwath(needed, grid, pixel, pixel, padOf(betweenPointsM));
    checkPixelCount(needed);
    for (const site of sites) addPaths(needed, site, betweenPointsM);
    for (const { site, places } of measured) {
      const from = locate(site.latDeg, site.lonDeg);
      for (const { latDeg, lonDeg } of places)
        addSwath(needed, grid, from, locate(latDeg, lonDeg), padOf(TRACED_EVERY_M));
    }
    for (const position of positions) addPaths(kept, position, ROADSIDE_M + betweenPointsM);
  }
  for (const tile of needed) kept.add(tile);
  checkPixelCount(kept);
  return { needed, kept: [...kept].sort((a, b) => a - b) };
}

/** The most columns and rows that a distance spans, near any of these positions. */
export function padding(positions: readonly Position[], locate: PixelLocator): (distanceM: number) => Pixel {
  const perMetre = positions.map(({ latDeg, lonDeg }) => {
    const here = locate(latDeg, lonDeg);
    const north = locate(latDeg + 1 / SHORTEST_DEGREE_M, lonDeg);
    const east = locate(latDeg, lonDeg + 1 / SHORTEST_DEGREE_M / Math.cos((latDeg * Math.PI) / 180));
    return here.map((at, axis) => Math.hypot(north[axis]! - at, east[axis]! - at));
  });
  const [columns, rows] = [0, 1].map((axis) => max(perMetre, (each) => each[axis])!);
  return (distanceM) => [distanceM * columns! + SPARE_PIXELS, distanceM * rows! + SPARE_PIXELS];
}

function checkPixelCount(tiles: ReadonlySet<number>): void {
  if (tiles.size * TILE_PIXELS ** 2 <= MAX_RASTER_PIXELS) return;
  const fix = 'Use larger pixels (30 m is enough), a shorter route or a smaller reachKm.';
  throw new InputError(`The corridor covers more than the limit of ${MAX_RASTER_PIXELS / 1e6} million pixels. ${fix}`);
}
