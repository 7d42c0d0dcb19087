import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { geoTiffParts, packTile } from '../../../cli/terrain/geotiff-writer.ts';
import { lineSampler } from '../../../engine/geo/line-sampler.ts';
import { pixelLocator } from '../../../engine/geo/projection.ts';
import { runsWithinReach } from '../../../engine/geo/reach.ts';
import { cutRoute } from '../../../engine/geo/route-points.ts';
import { interpolatedValue } from '../../../engine/geo/sampling.ts';
import { inputsInMemory } from '../../../engine/inputs/input-file.ts';
import { footprintTiles } from '../../../engine/inputs/rasters/footprint.ts';
import { HEIGHTS, LAND_COVER } from '../../../engine/inputs/rasters/quantities.ts';
import { decodeRaster, encodeRaster } from '../../../engine/inputs/rasters/raster-blob.ts';
import { readRaster } from '../../../engine/inputs/rasters/read-raster.ts';
import { geoTiffOf, refusalOf } from '../../support/corridor-files.ts';
import { nearestValue } from '../../support/rasters.ts';

/** GDAL wrote the fixtures, from this plane. */
const planeM = (latDeg, lonDeg) => 100 + 2000 * (lonDeg - 11) + 1000 * (latDeg - 50);
const fixture = (name) => new Uint8Array(readFileSync(new URL(`../../fixtures/rasters/${name}.tif`, import.meta.url)));

const line = (...vertices) => ({
  latDeg: vertices.map(([lat]) => lat),
  lonDeg: vertices.map(([, lon]) => lon),
  structures: [],
});
const ROUTE = line([50.0103, 11.0107], [50.0291, 11.0352]);
const gridOf = (originY, originX, rows, columns, step = 0.001) => ({
  projection: null,
  originX,
  originY,
  stepX: step,
  stepY: -step,
  columns,
  rows,
});
const planeOn = (grid) =>
  geoTiffOf(grid, (column, row) => planeM(grid.originY + row * grid.stepY, grid.originX + column * grid.stepX));

/** Reads one file's bytes, or a folder of them by name. */
async function read(content, { route = ROUTE, sites = [], reachM = 15_000, quantity = HEIGHTS } = {}) {
  const files =
    content instanceof Uint8Array
      ? { 'a/dem': content }
      : Object.fromEntries(Object.entries(content).map(([name, bytes]) => [`a/dem/${name}`, bytes]));
  const { value, warnings } = await readRaster(inputsInMemory(files)('a/dem'), quantity, [{ route, sites, reachM }]);
  const locate = await pixelLocator(value.grid);
  const at = (latDeg, lonDeg) => interpolatedValue(value, ...locate(latDeg, lonDeg));
  return { raster: value, locate, at, warnings: warnings.map(({ message }) => message) };
}

describe('a GeoTIFF', () => {
  it.each([
    'point-lzw-strips',
    'float-tiles-bigtiff',
    'zstd',
    'lerc',
    'big-endian',
    'decimetres',
    'feet',
    'utm',
    'gauss-krueger',
  ])('has its heights in the right place as %s', async (name) => {
    const { at } = await read(fixture(name));
    for (const [vertex, latDeg] of ROUTE.latDeg.entries()) {
      // Half a pixel is a metre of height.
      expect(Math.abs(at(latDeg, ROUTE.lonDeg[vertex]) - planeM(latDeg, ROUTE.lonDeg[vertex]))).toBeLessThan(0.06);
    }
  });

  it.each([
    [
      fixture('big-endian-predictor'),
      'A big-endian file with a predictor cannot be read. Write it again with: gdal_translate',
    ],
    [fixture('picture'), 'The file has 3 bands'],
    [fixture('plain-tiff'), 'does not say where it lies'],
    [fixture('own-projection'), 'has no EPSG code'],
    [fixture('datum-without-shift'), 'EPSG:5684 is not known well enough'],
    [new Uint8Array(0), 'The file is empty.'],
    [new TextEncoder().encode('ncols 48\nnrows 40\n'), 'neither a GeoTIFF nor an SRTM .hgt file'],
  ])('is refused with the cause (%#)', async (bytes, message) => {
    expect(await refusalOf(read(bytes))).toMatch(new RegExp(`^a/dem: .*${message}`));
  });

  it('is refused wherever it is cut off', async () => {
    const whole = fixture('point-lzw-strips');
    for (let length = 1; length < whole.length; length += 13) {
      expect(await refusalOf(read(whole.slice(0, length)))).toMatch(/^a\/dem: .*cut off/);
    }
  });

  it('is doubted when it holds the other kind of values', async () => {
    const classes = geoTiffOf(gridOf(50.04, 11, 40, 40), () => 10, 'classes');
    expect((await read(classes)).warnings).toEqual([expect.stringContaining('8 bits to a pixel')]);
    expect((await read(classes, { quantity: LAND_COVER })).warnings).toEqual([]);
    expect((await read(fixture('zstd'), { quantity: LAND_COVER })).warnings).toEqual([
      expect.stringContaining("not ESA WorldCover's"),
    ]);
  });
});

