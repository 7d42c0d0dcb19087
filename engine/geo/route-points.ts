import { bisectRight, cumsum } from 'd3-array';
import { earthCentred, type Position, shortGeodesicM, wrappedDeg } from './geodesic.ts';
import { geodesicM } from './long-geodesic.ts';
import type { Route } from './route.ts';

/** Up to this, the chord gives the geodesic to within 0.02 mm. */
const SHORT_HOP_M = 10_000;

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

export function pointPositions({ latDeg, lonDeg }: RoutePoints): Position[] {
  return Array.from(latDeg, (each, point) => ({ latDeg: each, lonDeg: lonDeg[point]! }));
}

/** How far along the route each vertex lies. */
export function vertexDistancesM(route: Route): Float64Array {
  return cumsum(hopsM(earthCentred(route)), (hopM, to) =>
    hopM < SHORT_HOP_M ? hopM : geodesicM(vertexOf(route, to - 1), vertexOf(route, to)),
  );
}

/** To each position from the one before. */
function hopsM(xyzM: Float64Array): Float64Array {
  const hops = new Float64Array(xyzM.length / 3);
  for (let to = 1; to < hops.length; to++) hops[to] = shortGeodesicM(xyzM, to - 1, xyzM, to);
  return hops;
}

export function routeLengthM(route: Route): number {
  return vertexDistancesM(route).at(-1)!;
}

export function positionAlong({ route, vertexM }: Pick<RoutePoints, 'route' | 'vertexM'>, alongM: number): Position {
  const [latDeg, lonDeg] = positionsAlong(route, vertexM, Float64Array.of(alongM));
  return { latDeg: latDeg[0]!, lonDeg: lonDeg[0]! };
}

/** At rising distances along the route. Between two vertices, latitude and longitude are linear. */
function positionsAlong(
  { latDeg, lonDeg }: Route,
  vertexM: Float64Array,
  alongM: Float64Array,
): [latDeg: Float64Array, lonDeg: Float64Array] {
  const lats = new Float64Array(alongM.length);
  const lons = new Float64Array(alongM.length);
  const last = vertexM.length - 1;
  for (let at = 0, next = bisectRight(vertexM, alongM[0]!, 1, last); at < alongM.length; at++) {
    while (next < last && vertexM[next]! <= alongM[at]!) next++;
    const from = next - 1;
    const share = Math.min((alongM[at]! - vertexM[from]!) / (vertexM[next]! - vertexM[from]!) || 0, 1);
    lats[at] = latDeg[from]! + share * (latDeg[next]! - latDeg[from]!);
    lons[at] = wrappedDeg(lonDeg[from]! + share * wrappedDeg(lonDeg[next]! - lonDeg[from]!));
  }
  return [lats, lons];
}

/** Cuts a route into the fewest equal pieces that are no longer than `stepM`. */
export function cutRoute(route: Route, stepM: number): RoutePoints {
  const vertexM = vertexDistancesM(route);
  const lengthM = vertexM.at(-1)!;
  const count = Math.max(1, Math.ceil(lengthM / stepM));
  const pieceM = lengthM / count;
  const middlesM = new Float64Array(count).map((_, point) => (point + 0.5) * pieceM);
  const [latDeg, lonDeg] = positionsAlong(route, vertexM, middlesM);
  const xyzM = earthCentred({ latDeg, lonDeg });
  const longestHopM = hopsM(xyzM).reduce((a, b) => Math.max(a, b), pieceM);
  return { route, vertexM, lengthM, count, pieceM, latDeg, lonDeg, xyzM, longestHopM };
}

/** The points that lie between two of the route's vertices. */
export function pointsBetween({ vertexM, pieceM }: RoutePoints, fromVertex: number, toVertex: number): Run {
  const firstFrom = (vertex: number): number => Math.max(0, Math.ceil(vertexM[vertex]! / pieceM - 0.5));
  return { from: firstFrom(fromVertex), to: firstFrom(toVertex) };
}
