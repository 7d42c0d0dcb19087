import { range } from 'd3-array';
import { wrappedDeg } from '../../../geo/geodesic.ts';
import { positionAlong } from '../../../geo/route-points.ts';
import { compact } from '../../../text/compact.ts';
import type { Field } from '../../field/field.ts';

const MOST_PIECES = 4000;
const MOST_STRUCTURES = 2000;

export interface KmSpan {
  readonly fromKm: number;
  readonly toKm: number;
}

/** The route, as a line of equal pieces from `fromKm` to `toKm`. */
export interface RoadView extends KmSpan {
  readonly latDeg: readonly number[];
  /** They run on past ±180°, so that a line never jumps. */
  readonly lonDeg: readonly number[];
  readonly tunnels: readonly KmSpan[];
}

export function roadViewOf({ road: { points } }: Field, startKm: number): RoadView {
  const { route, vertexM, lengthM, count } = points;
  const pieces = Math.min(count, MOST_PIECES);
  const line = range(pieces + 1).map((at) => positionAlong(points, (at * lengthM) / pieces));
  const kmAt = (vertex: number): number => compact(startKm + vertexM[vertex]! / 1000, 3);
  return {
    fromKm: startKm,
    toKm: startKm + lengthM / 1000,
    latDeg: line.map(({ latDeg }) => compact(latDeg, 5)),
    lonDeg: line.map(({ lonDeg }) => compact(lonBeside(route.lonDeg[0]!, lonDeg), 5)),
    tunnels: route.structures
      .filter(({ kind }) => kind === 'tunnel')
      .slice(0, MOST_STRUCTURES)
      .map(({ fromVertex, toVertex }) => ({ fromKm: kmAt(fromVertex), toKm: kmAt(toVertex) })),
  };
}

/** The same meridian, within 180° of another. */
export function lonBeside(otherDeg: number, lonDeg: number): number {
  return otherDeg + wrappedDeg(lonDeg - otherDeg);
}
