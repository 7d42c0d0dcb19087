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
function pixelValue(raster: Raster, anyColumn: number, anyRow: number): number {
  const column = Math.max(0, Math.min(anyColumn, (raster.grid.columns - 1) | 0));
  const row = Math.max(0, Math.min(anyRow, (raster.grid.rows - 1) | 0));
  return tileAt(raster, column, row)[(row & LAST_PIXEL) * TILE_PIXELS + (column & LAST_PIXEL)]!;
}

export function nearestValue(raster: Raster, column: number, row: number): number {
  return pixelValue(raster, Math.floor(column + 0.5), Math.floor(row + 0.5));
}

/** Bilinear between the centres of the four pixels around. */
export function interpolatedValue(raster: Raster, column: number, row: number): number {
  const left = Math.floor(column) | 0;
  const top = Math.floor(row) | 0;
  const upper = between(pixelValue(raster, left, top), pixelValue(raster, left + 1, top), column - left);
  const lower = between(pixelValue(raster, left, top + 1), pixelValue(raster, left + 1, top + 1), column - left);
  return between(upper, lower, row - top);
}

function between(from: number, to: number, share: number): number {
  return from + share * (to - from);
}
