import { groups } from 'd3-array';
import pMap from 'p-map';
import type { RasterGrid } from '../../engine/geo/raster.ts';
import { type Mosaic, mosaicOf, type PixelWindow } from '../../engine/inputs/rasters/mosaic.ts';
import { openRasterFile } from '../../engine/inputs/rasters/open-files.ts';
import type { RasterFile } from '../../engine/inputs/rasters/raster-file.ts';
import { type Area, cornerOf, edgesBetween } from './areas.ts';
import type { DataSet } from './data-sets.ts';
import { openRemoteFile, type Retries } from './remote-file.ts';

const HEADERS_AT_ONCE = 8;
const ON_A_PIXEL = 1e-6;

/** The tiles of a data set under some areas, on the grid of the finest. */
export interface SourceTiles {
  readonly grid: RasterGrid;
  /** Where there is no tile, or no value, it is sea. */
  read(window: PixelWindow): Promise<Float32Array>;
}

/** `tiles` is null if the server has none of them. Those that it lacks are named by their corners. */
export async function openSourceTiles(
  dataSet: DataSet,
  host: string,
  areas: readonly Area[],
  retries: Retries,
): Promise<{ tiles: SourceTiles | null; missing: string[] }> {
  const { tileDeg } = dataSet;
  const corners = areas.flatMap(({ south, north, west, east }) =>
    edgesBetween(south, north, tileDeg).flatMap((lat) =>
      edgesBetween(west, east, tileDeg).map((lon) => cornerOf(tileDeg, lat, lon)),
    ),
  );
  const distinct = [...new Map(corners.map((corner) => [corner.join(''), corner]))];
  const open = async (corner: [string, string]): Promise<RasterFile | null> => {
    const file = await openRemoteFile(`${host}/${dataSet.pathOf(...corner)}`, retries);
    return file && openRasterFile(file);
  };
  const files = await pMap(distinct, ([, corner]) => open(corner), { concurrency: HEADERS_AT_ONCE });
  const missing = distinct.filter((_, at) => !files[at]).map(([name]) => name);
  const found = files.filter((file) => file !== null);
  // Copernicus's pixels widen toward the poles, in bands of latitude. Classes cannot be blended, so they have one grid.
  const bands = groups(found, ({ grid }) => (dataSet.parameter === 'terrain' ? grid.stepX.toPrecision(6) : ''));
  const [finest, ...coarser] = bands.map(([, band]) => mosaicOf(band)).sort((a, b) => a.grid.stepX - b.grid.stepX);
  if (!finest) return { tiles: null, missing };

  async function read(window: PixelWindow): Promise<Float32Array> {
    const values = await finest!.read(window);
    for (const mosaic of coarser) await interpolateInto(values, window, finest!.grid, mosaic);
    for (let pixel = 0; pixel < values.length; pixel++) {
      if (!Number.isFinite(values[pixel])) values[pixel] = dataSet.seaValue;
    }
    return values;
  }
  return { tiles: { grid: finest.grid, read }, missing };
}

/** Fills the pixels that have no value yet, bilinearly from those of the mosaic's four that have one. */
async function interpolateInto(
  values: Float32Array,
  window: PixelWindow,
  grid: RasterGrid,
  mosaic: Mosaic,
): Promise<void> {
  const from = mosaic.grid;
  const xOf = (column: number): number =>
    (grid.originX + (window.left + column) * grid.stepX - from.originX) / from.stepX;
  const yOf = (row: number): number => (grid.originY + (window.top + row) * grid.stepY - from.originY) / from.stepY;
  const [left, top] = [Math.floor(xOf(0)), Math.floor(yOf(0))];
  const columns = Math.floor(xOf(window.columns - 1)) + 2 - left;
  const known = await mosaic.read({ left, top, columns, rows: Math.floor(yOf(window.rows - 1)) + 2 - top });
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (Number.isFinite(values[pixel])) continue;
    const x = xOf(pixel % window.columns) - left;
    const y = yOf(Math.floor(pixel / window.columns)) - top;
    let [sum, weights] = [0, 0];
    for (let row = Math.floor(y); row <= y + 1; row++) {
      for (let column = Math.floor(x); column <= x + 1; column++) {
        const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
        const value = known[row * columns + column]!;
        if (weight < ON_A_PIXEL || !Number.isFinite(value)) continue;
        sum += weight * value;
        weights += weight;
      }
    }
    values[pixel] = sum / weights;
  }
}

/** The grid's pixels that belong to an area. */
export function windowOver(
  { south, north, west, east }: Area,
  { originX, originY, stepX, stepY }: RasterGrid,
): PixelWindow {
  const firstFrom = (pixel: number): number => Math.ceil(pixel - ON_A_PIXEL);
  const [left, top] = [firstFrom((west - originX) / stepX), firstFrom((north - originY) / stepY)];
  return {
    left,
    top,
    columns: firstFrom((east - originX) / stepX) - left,
    rows: firstFrom((south - originY) / stepY) - top,
  };
}
