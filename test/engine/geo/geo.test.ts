import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import { earthCentred, Viewpoint, wrappedDeg } from '../../../engine/geo/geodesic.ts';
import { lineSampler } from '../../../engine/geo/line-sampler.ts';
import { geodesicM } from '../../../engine/geo/long-geodesic.ts';
import { isInside, pixelLocator } from '../../../engine/geo/projection.ts';
import { runsWithinReach } from '../../../engine/geo/reach.ts';
import { cutRoute, pointsBetween } from '../../../engine/geo/route-points.ts';
import { interpolatedValue } from '../../../engine/geo/sampling.ts';
import { madeUpRaster } from '../../support/made-up-corridor.ts';
import { nearestValue } from '../../support/rasters.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const routeOf = (...vertices) => ({
  latDeg: vertices.map(([lat]) => lat),
  lonDeg: vertices.map(([, lon]) => lon),
  structures: [],
});

describe('a viewpoint', () => {
  it('is within 2 mm and 0.0001° of the geodesic up to 50 km, anywhere', () => {
    fc.assert(
      fc.property(between(-85, 85), between(-180, 180), between(-180, 180), between(10, 50_000), (lat, lon, deg, m) => {
        const { lat2, lon2 } = geographiclib.Geodesic.WGS84.Direct(lat, lon, deg, m);
        const xyzM = earthCentred({ latDeg: [lat2], lonDeg: [lon2] });
        const viewpoint = new Viewpoint({ latDeg: lat, lonDeg: lon });
        expect(Math.abs(viewpoint.distanceM(xyzM, 0) - m)).toBeLessThan(0.002);
        expect(Math.abs(wrappedDeg(viewpoint.bearingDeg(xyzM, 0) - deg))).toBeLessThan(0.0001);
      }),
    );
  });
});

describe('cutting a route', () => {
  it('gives the middles of the fewest equal pieces that are no longer than the step', () => {
    const points = cutRoute(routeOf([0, 0], [0, 0.004], [0, 0.004], [0, 0.01]), 300);
    expect(points.lengthM).toBeCloseTo(1113.195, 3);
    expect([...points.lonDeg]).toEqual([0.00125, 0.00375, 0.00625, 0.00875].map((deg) => expect.closeTo(deg, 9)));
    expect(pointsBetween(points, 1, 3)).toEqual({ from: 2, to: 4 });
  });

  it('takes the short way across the antimeridian', () => {
    const { lonDeg } = cutRoute(routeOf([0, 179.99], [0, -179.99]), 1200);
    expect([...lonDeg]).toEqual([expect.closeTo(179.995, 9), expect.closeTo(-179.995, 9)]);
  });
});

describe('the points within reach', () => {
  it('are those that a test of every point finds, however the route winds', () => {
    const position = fc.tuple(between(59.8, 60.2), between(9.6, 10.4));
    fc.assert(
      fc.property(fc.array(position, { minLength: 2, maxLength: 6 }), position, (vertices, [latDeg, lonDeg]) => {
        const points = cutRoute(routeOf(...vertices), 400);
        const found = runsWithinReach(points, { latDeg, lonDeg }, 12_000).flatMap(({ from, to }) =>
          Array.from({ length: to - from }, (_, index) => from + index),
        );
        const distanceM = (at) =>
          geodesicM({ latDeg, lonDeg }, { latDeg: points.latDeg[at], lonDeg: points.lonDeg[at] });
        expect(found).toEqual([...points.latDeg.keys()].filter((at) => distanceM(at) <= 12_000));
      }),
    );
  });
});

describe('a raster', () => {
  const grid = { projection: null, originX: 15, originY: 48, stepX: 0.001, stepY: -0.001, columns: 600, rows: 512 };
  const raster = madeUpRaster(grid, (column, row) => (column * 7919 + row * row * 31) % 101);

  it('locates a position in degrees, or through its projection', async () => {
    expect((await pixelLocator(grid))(47.9, 15.25)).toEqual([expect.closeTo(250, 6), expect.closeTo(100, 6)]);
    const utm = {
      projection: '+proj=utm +zone=33 +datum=WGS84',
      originX: 499_700,
      originY: 600,
      stepX: 30,
      stepY: -30,
    };
    expect((await pixelLocator({ ...grid, ...utm }))(0, 15)).toEqual([expect.closeTo(10, 6), expect.closeTo(20, 6)]);
  });

  it('follows a projection whose axes run west and south', async () => {
    const projection = '+proj=tmerc +lon_0=29 +k=1 +axis=wsu +ellps=WGS84';
    const locate = await pixelLocator({ ...grid, projection, originX: 0, originY: 0, stepX: 1, stepY: 1 });
    expect(locate(-0.01, 28.99)).toEqual([expect.closeTo(1113.2, 1), expect.closeTo(1105.7, 1)]);
  });

  it('may count longitudes beyond 180°', async () => {
    expect((await pixelLocator({ ...grid, originX: 179.9 }))(48, -179.9)[0]).toBeCloseTo(200, 6);
  });

  it('reaches half a pixel beyond its outer centres, with the values of its edge', () => {
    expect([-0.6, -0.4, 599.4, 599.6].map((column) => isInside(grid, [column, 0]))).toEqual([false, true, true, false]);
    expect(interpolatedValue(raster, -0.4, 3)).toBe(nearestValue(raster, 0, 3));
  });

  it.each([
    ['bilinear', Float32Array, interpolatedValue],
    ['nearest', Uint8Array, nearestValue],
  ])('gives the same %s values along a line as one by one, across the edges of tiles', (_, Tile, valueAt) => {
    const typed = { grid, tiles: raster.tiles.map((tile) => Tile.from(tile)) };
    const sampleLine = lineSampler(typed, 401);
    const axis = (most) =>
      fc.oneof(
        fc.constantFrom(0, 255, 256, most),
        fc.nat(997 * most).map((n) => n / 997 - 0.01),
      );
    const pixel = fc.tuple(axis(599), axis(511));
    fc.assert(
      fc.property(pixel, pixel, fc.constantFrom(5, 37, 401), (from, to, steps) => {
        const values = sampleLine(from, to, steps);
        const along = (axis, index) => from[axis] + (index * (to[axis] - from[axis])) / steps;
        const errors = values.map((value, index) => Math.abs(value - valueAt(typed, along(0, index), along(1, index))));
        expect(Math.max(...errors)).toBeLessThan(1e-6);
      }),
    );
  });

  it('gives the same values along lines that cross more tiles than the sampler holds', () => {
    const tiles = Array.from({ length: 40 }, (_, tile) =>
      new Float32Array(256 * 256).map((_, at) => 50 * tile + (at % 37)),
    );
    const wide = { grid: { ...grid, columns: 40 * 256, rows: 256 }, tiles };
    const sampleLine = lineSampler(wide, 20);
    for (const column of [0, 3000, 600, 9000, 5000, 10, 3100, 7000, 590]) {
      const values = sampleLine([column, 3.5], [column + 300, 3.5], 20);
      expect([...values]).toEqual([...values].map((_, step) => interpolatedValue(wide, column + 15 * step, 3.5)));
    }
  });
});
