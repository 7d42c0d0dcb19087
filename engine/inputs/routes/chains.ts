import { earthCentred, type Position } from '../../geo/geodesic.ts';
import type { Piece } from './piece.ts';

const JOINED_WITHIN_M = 1;
/** A sharper turn leads back along the other carriageway, or along a copy of the same piece. */
export const SHARPEST_TURN_DEG = 135;
/** No junction has more roads, and the pairs of a heap of copies would take minutes to try. */
const MOST_ENDS_AT_A_PLACE = 32;
/** The side of the cubes in which ends are looked up. Few ends lie within a metre of a second one. */
const CUBE_M = 16;

type Vector = readonly [number, number, number];

/** End `2·i` is the start of piece `i`, and end `2·i + 1` its finish. */
interface End {
  readonly atM: Vector;
  /** Of length 1, into the piece. */
  readonly inward: Vector;
}

/**
 * Joins pieces end to end, and at a fork by the straightest way. Each chain has its pieces in order, turned to run as
 * the first of them in the file does. Every piece has two vertices that differ.
 */
export function chainsOf(pieces: readonly Piece[]): Piece[][] {
  const partners = pairEnds(pieces.flatMap(({ vertices }) => [endOf(vertices), endOf(vertices.toReversed())]));
  const taken = new Set<number>();

  function follow(start: number, isForward: boolean): Piece[] {
    const found: Piece[] = [];
    for (let end = partners.get(start); end !== undefined && !taken.has(end >> 1); end = partners.get(end ^ 1)) {
      const piece = pieces[end >> 1]!;
      taken.add(end >> 1);
      found.push((end % 2 === 0) === isForward ? piece : { ...piece, vertices: piece.vertices.toReversed() });
    }
    return found;
  }

  return pieces.flatMap((piece, index) => {
    if (taken.has(index)) return [];
    taken.add(index);
    // Forward first, so that a ring starts with its first piece.
    const after = follow(2 * index + 1, true);
    return [[...follow(2 * index, false).reverse(), piece, ...after]];
  });
}

export function isSamePlace(a: Position, b: Position): boolean {
  return a.latDeg === b.latDeg && a.lonDeg === b.lonDeg;
}

function endOf(vertices: readonly Position[]): End {
  const first = vertices[0]!;
  const next = vertices.find((vertex) => !isSamePlace(vertex, first))!;
  const xyzM = earthCentred({ latDeg: [first.latDeg, next.latDeg], lonDeg: [first.lonDeg, next.lonDeg] });
  const atM: Vector = [xyzM[0]!, xyzM[1]!, xyzM[2]!];
  const [x, y, z] = [xyzM[3]! - atM[0], xyzM[4]! - atM[1], xyzM[5]! - atM[2]];
  const lengthM = Math.hypot(x, y, z);
  return { atM, inward: [x / lengthM, y / lengthM, z / lengthM] };
}

/** Each end's partner, if it has one. The straightest joints are made first. */
function pairEnds(ends: readonly End[]): Map<number, number> {
  const cubes = new Map<string, number[]>();
  const joints: { from: number; to: number; turnCosine: number }[] = [];
  for (const [to, { atM, inward }] of ends.entries()) {
    for (const from of cubesNear(atM, JOINED_WITHIN_M).flatMap((cube) => cubes.get(cube) ?? [])) {
      const other = ends[from]!;
      const apartM = Math.hypot(atM[0] - other.atM[0], atM[1] - other.atM[1], atM[2] - other.atM[2]);
      const turnCosine = -(inward[0] * other.inward[0] + inward[1] * other.inward[1] + inward[2] * other.inward[2]);
      const isDrivable = turnCosine >= Math.cos((SHARPEST_TURN_DEG * Math.PI) / 180);
      if (from >> 1 !== to >> 1 && apartM <= JOINED_WITHIN_M && isDrivable) joints.push({ from, to, turnCosine });
    }
    const cube = cubesNear(atM, 0)[0]!;
    cubes.set(cube, [...(cubes.get(cube) ?? []), to].slice(-MOST_ENDS_AT_A_PLACE));
  }
  const partners = new Map<number, number>();
  for (const { from, to } of joints.sort((a, b) => b.turnCosine - a.turnCosine)) {
    if (!partners.has(from) && !partners.has(to)) partners.set(from, to).set(to, from);
  }
  return partners;
}

function cubesNear(atM: Vector, withinM: number): string[] {
  const [xs, ys, zs] = atM.map((m) => [
    ...new Set([m - withinM, m + withinM].map((each) => Math.floor(each / CUBE_M))),
  ]);
  return xs!.flatMap((x) => ys!.flatMap((y) => zs!.map((z) => `${x},${y},${z}`)));
}
