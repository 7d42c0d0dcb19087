import { resolve } from 'node:path';
import { range, sum } from 'd3-array';
import pMap from 'p-map';
import { PARAMETERS } from '../../engine/corridor/catalogue/parameters.ts';
import { type RasterGrid, TILE_PIXELS } from '../../engine/geo/raster.ts';
import { cutRoute, type RoutePoints, vertexOf } from '../../engine/geo/route-points.ts';
import { positionText } from '../../engine/inputs/positions/degrees.ts';
import { ROADSIDE_M } from '../../engine/inputs/rasters/footprint.ts';
import type { PixelWindow } from '../../engine/inputs/rasters/mosaic.ts';
import { HEIGHTS, LAND_COVER, TREES_COUNT_TWICE } from '../../engine/inputs/rasters/quantities.ts';
import { tilesAcross, tilesDown, windowOf } from '../../engine/inputs/rasters/tile-set.ts';
import { MAX_ROUTE_BYTES, readRoute } from '../../engine/inputs/routes/read-route.ts';
import { InputError } from '../../engine/text/problems.ts';
import { parseValue, plainPath } from '../../engine/text/value.ts';
import { listOf, plural, quote } from '../../engine/text/wording.ts';
import { readUpTo } from '../../functions/studies/read-file.ts';
import { countText, sizeText } from '../output/amounts.ts';
import { showProgress } from '../progress.ts';
import { type Area, around, cornerOf, piecesAlong } from '../terrain/areas.ts';
import { COPERNICUS_GLO_30, type DataSet, ESA_WORLD_COVER } from '../terrain/data-sets.ts';
import {
  type Destination,
  destinationOf,
  refuseOwnFile,
  removeOtherPieces,
  writePiece,
} from '../terrain/destination.ts';
import { geoTiffParts, packTile } from '../terrain/geotiff-writer.ts';
import { RETRIES, type Retries } from '../terrain/remote-file.ts';
import { openSourceTiles, type SourceTiles, windowOver } from '../terrain/source-tiles.ts';
import { printWarnings } from '../warnings.ts';

interface TerrainOptions {
  readonly route: string;
  readonly output?: string;
  readonly landCover?: string;
  readonly reach?: string;
  readonly source?: string;
}

const POINT_EVERY_M = 1000;
/** Beyond this, the rectangle around a route is mostly ground that no path crosses. */
const LARGEST_FILE_SQUARE_DEG = 1;
/** Enough to keep a few of the sources' large blocks on their way. */
const TILES_AT_ONCE = 16;

export default async function downloadTerrain(options: TerrainOptions, retries = RETRIES): Promise<void> {
  const { reachKm } = PARAMETERS;
  const reachM = 1000 * Number(parseValue({ ...reachKm, name: '--reach' }, options.reach ?? reachKm.default));
  const host = options.source === undefined ? undefined : hostOf(options.source);
  const { value: route, warnings } = await readRoute(readUpTo(options.route, MAX_ROUTE_BYTES), options.route);
  printWarnings(warnings);
  const points = cutRoute(route, POINT_EVERY_M);
  const pieces = piecesAlong(points, reachM + ROADSIDE_M + points.longestHopM);
  const whole = around(pieces);
  const isLong = (whole.north - whole.south) * (whole.east - whole.west) > LARGEST_FILE_SQUARE_DEG;

  const output = options.output ?? (isLong ? 'terrain/' : 'terrain.tif');
  const heights = destinationOf(output, isLong);
  if (options.output === undefined) refuseOwnFile(heights, COPERNICUS_GLO_30.credit);
  const jobs: [DataSet, Destination][] = [[COPERNICUS_GLO_30, heights]];
  if (options.landCover !== undefined) {
    if (resolve(options.landCover) === resolve(output)) throw new InputError('--land-cover and --output must differ.');
    jobs.push([ESA_WORLD_COVER, destinationOf(options.landCover, isLong)]);
  }
  for (const [dataSet, destination] of jobs) {
    const areas = destination.isFolder ? pieces : [whole];
    const tiles = await openTiles(dataSet, host ?? dataSet.host, areas, points, retries);
    await writeRaster(dataSet, tiles, areas, destination);
  }
  const settings = jobs.map(([{ parameter }, { path }]) => `  ${parameter}: ${plainPath(path)}`);
  console.log(["In the study's base, write:", ...settings].join('\n'));
  if (jobs.length > 1) printWarnings([{ message: TREES_COUNT_TWICE }]);
}

