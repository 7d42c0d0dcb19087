import type { Position } from '../../geo/geodesic.ts';
import type { Pixel, PixelLocator } from '../../geo/projection.ts';
import { type RasterGrid, TILE_PIXELS } from '../../geo/raster.ts';
import { runsWithinReach } from '../../geo/reach.ts';
import { listOf, plural, quote } from '../../text/wording.ts';
import { reachOf } from '../routes/reach.ts';
import type { Footprint } from './footprint.ts';
import { type Mosaic, UNCOVERED } from './mosaic.ts';
import { nearestValues } from './nearest-values.ts';
import type { RasterQuantity } from './quantities.ts';
import { tilesAcross, windowOf } from './tile-set.ts';

export const FURTHEST_FILL_PIXELS = 1024;
/** Most voids are a few pixels wide, so the search starts small. */
const APRONS = [16, 256, FURTHEST_FILL_PIXELS];
const CHECKED_EVERY_POINTS = 20;
const CHECKS_ALONG_A_PATH = 16;

/** Where a tile had no values. */
export interface VoidTile {
  /** 1 for each such pixel. */
  readonly mask: Uint8Array;
  /** How many of them lie in a file, and not between a folder's files. */
  readonly countInFiles: number;
}

/** `values` is null where no valid pixel is near. What a void takes does not depend on which other tiles are read. */
export async function readFilledTile(
  mosaic: Mosaic,
  tile: number,
  quantity: RasterQuantity,
): Promise<{ values: Float32Array | null; voidTile?: VoidTile }> {
  const { left, top } = windowOf(mosaic.grid, tile);
  const columns = Math.min(TILE_PIXELS, mosaic.grid.columns - left);
  const rows = Math.min(TILE_PIXELS, mosaic.grid.rows - top);
  const values = await mosaic.read(windowOf(mosaic.grid, tile));
  const voidTile = voidsOf(values, columns, rows, quantity);
  if (!voidTile) return { values };
  for (const apron of APRONS) {
    const around = await mosaic.read(windowOf(mosaic.grid, tile, apron));
    voidImplausible(around, quantity);
    const { values: filled, furthest } = nearestValues(around, apron, columns, rows);
    if (furthest <= apron || (apron === FURTHEST_FILL_PIXELS && furthest < Infinity))
      return { values: filled, voidTile };
  }
  return { values: null, voidTile };
}

/** Also fills the tile with 0 beyond the raster's edges, which lie after `columns` and `rows`. */
function voidsOf(values: Float32Array, columns: number, rows: number, quantity: RasterQuantity): VoidTile | undefined {
  const { lowest, highest } = quantity;
  let mask: Uint8Array | undefined;
  let countInFiles = 0;
  for (let first = 0; first < rows * TILE_PIXELS; first += TILE_PIXELS) {
    for (let pixel = first; pixel < first + columns; pixel++) {
      if (values[pixel]! >= lowest && values[pixel]! <= highest) continue;
      mask ??= new Uint8Array(values.length);
      mask[pixel] = 1;
      if (values[pixel] !== UNCOVERED) countInFiles++;
    }
    if (columns < TILE_PIXELS) values.fill(0, first + columns, first + TILE_PIXELS);
  }
  values.fill(0, rows * TILE_PIXELS);
  return mask && { mask, countInFiles };
}

function voidImplausible(values: Float32Array, { lowest, highest }: RasterQuantity): void {
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (values[pixel]! < lowest || values[pixel]! > highest) values[pixel] = NaN;
  }
}

/** How much of the ground is made up, and whether the route or a site stands on it. Nothing if no path is near a void. */
export function describeVoids(
  voids: ReadonlyMap<number, VoidTile>,
  footprints: readonly Footprint[],
  grid: RasterGrid,
  locate: PixelLocator,
): string | undefined {
  if (voids.size === 0) return undefined;
  const pixelOf = ({ latDeg, lonDeg }: Position): Pixel => locate(latDeg, lonDeg);
  const isVoid = (pixel: Pixel): boolean => {
    const [column, row] = pixel.map(Math.round) as [number, number];
    const tile = Math.floor(row / TILE_PIXELS) * tilesAcross(grid) + Math.floor(column / TILE_PIXELS);
    return voids.get(tile)?.mask[(row % TILE_PIXELS) * TILE_PIXELS + (column % TILE_PIXELS)] === 1;
  };
  const crossesVoid = ([fromX, fromY]: Pixel, [toX, toY]: Pixel): boolean => {
    for (let share = 0; share < 1; share += 1 / CHECKS_ALONG_A_PATH) {
      if (isVoid([fromX + share * (toX - fromX), fromY + share * (toY - fromY)])) return true;
    }
    return false;
  };

  const count = [...voids.values()].reduce((sum, { countInFiles }) => sum + countInFiles, 0);
  const siteNames = new Set<string>();
  let routeM = 0;
  let isCrossed = count > 0;
  for (const { route, sites, reachM, measured = [] } of footprints) {
    isCrossed ||= measured.some(({ site, places }) =>
      places.some((place) => crossesVoid(pixelOf(site), pixelOf(place))),
    );
    const { points, isInReach } = reachOf(route, reachM);
    const pixels = Array.from(points.latDeg, (latDeg, point) => locate(latDeg, points.lonDeg[point]!));
    routeM = Math.max(routeM, pixels.filter(isVoid).length * points.pieceM);
    for (const site of sites.filter(isInReach)) {
      const from = pixelOf(site);
      if (isVoid(from)) siteNames.add(quote(site.site));
      for (const run of isCrossed ? [] : runsWithinReach(points, site, reachM)) {
        for (let point = run.from; point < run.to; point += CHECKED_EVERY_POINTS) {
          isCrossed ||= crossesVoid(from, pixels[point]!);
        }
      }
    }
  }
  if (!isCrossed) return undefined;
  if (count === 0)
    return 'Some paths cross ground for which the folder has no tile. It takes the value of the nearest pixel.';
  const under = [
    ...(routeM > 0 ? [`${Number((routeM / 1000).toFixed(2))} km of the route`] : []),
    ...(siteNames.size > 0 ? [`the ${plural(siteNames.size, 'site')} ${listOf([...siteNames], 'and')}`] : []),
  ];
  const pixels = count > 1 ? `${count.toLocaleString('en')} void pixels` : 'a void pixel';
  const where = under.length > 0 ? ` Voids lie under ${under.join(', and under ')}.` : '';
  return `The raster has ${pixels} in or near the corridor. Each takes the value of the nearest valid pixel.${where}`;
}
