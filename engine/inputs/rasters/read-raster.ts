import { extent } from 'd3-array';
import { type Pixel, pixelLocator } from '../../geo/projection.ts';
import { type Raster, type RasterGrid, TILE_PIXELS, type Tile } from '../../geo/raster.ts';
import { attempt, conclude, noFindings, type Parsed, refuse, warn } from '../../text/findings.ts';
import type { InputFile } from '../input-file.ts';
import { checkExtent, placeText } from './extent.ts';
import { type Footprint, footprintTiles } from './footprint.ts';
import { mosaicOf } from './mosaic.ts';
import { openRasterFiles } from './open-files.ts';
import { HEIGHTS, isSurfaceModel, type RasterQuantity } from './quantities.ts';
import { tilesAcross, tilesDown, windowOf } from './tile-set.ts';
import { describeVoids, FURTHEST_FILL_PIXELS, readFilledTile, type VoidTile } from './voids.ts';
import { describeZeros } from './zero-heights.ts';

/** Up to this, a raster keeps its file's grid, so that no result depends on the cut even in its last bit. */
const MOST_TILES_UNCROPPED = 1e6;

/** What a study may publish of a raster. */
export interface AboutRaster {
  readonly credit: string | null;
  /** It is known to have trees and buildings in its heights. */
  readonly isSurfaceModel: boolean;
}

/**
 * Reads a GeoTIFF or `.hgt` file, or a folder's files, and keeps the tiles that the footprints need, with their voids
 * filled. Throws `InputError`.
 */
export async function readRaster(
  given: InputFile,
  quantity: RasterQuantity,
  footprints: readonly Footprint[],
): Promise<Parsed<Raster> & { about: AboutRaster }> {
  const { source } = given;
  const findings = noFindings();
  const files = await openRasterFiles(given);
  const mosaic = mosaicOf(files);
  const locate = await pixelLocator(mosaic.grid);
  const wanted = attempt(findings, { source }, () => {
    for (const footprint of footprints) checkExtent(footprint, mosaic, locate);
    return footprintTiles(footprints, mosaic.grid, locate);
  });
  conclude(findings);

  const tiles = new Map<number, Tile>();
  const voids = new Map<number, VoidTile>();
  const placeOf = (pixel: Pixel): string => placeText(pixel, footprints, locate);
  let zeros: string | undefined;
  for (const tile of wanted!.kept) {
    const { values, voidTile } = await readFilledTile(mosaic, tile, quantity);
    if (values) tiles.set(tile, quantity.tileOf(values));
    if (!wanted!.needed.has(tile)) continue;
    if (voidTile) voids.set(tile, voidTile);
    if (values && quantity === HEIGHTS) zeros ??= describeZeros(values, tile, mosaic.grid, placeOf);
    if (values) continue;
    const fix = 'Use a raster that has values under the whole corridor; roadcell terrain downloads one.';
    const { left, top } = windowOf(mosaic.grid, tile);
    const what = `${placeOf([left, top])}, the corridor lies more than ${FURTHEST_FILL_PIXELS} pixels from any that has a value.`;
    refuse(findings, { source }, `${what} ${fix}`);
    conclude(findings);
  }
  const doubts = [
    describeVoids(voids, footprints, mosaic.grid, locate),
    zeros,
    quantity.doubt([...tiles.values()], files[0]!),
  ];
  for (const doubt of doubts) if (doubt) warn(findings, { source }, doubt);
  const about = { credit: files[0]!.credit ?? null, isSurfaceModel: isSurfaceModel(files[0]!) };
  return { value: rasterOf(mosaic.grid, tiles), about, warnings: conclude(findings) };
}

function rasterOf(whole: RasterGrid, kept: ReadonlyMap<number, Tile>): Raster {
  const windows = [...kept.keys()].map((tile) => windowOf(whole, tile));
  const isCropped = tilesAcross(whole) * tilesDown(whole) > MOST_TILES_UNCROPPED;
  const [left = 0, right = Infinity] = isCropped ? extent(windows, (window) => window.left) : [];
  const [top = 0, bottom = Infinity] = isCropped ? extent(windows, (window) => window.top) : [];
  const grid = {
    ...whole,
    originX: whole.originX + left * whole.stepX,
    originY: whole.originY + top * whole.stepY,
    columns: Math.min(whole.columns, right + TILE_PIXELS) - left,
    rows: Math.min(whole.rows, bottom + TILE_PIXELS) - top,
  };
  const tiles = new Array<Tile | null>(tilesAcross(grid) * tilesDown(grid)).fill(null);
  for (const [at, tile] of [...kept.values()].entries()) {
    tiles[((windows[at]!.top - top) * tilesAcross(grid) + windows[at]!.left - left) / TILE_PIXELS] = tile;
  }
  return { grid, tiles };
}
