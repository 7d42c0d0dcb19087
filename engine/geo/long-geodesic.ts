// Apart from geodesic.ts, so that a page which only needs angles does not load the library.
import geographiclib from 'geographiclib-geodesic';
import type { Position } from './geodesic.ts';

const { Geodesic } = geographiclib;

/** The length of the geodesic on WGS 84, at any distance. */
export function geodesicM(from: Position, to: Position): number {
  return Geodesic.WGS84.Inverse(from.latDeg, from.lonDeg, to.latDeg, to.lonDeg, Geodesic.DISTANCE).s12!;
}
