import { min } from 'd3-array';
import { type Position, Viewpoint } from '../../geo/geodesic.ts';
import type { Route } from '../../geo/route.ts';
import { cutRoute, vertexOf } from '../../geo/route-points.ts';
import type { Technology } from '../../radio/carrier.ts';
import { attempt, conclude, type Findings, refusal, refuse, warn } from '../../text/findings.ts';
import { listOf, plural, quote } from '../../text/wording.ts';
import type { CsvRecord } from '../csv/records.ts';
import { positionText } from '../positions/degrees.ts';
import type { LocatedTable } from '../positions/located-table.ts';
import { reachOf } from '../routes/reach.ts';
import { BAND_NAME, technologyOf } from './carrier-columns.ts';
import type { Lookup } from './cell-row.ts';
import type { CellKey } from './columns.ts';

const MAX_CELLS_IN_REACH = 20_000;

/** How exports write a value that is missing. */
const EMPTY = /^(?:|[-–—]|n\/?a|null|nan)$/i;
const NO_POSITION =
  'This row has no position. Fill it in, also where merged cells show it only once, or delete the row.';
const LOOKS_SWAPPED = 'This row is out of reach, and its latitude and longitude look swapped.';

export interface RowInReach {
  readonly record: CsvRecord;
  readonly lookup: Lookup;
  readonly position: Position;
  readonly technology: Technology | undefined;
}

/** The LTE and NR rows within reach of a route. The others are counted, and only their positions are checked. */
export function rowsInReach(
  { source, header, rows, columns, positionOf }: LocatedTable<CellKey>,
  routes: readonly Route[],
  reachM: number,
  findings: Findings,
): RowInReach[] {
  const reaches = routes.map((route) => reachOf(route, reachM));
  const isInReach = (position: Position): boolean => reaches.some((reach) => reach.isInReach(position));
  const columnsByKey = new Map(columns.map((column) => [column.spec.key, column]));
  const kept: RowInReach[] = [];
  const far: (Position & { line: number })[] = [];
  const otherTechnologies: string[] = [];
  for (const record of rows) {
    const place = { source, line: record.line };
    const position = attempt(findings, place, () => positionOf(record));
    if (position === null) refuse(findings, place, NO_POSITION);
    if (!position) continue;
    if (!isInReach(position)) {
      far.push({ ...position, line: record.line });
      continue;
    }
    const lookup: Lookup = (key) => {
      const column = columnsByKey.get(key);
      const text = record.cells[column?.index ?? -1] ?? '';
      return column && !EMPTY.test(text) ? { text, column } : undefined;
    };
    const written = lookup('technology')?.text ?? bandNameOf(lookup);
    const technology = written === undefined ? undefined : attempt(findings, place, () => technologyOf(written));
    if (technology === 'other') otherTechnologies.push(written!);
    else kept.push({ record, lookup, position, technology });
  }

  const reach = `${reachM / 1000} km of the route`;
  const swapped = far.find(
    ({ latDeg, lonDeg }) => Math.abs(lonDeg) <= 90 && isInReach({ latDeg: lonDeg, lonDeg: latDeg }),
  );
  const others = listOf([...new Set(otherTechnologies)].map(quote), 'and');
  if (kept.length > MAX_CELLS_IN_REACH) {
    const fix = 'Keep one operator, or use a shorter route or a smaller reachKm.';
    const cause = `${kept.length} cells are within ${reach}, and the limit is ${MAX_CELLS_IN_REACH}.`;
    refuse(findings, { source }, `${cause} ${fix}`);
    conclude(findings);
  }
  if (kept.length === 0) {
    conclude(findings);
    if (rows.length === 0) throw refusal(header, 'The list has a header, but no cells.');
    if (others) throw refusal({ source }, `No LTE or NR cell is within ${reach}, only cells of ${others}.`);
    throw refusal({ source }, `No cell is within ${reach}. ${whyOutOfReach(far, swapped, routes[0]!)}`);
  }
  const passedOver = [
    ...(far.length > 0 ? [`${far.length.toLocaleString('en')} not within ${reach}`] : []),
    ...(others ? [`${otherTechnologies.length.toLocaleString('en')} of ${others}`] : []),
  ];
  if (passedOver.length > 0) {
    const used = `Of ${rows.length.toLocaleString('en')} rows, ${kept.length.toLocaleString('en')} ${plural(kept.length, 'is', 'are')} used.`;
    warn(findings, { source }, `${used} Passed over: ${passedOver.join(', and ')}.`);
  }
  if (swapped) warn(findings, { source, line: swapped.line }, LOOKS_SWAPPED);
  return kept;
}

/** An EARFCN says more, since LTE also uses the bands that are named for GSM. */
function bandNameOf(lookup: Lookup): string | undefined {
  if (lookup('earfcn') || lookup('nrarfcn')) return undefined;
  return [lookup('band'), lookup('frequencyMHz')].find((cell) => cell && BAND_NAME.test(cell.text))?.text;
}

function whyOutOfReach(far: readonly Position[], swapped: Position | undefined, route: Route): string {
  const start = positionText(vertexOf(route, 0));
  if (swapped) {
    return `Latitude and longitude look swapped, in this list or in the route: the route starts at ${start}, and a cell is at ${positionText(swapped)}.`;
  }
  const { xyzM, count } = cutRoute(route, 1000);
  const nearestM = min(far, (position) => {
    const viewpoint = new Viewpoint(position);
    let leastM = Infinity;
    for (let point = 0; point < count; point++) leastM = Math.min(leastM, viewpoint.distanceM(xyzM, point));
    return leastM;
  })!;
  const fix =
    nearestM < 50_000 ? 'Raise reachKm, or check the files.' : 'Check the files, and the signs of west and south.';
  return `The nearest is about ${Number((nearestM / 1000).toPrecision(2))} km away. The route starts at ${start}, and the first cell is at ${positionText(far[0]!)}. ${fix}`;
}
