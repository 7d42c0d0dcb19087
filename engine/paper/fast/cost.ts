import { mean, sum } from 'd3-array';
import { fixedValue } from '../../study/grid.ts';
import type { Case } from '../../study/study.ts';
import type { Value } from '../../text/parameter-spec.ts';
import { PAPER_CATALOGUE } from '../catalogue/catalogue.ts';
import type { ParameterName } from '../catalogue/parameters.ts';
import { stageOf } from '../catalogue/stages.ts';
import type { PaperGrid } from '../catalogue/study.ts';
import { simulationSeconds } from '../simulation/cost.ts';

// Seconds on one core of the benchmark machine. They size shards, so they are fixed, and never measured at run time.
const SECONDS = {
  row: 2e-6,
  uplinkRow: 1e-6,
  /** A row's look along one sector of a listed road, for its edge and its gaps. */
  rowAtListedSector: 2e-6,
  /** Tracing one sector, or one range search, for each site heard. */
  sectorPerSite: 4e-6,
  rangePerSite: 1.2e-6,
  fadedSector: 170e-6,
  /** Finding a listed sector's border, and tracing it to the metre. */
  listedSector: 100e-6,
  /** Filling the tables for one kind of shadowing, and for one K. */
  momentTables: 200e-6,
  fadeTable: 200e-6,
};

const SHADOWING: readonly ParameterName[] = ['nearSigmaDb', 'farSigmaDb', 'siteCorrelation', 'interferenceVariance'];

/** The numbers that the cost depends on, each as a function of one parameter. */
const WEIGHTS = {
  sitesHeard: Number,
  riceK: (riceK) => (riceK === 'none' ? 0 : 1),
  targetUplinkMbps: (target) => (target === 'none' ? 0 : 1),
  /** A file's pattern cannot use the receiver's short cuts. */
  antenna: (name) => (name === 'builtin' ? 1 : 9),
  /** On one channel there is seldom any range, and the search must try them all. */
  reuse: (reuse) => (reuse === 1 ? 10 : 1),
  /** Its sectors. */
  road: (path, { inputs }) => (path === 'regular' ? 1 : 2 * (inputs.road[path]!.sites.length - 1)),
} satisfies Partial<Record<ParameterName, (value: Value, grid: PaperGrid) => number>>;

type Weighed = keyof typeof WEIGHTS;

/** The time that `sweep` takes for a grid, from a fixed model. */
export function sweepSeconds(grid: PaperGrid): number {
  const weigh = (name: Weighed, value: Value): number => WEIGHTS[name](value, grid);
  // An axis is the same for every case, so it is weighed once.
  const axes = grid.axes.filter(({ name }) => name in WEIGHTS);
  const overAxes = new Map(
    axes.map(({ name, values }) => [name, mean(values, (value) => weigh(name as Weighed, value))]),
  );
  const count = (counts: (name: ParameterName) => boolean): number =>
    grid.axes.reduce((product, { name, values }) => (counts(name) ? product * values.length : product), 1);

  function caseSeconds(inCase: Case | undefined): number {
    const fixed = (name: ParameterName): Value => fixedValue(PAPER_CATALOGUE, grid, inCase, name);
    const weight = (name: Weighed): number => overAxes.get(name) ?? weigh(name, fixed(name));
    const sectors = weight('road');
    const link = weight('sitesHeard') * weight('antenna');
    const roads = grid.axes.find(({ name }) => name === 'road')?.values ?? [fixed('road')];
    const geometries = count((name) =>
      roads.some((road) => stageOf(name, { road: String(road), inputs: grid.inputs }) === 'geometry'),
    );
    const perRow =
      SECONDS.row + weight('targetUplinkMbps') * SECONDS.uplinkRow + (sectors - 1) * SECONDS.rowAtListedSector;
    const perSector =
      link * SECONDS.sectorPerSite +
      (weight('riceK') > 0 ? SECONDS.fadedSector : 0) +
      (sectors > 1 ? SECONDS.listedSector : 0);
    return (
      count(() => true) * perRow +
      geometries * count((name) => stageOf(name) === 'spacing') * sectors * perSector +
      geometries * link * weight('reuse') * SECONDS.rangePerSite +
      (count((name) => SHADOWING.includes(name)) - 1) * SECONDS.momentTables +
      (count((name) => name === 'riceK') - 1) * SECONDS.fadeTable
    );
  }

  return simulationSeconds(grid) + sum(grid.cases.length > 0 ? grid.cases : [undefined], caseSeconds);
}