function hostOf(source: string): string {
  if (/^https?:\/\//i.test(source) && URL.canParse(source)) return source.replace(/\/+$/, '');
  throw new InputError(
    `--source cannot be ${quote(source)}. It takes an address that starts with http:// or https://.`,
  );
}

async function openTiles(
  dataSet: DataSet,
  host: string,
  areas: readonly Area[],
  points: RoutePoints,
  retries: Retries,
): Promise<SourceTiles> {
  const { tiles, missing } = await openSourceTiles(dataSet, host, areas, retries);
  const underRoute = Array.from(points.latDeg, (latDeg, point) =>
    cornerOf(dataSet.tileDeg, latDeg, points.lonDeg[point]!),
  );
  const lacking = underRoute.filter((corner) => missing.includes(corner.join('')));
  if (!tiles || lacking.length === underRoute.length) {
    const fix = `It starts at ${positionText(vertexOf(points.route, 0))}: if that is at sea, latitude and longitude may be swapped.`;
    throw new InputError(
      `There is no tile under the route, such as ${host}/${dataSet.pathOf(...underRoute[0]!)}. ${fix}`,
    );
  }
  if (missing.length > 0) {
    const lackingKm = Math.ceil((lacking.length * points.pieceM) / 1000);
    const under = lackingKm > 0 ? ` About ${lackingKm} km of the route lie there.` : '';
    const taken = `so ${plural(missing.length, 'it is', 'they are')} taken as ${dataSet.seaIs}`;
    printWarnings([{ message: `${host} has no tile for ${listOf(missing)}, ${taken}.${under}` }]);
  }
  return tiles;
}

async function writeRaster(
  dataSet: DataSet,
  source: SourceTiles,
  areas: readonly Area[],
  destination: Destination,
): Promise<void> {
  const isTerrain = dataSet.parameter === 'terrain';
  const pieces = areas
    .map((area) => ({ area, window: windowOver(area, source.grid) }))
    .filter(({ window }) => window.columns > 0 && window.rows > 0)
    .map((piece) => ({ ...piece, grid: gridOf(piece.window, source.grid) }));
  const tileCount = (grid: RasterGrid): number => tilesAcross(grid) * tilesDown(grid);
  const total = sum(pieces, ({ grid }) => tileCount(grid));
  const progress = showProgress(destination.path, total, undefined, 'tiles');
  const written: string[] = [];
  let done = 0;
  let bytes = 0;
  try {
    for (const { area, window, grid } of pieces) {
      const readTile = async (tile: number): Promise<Uint8Array> => {
        const { left, top } = windowOf(grid, tile);
        const columns = Math.min(grid.columns - left, TILE_PIXELS);
        const rows = Math.min(grid.rows - top, TILE_PIXELS);
        const part = await source.read({ left: window.left + left, top: window.top + top, columns, rows });
        const values = new Float32Array(TILE_PIXELS * TILE_PIXELS);
        for (const row of range(rows)) values.set(part.subarray(row * columns, (row + 1) * columns), row * TILE_PIXELS);
        progress.update(++done);
        return packTile((isTerrain ? HEIGHTS : LAND_COVER).tileOf(values));
      };
      const tiles = await pMap(range(tileCount(grid)), readTile, { concurrency: TILES_AT_ONCE });
      const parts = geoTiffParts(grid, isTerrain ? 'heights' : 'classes', tiles, dataSet.credit);
      written.push(await writePiece(destination, area, parts));
      bytes += sum(parts, ({ length }) => length);
    }
  } finally {
    progress.stop();
  }
  removeOtherPieces(destination, written);
  const files = destination.isFolder ? `a folder of ${countText(written.length, 'file')}, ` : '';
  console.log(
    `Wrote ${destination.path} (${files}${sizeText(bytes)}). Where you show it, give this credit:\n  ${dataSet.credit}`,
  );
}

function gridOf({ left, top, columns, rows }: PixelWindow, grid: RasterGrid): RasterGrid {
  const { originX, originY, stepX, stepY } = grid;
  return { ...grid, originX: originX + left * stepX, originY: originY + top * stepY, columns, rows };
}
