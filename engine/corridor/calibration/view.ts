import { greatest, group, groups, least, mean, quantile, range, sort } from 'd3-array';
import { highest } from '../../collections/highest.ts';
import { type Position, Viewpoint } from '../../geo/geodesic.ts';
import { runsWithinReach } from '../../geo/reach.ts';
import type { RoutePoints } from '../../geo/route-points.ts';
import { compact } from '../../text/compact.ts';
import type { CorridorScenario } from '../catalogue/parameters.ts';
import type { Corridor } from '../corridor.ts';
import { type CorridorDescription, describeCorridor } from '../describe/describe.ts';
import { lonBeside } from '../describe/view/road.ts';
import type { MeasuredSquare } from '../describe/view/view.ts';
import { type Calibration, calibrate } from './calibrate.ts';
import { type Comparison, isCorrected, receiverLossDb, residualsDb } from './comparison.ts';
import { calibrationDoubts } from './doubts.ts';
import type { PredictionError } from './prediction-error.ts';
import { type CellError, cellErrors } from './prediction-error.ts';
import { type SuspectCell, suspectCells } from './suspects.ts';
import { METRES_PER_DEGREE } from './traced-samples.ts';

const MOST = { bins: 100_000, stretches: 300, carriers: 4, squares: 1000, cells: 200 };
/** A shorter stretch or a smaller square would show mostly noise. */
const FINEST_M = 100;
/** A bin this near is of the road. */
const ROADSIDE_M = 200;
const CLASSES_PER_DECADE = 8;
const FEWEST_BINS_IN_CLASS = 5;
/** Corrections whose error is this near to the least are the fitted ones, but for their rounding. */
const AS_FITTED_DB = 0.02;

/** Means over one stretch of the road; null where nothing was measured. */
export interface MeasuredStretch {
  readonly km: number;
  readonly measuredDbm: number | null;
  readonly predictedDbm: number | null;
}

/** What a page shows of a scenario's drive test. It has means over bins, and no sample. It is of bounded size. */
export interface DriveTestView extends Pick<Comparison, 'samples' | 'bins'>, Pick<Calibration, 'heldOut' | 'sites'> {
  readonly error: PredictionError;
  readonly receiverLossDb: number;
  /** `fitted` if the scenario's corrections are those that this test gives, and `corrected` if it has others. */
  readonly state: 'fitted' | 'corrected' | 'uncorrected';
  /** With the measured error as the shadowing. Null where the scenario's is no smaller. */
  readonly cautiousShare: number | null;
  /** Of the fit, where the scenario has it. */
  readonly doubts: readonly string[];
  readonly stretchKm: number;
  readonly carriers: readonly { readonly frequencyMHz: number; readonly stretches: readonly MeasuredStretch[] }[];
  readonly squareM: number;
  /** The residuals' mean, and their first and last deciles. */
  readonly byDistance: readonly Record<'km' | 'meanDb' | 'lowDb' | 'highDb', number>[];
  /** Those that stand out, and then those with the largest errors. */
  readonly cells: readonly (CellError & { readonly suspect?: SuspectCell })[];
  readonly cellCount: number;
}

interface Bin extends Position {
  readonly frequencyMHz: number;
  readonly logKm: number;
  readonly measuredDbm: number;
  readonly residualDb: number;
}

/** The squares are for the map's view. A scenario without measurements has neither. */
export function driveTestViewOf(
  corridor: Corridor,
  scenario: CorridorScenario,
  description: CorridorDescription,
): { driveTest?: DriveTestView; measuredSquares?: MeasuredSquare[] } {
  const comparison = corridor.compare(scenario);
  if (!comparison?.bins) return {};
  const calibration = calibrate(comparison);
  const { before: error, after, heldOut, sites } = calibration;
  const isFitted = error.rmseDb - after.rmseDb < AS_FITTED_DB;
  const state = !isCorrected(scenario) ? 'uncorrected' : isFitted ? 'fitted' : 'corrected';
  const shadowingDb = state === 'fitted' && heldOut ? heldOut.rmseDb : error.rmseDb;
  const isBold = compact(shadowingDb, 1) > compact(scenario.shadowingDb, 1);
  const bins = binsOf(comparison);
  const { points } = description.field.road;
  const { squareM, squares } = inSquares(bins, points);
  const driveTest: DriveTestView = {
    samples: comparison.samples,
    bins: comparison.bins,
    sites,
    error,
    heldOut,
    receiverLossDb: receiverLossDb(scenario),
    state,
    cautiousShare: isBold ? describeCorridor(corridor, { ...scenario, shadowingDb }).metrics.servedShare : null,
    doubts: state === 'fitted' ? calibrationDoubts(comparison, calibration, description) : [],
    ...alongRoad(bins, points, scenario.startKm),
    squareM,
    byDistance: byDistance(bins),
    cells: worstCells(comparison),
    cellCount: comparison.cells.length,
  };
  return { driveTest, measuredSquares: squares };
}

