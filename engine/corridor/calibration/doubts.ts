import { quantile, range, sum } from 'd3-array';
import { pointsBetween } from '../../geo/route-points.ts';
import { NEAREST_SAMPLE_M } from '../../inputs/drive-tests/drive-test.ts';
import { listOf, plural } from '../../text/wording.ts';
import { linksTo } from '../describe/points.ts';
import type { Field } from '../field/field.ts';
import { groundHeightM } from '../field/ground.ts';
import { type Coverage, STATE } from '../service/coverage.ts';
import type { Calibration } from './calibrate.ts';
import { CORRECTIONS, type Comparison, isCorrected } from './comparison.ts';

/** Shadowing is alike over tens of bins and all round a site, so fewer than these say little of the next site. */
const FEWEST = { sites: 5, bins: 300 };
/** The distances that were measured are those of all but this share of the bins, at either end. */
const STRAY_SHARE = 0.01;
/** A fit holds a little beyond its data, and a little of a road may lie beyond that. */
const REACH_OF_FIT = 1.25;
const MOST_SHARE_UNMEASURED = 0.05;
/** How far off the ground a road must be to matter, and the squares, about 50 m wide, in which that is looked up. */
const STRUCTURE = { heightM: 10, squareDeg: 0.0005 };
const NOTABLE_DB = 0.2;

const AT_LIMIT = {
  lossOffsetDb: "No model is that far off: check the cells' power and the unit of the log's RSRP.",
  lossSlopeDb: "The log may hold only the strongest cell, or the cells' positions or tilts may be wrong.",
  terrainWeight: "The terrain's loss explains the measurements poorly: check the raster and the cells' heights.",
};

const NO_SLOPE = "The samples' distances vary too little to fit a slope, so lossSlopeDb stays 0.";
const FITTED_FLAT = 'It was fitted on flat ground, so fit it again once the study has terrain.';

/** What limits the trust in a fit. The field and its coverage are the road's. */
export function calibrationDoubts(
  comparison: Comparison,
  calibration: Calibration,
  road: { readonly field: Field; readonly coverage: Coverage },
): string[] {
  return [
    ...limitDoubts(comparison, calibration),
    ...distanceDoubts(comparison, road.field, road.coverage),
    ...structureDoubts(comparison, road.field),
    ...gainDoubts(comparison, calibration),
    ...sizeDoubts(comparison, calibration),
    ...azimuthDoubts(comparison),
  ];
}

function limitDoubts({ scenario }: Comparison, { base, limits }: Calibration): string[] {
  return CORRECTIONS.flatMap((name) => {
    const [least, most] = limits[name];
    if (least === most) return name === 'lossSlopeDb' ? [NO_SLOPE] : [];
    if (base[name] !== least && base[name] !== most) return [];
    const isFlat = name === 'terrainWeight' && scenario.terrain === 'none';
    return [`${name} is at its limit of ${base[name]}. ${isFlat ? FITTED_FLAT : AT_LIMIT[name]}`];
  });
}

function distanceDoubts({ cells }: Comparison, field: Field, { state, cell }: Coverage): string[] {
  const logKm = cells.flatMap((each) => [...each.logKm]);
  const nearKm = 10 ** quantile(logKm, STRAY_SHARE)!;
  const farKm = 10 ** quantile(logKm, 1 - STRAY_SHARE)!;
  const servedKm = [...state.keys()]
    .filter((point) => state[point] === STATE.served)
    .map((point) => linksTo(field.cells[cell[point]!]!, point).path(point).lengthKm)
    // No test measures nearer than this.
    .map((km) => Math.max(km, NEAREST_SAMPLE_M / 1000))
    .sort((a, b) => a - b);
  const share =
    sum(servedKm, (km) => Number(km < nearKm / REACH_OF_FIT || km > farKm * REACH_OF_FIT)) / servedKm.length;
  if (!(share > MOST_SHARE_UNMEASURED)) return [];
  const span = (fromKm: number, toKm: number): string => `${fromKm.toFixed(1)} to ${toKm.toFixed(1)} km`;
  return [
    `The test measured cells at distances of ${span(nearKm, farKm)}, and the road is covered from ` +
      `${span(servedKm[0]!, servedKm.at(-1)!)}. On ${(100 * share).toFixed(0)}% of the covered road the fit is an extrapolation.`,
  ];
}

/** A log does not say what a sample stood on, so one from a viaduct is predicted in the valley below. */
function structureDoubts({ cells }: Comparison, { road: { points, places }, ground }: Field): string[] {
  const squareOf = (latDeg: number, lonDeg: number): number =>
    Math.floor(latDeg / STRUCTURE.squareDeg) * 1e7 + Math.floor(lonDeg / STRUCTURE.squareDeg);
  const offGround = points.route.structures
    .map(({ fromVertex, toVertex }) => pointsBetween(points, fromVertex, toVertex))
    .flatMap(({ from, to }) => range(from, to))
    .map((point) => ({
      latDeg: points.latDeg[point]!,
      lonDeg: points.lonDeg[point]!,
      surfaceM: places.surfaceM[point]!,
    }))
    .filter((place) => Math.abs(place.surfaceM - groundHeightM(ground, place)) > STRUCTURE.heightM);
  const squares = new Set(offGround.map(({ latDeg, lonDeg }) => squareOf(latDeg, lonDeg)));
  const bins = sum(cells, ({ latDeg, lonDeg }) =>
    sum(latDeg, (lat, bin) => Number(squares.has(squareOf(lat!, lonDeg[bin]!)))),
  );
  if (bins === 0) return [];
  return [
    `About ${bins} ${plural(bins, 'bin lies', 'bins lie')} on a high bridge or in a tunnel. Samples are predicted on the ground, ` +
      'so these can bend terrainWeight: take them out of the log.',
  ];
}

/** Corrections that came from this test have seen every site, and so would always win. */
function gainDoubts({ scenario }: Comparison, { before, heldOut }: Calibration): string[] {
  if (!heldOut || isCorrected(scenario) || heldOut.rmseDb <= before.rmseDb + NOTABLE_DB) return [];
  return [
    'On held-out sites the fit does worse than the model as it comes. Correct any cells that stand out, or measure more sites.',
  ];
}

function sizeDoubts({ bins, scenario }: Comparison, { sites }: Calibration): string[] {
  const few = [
    ...(sites > 1 && sites < FEWEST.sites ? [`${sites} sites`] : []),
    ...(bins < FEWEST.bins ? [`${bins} ${plural(bins, 'bin')}`] : []),
  ];
  const enough = `A fit that holds elsewhere takes at least ${FEWEST.sites} sites and ${FEWEST.bins} bins.`;
  const oneSite = `The test has only one site, so there is no held-out error, and shadowingDb stays ${scenario.shadowingDb}.`;
  return [
    ...(sites === 1 ? [oneSite] : []),
    ...(few.length > 0 ? [`The test has too few measurements: ${listOf(few, 'and')}. ${enough}`] : []),
  ];
}

/** Several cells of one carrier on a site are sectors, whatever the list leaves out. */
function azimuthDoubts({ cells }: Comparison): string[] {
  const lacking = cells.map(({ cell }) => cell).filter(({ listed }) => listed.azimuthDeg === undefined);
  const carriers = new Set(lacking.map(({ listed, values }) => `${listed.site} ${values.frequencyMHz}`));
  if (carriers.size === lacking.length) return [];
  return [
    `${lacking.length} of the ${cells.length} measured cells have no azimuth and are taken as omnidirectional, though some ` +
      "share a site and a carrier. Their antennas' patterns count as error: give azimuthDeg in the cell list.",
  ];
}
