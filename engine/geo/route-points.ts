import { bisectRight } from 'd3-array';
import { earthCentred, type Position, shortGeodesicM, wrappedDeg } from './geodesic.ts';
import { geodesicM } from './long-geodesic.ts';
import type { Route } from './route.ts';

/** Up to this, the chord gives the geodesic to within a micrometre. */
const SHORT_HOP_M = 2000;

/** A route cut into equal pieces, each of which stands for its middle, a point. */
export interface RoutePoints {
  readonly route: Route;
  /** How far along the route each of its vertices lies. */
  readonly vertexM: Float64Array;
  readonly lengthM: number;
  readonly count: number;
  /** The length of one piece. Point `i` lies `(i + ½)·pieceM` along the route. */
  readonly pieceM: number;
  readonly latDeg: Float64Array;
  readonly lonDeg: Float64Array;
  readonly xyzM: Float64Array;
  /** The largest distance between neighbouring points, which exceeds `pieceM` a little between far vertices. */
  readonly longestHopM: number;
}

/** The points from `from` up to, but not including, `to`. */
export interface Run {
  readonly from: number;
  readonly to: number;
}

export function vertexOf({ latDeg, lonDeg }: Route, vertex: number): Position {
  return { latDeg: latDeg[vertex]!, lonDeg: lonDeg[vertex]! };
}

/** How far along the route each vertex lies. */
export function vertexDistancesM(route: Route): Float64Array {
  const vertexM = new Float64Array(route.latDeg.length);
  const xyzM = earthCentred(route);
  for (let vertex = 1; vertex < vertexM.length; vertex++) {
    const nearM = shortGeodesicM(xyzM, vertex - 1, xyzM, vertex);
    const hopM = nearM < SHORT_HOP_M ? nearM : geodesicM(vertexOf(route, vertex - 1), vertexOf(route, vertex));
    vertexM[vertex] = vertexM[vertex - 1]! + hopM;
  }
  return vertexM;
}

export function routeLengthM(route: Route): number {
  return vertexDistancesM(route).at(-1)!;
}

/** Between two vertices, latitude and longitude are linear. */
export function positionAlong({ route, vertexM }: Pick<RoutePoints, 'route' | 'vertexM'>, alongM: number): Position {
  const next = bisectRight(vertexM, alongM, 1, vertexM.length - 1);
  const share = (alongM - vertexM[next - 1]!) / (vertexM[next]! - vertexM[next - 1]!) || 0;
  const from = vertexOf(route, next - 1);
  const to = vertexOf(route, next);
  const within = Math.min(share, 1);
  return {
    latDeg: from.latDeg + within * (to.latDeg - from.latDeg),
    lonDeg: wrappedDeg(from.lonDeg + within * wrappedDeg(to.lonDeg - from.lonDeg)),
  };
}

/** Cuts a route into the fewest equal pieces that are no longer than `stepM`. */
export function cutRoute(route: Route, stepM: number): RoutePoints {
  const vertexM = vertexDistancesM(route);
  const lengthM = vertexM.at(-1)!;
  const count = Math.max(1, Math.ceil(lengthM / stepM));
  const pieceM = lengthM / count;
  const latDeg = new Float64Array(count);
  const lonDeg = new Float64Array(count);
  for (let point = 0; point < count; point++) {
    ({ latDeg: latDeg[point], lonDeg: lonDeg[point] } = positionAlong({ route, vertexM }, (point + 0.5) * pieceM));
  }
  const xyzM = earthCentred({ latDeg, lonDeg });
  let longestHopM = pieceM;
  for (let point = 1; point < count; point++) {
    longestHopM = Math.max(longestHopM, shortGeodesicM(xyzM, point - 1, xyzM, point));
  }
  return { route, vertexM, lengthM, count, pieceM, latDeg, lonDeg, xyzM, longestHopM };
}

/** The points that lie between two of the route's vertices. */
export function pointsBetween({ vertexM, pieceM }: RoutePoints, fromVertex: number, toVertex: number): Run {
  const firstFrom = (vertex: number): number => Math.max(0, Math.ceil(vertexM[vertex]! / pieceM - 0.5));
  return { from: firstFrom(fromVertex), to: firstFrom(toVertex) };
}
