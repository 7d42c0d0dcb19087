import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import type { Raster, RasterGrid, Tile } from '../../geo/raster.ts';
import { MOST_PACKED_BYTES, packHeights, unpackHeights } from './height-packing.ts';
import { tilesAcross, tilesDown } from './tile-set.ts';

/** A line of JSON. The packed tiles follow it, in its order. */
interface Header {
  readonly version: 1;
  readonly holds: 'heights' | 'classes';
  readonly grid: RasterGrid;
  readonly tiles: readonly (readonly [tile: number, byteLength: number])[];
}

/** Loses nothing, and gives the same bytes for the same raster on every machine. */
export function encodeRaster({ grid, tiles }: Raster): Uint8Array {
  const buffer = new Uint8Array(MOST_PACKED_BYTES);
  const packed = tiles.flatMap((values, tile) =>
    values
      ? [
          {
            tile,
            bytes: values instanceof Uint8Array ? deflateSync(values, { level: 1 }) : packHeights(values, buffer),
          },
        ]
      : [],
  );
  const { projection, originX, originY, stepX, stepY, columns, rows } = grid;
  const header: Header = {
    version: 1,
    holds: tiles.some((values) => values instanceof Uint8Array) ? 'classes' : 'heights',
    grid: { projection, originX, originY, stepX, stepY, columns, rows },
    tiles: packed.map(({ tile, bytes }) => [tile, bytes.length]),
  };
  const parts = [strToU8(`${JSON.stringify(header)}\n`), ...packed.map(({ bytes }) => bytes)];
  const blob = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const part of parts) {
    blob.set(part, offset);
    offset += part.length;
  }
  return blob;
}

export function decodeRaster(blob: Uint8Array): Raster {
  let offset = blob.indexOf(0x0a) + 1;
  const { version, holds, grid, tiles: listed }: Header = JSON.parse(strFromU8(blob.subarray(0, offset)));
  if (version !== 1) throw new Error('The stored raster was written by a later version of Roadcell.');
  const tiles = new Array<Tile | null>(tilesAcross(grid) * tilesDown(grid)).fill(null);
  for (const [tile, byteLength] of listed) {
    const bytes = blob.subarray(offset, offset + byteLength);
    tiles[tile] = holds === 'classes' ? inflateSync(bytes).slice() : unpackHeights(bytes);
    offset += byteLength;
  }
  return { grid, tiles };
}
