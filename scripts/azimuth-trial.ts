// Tries estimates for cells that have no azimuth, on drives that the fit has not seen. docs/validation.md has the results.
// Its argument is a folder with route.gpx, cells.csv and drive.csv: repeated drives in one direction, as `cell,lat,lon,rsrpDbm`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cross, least, mean, range } from 'd3-array';
import {
  type Comparison,
  type Corrections,
  type MeasuredCell,
  residualsDb,
} from '../engine/corridor/calibration/comparison.ts';
import { combined, fit, momentsOf } from '../engine/corridor/calibration/fit.ts';
import { errorOf } from '../engine/corridor/calibration/prediction-error.ts';
import { binMeans } from '../engine/corridor/calibration/traced-samples.ts';
import { DEFAULTS, scenarioOf } from '../engine/corridor/catalogue/parameters.ts';
import { openCorridor } from '../engine/corridor/evaluate.ts';
import { antennaGainOf } from '../engine/corridor/field/antenna-gain.ts';
import { geodesicM } from '../engine/geo/long-geodesic.ts';
import { inputsInMemory } from '../engine/inputs/input-file.ts';
import { loadStudy } from '../engine/parse-study.ts';

const NEW_DRIVE_M = 5000;
const STRETCH_M = 700;
const FEWEST_BINS = 15;
const ROUNDS = 4;

/** Learns from some drives' cells how to change the prediction for any drive's. */
type Estimator = (seen: readonly MeasuredCell[]) => (cell: MeasuredCell) => MeasuredCell;

const textOf = (name: string): string => readFileSync(join(process.argv[2]!, name), 'utf8');
const [header, ...lines] = textOf('drive.csv').trim().split('\n');
const positions = lines.map((line) => ({ latDeg: Number(line.split(',')[1]), lonDeg: Number(line.split(',')[2]) }));
const starts = range(1, lines.length).filter((at) => geodesicM(positions[at - 1]!, positions[at]!) > NEW_DRIVE_M);
const samples = lines.map((line, at) => ({
  line,
  drive: starts.filter((start) => start <= at).length,
  stretch: Math.floor(geodesicM(positions[0]!, positions[at]!) / STRETCH_M),
}));

async function cellsOf(isIn: (sample: (typeof samples)[number]) => boolean): Promise<Comparison['cells']> {
  const base = { route: 'route.gpx', cells: 'cells.csv', driveTest: 'drive.csv' };
  const log = [header, ...samples.filter(isIn).map(({ line }) => line)].join('\n');
  const findInput = inputsInMemory({
    'route.gpx': textOf('route.gpx'),
    'cells.csv': textOf('cells.csv'),
    'drive.csv': log,
  });
  const { study, blobs } = await loadStudy(JSON.stringify({ base }), { findInput });
  return (await openCorridor(study.inputs, blobs)).compare(scenarioOf(base))!.cells;
}

const fitTo = (cells: readonly MeasuredCell[]): Corrections => fit(combined(cells.map(momentsOf)), DEFAULTS.pathLoss);
const nameOf = ({ cell }: MeasuredCell): string => cell.listed.cell;
const hasEnough = ({ counts }: MeasuredCell): boolean => counts.length >= FEWEST_BINS;

function turned(measured: MeasuredCell, azimuthDeg: number | undefined): MeasuredCell {
  const { cell, links, gainDb } = measured;
  const [was, is] = [cell, { ...cell, listed: { ...cell.listed, azimuthDeg } }].map((each) =>
    antennaGainOf(each, DEFAULTS),
  );
  const changesDb = binMeans(measured, (sample) => is!(links, sample) - was!(links, sample));
  return { ...measured, gainDb: gainDb.map((db, bin) => db + changesDb[bin]!) };
}

function meanBearingDeg({ links, someSample }: MeasuredCell): number {
  const [east, north] = [Math.sin, Math.cos].map(
    (part) => mean(someSample, (sample) => part((links.bearingDeg(sample!) * Math.PI) / 180))!,
  );
  return (Math.atan2(east!, north!) * 180) / Math.PI;
}

const ESTIMATORS: Record<string, Estimator> = {
  'calibrate as it is': () => (cell) => cell,
  'azimuth from where the cell serves': (seen) => {
    const azimuthsDeg = new Map(seen.map((cell) => [nameOf(cell), meanBearingDeg(cell)]));
    return (cell) => turned(cell, azimuthsDeg.get(nameOf(cell)));
  },
  'azimuth fitted to its RSRP': (seen) => {
    const azimuthsDeg = new Map(seen.map((cell) => [nameOf(cell), meanBearingDeg(cell)]));
    const estimated = (cell: MeasuredCell): MeasuredCell => turned(cell, azimuthsDeg.get(nameOf(cell)));
    for (let round = 0; round < ROUNDS; round++) {
      const corrections = fitTo(seen.map(estimated));
      for (const cell of seen.filter(hasEnough)) {
        azimuthsDeg.set(
          nameOf(cell),
          least(range(0, 360, 10), (deg) => errorOf([turned(cell, deg)], () => corrections).rmseDb)!,
        );
      }
    }
    return estimated;
  },
  'an offset for each cell': (seen) => {
    const corrections = fitTo(seen);
    const biasesDb = new Map(
      seen.filter(hasEnough).map((cell) => [nameOf(cell), mean(residualsDb(cell, corrections))!]),
    );
    return (cell) => ({ ...cell, levelDbm: cell.levelDbm - (biasesDb.get(nameOf(cell)) ?? 0) });
  },
};

const byDrive = await Promise.all(
  range(starts.length + 1).map((left) =>
    Promise.all([cellsOf(({ drive }) => drive !== left), cellsOf(({ drive }) => drive === left)]),
  ),
);
const byStretch = await Promise.all(
  cross([0, 1], [0, 1]).map(([drives, stretches]) =>
    Promise.all([
      cellsOf(({ drive, stretch }) => drive % 2 !== drives && stretch % 2 !== stretches),
      cellsOf(({ drive, stretch }) => drive % 2 === drives && stretch % 2 === stretches),
    ]),
  ),
);

function rmseDb(estimator: Estimator, folds: typeof byDrive, holdsSitesOut: boolean): string {
  const residuals = folds.flatMap(([seen, unseen]) => {
    const estimated = estimator(seen);
    const known = seen.map(estimated);
    return unseen.flatMap((cell) => {
      const others = known.filter((each) => !holdsSitesOut || each.cell.listed.site !== cell.cell.listed.site);
      return [...residualsDb(estimated(cell), fitTo(others))];
    });
  });
  return Math.sqrt(mean(residuals, (db) => db ** 2)!).toFixed(1);
}

// The last two estimators learn from a site's own RSRP, so no site can be held out from them.
const rows = Object.entries(ESTIMATORS).map(([name, estimator], at) => ({
  name,
  'unseen drive': rmseDb(estimator, byDrive, false),
  'and unseen stretch': rmseDb(estimator, byStretch, false),
  'and held-out site': at < 2 ? rmseDb(estimator, byDrive, true) : '',
}));
console.table(rows);
