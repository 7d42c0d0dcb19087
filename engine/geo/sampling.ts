import type { Pixel } from './projection.ts';
import { type Raster, TILE_PIXELS, type Tile } from './raster.ts';

const TILE_BITS = Math.log2(TILE_PIXELS);
const LAST_PIXEL = TILE_PIXELS - 1;

function keptTile({ grid, tiles }: Raster, column: number, row: number): Tile | null | undefined {
  const across = (grid.columns + LAST_PIXEL) >> TILE_BITS;
  return tiles[(row >> TILE_BITS) * across + (column >> TILE_BITS)];
}

/** Whether a place lies among four pixels that the raster kept when it was cut down. */
export function hasValueAt(raster: Raster, column: number, row: number): boolean {
  const { columns, rows } = raster.grid;
  if (!(column >= 0 && column < columns - 1 && row >= 0 && row < rows - 1)) return false;
  return [column, column + 1].every((each) => keptTile(raster, each, row) && keptTile(raster, each, row + 1));
}

function tileAt(raster: Raster, column: number, row: number): Tile {
  const tile = keptTile(raster, column, row);
  if (!tile) throw new Error(`The raster was cut down without the pixel in column ${column} and row ${row}.`);
  return tile;
}

/** Beyond the raster's edge, the value is the edge's. */
export function pixelValue(raster: Raster, anyColumn: number, anyRow: number): number {
  const column = Math.max(0, Math.min(anyColumn, (raster.grid.columns - 1) | 0));
  const row = Math.max(0, Math.min(anyRow, (raster.grid.rows - 1) | 0));
  return tileAt(raster, column, row)[(row & LAST_PIXEL) * TILE_PIXELS + (column & LAST_PIXEL)]!;
}

/** Bilinear between the centres of the four pixels around. */
export function interpolatedValue(raster: Raster, column: number, row: number): number {
  const left = Math.floor(column) | 0;
  const top = Math.floor(row) | 0;
  if (isWithinTile(left, raster.grid.columns) && isWithinTile(top, raster.grid.rows)) {
    const tile = tileAt(raster, left, top);
    const at = (top & LAST_PIXEL) * TILE_PIXELS + (left & LAST_PIXEL);
    const below = at + TILE_PIXELS;
    return blend(tile[at]!, tile[at + 1]!, tile[below]!, tile[below + 1]!, column - left, row - top);
  }
  const at = (right: number, down: number): number => pixelValue(raster, left + right, top + down);
  return blend(at(0, 0), at(1, 0), at(0, 1), at(1, 1), column - left, row - top);
}

/** Whether a pixel and the next lie in one tile, along an axis of `size` pixels. */
function isWithinTile(pixel: number, size: number): boolean {
  return pixel >= 0 && pixel < size - 1 && (pixel & LAST_PIXEL) !== LAST_PIXEL;
}

function blend(a: number, b: number, c: number, d: number, across: number, down: number): number {
  const upper = a + across * (b - a);
  return upper + down * (c + across * (d - c) - upper);
}

/** Fills `values` with equally spaced samples of a straight line, with both of its ends. */
export function interpolatedAlong(raster: Raster, from: Pixel, to: Pixel, values: Float64Array): Float64Array {
  const stepX = (to[0] - from[0]) / (values.length - 1);
  const stepY = (to[1] - from[1]) / (values.length - 1);
  for (let at = 0; at < values.length; at++)
    values[at] = interpolatedValue(raster, from[0] + at * stepX, from[1] + at * stepY);
  return values;
}
