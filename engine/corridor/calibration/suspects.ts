import { least, mean, median, range, variance } from 'd3-array';
import { wrappedDeg } from '../../geo/geodesic.ts';
import { quote } from '../../text/wording.ts';
import type { Cell } from '../cells.ts';
import { antennaGainOf } from '../field/antenna-gain.ts';
import { type Comparison, type Corrections, type MeasuredCell, residualsDb } from './comparison.ts';
import { combined, fit, momentsOf } from './fit.ts';

/** A cell whose measurements suggest that its row in the list is wrong. */
export type SuspectCell = { readonly cell: string } & (
  | { readonly cause: 'power'; readonly changeDb: number; readonly couldBeAzimuth: boolean }
  | { readonly cause: 'azimuth'; readonly listedDeg: number; readonly likelyDeg: number }
  | { readonly cause: 'swapped'; readonly with: string }
);

const FEWEST_BINS = 15;
/** Enough to tell a direction, which is tried all round. */
const MOST_BINS = 400;
const FEWEST_CELLS = 3;
const AZIMUTH_STEP_DEG = 5;
/** A cause must explain this much, and this many times the spread of the cells' biases, which shadowing also moves. */
const LEAST_EXPLAINED = { db: 5, spreads: 2.5 };
/** Of a normal distribution. */
const DEVIATIONS_PER_MEDIAN_DEVIATION = 1.4826;
/** Two causes whose mean squared errors are within this ratio fit as well as each other. */
const AS_GOOD = 1.15;
/** The sectors of a swap point this near to each other's listed directions. */
const SWAPPED_WITHIN_DEG = 25;
const ROUNDS = 3;

/** Faulty cells bend the fit that they are judged by, so it is made again without them. */
export function suspectCells(comparison: Comparison): SuspectCell[] {
  const judged = comparison.cells.filter(({ counts }) => counts.length >= FEWEST_BINS);
  if (judged.length < FEWEST_CELLS) return [];
  const moments = comparison.cells.map(momentsOf);
  let suspects: SuspectCell[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const names = new Set(suspects.map(({ cell }) => cell));
    const sound = moments.filter((_, at) => !names.has(comparison.cells[at]!.cell.listed.cell));
    if (sound.length === 0) break;
    suspects = suspectsUnder(fit(combined(sound), comparison.scenario.pathLoss), judged, comparison);
    if (suspects.length === names.size && suspects.every(({ cell }) => names.has(cell))) break;
  }
  return suspects;
}

export function suspicionText(suspect: SuspectCell): string {
  if (suspect.cause === 'swapped') return `Swapped sectors: it covers the direction of ${quote(suspect.with)}.`;
  if (suspect.cause === 'azimuth') {
    return `Wrong azimuth: it fits about ${suspect.likelyDeg}°, and the list has ${suspect.listedDeg}°.`;
  }
  const { changeDb, couldBeAzimuth } = suspect;
  const change = `${Math.abs(changeDb).toFixed(0)} dB ${changeDb > 0 ? 'stronger' : 'weaker'}`;
  return `Wrong power${couldBeAzimuth ? ', or azimuth' : ''}: it is ${change} than the other cells suggest.`;
}

function suspectsUnder(
  corrections: Corrections,
  judged: readonly MeasuredCell[],
  comparison: Comparison,
): SuspectCell[] {
  const residuals = judged.map((cell) => residualsDb(cell, corrections));
  const biasesDb = residuals.map((each) => mean(each)!);
  const usualDb = median(biasesDb)!;
  const spreadDb = DEVIATIONS_PER_MEDIAN_DEVIATION * median(biasesDb, (biasDb) => Math.abs(biasDb - usualDb))!;
  const leastDb = Math.max(LEAST_EXPLAINED.db, LEAST_EXPLAINED.spreads * spreadDb);
  const centred = residuals.map((each) => each.map((db) => db - usualDb));
  const trials = judged.map((each, at) => trialOf(each, centred[at]!, comparison));
  const standingOut = trials.filter(
    ({ asListed, powerMended, turned }) => asListed - Math.min(powerMended, turned) >= leastDb ** 2,
  );
  // A sector that fits its own direction has not lent it to another.
  const sound = new Set(trials.filter((trial) => !standingOut.includes(trial)).map(({ cell }) => cell));
  const doubtful = comparison.listed.filter((cell) => !sound.has(cell));
  return standingOut.map((trial) => causeOf(trial, doubtful));
}

