import type { Pixel } from '../../geo/projection.ts';
import { type RasterGrid, TILE_PIXELS } from '../../geo/raster.ts';
import type { PixelWindow } from './mosaic.ts';

export function tilesAcross({ columns }: RasterGrid): number {
  return Math.ceil(columns / TILE_PIXELS);
}

export function tilesDown({ rows }: RasterGrid): number {
  return Math.ceil(rows / TILE_PIXELS);
}

/** Tiles are numbered row by row. */
export function windowOf(grid: RasterGrid, tile: number, apron = 0): PixelWindow {
  const left = (tile % tilesAcross(grid)) * TILE_PIXELS - apron;
  const top = Math.floor(tile / tilesAcross(grid)) * TILE_PIXELS - apron;
  return { left, top, columns: TILE_PIXELS + 2 * apron, rows: TILE_PIXELS + 2 * apron };
}

/** Adds the grid's tiles that come within `pad` of a straight line, along each axis. */
export function addSwath(tiles: Set<number>, grid: RasterGrid, from: Pixel, to: Pixel, pad: Pixel): void {
  const across = tilesAcross(grid);
  const upper = from[1] <= to[1] ? from : to;
  const lower = upper === from ? to : from;
  const slope = (lower[0] - upper[0]) / (lower[1] - upper[1]);
  const lastRow = Math.min(Math.floor((lower[1] + pad[1]) / TILE_PIXELS), tilesDown(grid) - 1);
  for (let row = Math.max(Math.floor((upper[1] - pad[1]) / TILE_PIXELS), 0); row <= lastRow; row++) {
    const top = row * TILE_PIXELS - pad[1];
    const bottom = (row + 1) * TILE_PIXELS + pad[1];
    const entryX = top > upper[1] ? upper[0] + slope * (top - upper[1]) : upper[0];
    const exitX = bottom < lower[1] ? upper[0] + slope * (bottom - upper[1]) : lower[0];
    const first = Math.max(Math.floor((Math.min(entryX, exitX) - pad[0]) / TILE_PIXELS), 0);
    const last = Math.min(Math.floor((Math.max(entryX, exitX) + pad[0]) / TILE_PIXELS), across - 1);
    for (let column = first; column <= last; column++) tiles.add(row * across + column);
  }
}
