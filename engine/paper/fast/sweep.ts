import { fromDb, toDb } from '../../radio/decibels.ts';
import { leastUplink, uplinkCurve } from '../../radio/throughput.ts';
import { rowCount } from '../../study/grid.ts';
import type { MetricColumns } from '../../study/metric-columns.ts';
import { metricNamesOf } from '../catalogue/catalogue.ts';
import { type MetricName, SIMULATED_METRIC_NAMES } from '../catalogue/metrics.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import type { PaperGrid } from '../catalogue/study.ts';
import { carrierOfScenario, terminalGainDb } from '../link/link.ts';
import { longestGapM, powerOrNull } from '../road/gaps.ts';
import { createSimulator } from '../simulation/simulator.ts';
import { Curve } from './curve.ts';
import { Geometry } from './geometry.ts';
import { RangeSearch } from './range-search.ts';
import { type RowBudget, rowBudgetOf, type Target, targetOf } from './row-budget.ts';
import { forEachRow } from './rows.ts';
import { createTables } from './tables.ts';
import { type TracedRoad, traceRoad } from './traced-road.ts';

/** A value that a row does not have stays NaN. */
type Columns = Record<MetricName, Float32Array>;

/** What a row takes over from the one before, unless its stage has changed. */
interface Kept {
  geometry: Geometry;
  /** Null on a listed road. */
  ranges: RangeSearch | null;
  road: TracedRoad;
  target: Target;
}

/** Evaluates every row of a grid. A row's values never depend on the rows around it. */
export function sweep(grid: PaperGrid, metrics: readonly MetricName[]): MetricColumns {
  const names = [...new Set([...metricNamesOf(grid), ...metrics])];
  const columns = Object.fromEntries(
    names.map((name) => [name, new Float32Array(rowCount(grid)).fill(NaN)]),
  ) as Columns;
  const [tables, roadCurve, rangeCurve] = [createTables(), new Curve(), new Curve()];
  const simulate = SIMULATED_METRIC_NAMES.some((name) => metrics.includes(name)) ? createSimulator() : null;
  const kept = {} as Kept;
  forEachRow(grid, (scenario, row, changes) => {
    if (changes.geometry) {
      kept.geometry = new Geometry(scenario, tables);
      kept.ranges = scenario.road === 'regular' ? new RangeSearch(kept.geometry, rangeCurve) : null;
    }
    if (changes.spacing) kept.road = traceRoad(kept.geometry, roadCurve);
    if (changes.target) kept.target = targetOf(kept.geometry);
    const budget = rowBudgetOf(scenario, kept.target);
    writeDownlink(columns, row, scenario, kept, budget);
    writeUplink(columns, row, scenario, kept, budget);
    if (!simulate || scenario.draws === 0) return;
    for (const [name, value] of Object.entries(simulate(scenario))) columns[name as MetricName][row] = value ?? NaN;
  });
  return Object.fromEntries(metrics.map((name) => [name, columns[name]]));
}

function writeDownlink(columns: Columns, row: number, { powerW }: Scenario, kept: Kept, budget: RowBudget): void {
  const { geometry, ranges, road } = kept;
  const toward = road.toward.resultsFor(budget);
  const away = road.away.resultsFor(budget);
  const neededW = powerW * Math.max(toward.edgeNeededGain, away.edgeNeededGain);
  if (ranges) columns.maxRangeM[row] = ranges.maxRangeM(budget);
  else columns.longestGapM[row] = longestGapM(road.gaps(budget));
  if (!geometry.hasSitePowers) columns.minPowerW[row] = powerOrNull(neededW) ?? NaN;
  columns.meanRateMbps[row] = (toward.meanRateMbps + away.meanRateMbps) / 2;
  columns.meanRateTowardMbps[row] = toward.meanRateMbps;
  columns.meanRateAwayMbps[row] = away.meanRateMbps;
  columns.peakRateMbps[row] = budget.target.peakRateMbps;
  columns.edgeRateTowardMbps[row] = toward.edgeRateMbps;
  columns.edgeRateAwayMbps[row] = away.edgeRateMbps;
  columns.edgeSinrTowardDb[row] = -toDb(toward.edgeInverseSinr);
  columns.edgeSinrAwayDb[row] = -toDb(away.edgeInverseSinr);
  columns.outageToward[row] = toward.outage;
  columns.outageAway[row] = away.outage;
}

function writeUplink(
  columns: Columns,
  row: number,
  scenario: Scenario,
  { ranges, road }: Kept,
  budget: RowBudget,
): void {
  if (scenario.targetUplinkMbps === 'none') return;
  const carrier = carrierOfScenario(scenario);
  // The uplink's coupling gain is this over N.
  const gain = fromDb(terminalGainDb(scenario)) * budget.target.reliableGain;
  columns.edgeUplinkMbps[row] = uplinkCurve(carrier, scenario)(gain / road.worstPathNoise);
  if (!ranges) return;
  const mostNoise = gain / (leastUplink(carrier, scenario, scenario.targetUplinkMbps)?.coupling ?? Infinity);
  const uplinkRangeM = ranges.uplinkRangeM(mostNoise);
  columns.uplinkRangeM[row] = uplinkRangeM;
  columns.twoWayRangeM[row] = ranges.uplinkRangeM(mostNoise, budget, Math.min(uplinkRangeM, ranges.maxRangeM(budget)));
}
