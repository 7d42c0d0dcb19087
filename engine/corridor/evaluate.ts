import { rowCount, settingsAt } from '../study/grid.ts';
import type { Blobs } from '../study/input-kind.ts';
import { openInputs } from '../study/inputs.ts';
import type { MetricColumns } from '../study/metric-columns.ts';
import type { OpenModel } from '../study/model.ts';
import type { Grid, Inputs } from '../study/study.ts';
import { errorMetrics } from './calibration/prediction-error.ts';
import { CORRIDOR_CATALOGUE } from './catalogue/catalogue.ts';
import type { CorridorMetrics, MetricName } from './catalogue/metrics.ts';
import { type CorridorScenario, scenarioOf } from './catalogue/parameters.ts';
import { cellsOf } from './cells.ts';
import { Corridor } from './corridor.ts';
import type { Coverage } from './service/coverage.ts';
import { metricsOf } from './service/metrics.ts';
import { Service } from './service/service.ts';
import { Traffic } from './traffic/traffic.ts';

const CELLS_AT_A_TIME = 24;
const PAUSE_EVERY_MS = 200;

/** A study's inputs, with its rasters and drive tests unpacked from their blobs. */
export async function openCorridor(inputs: Inputs, blobs: Blobs): Promise<Corridor> {
  return Corridor.open(await openInputs(CORRIDOR_CATALOGUE, inputs, blobs));
}

export interface OpenCorridor extends OpenModel {
  readonly corridor: Corridor;
}

export async function openStudy(inputs: Inputs, blobs: Blobs): Promise<OpenCorridor> {
  const corridor = await openCorridor(inputs, blobs);
  return { corridor, evaluate: (grid, metrics) => evaluateRows(corridor, grid, metrics) };
}

export async function evaluateGrid(grid: Grid, metrics: readonly string[], blobs: Blobs): Promise<MetricColumns> {
  return (await openStudy(grid.inputs, blobs)).evaluate(grid, metrics);
}

/** A grid's axes nest by stage, so going through its rows in order computes each stage as seldom as can be. */
export async function evaluateRows(corridor: Corridor, grid: Grid, metrics: readonly string[]): Promise<MetricColumns> {
  const rows = rowCount(grid);
  const columns = metrics.map((name) => [name as MetricName, new Float32Array(rows)] as const);
  const pause = createPause();
  let judged: Judged | undefined;
  for (let row = 0; row < rows; row++) {
    const scenario = scenarioOf(settingsAt(grid, row));
    const key = JSON.stringify({ ...scenario, vehiclesPerKm: 0, vehicleDemandMbps: 0 });
    if (judged?.key !== key) {
      // The corridor keeps what is coupled, so the long part of a row can be done in pieces.
      const cells = cellsOf(scenario, corridor.files);
      for (let first = 0; first < cells.length; first += CELLS_AT_A_TIME) {
        corridor.couple(cells.slice(first, first + CELLS_AT_A_TIME), scenario);
        await pause();
      }
      judged = { key, ...judge(corridor, scenario, judged?.coverage) };
    }
    await pause();
    const values = { ...judged.metrics, ...(scenario.vehiclesPerKm > 0 && judged.traffic().at(scenario).metrics) };
    for (const [name, column] of columns) column[row] = values[name] ?? Number.NaN;
  }
  return Object.fromEntries(columns);
}

/** Lets the thread show its progress and hear an interrupt. */
function createPause(): () => Promise<void> {
  let lastMs = performance.now();
  return async () => {
    if (performance.now() - lastMs < PAUSE_EVERY_MS) return;
    await new Promise((resolve) => setTimeout(resolve));
    lastMs = performance.now();
  };
}

/** What rows share that differ only in their traffic. */
interface Judged {
  readonly key: string;
  readonly coverage: Coverage;
  readonly metrics: CorridorMetrics;
  traffic(): Traffic;
}

/** `spare` is written over, if it has the right length. */
function judge(corridor: Corridor, scenario: CorridorScenario, spare?: Coverage): Omit<Judged, 'key'> {
  const field = corridor.field(scenario);
  const { count, pieceM } = field.road.points;
  const service = new Service(field, scenario, corridor.files);
  const coverage = service.judge(spare?.state.length === count ? spare : undefined);
  let traffic: Traffic | undefined;
  return {
    coverage,
    metrics: { ...metricsOf(coverage, pieceM), ...errorMetrics(corridor.compare(scenario)) },
    traffic() {
      traffic ??= new Traffic(service, coverage, pieceM);
      return traffic;
    },
  };
}
