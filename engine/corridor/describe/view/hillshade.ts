import { blur2, extent, quantile, range } from 'd3-array';
import type { Position } from '../../../geo/geodesic.ts';
import { groundScaleAt, type MercatorM, mercatorOf, positionOfMercator } from '../../../geo/mercator.ts';
import { hasValueAt, interpolatedValue } from '../../../geo/sampling.ts';
import type { Layer } from '../../field/ground.ts';
import { pngAddress, type Rgba } from './png.ts';
import type { RoadView } from './road.ts';

/** A picture of the terrain's slopes, with no heights in it. Its rows are even in Web Mercator. */
export interface Hillshade {
  readonly southWest: Position;
  readonly northEast: Position;
  /** A `data:` address. Level ground is clear, so that it suits a light page and a dark one. */
  readonly image: string;
}

const MOST_PIXELS = 150_000;
/** Terrain is often licensed, so a pixel spans at least this many of the raster's each way. */
const COARSER_BY = 2;
/** Round the route, as a share of its longer side. */
const SURROUND = 0.2;
const LEAST_SURROUND_M = 3000;
/** A plain is not made to look like hills: the darkest shade takes at least this slope. */
const LEAST_FULL_SLOPE = 0.05;
const FADE_PIXELS = 5;

/** The shades on each side of level ground. */
const STEPS = 7;
const PALETTE: readonly Rgba[] = range(-STEPS, STEPS + 1).map((step) =>
  step < 0 ? [40, 36, 30, -10 * step] : [255, 255, 255, 26 * step],
);

/** Lit from the north-west, as maps are. */
export function hillshadeOf(terrain: Layer, { latDeg, lonDeg }: RoadView): Hillshade {
  const line = latDeg.map((lat, at) => mercatorOf({ latDeg: lat, lonDeg: lonDeg[at]! }));
  const [westM, eastM] = extent(line, ([east]) => east) as [number, number];
  const [southM, northM] = extent(line, ([, north]) => north) as [number, number];
  const surroundM = Math.max(LEAST_SURROUND_M, SURROUND * Math.max(eastM - westM, northM - southM));
  const [widthM, heightM] = [eastM - westM + 2 * surroundM, northM - southM + 2 * surroundM];
  const pixelM = Math.max(Math.sqrt((widthM * heightM) / MOST_PIXELS), COARSER_BY * rasterPixelM(terrain, line[0]!));
  const [width, height] = [Math.ceil(widthM / pixelM), Math.ceil(heightM / pixelM)];
  const cornerAt = (column: number, row: number): Position =>
    positionOfMercator([westM - surroundM + column * pixelM, northM + surroundM - row * pixelM]);

  const lonsDeg = range(width + 1).map((column) => cornerAt(column, 0).lonDeg);
  const cornersM = new Float32Array((width + 1) * (height + 1));
  for (let row = 0; row <= height; row++) {
    const rowDeg = cornerAt(0, row).latDeg;
    cornersM.set(
      lonsDeg.map((columnDeg) => heightOrNaN(terrain, rowDeg, columnDeg)),
      row * (width + 1),
    );
  }
  const diagonalM = Math.SQRT2 * pixelM * groundScaleAt((southM + northM) / 2);
  const slopes = new Float32Array(width * height).map((_, at) => {
    const northWest = at + Math.floor(at / width);
    return (cornersM[northWest + width + 2]! - cornersM[northWest]!) / diagonalM;
  });
  const image = pngAddress(shadesOf(slopes, width), width, PALETTE);
  return { southWest: cornerAt(0, height), northEast: cornerAt(width, 0), image };
}

/** The picture fades out toward where the raster ends. */
function shadesOf(slopes: Float32Array, width: number): Uint8Array {
  const fullSlope = Math.max(LEAST_FULL_SLOPE, quantile(slopes.map(Math.abs), 0.98) ?? 0);
  const known = slopes.map((slope) => Number(!Number.isNaN(slope)));
  blur2({ data: known, width }, FADE_PIXELS);
  return new Uint8Array(slopes.length).map((_, at) => {
    const light = Math.max(-1, Math.min(1, slopes[at]! / fullSlope || 0));
    return STEPS + Math.round(STEPS * light * Math.max(0, 2 * known[at]! - 1));
  });
}

function heightOrNaN({ raster, locate }: Layer, latDeg: number, lonDeg: number): number {
  const [column, row] = locate(latDeg, lonDeg);
  return hasValueAt(raster, column, row) ? interpolatedValue(raster, column, row) : NaN;
}

/** The mean side of the raster's pixels at a place, in the projection's metres. */
function rasterPixelM({ locate }: Layer, [eastM, northM]: MercatorM): number {
  const stepM = 100;
  const [origin, east, north] = [
    [0, 0],
    [stepM, 0],
    [0, stepM],
  ].map(([toEast, toNorth]) => {
    const { latDeg, lonDeg } = positionOfMercator([eastM + toEast!, northM + toNorth!]);
    return locate(latDeg, lonDeg);
  });
  const pixelsTo = ([column, row]: readonly number[]): number => Math.hypot(column! - origin![0], row! - origin![1]);
  return stepM / Math.sqrt(pixelsTo(east!) * pixelsTo(north!));
}
