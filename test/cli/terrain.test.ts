import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import downloadTerrain from '../../cli/commands/terrain.ts';
import { cornerOf } from '../../cli/terrain/areas.ts';
import { COPERNICUS_GLO_30, ESA_WORLD_COVER } from '../../cli/terrain/data-sets.ts';
import { pixelLocator } from '../../engine/geo/projection.ts';
import { interpolatedValue } from '../../engine/geo/sampling.ts';
import { HEIGHTS, LAND_COVER } from '../../engine/inputs/rasters/quantities.ts';
import { readRaster } from '../../engine/inputs/rasters/read-raster.ts';
import { inputsOnDisk } from '../../functions/studies/read-file.ts';
import { scratchFolder } from '../support/cli.ts';
import { geoTiffOf, refusalOf } from '../support/corridor-files.ts';
import { nearestValue } from '../support/rasters.ts';

const heightM = (latDeg, lonDeg) => 3000 + 700 * (lonDeg - 11) + 400 * (latDeg - 50);
const classAt = (latDeg) => (latDeg > 50 ? 10 : 50);
const made = new Map();

/** Laid out as the public tiles are, at a quarter of their resolution or less. There is sea north of 51°. */
function tileAt(path) {
  const [lat, lon] = /N(\d\d)(?:_00_)?E(\d{3})/.exec(path)?.slice(1).map(Number) ?? [];
  if (!(lat >= 48 && lat < 51 && lon < 20)) return undefined;
  if (path === `/${ESA_WORLD_COVER.pathOf(`N${lat}`, `E${String(lon).padStart(3, '0')}`)}`) {
    const step = 1 / 300;
    const grid = {
      originX: lon + step / 2,
      originY: lat + 3 - step / 2,
      stepX: step,
      stepY: -step,
      columns: 900,
      rows: 900,
    };
    return geoTiffOf(grid, (_, row) => classAt(grid.originY - row * step), 'classes');
  }
  const columns = lat >= 50 ? 600 : 900;
  const grid = { originX: lon, originY: lat + 1, stepX: 1 / columns, stepY: -1 / 900, columns, rows: 900 };
  // The noise keeps the file larger than its header.
  return geoTiffOf(
    grid,
    (column, row) => heightM(lat + 1 - row / 900, lon + column / columns) + Math.sin(row * column) / 1000,
  );
}