describe('SRTM tiles', () => {
  function hgt(southDeg, westDeg) {
    const bytes = Buffer.alloc(2 * 1201 * 1201);
    for (let at = 0; at < 1201 * 1201; at++) {
      bytes.writeInt16BE(1200 * (westDeg + 1) + (at % 1201) + 1200 * (southDeg + 2) - Math.floor(at / 1201), 2 * at);
    }
    return new Uint8Array(bytes);
  }
  const route = line([-0.5, -0.1], [-0.4, 0.1]);

  it('lie where their names say, and join along their shared edge', async () => {
    const files = {
      's01w001.hgt': hgt(-1, -1),
      'S01E000.SRTMGL3.hgt': hgt(-1, 0),
      '._S01E000.hgt': new Uint8Array(9),
      'notes.txt': 'x',
    };
    const { at, warnings } = await read(files, { route });
    for (const lonDeg of [-0.1, -0.0004, 0.0004, 0.1])
      expect(at(-0.4567, lonDeg)).toBeCloseTo(1200 * (lonDeg + 2 - 0.4567), 6);
    expect(warnings).toEqual([]);
  });

  it.each([
    [{ 'terrain.hgt': hgt(0, 0) }, 'such as N50E011.hgt'],
    [{ 'N50E011.hgt': new Uint8Array(1000) }, 'dem/N50E011.hgt: The file is cut off.'],
    [{ 'N50E011.hgt.zip': new Uint8Array(1000) }, 'The folder has no .tif or .hgt file. Unpack its archives.'],
  ])('are refused with the cause (%#)', async (files, message) => {
    expect(await refusalOf(read(files))).toMatch(message);
  });
});

describe('a folder', () => {
  const west = planeOn(gridOf(50.04, 11, 40, 20));

  it('reads as one raster', async () => {
    const { at } = await read({ 'a.tif': planeOn(gridOf(50.05, 11.02, 60, 30)), 'b.TIFF': west });
    expect(at(50.02, 11.0195)).toBeCloseTo(planeM(50.02, 11.0195), 4);
  });

  it.each([
    [planeOn(gridOf(50.04, 11.02, 40, 20, 0.002)), 'has another pixel size than'],
    [planeOn(gridOf(50.04, 11.0205, 40, 20)), 'is shifted by a part of a pixel against'],
    [fixture('utm'), 'has another projection than'],
  ])('must be on one grid (%#)', async (east, message) => {
    expect(await refusalOf(read({ 'a.tif': west, 'b.tif': east }))).toMatch(
      `a/dem/b.tif: This tile ${message} a/dem/a.tif`,
    );
  });

  it('is refused across 180°, with the command that joins its tiles', async () => {
    const files = {
      'a.tif': planeOn(gridOf(-16.8, 179.9005, 100, 100)),
      'b.tif': planeOn(gridOf(-16.8, -179.9995, 100, 100)),
    };
    const route = line([-16.85, 179.95], [-16.86, -179.95]);
    expect(await refusalOf(read(files, { route }))).toMatch(
      /crosses 180°, where the raster ends.* gdalwarp -t_srs EPSG:3832/,
    );
  });

  it('is refused where the route runs between its tiles, and doubted where only a path does', async () => {
    const files = { 'a.tif': west, 'b.tif': planeOn(gridOf(50.04, 11.03, 40, 20)) };
    expect(await refusalOf(read(files))).toMatch(
      /The route lies outside the raster after 1.0 km.* The folder has no tile there\./,
    );
    const route = line([50.01, 11.01], [50.03, 11.01]);
    expect((await read(files, { route })).warnings).toEqual([]);
    const sites = [{ site: 'East', latDeg: 50.02, lonDeg: 11.04 }];
    expect((await read(files, { route, sites })).warnings).toEqual([expect.stringContaining('the folder has no tile')]);
  });
});

