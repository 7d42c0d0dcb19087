import { sum } from 'd3-array';
import { thinned } from '../collections/thinned.ts';
import { Viewpoint } from '../geo/geodesic.ts';
import { runsWithinReach } from '../geo/reach.ts';
import type { Route } from '../geo/route.ts';
import { cutRoute, type RoutePoints } from '../geo/route-points.ts';
import type { CellList, ListedCell } from '../inputs/cells/cell-list.ts';

const SAMPLED_VERTICES = 200;
const SAMPLED_CELLS = 48;
const POINTS_PER_REACH = 8;
const MOST_POINTS = 2000;

/** How much road a list's cells reach, in metres summed over them. Over `stepM`, these are counts of links. */
export interface Workload {
  readonly cells: number;
  readonly cellReachM: number;
  /** The cells of one mast count once, or once for each of their frequencies. */
  readonly mastReachM: number;
  readonly bandReachM: number;
  /** `mastReachM` with each metre of road weighted by its distance from the mast. */
  readonly profileM2: number;
}

/** A coarse copy of a route. The cost of a grid is asked for many times, and need only be about right. */
export function sketchOf({ latDeg, lonDeg }: Route, reachM: number): RoutePoints {
  const route = {
    latDeg: thinned(latDeg, SAMPLED_VERTICES),
    lonDeg: thinned(lonDeg, SAMPLED_VERTICES),
    structures: [],
  };
  const { lengthM } = cutRoute(route, Infinity);
  return cutRoute(route, Math.max(reachM / POINTS_PER_REACH, lengthM / MOST_POINTS));
}

/** From an even sample of the cells. */
export function workloadOf({ cells }: CellList, sketch: RoutePoints, reachM: number): Workload {
  const sampled = thinned(cells, SAMPLED_CELLS).map((cell) => {
    const viewpoint = new Viewpoint(cell);
    let points = 0;
    let distancesM = 0;
    for (const { from, to } of runsWithinReach(sketch, cell, reachM)) {
      for (let point = from; point < to; point++, points++) distancesM += viewpoint.distanceM(sketch.xyzM, point);
    }
    const onMast = cells.filter((other) => sharesMast(cell, other));
    const onBand = onMast.filter(({ values }) => values.frequencyMHz === cell.values.frequencyMHz);
    return { points, distancesM, onMast: onMast.length, onBand: onBand.length };
  });
  const total = (of: (each: (typeof sampled)[number]) => number): number =>
    (sum(sampled, of) * sketch.pieceM * cells.length) / Math.max(1, sampled.length);
  return {
    cells: cells.length,
    cellReachM: total(({ points }) => points),
    mastReachM: total(({ points, onMast }) => points / onMast),
    bandReachM: total(({ points, onBand }) => points / onBand),
    profileM2: total(({ distancesM, onMast }) => distancesM / onMast),
  };
}

function sharesMast(a: ListedCell, b: ListedCell): boolean {
  return a.latDeg === b.latDeg && a.lonDeg === b.lonDeg && a.values.siteHeightM === b.values.siteHeightM;
}
