import { extent, least } from 'd3-array';
import type { Position } from '../../geo/geodesic.ts';
import { isInside, type Pixel, type PixelLocator } from '../../geo/projection.ts';
import type { RasterGrid } from '../../geo/raster.ts';
import { cutRoute, pointPositions } from '../../geo/route-points.ts';
import { InputError } from '../../text/problems.ts';
import { listOf, plural, quote } from '../../text/wording.ts';
import { degreesText, positionText } from '../positions/degrees.ts';
import { reachOf } from '../routes/reach.ts';
import { type Footprint, TRACED_EVERY_M } from './footprint.ts';
import type { Mosaic } from './mosaic.ts';

/** Refuses a raster that lacks a point of the route or a site within reach, with the area that is needed. */
export function checkExtent({ route, sites, reachM }: Footprint, mosaic: Mosaic, locate: PixelLocator): void {
  const { points, isInReach } = reachOf(route, reachM);
  const positions = pointPositions(points);
  const near = sites.filter(isInReach);
  const all = [...positions, ...near];
  checkUnbroken(all, mosaic.grid, locate);
  const isOutside = ({ latDeg, lonDeg }: Position): boolean => !mosaic.covers(locate(latDeg, lonDeg));
  const point = positions.findIndex(isOutside);
  const outsideSites = near.filter(isOutside);
  if (point < 0 && outsideSites.length === 0) return;

  const names = [...new Set(outsideSites.map(({ site }) => quote(site)))];
  const alongKm = ((point * points.pieceM) / 1000).toFixed(1);
  const what =
    point >= 0
      ? `The route lies outside the raster ${point > 0 ? `after ${alongKm} km` : 'from its start'}, at ${positionText(positions[point]!)}.`
      : `The raster does not reach the ${plural(names.length, 'site')} ${listOf(names, 'and')}, ${names.length > 1 ? 'the first ' : ''}at ${positionText(outsideSites[0]!)}.`;
  const lacking = positions[point] ?? outsideSites[0]!;
  if (isInside(mosaic.grid, locate(lacking.latDeg, lacking.lonDeg))) {
    throw new InputError(
      `${what} The folder has no tile there. Add it; roadcell terrain downloads all that are needed.`,
    );
  }
  const needed = areaText(extent(all, ({ latDeg }) => latDeg) as Span, extent(all, ({ lonDeg }) => lonDeg) as Span);
  const { latDeg, lonDeg } = positions[0]!;
  const isSwapped = point === 0 && Math.abs(lonDeg) <= 90 && !isOutside({ latDeg: lonDeg, lonDeg: latDeg });
  const fix = isSwapped
    ? "The route's latitude and longitude look swapped."
    : `Use a larger raster${point < 0 ? ', or a smaller reachKm' : ''}; roadcell terrain downloads one.`;
  throw new InputError(`${what} The corridor needs ${needed}${coveredText(mosaic.grid)}. ${fix}`);
}

/** A grid that ends at 180° has the two sides at its opposite edges, and a path would be read around the globe. */
function checkUnbroken(
  positions: readonly Position[],
  { projection, stepX, columns }: RasterGrid,
  locate: PixelLocator,
): void {
  if (projection !== null || columns * Math.abs(stepX) <= 180) return;
  const [first, last] = extent(positions, ({ latDeg, lonDeg }) => locate(latDeg, lonDeg)[0]) as Span;
  if ((last - first) * Math.abs(stepX) <= 180) return;
  throw new InputError(
    'The corridor crosses 180°, where the raster ends. Join its two sides with: gdalwarp -t_srs EPSG:3832 -dstnodata -9999 FOLDER/*.tif OUT.tif',
  );
}

/** Names a pixel by the nearest point of a route, which a user can find on a map. */
export function placeText([column, row]: Pixel, footprints: readonly Footprint[], locate: PixelLocator): string {
  const positions = footprints.flatMap(({ route }) => pointPositions(cutRoute(route, TRACED_EVERY_M)));
  const nearest = least(positions, ({ latDeg, lonDeg }: Position) => {
    const [x, y] = locate(latDeg, lonDeg);
    return Math.hypot(x - column, y - row);
  })!;
  return `At or beside the route's point ${positionText(nearest)}`;
}

type Span = [number, number];

/** Rounded outward, so that a raster cut to these figures will do. */
function areaText([south, north]: Span, [west, east]: Span): string {
  const down = (degrees: number): number => Math.floor(degrees * 100) / 100;
  const up = (degrees: number): number => Math.ceil(degrees * 100) / 100;
  return spansText([down(south), up(north)], [down(west), up(east)]);
}

function coveredText({ projection, originX, originY, stepX, stepY, columns, rows }: RasterGrid): string {
  if (projection !== null) return '';
  const span = (origin: number, step: number, count: number): Span =>
    extent([origin - step / 2, origin + step * (count - 0.5)]) as Span;
  return `, and the raster lies within ${spansText(span(originY, stepY, rows), span(originX, stepX, columns))}`;
}

function spansText(latDeg: Span, lonDeg: Span): string {
  const lats = latDeg.map((degrees) => degreesText(degrees, 'latitude'));
  const lons = lonDeg.map((degrees) => degreesText(degrees, 'longitude'));
  return `${lats.join(' to ')} by ${lons.join(' to ')}`;
}