describe('a raster that stops short', () => {
  const far = { site: 'Far', latDeg: 50.08, lonDeg: 11.02 };

  it('is refused, with the area that is needed', async () => {
    expect(await refusalOf(read(fixture('zstd'), { sites: [far] }))).toBe(
      'a/dem: The raster does not reach the site "Far", at 50.08° N, 11.02° E. The corridor needs 50.01° N to 50.08° N by 11.01° E to 11.04° E, and the raster lies within 49.9995° N to 50.0395° N by 10.9995° E to 11.0475° E. Use a larger raster, or a smaller reachKm; roadcell terrain downloads one.',
    );
  });

  it('need not hold a site that is out of reach', async () => {
    expect((await read(fixture('zstd'), { sites: [far], reachM: 5000 })).warnings).toEqual([]);
  });

  it('shows that a route is swapped', async () => {
    const route = { ...ROUTE, latDeg: ROUTE.lonDeg, lonDeg: ROUTE.latDeg };
    expect(await refusalOf(read(fixture('zstd'), { route }))).toMatch(
      "The route's latitude and longitude look swapped.",
    );
  });
});

describe('a void', () => {
  it('takes the value of the nearest valid pixel, in whichever tile that is', async () => {
    const grid = gridOf(50.04, 11, 400, 400, 0.0001);
    const pixel = fc.tuple(fc.nat(399), fc.nat(399));
    const property = fc.asyncProperty(
      fc.uniqueArray(pixel, { minLength: 1, maxLength: 30, selector: String }),
      async (valid) => {
        const values = new Map(valid.map(([column, row], at) => [400 * row + column, at]));
        const { raster } = await read(
          geoTiffOf(grid, (column, row) => (column < 400 ? values.get(400 * row + column) : 0) ?? -9999),
        );
        for (let at = 0; at < 400 * 400; at += 397) {
          const [column, row] = [at % 400, Math.floor(at / 400)];
          const distances = valid.map(([x, y]) => (x - column) ** 2 + (y - row) ** 2);
          expect(distances[nearestValue(raster, column, row)]).toBe(Math.min(...distances));
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 4 });
  });

  it('is counted, with what stands on it, also where a sparse file has no block', async () => {
    const sites = [{ site: 'East', latDeg: 50.02, lonDeg: 11.08 }];
    const { at, warnings } = await read(fixture('sparse'), { sites, route: line([50.02, 11.03], [50.02, 11.06]) });
    expect(at(50.02, 11.08)).toBeCloseTo(planeM(50.02, 11.047), 4);
    expect(warnings).toEqual([
      'The raster has 1,920 void pixels in or near the corridor. Each takes the value of the nearest valid pixel. Voids lie under 0.9 km of the route, and under the site "East".',
    ]);
  });

  it('is refused when no value is near', async () => {
    expect(await refusalOf(read(geoTiffOf(gridOf(50.04, 11, 40, 40), () => NaN)))).toMatch(
      /the route's point 50.01\d+° N, 11.01\d+° E, the corridor lies more than 1024 pixels from any that has a value/,
    );
  });

  it.each([
    ['columns', (column) => (column > 33 ? 0 : 400), 1],
    ['rows', (_, row) => (row < 7 ? 0 : 400), 1],
    ['a coast', (column) => Math.max(0, 90 * (20 - column)), 0],
    ['the edge of the file', () => 400, 0],
  ])('is suspected where high ground ends at exactly 0: %s', async (_, heightM, count) => {
    const { warnings } = await read(geoTiffOf(gridOf(50.04, 11, 40, 40), heightM));
    expect(warnings).toEqual(Array(count).fill(expect.stringMatching(/° E, the ground drops .* -a_nodata 0/)));
  });
});

describe('the cut', () => {
  /** Every tile is the same, so a large file costs nothing to make. */
  function flat(grid) {
    const tile = packTile(new Float32Array(256 * 256).fill(7));
    const count = Math.ceil(grid.columns / 256) * Math.ceil(grid.rows / 256);
    return new Uint8Array(Buffer.concat(geoTiffParts(grid, 'heights', Array(count).fill(tile))));
  }

  it('keeps every path from a site, or from beside the road, and little else', async () => {
    const file = flat(gridOf(50.3, 11, 3000, 3000, 0.0001));
    const position = fc
      .tuple(fc.integer({ min: 500_500, max: 502_500 }), fc.integer({ min: 110_500, max: 112_500 }))
      .map((each) => each.map((n) => n / 1e4));
    const property = fc.asyncProperty(
      fc.array(position, { minLength: 3, maxLength: 3 }),
      position,
      async (vertices, [latDeg, lonDeg]) => {
        const route = line(...vertices, [50.15, 11.15]);
        const site = { site: 'S', latDeg, lonDeg };
        const { raster, locate } = await read(file, { route, sites: [site], reachM: 5000 });
        const points = cutRoute(route, 40);
        const sampleLine = lineSampler(raster, 100);
        const roadside = { latDeg: route.latDeg[1] + 0.0044, lonDeg: route.lonDeg[1] };
        for (const from of [site, roadside]) {
          for (const run of runsWithinReach(points, from, 5000)) {
            for (let point = run.from; point < run.to; point++) {
              const profile = sampleLine(
                locate(from.latDeg, from.lonDeg),
                locate(points.latDeg[point], points.lonDeg[point]),
                100,
              );
              expect(Math.min(...profile)).toBe(7);
            }
          }
        }
        expect(raster.tiles.filter(Boolean).length).toBeLessThan(raster.tiles.length / 2);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 6 });
  });

  it('is found among tiles that lie very far apart', async () => {
    const { raster, at } = await read({
      'a.tif': planeOn(gridOf(50.04, 11, 400, 400, 0.0001)),
      'b.tif': flat(gridOf(80, -30, 9, 9, 0.0001)),
    });
    expect(raster.tiles.length).toBeLessThan(10);
    expect(at(50.02, 11.02)).toBeCloseTo(planeM(50.02, 11.02), 4);
  });

  it('may have 400 million pixels, and no more', async () => {
    const tilesOf = async (count) => {
      const grid = gridOf(0, 0, 1, 256 * count, 1 / 256 / count);
      return footprintTiles([{ route: line([0, 0], [0, 1]), sites: [], reachM: 1000 }], grid, await pixelLocator(grid))
        .kept;
    };
    expect(await tilesOf(6103)).toHaveLength(6103);
    expect(await refusalOf(tilesOf(6104))).toMatch('more than the limit of 400 million pixels');
  });
});

describe('a blob', () => {
  it.each([
    ['heights', HEIGHTS, (column, row) => 300 * Math.sin(column / 40) + row / 7],
    ['classes', LAND_COVER, (column, row) => 10 * (1 + (((column >> 4) + (row >> 3)) % 5))],
  ])('of %s is small, loses nothing and does not depend on the file', async (kind, quantity, valueAt) => {
    const grid = gridOf(50.04, 11, 600, 900, 0.0001);
    const { raster } = await read(geoTiffOf(grid, valueAt, kind), { quantity });
    const blob = encodeRaster(raster);
    const shared = new Uint8Array(new SharedArrayBuffer(blob.length));
    shared.set(blob);
    const bytesOf = ({ tiles }) =>
      tiles.map(
        (tile) =>
          tile &&
          `${tile.constructor.name} ${Buffer.from(tile.buffer, tile.byteOffset, tile.byteLength).toString('base64')}`,
      );
    expect(bytesOf(decodeRaster(shared))).toEqual(bytesOf(raster));
    expect(decodeRaster(blob).grid).toEqual(raster.grid);
    expect(blob.length).toBeLessThan(0.6 * raster.tiles.reduce((sum, tile) => sum + (tile?.byteLength ?? 0), 0));
    const other = await read({ 'a.tif': geoTiffOf(grid, valueAt, 'heights', 'Another file') }, { quantity });
    expect(Buffer.from(encodeRaster(other.raster)).equals(blob)).toBe(true);
  });
});
