import { group, range } from 'd3-array';
import { earthCentred, type Position, Viewpoint, wrappedDeg } from '../../geo/geodesic.ts';
import { isInside } from '../../geo/projection.ts';
import {
  type LeftOut,
  leaveOut,
  positionsOf,
  rsrpDbmOf,
  type SampleGroup,
} from '../../inputs/drive-tests/drive-test.ts';
import type { CorridorScenario } from '../catalogue/parameters.ts';
import type { Cell } from '../cells.ts';
import { type Ground, placesOn } from '../field/ground.ts';
import type { Links } from '../field/links.ts';
import { MastTracer } from '../field/mast-tracer.ts';

/** Samples are averaged in squares of this side, so that a long stop or a slow stretch counts no more than any other. */
const BIN_M = 20;
export const METRES_PER_DEGREE = 111_320;

/** One cell's samples, with the links to them, and its bins. */
export interface TracedCell {
  /** An index into the cell list. */
  readonly cell: number;
  readonly links: Links;
  /** For each sample. */
  readonly binOf: Int32Array;
  /** For each bin: its count of samples, one of them, the middle of its square, and the mean RSRP. */
  readonly counts: Int32Array;
  readonly someSample: Int32Array;
  readonly latDeg: Float64Array;
  readonly lonDeg: Float64Array;
  readonly measuredDbm: Float64Array;
}

export interface TracedSamples {
  readonly leftOut: LeftOut;
  readonly cells: readonly TracedCell[];
}

type Samples = Record<'latDeg' | 'lonDeg' | 'rsrpDbm', number[]>;

/** Reads the ground between each sample and its cell. */
export function traceSamples(
  groups: readonly SampleGroup[],
  cells: readonly Cell[],
  ground: Ground,
  { reachKm, mobileHeightM }: CorridorScenario,
): TracedSamples {
  const leftOut: LeftOut = {};
  const reachM = 1000 * reachKm;
  const traced = [...group(groups, ({ cell }) => cell)].flatMap(([cell, own]) => {
    const { mast } = cells[cell]!;
    const samples = usableSamples(own, mast, ground, reachM, leftOut);
    const run = { from: 0, to: samples.rsrpDbm.length };
    if (run.to === 0) return [];
    const links = new MastTracer(ground, mast, mobileHeightM).links(placesOn(ground, samples), run);
    return [{ cell, links, ...binned(samples, mast) }];
  });
  return { leftOut, cells: traced };
}

/** The mean over each bin of a value that each sample has. */
export function binMeans(
  { binOf, counts }: Pick<TracedCell, 'binOf' | 'counts'>,
  valueAt: (sample: number) => number,
): Float64Array {
  const sums = new Float64Array(counts.length);
  for (let sample = 0; sample < binOf.length; sample++) sums[binOf[sample]!]! += valueAt(sample);
  return sums.map((sum, bin) => sum / counts[bin]!);
}

function usableSamples(
  groups: readonly SampleGroup[],
  mast: Position,
  ground: Ground,
  reachM: number,
  leftOut: LeftOut,
): Samples {
  const layers = [ground.terrain, ground.landCover].filter((layer) => layer !== null);
  const isMapped = (latDeg: number, lonDeg: number): boolean =>
    layers.every(({ raster, locate }) => isInside(raster.grid, locate(latDeg, lonDeg)));
  const isMastMapped = isMapped(mast.latDeg, mast.lonDeg);
  const viewpoint = new Viewpoint(mast);
  const usable: Samples = { latDeg: [], lonDeg: [], rsrpDbm: [] };
  for (const each of groups) {
    const { latDeg, lonDeg } = positionsOf(each);
    const xyzM = earthCentred({ latDeg, lonDeg });
    for (const sample of range(latDeg.length)) {
      if (viewpoint.distanceM(xyzM, sample) > reachM) leaveOut(leftOut, 'beyondReach');
      else if (!isMastMapped || !isMapped(latDeg[sample]!, lonDeg[sample]!)) leaveOut(leftOut, 'outsideRaster');
      else {
        usable.latDeg.push(latDeg[sample]!);
        usable.lonDeg.push(lonDeg[sample]!);
        usable.rsrpDbm.push(rsrpDbmOf(each, sample));
      }
    }
  }
  return usable;
}

function binned({ latDeg, lonDeg, rsrpDbm }: Samples, mast: Position): Omit<TracedCell, 'cell' | 'links'> {
  const rowsPerDegree = METRES_PER_DEGREE / BIN_M;
  const columnsPerDegree = rowsPerDegree * Math.cos((mast.latDeg * Math.PI) / 180);
  const rowOf = (sample: number): number => Math.floor((latDeg[sample]! - mast.latDeg) * rowsPerDegree);
  const columnOf = (sample: number): number => {
    const eastDeg = lonDeg[sample]! - mast.lonDeg;
    return Math.floor((Math.abs(eastDeg) < 180 ? eastDeg : wrappedDeg(eastDeg)) * columnsPerDegree);
  };
  const bins = new Map<number, number>();
  const someSample: number[] = [];
  const binOf = new Int32Array(rsrpDbm.length).map((_, sample) => {
    // The longest reach is 2500 squares.
    const square = rowOf(sample) * 2 ** 14 + columnOf(sample);
    if (!bins.has(square)) bins.set(square, someSample.push(sample) - 1);
    return bins.get(square)!;
  });
  const counts = new Int32Array(bins.size);
  for (const bin of binOf) counts[bin]!++;
  return {
    binOf,
    counts,
    someSample: Int32Array.from(someSample),
    latDeg: Float64Array.from(someSample, (sample) => mast.latDeg + (rowOf(sample) + 0.5) / rowsPerDegree),
    lonDeg: Float64Array.from(someSample, (sample) =>
      wrappedDeg(mast.lonDeg + (columnOf(sample) + 0.5) / columnsPerDegree),
    ),
    measuredDbm: binMeans({ binOf, counts }, (sample) => rsrpDbm[sample]!),
  };
}
