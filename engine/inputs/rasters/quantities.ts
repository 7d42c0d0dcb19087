import type { Tile } from '../../geo/raster.ts';
import type { RasterFile } from './raster-file.ts';

/** What a raster's values are. */
export interface RasterQuantity {
  /** A value outside these is a void that the file does not declare, such as −9999. */
  readonly lowest: number;
  readonly highest: number;
  readonly tileOf: (values: Float32Array) => Tile;
  /** A sign that the file holds something else, if there is one. */
  readonly doubt: (tiles: readonly Tile[], file: RasterFile) => string | undefined;
}

export const TREES_COUNT_TWICE =
  'Copernicus GLO-30 is a surface model, with trees and buildings in its heights, and landCover adds them again. Lower forestHeightM and builtUpHeightM, or use a model of the bare ground.';

export function isSurfaceModel({ source, credit = '' }: RasterFile): boolean {
  return /Copernicus_DSM/i.test(source) || /Copernicus WorldDEM/.test(credit);
}

export const HEIGHTS: RasterQuantity = {
  lowest: -500,
  highest: 9000,
  tileOf: (values) => values,
  doubt: (_tiles, { bitsPerPixel }) =>
    bitsPerPixel > 8
      ? undefined
      : 'The raster has 8 bits to a pixel, as a hillshade or a map of land cover does. It is read as heights in metres.',
};

/** 0 also fills a tile beyond the raster's edge. */
const WORLD_COVER_CLASSES = new Set([0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 100]);
const CHECKED_EVERY_PIXELS = 61;

export const LAND_COVER: RasterQuantity = {
  lowest: 0,
  highest: Number.MAX_VALUE,
  tileOf: (values) => new Uint8Array(new Uint8ClampedArray(values).buffer),
  doubt(tiles) {
    for (const tile of tiles) {
      for (let pixel = 0; pixel < tile.length; pixel += CHECKED_EVERY_PIXELS) {
        if (WORLD_COVER_CLASSES.has(tile[pixel]!)) continue;
        return "The raster has values that are not ESA WorldCover's classes. Only 10 and 95 count as forest, and 50 as built-up.";
      }
    }
    return undefined;
  },
};
