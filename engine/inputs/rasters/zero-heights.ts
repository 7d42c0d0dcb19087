import type { Pixel } from '../../geo/projection.ts';
import { type RasterGrid, TILE_PIXELS, type Tile } from '../../geo/raster.ts';
import { windowOf } from './tile-set.ts';

/** Few coasts rise so much within a pixel. */
const HIGHEST_CLIFF_M = 100;
const CHECKED_EVERY_LINES = 16;

/**
 * Doubts a tile whose high ground ends at exactly 0. That is how a void reads when the file does not declare it, or
 * marks it only in a mask, as a clipped file and LERC do.
 */
export function describeZeros(
  heightsM: Tile,
  tile: number,
  grid: RasterGrid,
  placeOf: (pixel: Pixel) => string,
): string | undefined {
  const { left, top } = windowOf(grid, tile);
  const [columns, rows] = [Math.min(TILE_PIXELS, grid.columns - left), Math.min(TILE_PIXELS, grid.rows - top)];
  const pixel =
    cliffAlong(heightsM, 1, columns, TILE_PIXELS, rows) ?? cliffAlong(heightsM, TILE_PIXELS, rows, 1, columns);
  if (pixel === undefined) return undefined;
  const place = placeOf([left + (pixel % TILE_PIXELS), top + Math.floor(pixel / TILE_PIXELS)]);
  const fix = 'Unless that is the sea, mark 0 as a void with: gdal_translate -a_nodata 0 IN.tif OUT.tif';
  return `${place}, the ground drops by over ${HIGHEST_CLIFF_M} m to exactly 0. ${fix}`;
}

/** Searches some of the rows, or of the columns. A line's pixels are `step` apart, and lines are `lineStep` apart. */
function cliffAlong(heightsM: Tile, step: number, length: number, lineStep: number, lines: number): number | undefined {
  for (let first = 0; first < lines * lineStep; first += CHECKED_EVERY_LINES * lineStep) {
    for (let pixel = first + step; pixel < first + length * step; pixel += step) {
      const beforeM = heightsM[pixel - step]!;
      if (beforeM * heightsM[pixel]! === 0 && beforeM + heightsM[pixel]! > HIGHEST_CLIFF_M) return pixel;
    }
  }
  return undefined;
}
