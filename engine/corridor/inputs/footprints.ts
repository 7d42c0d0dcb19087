import { rollup } from 'd3-array';
import type { Position } from '../../geo/geodesic.ts';
import type { CellList } from '../../inputs/cells/cell-list.ts';
import { positionsOf } from '../../inputs/drive-tests/drive-test.ts';
import { decodeDriveTest } from '../../inputs/drive-tests/drive-test-blob.ts';
import {
  type Footprint,
  type MeasuredPaths,
  SHORTEST_DEGREE_M,
  TRACED_EVERY_M,
} from '../../inputs/rasters/footprint.ts';
import type { BlobRef, Reading } from '../../study/input-kind.ts';
import { filesUsed, reachMOf, routesOf, valuesUsed } from './road.ts';

const DECIDING = ['route', 'cells', 'addedCells', 'driveTest', 'reachKm'];

/** What the rows that name a raster need of it. */
export function footprintsOf(whole: Reading): Footprint[] {
  const distinct = new Map(whole.uses.map((values) => [JSON.stringify(DECIDING.map(values)), values]));
  return [...distinct.values()].flatMap((values) => {
    const reading = { ...whole, uses: [values] };
    const lists = ['cells', 'addedCells'].flatMap((name) => filesUsed<CellList>(reading, name));
    const cells = lists.flatMap((list) => list.cells);
    const sites = [...new Map(cells.map((cell) => [`${cell.latDeg},${cell.lonDeg}`, cell])).values()];
    const measured = measuredPaths(reading);
    return routesOf(reading).map((route) => ({ route, sites, reachM: reachMOf(reading), measured }));
  });
}

/** The paths from the cells to the samples of the drive tests. */
function measuredPaths(reading: Reading): MeasuredPaths[] {
  // Any two samples in a square of this side are within `TRACED_EVERY_M` of each other.
  const squaresPerDegree = (2 * SHORTEST_DEGREE_M) / TRACED_EVERY_M;
  const squareOf = ({ latDeg, lonDeg }: Position): number =>
    Math.floor(latDeg * squaresPerDegree) * 1e6 + Math.floor(lonDeg * squaresPerDegree);
  return filesUsed<BlobRef>(reading, 'driveTest')
    .flatMap(({ blob }) => Object.entries(decodeDriveTest(reading.blobs.get(blob)!).byList))
    .filter(([list]) => valuesUsed(reading, 'cells').includes(list))
    .flatMap(([list, { groups }]) =>
      groups.map((group) => {
        const { latDeg, lonDeg } = positionsOf(group);
        const samples = Array.from(latDeg, (each, sample) => ({ latDeg: each, lonDeg: lonDeg[sample]! }));
        const site = (reading.inputs.cells![list] as CellList).cells[group.cell]!;
        return { site, places: [...rollup(samples, ([first]) => first!, squareOf).values()] };
      }),
    );
}
