import { parseChainageKm, withoutPostPrefix } from './chainage.ts';
import { attempt, conclude, noFindings, type Place } from './findings.ts';
import { parseQuantity, rounded } from './number.ts';
import type { Value } from './parameter-spec.ts';
import { InputError } from './problems.ts';
import { inUnitOf, parseValue } from './value.ts';
import { quote } from './wording.ts';

/** What a profile runs along: a sector in metres, or a road in km. */
export interface Extent {
  readonly from: number;
  readonly to: number;
  readonly unit: 'm' | 'km';
}

/** Where a profile is wanted, as someone wrote it. With neither, the model chooses. */
export interface PositionRequest {
  readonly at?: readonly Value[];
  /** In metres, unless it has a unit. */
  readonly step?: Value;
  /** What messages call the one that is given. */
  readonly place: Place;
}

const STEP = { name: 'A step', unit: 'm', range: { min: 0.01, max: 1e7 } };
const MOST_STEPS = 500_000;

/** In the extent's unit; undefined if none are asked for. Throws `InputError`. */
export function positionsAsked(extent: Extent, { at, step, place }: PositionRequest): number[] | undefined {
  const findings = noFindings();
  const positions =
    step === undefined
      ? at?.flatMap((each) => attempt(findings, place, () => parsePosition(String(each), extent)) ?? [])
      : attempt(findings, place, () => positionsEvery(parseStep(step, extent), extent));
  conclude(findings);
  return positions;
}

/** Both ends, and the multiples of `step` between them. */
export function positionsEvery(step: number, { from, to }: Extent): number[] {
  const first = Math.floor(from / step);
  const multiples = Array.from({ length: Math.ceil(to / step) - first }, (_, index) => rounded((first + index) * step));
  return [from, ...multiples.filter((position) => position > from && position < to), to];
}

function parseStep(written: Value, { from, to, unit }: Extent): number {
  const stepM = Number(parseValue(STEP, written));
  const step = unit === 'km' ? stepM / 1000 : stepM;
  if ((to - from) / step <= MOST_STEPS) return step;
  const cause = `A step of ${stepM} m gives more than the limit of ${MOST_STEPS.toLocaleString('en')} points.`;
  throw new InputError(`${cause} It is in metres unless it has a unit.`);
}

function parsePosition(text: string, { from, to, unit }: Extent): number {
  const chainageKm = unit === 'km' ? parseChainageKm(text.trim()) : null;
  const quantity = chainageKm === null ? parseQuantity(unit === 'km' ? withoutPostPrefix(text) : text) : null;
  const position = chainageKm ?? (quantity ? rounded(inUnitOf('A distance', { unit }, quantity)) : NaN);
  if (position >= from && position <= to) return position;
  const extent =
    unit === 'm'
      ? `sector, which runs from 0 to ${to} m (sectorRangeM)`
      : `road, which runs from km ${from} to km ${to}`;
  throw new InputError(`${quote(text)} is not a point of the ${extent}.`);
}
