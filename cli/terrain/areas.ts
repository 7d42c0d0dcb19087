import { max, min, range } from 'd3-array';
import type { RoutePoints } from '../../engine/geo/route-points.ts';
import { SHORTEST_DEGREE_M } from '../../engine/inputs/rasters/footprint.ts';

/** In degrees. A pixel belongs to it if its centre lies inside, or on the west or the north edge. */
export interface Area {
  readonly south: number;
  readonly north: number;
  readonly west: number;
  readonly east: number;
}

/** No piece of a folder crosses the edge of one of these squares. */
export const PIECE_DEG = 0.25;

/** The ground within `withinM` of the points, in pieces that follow the route. */
export function piecesAlong({ latDeg, lonDeg }: RoutePoints, withinM: number): Area[] {
  const pieces = new Map<string, Area>();
  for (const [point, lat] of latDeg.entries()) {
    const latSpanDeg = withinM / SHORTEST_DEGREE_M;
    const lonSpanDeg = latSpanDeg / Math.cos((Math.min(Math.abs(lat) + latSpanDeg, 89) * Math.PI) / 180);
    const [south, north] = [Math.max(lat - latSpanDeg, -90), Math.min(lat + latSpanDeg, 90)];
    const [west, east] = [Math.max(lonDeg[point]! - lonSpanDeg, -180), Math.min(lonDeg[point]! + lonSpanDeg, 180)];
    for (const squareSouth of edgesBetween(south, north, PIECE_DEG)) {
      for (const squareWest of edgesBetween(west, east, PIECE_DEG)) {
        const part = {
          south: Math.max(south, squareSouth),
          north: Math.min(north, squareSouth + PIECE_DEG),
          west: Math.max(west, squareWest),
          east: Math.min(east, squareWest + PIECE_DEG),
        };
        const key = `${squareSouth},${squareWest}`;
        pieces.set(key, around([part, pieces.get(key) ?? part]));
      }
    }
  }
  return [...pieces.values()];
}

export function around(areas: readonly Area[]): Area {
  return {
    south: min(areas, ({ south }) => south)!,
    north: max(areas, ({ north }) => north)!,
    west: min(areas, ({ west }) => west)!,
    east: max(areas, ({ east }) => east)!,
  };
}

/** The lower edges of the squares that a span meets. */
export function edgesBetween(fromDeg: number, toDeg: number, sideDeg: number): number[] {
  return range(Math.floor(fromDeg / sideDeg), Math.ceil(toDeg / sideDeg)).map((square) => square * sideDeg);
}

/** The south-west corner of the square that holds a position: `['N50', 'E011']`, or for a small one `N50.25`. */
export function cornerOf(sideDeg: number, latDeg: number, lonDeg: number): [lat: string, lon: string] {
  const decimals = sideDeg < 1 ? 2 : 0;
  const text = (degrees: number, letters: string, digits: number): string => {
    const cornerDeg = sideDeg * Math.floor(degrees / sideDeg);
    const format = { minimumIntegerDigits: digits, minimumFractionDigits: decimals };
    return letters[cornerDeg < 0 ? 1 : 0] + Math.abs(cornerDeg).toLocaleString('en', format);
  };
  return [text(latDeg, 'NS', 2), text(lonDeg, 'EW', 3)];
}