/** Of very many bins, an even sample gives nearly the same means. */
function binsOf({ cells, scenario, bins }: Comparison): Bin[] {
  return cells.flatMap((cell) => {
    const residuals = residualsDb(cell, scenario);
    return range(0, residuals.length, Math.ceil(bins / MOST.bins)).map((bin) => ({
      latDeg: cell.latDeg[bin]!,
      lonDeg: cell.lonDeg[bin]!,
      frequencyMHz: cell.cell.values.frequencyMHz,
      logKm: cell.logKm[bin]!,
      measuredDbm: cell.measuredDbm[bin]!,
      residualDb: residuals[bin]!,
    }));
  });
}

const meanOf = (bins: readonly Bin[], of: (bin: Bin) => number): number => compact(mean(bins, of)!, 1);

function alongRoad(
  bins: readonly Bin[],
  points: RoutePoints,
  startKm: number,
): Pick<DriveTestView, 'stretchKm' | 'carriers'> {
  const pointsPerStretch = Math.ceil(Math.max(FINEST_M / points.pieceM, points.count / MOST.stretches));
  const stretchKm = (pointsPerStretch * points.pieceM) / 1000;
  const stretchOf = (bin: Bin): number | undefined => {
    const viewpoint = new Viewpoint(bin);
    const near = runsWithinReach(points, bin, Math.hypot(ROADSIDE_M, points.pieceM / 2)).flatMap(({ from, to }) =>
      range(from, to),
    );
    const point = least(near, (each) => viewpoint.distanceM(points.xyzM, each));
    return point === undefined ? undefined : Math.floor(point / pointsPerStretch);
  };
  const stretchesOf = (own: Bin[]): MeasuredStretch[] => {
    const byStretch = group(own, stretchOf);
    return range(Math.ceil(points.count / pointsPerStretch)).map((stretch) => {
      const here = byStretch.get(stretch);
      return {
        km: compact(startKm + (stretch + 0.5) * stretchKm, 2),
        measuredDbm: here ? meanOf(here, (bin) => bin.measuredDbm) : null,
        predictedDbm: here ? meanOf(here, (bin) => bin.measuredDbm + bin.residualDb) : null,
      };
    });
  };
  const byCarrier = sort(
    groups(bins, (bin) => bin.frequencyMHz),
    ([frequencyMHz]) => frequencyMHz,
  );
  const carriers = highest(byCarrier, MOST.carriers, ([, own]) => own.length)
    .map(([frequencyMHz, own]) => ({ frequencyMHz, stretches: stretchesOf(own) }))
    .filter(({ stretches }) => stretches.some(({ measuredDbm }) => measuredDbm !== null));
  return { stretchKm, carriers };
}

/** The squares double until they are few enough. */
function inSquares(
  bins: readonly Bin[],
  { route, lengthM }: RoutePoints,
): { squareM: number; squares: MeasuredSquare[] } {
  const cosLat = Math.cos((route.latDeg[0]! * Math.PI) / 180);
  for (let squareM = FINEST_M * Math.ceil(lengthM / MOST.squares / FINEST_M); ; squareM *= 2) {
    const perDegree = METRES_PER_DEGREE / squareM;
    const squareOf = ({ latDeg, lonDeg }: Bin): number =>
      Math.floor(latDeg * perDegree) * 1e6 + Math.floor(lonDeg * cosLat * perDegree);
    const squares = groups(bins, squareOf).map(([, own]) => own);
    if (squares.length > MOST.squares) continue;
    return {
      squareM,
      squares: squares.map((own) => [
        compact(mean(own, (bin) => bin.latDeg)!, 4),
        compact(mean(own, (bin) => lonBeside(route.lonDeg[0]!, bin.lonDeg))!, 4),
        meanOf(own, (bin) => bin.residualDb),
      ]),
    };
  }
}

function byDistance(bins: readonly Bin[]): DriveTestView['byDistance'] {
  const classes = groups(bins, ({ logKm }) => Math.floor(logKm * CLASSES_PER_DECADE)).map(([, own]) => own);
  const fewest = Math.min(FEWEST_BINS_IN_CLASS, greatest(classes, ({ length }) => length)!.length);
  const rows = classes
    .filter(({ length }) => length >= fewest)
    .map((own) => ({
      km: compact(10 ** mean(own, (bin) => bin.logKm)!, 3),
      meanDb: meanOf(own, (bin) => bin.residualDb),
      lowDb: compact(quantile(own, 0.1, (bin) => bin.residualDb)!, 1),
      highDb: compact(quantile(own, 0.9, (bin) => bin.residualDb)!, 1),
    }));
  return sort(rows, ({ km }) => km);
}

function worstCells(comparison: Comparison): DriveTestView['cells'] {
  const suspects = new Map(suspectCells(comparison).map((suspect) => [suspect.cell, suspect]));
  const rows = cellErrors(comparison, comparison.scenario).map((row) => ({
    ...row,
    biasDb: compact(row.biasDb, 1),
    rmseDb: compact(row.rmseDb, 1),
    suspect: suspects.get(row.cell),
  }));
  return sort(
    rows,
    ({ suspect }) => !suspect,
    ({ rmseDb }) => -rmseDb,
  ).slice(0, MOST.cells);
}
