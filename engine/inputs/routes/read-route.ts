import { maxIndex, pairs, sum } from 'd3-array';
import { earthCentred, Viewpoint, wrappedDeg } from '../../geo/geodesic.ts';
import type { Route, Structure } from '../../geo/route.ts';
import { vertexDistancesM, vertexOf } from '../../geo/route-points.ts';
import { conclude, noFindings, type Parsed, refusal, warn } from '../../text/findings.ts';
import { quote } from '../../text/wording.ts';
import { openFile } from '../file-format.ts';
import { positionText } from '../positions/degrees.ts';
import { parseGeoJson } from '../positions/geojson.ts';
import type { FileContent } from '../text.ts';
import { chainsOf, isSamePlace, SHARPEST_TURN_DEG } from './chains.ts';
import { linePieces } from './line-pieces.ts';
import { MAX_ROUTE_VERTICES, type Piece } from './piece.ts';
import { tablePieces } from './table-pieces.ts';
import { xmlPieces } from './xml-pieces.ts';

const MAX_ROUTE_KM = 2000;
export const MAX_ROUTE_BYTES = 150 * 2 ** 20;
const MOST_CHAINS_NAMED = 3;
/** A hairpin bend, or a drive there and back, turns in shorter steps. */
const SHORTEST_JUMP_M = 1000;

interface Chain {
  readonly route: Route;
  readonly vertexM: Float64Array;
  readonly lengthM: number;
  readonly name: string | undefined;
}

/** Reads a road from GeoJSON, GPX, KML, KMZ or a table of positions. Throws an `InputError` with every mistake. */
export async function readRoute(content: FileContent, source: string): Promise<Parsed<Route>> {
  const findings = noFindings();
  const file = await openFile(content, source, MAX_ROUTE_BYTES);
  let groups: Piece[][];
  if (file.format === 'json' || file.format === 'xml') {
    const pieces =
      file.format === 'json'
        ? linePieces(parseGeoJson(file.text, source), source, findings)
        : await xmlPieces(file.text, source, findings);
    if (sum(pieces, ({ vertices }) => vertices.length) > MAX_ROUTE_VERTICES) {
      const message = `The file has more than the limit of ${MAX_ROUTE_VERTICES} vertices. Simplify its lines.`;
      throw refusal({ source }, message);
    }
    groups = chainsOf(pieces.filter(({ vertices }) => vertices.some((each) => !isSamePlace(each, vertices[0]!))));
  } else groups = [await tablePieces(file, source, MAX_ROUTE_BYTES, findings)];
  conclude(findings);

  const [longest, ...others] = groups.map(chainOf).sort((a, b) => b.lengthM - a.lengthM);
  if (!longest || longest.route.latDeg.length < 2)
    throw refusal({ source }, 'A route needs at least two points that differ.');
  if (longest.lengthM > 1000 * MAX_ROUTE_KM) throw refusal({ source }, tooLong(longest));
  if (others.length > 0) warn(findings, { source }, leftOut(longest, others));
  const jump = jumpBack(longest);
  if (jump) warn(findings, { source }, jump);
  return { value: longest.route, warnings: conclude(findings) };
}

function chainOf(pieces: readonly Piece[]): Chain {
  const latDeg: number[] = [];
  const lonDeg: number[] = [];
  const structures: Structure[] = [];
  for (const { vertices, structure: kind } of pieces) {
    const fromVertex = Math.max(0, latDeg.length - 1);
    // A piece starts where the one before it ends.
    for (const vertex of latDeg.length > 0 ? vertices.slice(1) : vertices) {
      if (vertex.latDeg === latDeg.at(-1) && vertex.lonDeg === lonDeg.at(-1)) continue;
      latDeg.push(vertex.latDeg);
      lonDeg.push(vertex.lonDeg);
    }
    const toVertex = latDeg.length - 1;
    if (!kind || toVertex === fromVertex) continue;
    const adjoins = structures.at(-1)?.kind === kind && structures.at(-1)?.toVertex === fromVertex;
    structures.push({ kind, fromVertex: adjoins ? structures.pop()!.fromVertex : fromVertex, toVertex });
  }
  const route = { latDeg, lonDeg, structures };
  const vertexM = vertexDistancesM(route);
  return { route, vertexM, lengthM: vertexM.at(-1)!, name: pieces.find(({ name }) => name)?.name };
}

const kmText = (lengthM: number): string => `${Number((lengthM / 1000).toFixed(lengthM < 1000 ? 3 : 2))} km`;

/** One stray point, such as a receiver's 0°, 0° before its first fix, is the usual cause. */
function tooLong({ route, vertexM, lengthM }: Chain): string {
  const stepsM = pairs(vertexM, (from, to) => to - from);
  const step = maxIndex(stepsM);
  const ends = [step, step + 1].map((vertex) => positionText(vertexOf(route, vertex))).join(' to ');
  const fix =
    stepsM[step]! > lengthM / 10
      ? `It jumps ${kmText(stepsM[step]!)} from ${ends}: is one of these points wrong?`
      : 'Cut it into sections.';
  return `The route is ${kmText(lengthM)} long, and the limit is ${MAX_ROUTE_KM} km. ${fix}`;
}

/** The sign of a stray point, of rows out of order, or of two carriageways in one table. */
function jumpBack({ route, vertexM }: Chain): string | undefined {
  for (let vertex = 1; vertex < vertexM.length - 1; vertex++) {
    const jumpM = Math.max(vertexM[vertex]! - vertexM[vertex - 1]!, vertexM[vertex + 1]! - vertexM[vertex]!);
    if (jumpM < SHORTEST_JUMP_M) continue;
    const [latDeg, lonDeg] = [route.latDeg, route.lonDeg].map((each) => each.slice(vertex - 1, vertex + 2));
    const xyzM = earthCentred({ latDeg: latDeg!, lonDeg: lonDeg! });
    const corner = new Viewpoint(vertexOf(route, vertex));
    const turnDeg = 180 - Math.abs(wrappedDeg(corner.bearingDeg(xyzM, 2) - corner.bearingDeg(xyzM, 0)));
    if (turnDeg <= SHARPEST_TURN_DEG) continue;
    const place = positionText(vertexOf(route, vertex));
    return `The route turns back at ${place}, in a jump of ${kmText(jumpM)}. Is a point there wrong, or out of order?`;
  }
  return undefined;
}

function leftOut(longest: Chain, others: readonly Chain[]): string {
  const describe = ({ route, lengthM, name }: Chain): string =>
    `${kmText(lengthM)}${name ? ` of ${quote(name)}` : ''} from ${positionText(vertexOf(route, 0))}`;
  const rest = others.slice(MOST_CHAINS_NAMED);
  const named = others.slice(0, MOST_CHAINS_NAMED).map(describe);
  if (rest.length > 0) named.push(`${rest.length} more, with ${kmText(sum(rest, ({ lengthM }) => lengthM))} in all`);
  return `The file has ${others.length + 1} lines that do not join. The route is the longest, ${describe(longest)}. It leaves out ${named.join('; ')}.`;
}