/** `interfere` may answer in the server's place, and then gives true. */
async function serveTiles(interfere = () => false) {
  const traffic = { requests: 0, bytes: 0 };
  const server = createServer((request, response) => {
    if (!made.has(request.url)) made.set(request.url, tileAt(request.url));
    const file = made.get(request.url);
    if (interfere(response, ++traffic.requests, file)) return;
    if (!file) return response.writeHead(404).end();
    const [first, last] = request.headers.range.match(/\d+/g).map(Number);
    const part = file.subarray(first, last + 1);
    traffic.bytes += part.length;
    response.writeHead(206, { 'content-range': `bytes ${first}-${first + part.length - 1}/${file.length}` }).end(part);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => server.close().closeAllConnections());
  return { source: `http://127.0.0.1:${server.address().port}/`, traffic };
}

async function setUp(vertices, interfere) {
  const folder = scratchFolder();
  const { source, traffic } = await serveTiles(interfere);
  const route = { latDeg: vertices.map(([lat]) => lat), lonDeg: vertices.map(([, lon]) => lon), structures: [] };
  writeFileSync(join(folder, 'road.csv'), `lat,lon\n${vertices.join('\n')}`);
  const printed = [];
  for (const stream of ['log', 'error']) vi.spyOn(console, stream).mockImplementation((text) => printed.push(text));
  onTestFinished(() => vi.restoreAllMocks());
  const download = ({ output = 'terrain.tif', landCover, ...rest } = {}) =>
    downloadTerrain(
      {
        route: join(folder, 'road.csv'),
        source,
        output: join(folder, output),
        landCover: landCover && join(folder, landCover),
        ...rest,
      },
      { retries: 2, minTimeout: 1 },
    );
  async function read(name, sites = [], quantity = HEIGHTS, reachM = 15_000) {
    const footprint = { route, sites: sites.map(([latDeg, lonDeg]) => ({ site: 'S', latDeg, lonDeg })), reachM };
    const { value, about, warnings } = await readRaster(inputsOnDisk()(join(folder, name), 'set'), quantity, [
      footprint,
    ]);
    const locate = await pixelLocator(value.grid);
    const at = (position) => (quantity === HEIGHTS ? interpolatedValue : nearestValue)(value, ...locate(...position));
    return { at, about, warnings };
  }
  return { folder, source, download, read, traffic, printed: () => printed.join('\n') };
}

const SHORT = [
  [49.95, 11.95],
  [50.05, 12.05],
];
const LONG = [
  [48.5, 10.5],
  [49.6, 12.3],
];

it('names tiles as the public hosts do', () => {
  const urlOf = (dataSet, ...position) =>
    `${dataSet.host}/${dataSet.pathOf(...cornerOf(dataSet.tileDeg, ...position))}`;
  expect(urlOf(COPERNICUS_GLO_30, 50.03, 11.5)).toBe(
    'https://copernicus-dem-30m.s3.amazonaws.com/Copernicus_DSM_COG_10_N50_00_E011_00_DEM/Copernicus_DSM_COG_10_N50_00_E011_00_DEM.tif',
  );
  expect(urlOf(ESA_WORLD_COVER, 50.03, 11.5)).toBe(
    'https://esa-worldcover.s3.eu-central-1.amazonaws.com/v200/2021/map/ESA_WorldCover_10m_2021_v200_N48E009_Map.tif',
  );
  expect([cornerOf(COPERNICUS_GLO_30.tileDeg, -0.5, -70.2), cornerOf(ESA_WORLD_COVER.tileDeg, -33.4, 0.1)]).toEqual([
    ['S01', 'W071'],
    ['S36', 'E000'],
  ]);
});

describe('roadcell terrain', () => {
  it('cuts one GeoTIFF from tiles of two pixel widths, fetching only parts of them, and gives the credit', async () => {
    const { download, read, traffic, printed } = await setUp(SHORT);
    await download({ landCover: 'cover.tif' });
    const sites = [
      [50.184, 12.05],
      [49.95, 11.742],
      [50.0004, 11.9995],
      [49.9996, 12.0004],
    ];
    const terrain = await read('terrain.tif', sites);
    for (const position of [...SHORT, ...sites]) expect(terrain.at(position)).toBeCloseTo(heightM(...position), 2);
    expect(terrain).toMatchObject({ warnings: [], about: { credit: COPERNICUS_GLO_30.credit, isSurfaceModel: true } });
    const cover = await read('cover.tif', sites, LAND_COVER);
    expect(sites.map(cover.at)).toEqual([10, 50, 10, 50]);
    expect(traffic.bytes).toBeLessThan([...made.values()].reduce((sum, file) => sum + file.length, 0) / 3);
    for (const words of [COPERNICUS_GLO_30.credit, ESA_WORLD_COVER.credit, 'surface model', 'landCover: ']) {
      expect(printed()).toContain(words);
    }
  });

  it('writes a folder for a long route, as far out as --reach, and replaces its own earlier tiles', async () => {
    const { folder, download, read } = await setUp(LONG);
    await download({ output: 'tiles', reach: '30 km' });
    const sites = [
      [48.232, 10.5],
      [49.6, 12.712],
      [49.25, 11.25],
    ];
    const { at, warnings } = await read('tiles', sites, HEIGHTS, 30_000);
    for (const position of [...LONG, ...sites]) expect(at(position)).toBeCloseTo(heightM(...position), 2);
    expect(warnings).toEqual([]);
    const before = readdirSync(join(folder, 'tiles')).length;
    await download({ output: 'tiles', reach: '1' });
    expect(readdirSync(join(folder, 'tiles')).length).toBeLessThan(before / 2);
  });

  it('takes a missing tile as sea, and says so', async () => {
    const { download, read, printed } = await setUp([
      [50.9, 11.4],
      [50.95, 11.5],
    ]);
    await download();
    expect((await read('terrain.tif', [[51.05, 11.5]])).at([51.05, 11.5])).toBe(0);
    expect(printed()).toContain('has no tile for N51E011, so it is taken as sea');
  });

  it('refuses a route that has no tile under it', async () => {
    const { download } = await setUp(SHORT.map((position) => position.toReversed()));
    expect(await refusalOf(download())).toMatch(/no tile under the route.*N11_00_E049.*may be swapped/);
  });

  it.each([
    ['is busy', (response, count) => count % 3 === 1 && count < 9 && response.writeHead(503).end()],
    ['drops a connection', (response, count) => count % 5 === 1 && count < 9 && response.destroy()],
    [
      'breaks off midway',
      (response, count) =>
        count === 6 && (response.writeHead(206, { 'content-length': 99 }).write('x', () => response.destroy()) || true),
    ],
    ['knows no ranges', (response, _, file) => response.writeHead(200).end(file)],
  ])('gives the same file when the server %s', async (_, interfere) => {
    const files = [];
    for (const each of [undefined, interfere]) {
      const { folder, download } = await setUp(SHORT, each);
      await download({ reach: '2' });
      files.push(readFileSync(join(folder, 'terrain.tif')));
    }
    expect(files[1].equals(files[0])).toBe(true);
  });

  it.each([
    [503, /^Cannot download http.*DEM\.tif: the server answered 503 Service Unavailable\.$/],
    [403, /answered 403 Forbidden/],
  ])('keeps the earlier file when the server goes on answering %i', async (status, message) => {
    const { folder, download } = await setUp(SHORT, (response, count) => count > 4 && response.writeHead(status).end());
    writeFileSync(join(folder, 'terrain.tif'), 'earlier');
    await expect(download()).rejects.toMatchObject({ name: 'Error', message: expect.stringMatching(message) });
    expect(readFileSync(join(folder, 'terrain.tif'), 'utf8')).toBe('earlier');
  });

  it('says so when a proxy answers with its own page', async () => {
    const page = (response) => response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end('<html>');
    await expect((await setUp(SHORT, page)).download()).rejects.toThrow(/^Cannot download .* is a web page/);
  });

  it("replaces its own earlier download unasked, but never a terrain.tif of the user's", async () => {
    const { folder, download, source } = await setUp(SHORT);
    const before = process.cwd();
    process.chdir(folder);
    onTestFinished(() => process.chdir(before));
    await download();
    await downloadTerrain({ route: 'road.csv', source });
    writeFileSync('terrain.tif', 'surveyed');
    expect(await refusalOf(downloadTerrain({ route: 'road.csv', source }))).toContain('not an earlier download');
    expect(readFileSync('terrain.tif', 'utf8')).toBe('surveyed');
  });

  it.each([
    [{ output: 'road.csv' }, "a GeoTIFF's name ends in .tif"],
    [{ output: 'nowhere/terrain.tif' }, 'there is no such file or folder'],
    [{ output: 'mine' }, 'the folder has other files, such as N50E011.hgt'],
    [{ landCover: 'terrain.tif' }, 'must differ'],
    [{ reach: '60' }, '--reach cannot be 60. It takes 1 to 50 km.'],
    [{ source: 'tiles' }, '--source cannot be "tiles"'],
  ])('refuses %o before it downloads anything', async (options, message) => {
    const { folder, download, traffic } = await setUp(SHORT);
    mkdirSync(join(folder, 'mine'));
    writeFileSync(join(folder, 'mine/N50E011.hgt'), '');
    expect(await refusalOf(download(options))).toContain(message);
    expect([traffic.requests, existsSync(join(folder, 'terrain.tif'))]).toEqual([0, false]);
  });
});
