import { nice, range, sort } from 'd3-array';
import { highest } from '../../../collections/highest.ts';
import { compact } from '../../../text/compact.ts';
import type { StudyFiles } from '../../catalogue/files.ts';
import type { CorridorScenario } from '../../catalogue/parameters.ts';
import type { TrafficMetrics } from '../../catalogue/traffic.ts';
import { printedRow } from '../../output/printed-row.ts';
import { Service } from '../../service/service.ts';
import { type CongestedStretch, congestedStretchesOf } from '../../traffic/congestion.ts';
import { Traffic, type TrafficState } from '../../traffic/traffic.ts';
import type { CorridorDescription } from '../describe.ts';
import { type TrafficBins, trafficBinsOf } from './bins.ts';

const CURVE_STEPS = 20;
const MOST_STRETCHES = 30;
const MOST_CELLS = 8;

/** In active vehicles per km. */
export type Densities = Readonly<Record<'freeFlow' | 'jam', number>>;

/** The road under one density of traffic. */
export interface DensityView extends TrafficBins {
  readonly vehiclesPerKm: number;
  readonly metrics: TrafficMetrics;
  /** The longest, along the road. */
  readonly stretches: readonly CongestedStretch[];
  readonly stretchCount: number;
}

/** What a page draws of one scenario in free flow and in a jam. It is plain JSON, of bounded size on any road. */
export interface TrafficView {
  readonly vehicleDemandMbps: number;
  readonly maxVehiclesPerKm: number;
  readonly freeFlow: DensityView;
  readonly jam: DensityView;
  /** From an empty road to past the jam. */
  readonly curve: readonly { vehiclesPerKm: number; meanUserRateMbps: number; congestedKm: number }[];
  /** The used cells that are busiest in free flow. */
  readonly cells: readonly { cell: string; ownLoad: number; freeFlowLoad: number; jamLoad: number }[];
  readonly usedCellCount: number;
}

/** Null where nothing is covered. The scenario's own density plays no part. */
export function trafficViewOf(
  { field, coverage }: CorridorDescription,
  scenario: CorridorScenario,
  files: StudyFiles,
  densities: Densities,
  pointsPerBin: number,
): TrafficView | null {
  const { vehicleDemandMbps, startKm } = scenario;
  const traffic = new Traffic(new Service(field, scenario, files), coverage, field.road.points.pieceM);
  const stateAt = (vehiclesPerKm: number, lighter?: TrafficState): TrafficState =>
    traffic.at({ vehiclesPerKm, vehicleDemandMbps }, lighter);
  const [freeFlow, jam] = [stateAt(densities.freeFlow), stateAt(densities.jam)];
  const { maxVehiclesPerKm } = freeFlow.metrics;
  if (maxVehiclesPerKm === null) return null;

  const [, densest] = nice(0, 1.1 * Math.max(densities.jam, maxVehiclesPerKm), 5);
  const even = range(CURVE_STEPS + 1).map((step) => (densest * step) / CURVE_STEPS);
  let lighter: TrafficState | undefined;
  const curve = sort(new Set([...even, densities.freeFlow, densities.jam, maxVehiclesPerKm])).map((vehiclesPerKm) => {
    lighter = stateAt(vehiclesPerKm, lighter);
    const { meanUserRateMbps, congestedKm } = lighter.metrics;
    return {
      vehiclesPerKm,
      meanUserRateMbps: compact(meanUserRateMbps!, 3),
      congestedKm: compact(congestedKm!, 3),
    };
  });

  const viewOf = (state: TrafficState, vehiclesPerKm: number): DensityView => {
    const stretches = congestedStretchesOf(field, state, startKm);
    return {
      vehiclesPerKm,
      metrics: state.metrics,
      ...trafficBinsOf(coverage, state, pointsPerBin),
      stretches: highest(stretches, MOST_STRETCHES, ({ lengthM }) => lengthM).map(printedRow),
      stretchCount: stretches.length,
    };
  };
  return {
    vehicleDemandMbps,
    maxVehiclesPerKm,
    freeFlow: viewOf(freeFlow, densities.freeFlow),
    jam: viewOf(jam, densities.jam),
    curve,
    cells: sort(freeFlow.usedCells, (cell) => -freeFlow.cellLoads[cell]!)
      .slice(0, MOST_CELLS)
      .map((cell) => ({
        cell: field.cells[cell]!.listed.cell,
        ownLoad: field.cells[cell]!.values.load,
        freeFlowLoad: freeFlow.cellLoads[cell]!,
        jamLoad: jam.cellLoads[cell]!,
      })),
    usedCellCount: freeFlow.usedCells.length,
  };
}
