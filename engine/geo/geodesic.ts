const EQUATOR_RADIUS_M = 6_378_137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
const MEAN_RADIUS_M = EQUATOR_RADIUS_M * (1 - FLATTENING / 3);
export const RADIANS_PER_DEGREE = Math.PI / 180;

/** On WGS 84. */
export interface Position {
  readonly latDeg: number;
  readonly lonDeg: number;
}

/** Many positions, as columns of one length. */
export interface Positions {
  readonly latDeg: ArrayLike<number>;
  readonly lonDeg: ArrayLike<number>;
}

/** The same angle, from −180° up to 180°. */
export function wrappedDeg(angleDeg: number): number {
  return angleDeg - 360 * Math.floor((angleDeg + 180) / 360);
}

/** Earth-centred x, y and z in metres, for each position in turn. */
export function earthCentred({ latDeg, lonDeg }: Positions): Float64Array {
  return centreAll(new Float64Array(latDeg), new Float64Array(lonDeg));
}

function centreAll(latDeg: Float64Array, lonDeg: Float64Array): Float64Array {
  const xyzM = new Float64Array(3 * latDeg.length);
  for (let index = 0; index < latDeg.length; index++) centre(latDeg[index]!, lonDeg[index]!, xyzM, index);
  return xyzM;
}

function centre(latDeg: number, lonDeg: number, xyzM: Float64Array, index: number): Float64Array {
  const lat = latDeg * RADIANS_PER_DEGREE;
  const lon = lonDeg * RADIANS_PER_DEGREE;
  const sinLat = Math.sin(lat);
  const normalM = EQUATOR_RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat);
  const fromAxisM = normalM * Math.cos(lat);
  xyzM[3 * index] = fromAxisM * Math.cos(lon);
  xyzM[3 * index + 1] = fromAxisM * Math.sin(lon);
  xyzM[3 * index + 2] = normalM * (1 - ECCENTRICITY_SQUARED) * sinLat;
  return xyzM;
}

/** The geodesic between two of `earthCentred`'s positions, as the arc over their chord. */
export function shortGeodesicM(fromXyzM: Float64Array, from: number, toXyzM: Float64Array, to: number): number {
  const x = toXyzM[3 * to]! - fromXyzM[3 * from]!;
  const y = toXyzM[3 * to + 1]! - fromXyzM[3 * from + 1]!;
  const z = toXyzM[3 * to + 2]! - fromXyzM[3 * from + 2]!;
  const chordSquared = x * x + y * y + z * z;
  return Math.sqrt(chordSquared) * (1 + chordSquared / (24 * MEAN_RADIUS_M * MEAN_RADIUS_M));
}

/**
 * Distances and bearings from one position to many, given by `earthCentred`. They come from the chord, which is far
 * cheaper than the geodesic, and within 2 mm and 0.0001° of it up to 50 km.
 */
export class Viewpoint {
  private readonly xyzM: Float64Array;
  private readonly sinLat: number;
  private readonly cosLat: number;
  private readonly sinLon: number;
  private readonly cosLon: number;

  constructor({ latDeg, lonDeg }: Position) {
    this.xyzM = centre(latDeg, lonDeg, new Float64Array(3), 0);
    this.sinLat = Math.sin(latDeg * RADIANS_PER_DEGREE);
    this.cosLat = Math.cos(latDeg * RADIANS_PER_DEGREE);
    this.sinLon = Math.sin(lonDeg * RADIANS_PER_DEGREE);
    this.cosLon = Math.cos(lonDeg * RADIANS_PER_DEGREE);
  }

  distanceM(xyzM: Float64Array, index: number): number {
    return shortGeodesicM(this.xyzM, 0, xyzM, index);
  }

  /** Clockwise from true north, within ±180°. */
  bearingDeg(xyzM: Float64Array, index: number): number {
    const x = xyzM[3 * index]! - this.xyzM[0]!;
    const y = xyzM[3 * index + 1]! - this.xyzM[1]!;
    const z = xyzM[3 * index + 2]! - this.xyzM[2]!;
    const eastM = this.cosLon * y - this.sinLon * x;
    const northM = this.cosLat * z - this.sinLat * (this.cosLon * x + this.sinLon * y);
    return Math.atan2(eastM, northM) / RADIANS_PER_DEGREE;
  }
}
