import type { AnalyticMetricName } from '../../../engine/paper/catalogue/metrics.ts';
import type { Settings } from '../../../engine/paper/catalogue/parameters.ts';
import type { Direction } from '../../../engine/paper/road/sector.ts';

/** A number that the paper prints. Ours is never written down: see comparison.ts. */
export interface Printed {
  /** Its place in the paper. */
  readonly where: string;
  readonly settings: Settings;
  /** A metric; the SINR at a point; or the last distance covered for a car driving away. */
  readonly quantity: AnalyticMetricName | 'sinrDb' | 'serviceEndsM';
  readonly at?: { readonly distanceM: number; readonly direction: Direction };
  readonly printed: number;
}

const LONG_SECTOR: Settings = { sectorRangeM: 1500 };
const LONG_SECTOR_AT_4_W: Settings = { ...LONG_SECTOR, powerW: 4 };
const TWO_LAYERS: Settings = { mimoLayers: 2 };

/** Tables 2 to 4: the maximum range at 1, 2, 3 and 4 W. */
export const RANGE_TABLES: readonly { where: string; settings: Settings; rangesM: readonly number[] }[] = [
  { where: 'Table 2', settings: {}, rangesM: [1145, 1356, 1488, 1609] },
  { where: 'Table 3', settings: { frequencyMHz: 800 }, rangesM: [2052, 2428, 2709, 2883] },
  { where: 'Table 4', settings: { frequencyMHz: 800, breakpointM: 80 }, rangesM: [1163, 1377, 1516, 1631] },
];

function printedIn(
  where: string,
  settings: Settings,
  numbers: Partial<Record<Printed['quantity'], number>>,
): Printed[] {
  return Object.entries(numbers).map(([quantity, printed]) => ({ where, settings, quantity, printed }) as Printed);
}

export const PRINTED: readonly Printed[] = [
  { where: 'Fig. 3', settings: {}, quantity: 'sinrDb', at: { distanceM: 100, direction: 'toward' }, printed: 28.94 },
  ...printedIn('Fig. 3', {}, { edgeSinrTowardDb: 9.78 }),
  ...printedIn('Fig. 4', {}, { peakRateMbps: 49.14, edgeRateTowardMbps: 22.32, meanRateTowardMbps: 41.65 }),
  { where: 'Fig. 5', settings: {}, quantity: 'sinrDb', at: { distanceM: 100, direction: 'away' }, printed: 28.73 },
  ...printedIn('Fig. 5', {}, { edgeSinrAwayDb: 0.22 }),
  ...printedIn('Fig. 6', {}, { edgeRateAwayMbps: 6.48, meanRateAwayMbps: 30.9 }),
  ...printedIn('Fig. 7', LONG_SECTOR, { edgeSinrAwayDb: -5.03 }),
  ...printedIn('Fig. 8', LONG_SECTOR, { edgeRateAwayMbps: 0, serviceEndsM: 1375 }),
  ...printedIn('Fig. 9', LONG_SECTOR_AT_4_W, { edgeSinrAwayDb: -2.54 }),
  ...printedIn('Fig. 10', LONG_SECTOR_AT_4_W, { edgeRateAwayMbps: 3.06, meanRateAwayMbps: 26.58 }),
  ...printedIn('Fig. 11', TWO_LAYERS, { peakRateMbps: 98.28, edgeRateTowardMbps: 44.64 }),
  ...RANGE_TABLES.flatMap(({ where, settings, rangesM }) =>
    rangesM.flatMap((maxRangeM, row) => printedIn(where, { ...settings, powerW: row + 1 }, { maxRangeM })),
  ),
  ...printedIn('Section 4', {}, { meanRateMbps: 36.27 }),
  ...printedIn('Section 4', { powerW: 4 }, { maxRangeM: 1637 }),
  ...printedIn('Section 4', { powerW: 4, noiseFigureDb: 6 }, { maxRangeM: 1716 }),
  ...printedIn('Section 4', { bandwidthMHz: 20 }, { peakRateMbps: 98.28 }),
  ...printedIn('Section 5', { reuse: 3 }, { meanRateTowardMbps: 42.9 }),
  ...printedIn('Abstract', LONG_SECTOR, { minPowerW: 3.1 }),
  ...printedIn('Abstract', { frequencyMHz: 800, powerW: 4 }, { maxRangeM: 2909 }),
];
