import { group, least, minIndex, range } from 'd3-array';
import { earthCentred, type Position, Viewpoint } from '../../geo/geodesic.ts';
import { positionAlong, type RoutePoints } from '../../geo/route-points.ts';
import type { CellList, CellValues, ListedCell } from '../../inputs/cells/cell-list.ts';
import { InputError } from '../../text/problems.ts';
import { listOf, plural, quote } from '../../text/wording.ts';
import type { CorridorScenario } from '../catalogue/parameters.ts';
import type { Cell } from '../cells.ts';

const MAX_CANDIDATES = 5000;

/** A cell is aimed at the road this far ahead, so that it follows a bend, and farther from a mast that stands back. */
const AIMED_AHEAD_M = 1000;

/** Bare positions on the route, named for their km. */
export function candidatesEvery(everyM: number, points: RoutePoints, startKm: number): CellList {
  const { route, vertexM, lengthM } = points;
  const tunnels = route.structures.filter(({ kind }) => kind === 'tunnel');
  const cells = range(Math.floor(lengthM / everyM) + 1)
    .map((step) => step * everyM)
    .filter(
      (atM) => !tunnels.some(({ fromVertex, toVertex }) => atM >= vertexM[fromVertex]! && atM <= vertexM[toVertex]!),
    )
    .map((atM, index) => {
      const site = `km ${Number((startKm + atM / 1000).toFixed(3))}`;
      const { latDeg, lonDeg } = positionAlong(points, atM);
      // To the digits of a written list, which then gives the very same results.
      const position = { latDeg: Number(latDeg.toFixed(6)), lonDeg: Number(lonDeg.toFixed(6)) };
      return { site, cell: site, line: index + 1, ...position, values: {} };
    });
  if (cells.length === 0) throw new InputError(`Every position at steps of ${everyM} m is in a tunnel.`);
  return { cells, antennas: {} };
}

/** Gives each candidate a cost, a carrier and azimuths, and says what it assumed. Throws `InputError`. */
export function completeCandidates(
  list: CellList,
  network: readonly Cell[],
  scenario: CorridorScenario,
  points: RoutePoints,
): { list: CellList; assumptions: string[] } {
  const sites = [...group(list.cells, ({ site }) => site).values()];
  if (sites.length > MAX_CANDIDATES) {
    const fix = 'Take fewer, or a shorter route.';
    throw new InputError(`There are ${sites.length} candidate sites, and the limit is ${MAX_CANDIDATES}. ${fix}`);
  }
  const lowest = least(network, ({ values }) => values.frequencyMHz)?.values;
  const isBare = (rows: readonly ListedCell[]): boolean =>
    rows.every(({ azimuthDeg, omni }) => azimuthDeg === undefined && !omni);
  const cells = sites.flatMap((rows) => {
    const cost = rows[0]!.cost ?? 1;
    const tuned = rows.map((row) => ({ ...row, cost, values: lowest ? onCarrierOf(lowest, row.values) : row.values }));
    return isBare(rows) ? aimedAlong(points, tuned) : tuned;
  });

  const assumptions: string[] = [];
  const say = (count: number, lack: string, outcome: string): void => {
    const who = `${count} of the ${sites.length} candidates ${plural(count, 'has', 'have')}`;
    if (count > 0) assumptions.push(`${count < sites.length ? who : 'The candidates have'} no ${lack}, so ${outcome}.`);
  };
  const { frequencyMHz, bandwidthMHz, technology } = lowest ?? scenario;
  const carrier = `${frequencyMHz} MHz, ${bandwidthMHz} MHz wide, ${technology.toUpperCase()}`;
  const untuned = sites.filter((rows) => rows.some(({ values }) => values.frequencyMHz === undefined));
  const free = sites.filter(([first]) => first!.cost === undefined).map(([first]) => quote(first!.site));
  say(sites.filter(isBare).length, 'azimuth', 'each gets two cells aimed along the road');
  say(untuned.length, 'frequency', `each takes the ${lowest ? "network's lowest" : "scenario's"} carrier: ${carrier}`);
  say(free.length, 'cost', `each costs 1${free.length < sites.length ? `: ${listOf(free, 'and')}` : ''}`);
  return { list: { ...list, cells, isCandidates: true }, assumptions };
}

/** How far along the route its nearest place lies, and about how far from a position. */
export function nearestPlace(points: RoutePoints, from: Position): { alongM: number; offM: number } {
  const { xyzM, latDeg, pieceM, count, lengthM } = points;
  const viewpoint = new Viewpoint(from);
  const point = minIndex(latDeg, (_, index) => viewpoint.distanceM(xyzM, index));
  const offM = viewpoint.distanceM(xyzM, point);
  // The foot of the perpendicular on the line to a neighbouring point.
  const side = point + 1 < count ? 1 : -1;
  const footM = (offM ** 2 - viewpoint.distanceM(xyzM, point + side) ** 2 + pieceM ** 2) / (2 * pieceM) || 0;
  const withinPieceM = Math.min(Math.max(side * footM, -pieceM / 2), pieceM / 2);
  return { alongM: Math.min((point + 0.5) * pieceM + withinPieceM, lengthM), offM };
}

function onCarrierOf(lowest: Cell['values'], own: CellValues): CellValues {
  if (own.frequencyMHz !== undefined) return own;
  const { frequencyMHz, bandwidthMHz, technology, subcarrierSpacingKHz } = lowest;
  const keepsSpacing = subcarrierSpacingKHz !== 'auto' && (own.technology ?? technology) === technology;
  return { frequencyMHz, bandwidthMHz, technology, ...(keepsSpacing && { subcarrierSpacingKHz }), ...own };
}

/** Two cells on each carrier. Rows that differ only in their names are sectors whose azimuths were left open. */
function aimedAlong(points: RoutePoints, rows: readonly ListedCell[]): ListedCell[] {
  const kinds = group(rows, ({ latDeg, lonDeg, values }) => JSON.stringify([latDeg, lonDeg, values]));
  return [...kinds.values()].flatMap(([row], kind) => {
    const { pci: _pci, identity: _identity, ...shared } = row!;
    return roadBearingsDeg(points, shared).map((azimuthDeg, sector) => ({
      ...shared,
      cell: `${shared.site}-${2 * kind + sector + 1}`,
      azimuthDeg,
    }));
  });
}

/** Ahead and behind. Where the route ends, the road is taken to run on. */
function roadBearingsDeg(points: RoutePoints, mast: Position): number[] {
  const { alongM, offM } = nearestPlace(points, mast);
  const aheadM = AIMED_AHEAD_M + offM;
  const [ahead, behind] = [Math.min(alongM + aheadM, points.lengthM), Math.max(alongM - aheadM, 0)].map((atM) => {
    const { latDeg, lonDeg } = positionAlong(points, atM);
    const bearingDeg = new Viewpoint(mast).bearingDeg(earthCentred({ latDeg: [latDeg], lonDeg: [lonDeg] }), 0);
    return { bearingDeg, roadM: Math.abs(atM - alongM) };
  });
  const [longer, shorter] = ahead!.roadM >= behind!.roadM ? [ahead!, behind!] : [behind!, ahead!];
  if (shorter.roadM <= points.pieceM) shorter.bearingDeg = longer.bearingDeg + 180;
  return [ahead!, behind!].map(({ bearingDeg }) => Math.round(bearingDeg + 360) % 360);
}