/** A cell's mean squared errors, as listed and with one value changed. */
interface Trial {
  readonly cell: Cell;
  readonly biasDb: number;
  readonly asListed: number;
  readonly powerMended: number;
  readonly turned: number;
  readonly bestDeg: number;
  readonly pointing: (azimuthDeg: number) => number;
}

function trialOf({ cell, links, someSample }: MeasuredCell, all: Float64Array, { scenario }: Comparison): Trial {
  const bins = range(0, all.length, Math.ceil(all.length / MOST_BINS));
  const residuals = bins.map((bin) => all[bin]!);
  const listedDbi = antennaGainOf(cell, scenario);
  const withoutGainDb = bins.map((bin) => all[bin]! - listedDbi(links, someSample[bin]!));
  const pointing = (azimuthDeg: number): number => {
    const gainDbi = antennaGainOf({ ...cell, listed: { ...cell.listed, azimuthDeg } }, scenario);
    return mean(bins, (bin, at) => (withoutGainDb[at]! + gainDbi(links, someSample[bin]!)) ** 2)!;
  };
  const { azimuthDeg } = cell.listed;
  // Far off the axis all directions fit alike, and then the nearest to the listed one is the likeliest.
  const turnsDeg = range(-180, 180, AZIMUTH_STEP_DEG).sort((a, b) => Math.abs(a) - Math.abs(b));
  const directionsDeg =
    azimuthDeg === undefined ? [] : turnsDeg.map((turnDeg) => (Math.round(azimuthDeg) + turnDeg + 360) % 360);
  const bestDeg = least(directionsDeg, pointing);
  return {
    cell,
    biasDb: mean(residuals)!,
    asListed: mean(residuals, (db) => db ** 2)!,
    powerMended: variance(residuals)!,
    turned: bestDeg === undefined ? Infinity : pointing(bestDeg),
    bestDeg: bestDeg ?? 0,
    pointing,
  };
}

function causeOf(trial: Trial, doubtful: readonly Cell[]): SuspectCell {
  const { biasDb, powerMended, turned, bestDeg, pointing } = trial;
  const { cell, site, azimuthDeg } = trial.cell.listed;
  const { frequencyMHz } = trial.cell.values;
  const isSibling = ({ listed, values }: Cell): boolean =>
    listed.site === site &&
    values.frequencyMHz === frequencyMHz &&
    listed.azimuthDeg !== undefined &&
    listed.cell !== cell;
  const siblings = azimuthDeg === undefined ? [] : doubtful.filter(isSibling).map(({ listed }) => listed);
  const other = least(siblings, (sibling) => pointing(sibling.azimuthDeg!));
  if (other && turned < AS_GOOD * powerMended) {
    const isNear = Math.abs(wrappedDeg(other.azimuthDeg! - bestDeg)) <= SWAPPED_WITHIN_DEG;
    const fitsAsWell = pointing(other.azimuthDeg!) <= AS_GOOD * Math.min(turned, powerMended);
    if (fitsAsWell || (isNear && turned < powerMended)) return { cell, cause: 'swapped', with: other.cell };
  }
  if (AS_GOOD * turned < powerMended) return { cell, cause: 'azimuth', listedDeg: azimuthDeg!, likelyDeg: bestDeg };
  return { cell, cause: 'power', changeDb: -biasDb, couldBeAzimuth: turned < AS_GOOD * powerMended };
}
