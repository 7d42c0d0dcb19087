import { wrappedDeg } from './geodesic.ts';
import type { RasterGrid } from './raster.ts';

/** Whole at a pixel's centre. */
export type Pixel = readonly [column: number, row: number];

export type PixelLocator = (latDeg: number, lonDeg: number) => Pixel;

/** Finds positions in a raster's grid. proj4 is loaded only for a projected one. */
export async function pixelLocator(grid: RasterGrid): Promise<PixelLocator> {
  const { projection, originX, originY, stepX, stepY, columns } = grid;
  const pixelAt = (x: number, y: number): Pixel => [(x - originX) / stepX, (y - originY) / stepY];
  if (projection === null) {
    // A raster may count its longitudes from 0° to 360°, or run across the antimeridian.
    const middleDeg = originX + (stepX * (columns - 1)) / 2;
    return (latDeg, lonDeg) => pixelAt(middleDeg + wrappedDeg(lonDeg - middleDeg), latDeg);
  }
  const { default: proj4 } = await import('proj4');
  const { forward } = proj4('WGS84', projection);
  return (latDeg, lonDeg) => {
    // In some projections, such as South Africa's, the axes run west and south.
    const [x, y] = forward([lonDeg, latDeg], true);
    return pixelAt(x!, y!);
  };
}

/** Whether a position lies on one of the grid's pixels. */
export function isInside({ columns, rows }: RasterGrid, [column, row]: Pixel): boolean {
  return column >= -0.5 && column <= columns - 0.5 && row >= -0.5 && row <= rows - 0.5;
}
