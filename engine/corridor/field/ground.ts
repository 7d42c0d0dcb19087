import { earthCentred, type Position, type Positions } from '../../geo/geodesic.ts';
import type { LineSampler } from '../../geo/line-sampler.ts';
import { isInside, type Pixel, type PixelLocator } from '../../geo/projection.ts';
import type { Raster } from '../../geo/raster.ts';
import { interpolatedValue } from '../../geo/sampling.ts';
import type { PathAnalyser } from '../../radio/path-loss/p1812/path-analysis.ts';
import { InputError } from '../../text/problems.ts';

/** A raster, with the way into its grid. */
export interface Layer {
  /** The file's path, for messages. */
  readonly source: string;
  readonly raster: Raster;
  readonly locate: PixelLocator;
  readonly sampleLine: LineSampler;
}

/** What links pass over. Without terrain it is flat, at sea level; without land cover it is open. */
export interface Ground {
  readonly terrain: Layer | null;
  readonly landCover: Layer | null;
  readonly forestHeightM: number;
  readonly builtUpHeightM: number;
  /** It holds WebAssembly's memory, which is too costly to make for each mast. */
  readonly analyser: PathAnalyser;
}

/** Places where a mobile may be: the points of a road, or the samples of a drive test. */
export interface Places extends Positions {
  readonly xyzM: Float64Array;
  /** What the vehicle stands on. It is the ground, except on a bridge or in a tunnel. */
  readonly surfaceM: Float64Array;
  /** The column and row of each place in turn; empty where there is no such layer. */
  readonly terrainPixels: Float64Array;
  readonly landCoverPixels: Float64Array;
}

export function pixelOf({ source, raster, locate }: Layer, { latDeg, lonDeg }: Position): Pixel {
  const pixel = locate(latDeg, lonDeg);
  if (isInside(raster.grid, pixel)) return pixel;
  const place = `latitude ${latDeg.toFixed(5)}, longitude ${lonDeg.toFixed(5)}`;
  throw new InputError([{ source, message: `The raster does not reach ${place}, where it is needed.` }]);
}

export function groundHeightM({ terrain }: Ground, position: Position): number {
  return terrain ? interpolatedValue(terrain.raster, ...pixelOf(terrain, position)) : 0;
}

export function placesOn({ terrain, landCover }: Ground, positions: Positions & { xyzM?: Float64Array }): Places {
  const { latDeg, lonDeg, xyzM = earthCentred(positions) } = positions;
  const terrainPixels = pixelsOf(terrain, positions);
  const surfaceM = new Float64Array(latDeg.length);
  for (let place = 0; terrain && place < surfaceM.length; place++) {
    surfaceM[place] = interpolatedValue(terrain.raster, terrainPixels[2 * place]!, terrainPixels[2 * place + 1]!);
  }
  return { latDeg, lonDeg, xyzM, surfaceM, terrainPixels, landCoverPixels: pixelsOf(landCover, positions) };
}

function pixelsOf(layer: Layer | null, { latDeg, lonDeg }: Positions): Float64Array {
  const pixels = new Float64Array(layer ? 2 * latDeg.length : 0);
  for (let place = 0; layer && place < latDeg.length; place++) {
    pixels.set(pixelOf(layer, { latDeg: latDeg[place]!, lonDeg: lonDeg[place]! }), 2 * place);
  }
  return pixels;
}
