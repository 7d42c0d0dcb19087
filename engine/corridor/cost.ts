import { cross, max, mean, sum } from 'd3-array';
import { remembered } from '../collections/remembered.ts';
import { thinned } from '../collections/thinned.ts';
import type { AboutDriveTest } from '../inputs/drive-tests/drive-test.ts';
import { fixedValue } from '../study/grid.ts';
import type { Grid, Inputs } from '../study/study.ts';
import type { Value } from '../text/parameter-spec.ts';
import { CORRIDOR_CATALOGUE } from './catalogue/catalogue.ts';
import { fileOf, type StudyFiles } from './catalogue/files.ts';
import type { ParameterName } from './catalogue/parameters.ts';
import { STAGES, type StageName } from './catalogue/stages.ts';
import { PROFILE_STEP_M } from './field/mast-tracer.ts';
import { sketchOf, type Workload, workloadOf } from './workload.ts';

/** Seconds of one core, as `npm run bench -- corridor` measures them. */
const SECONDS = {
  /** Reading the file and packing it, as well as unpacking. */
  perRasterByte: 80e-9,
  perPointLaid: 0.6e-6,
  perProfile: 0.5e-6,
  perSample: { flat: 4e-9, terrain: 9e-9, landCover: 6e-9 },
  perLoss: 0.4e-6,
  perGain: 0.1e-6,
  perCellRow: 6e-6,
  perLinkHeard: 4e-9,
  perPointJudged: 0.25e-6,
  perPointLoaded: 0.05e-6,
  perMeasurement: { binned: 0.6e-6, compared: 5e-9 },
};

/** The usual passes over the field that traffic takes: once for the most vehicles, and for each row's loads. */
const TRAFFIC_PASSES = { limit: 25, row: 15 };

const BYTES = { perPoint: 170, perProfile: 36, perLoss: 4, perGain: 4 };

/** Of a long axis of reaches, only so many are costed. */
const SAMPLED_REACHES = 4;

type ValuesOf = (name: ParameterName) => readonly Value[];

/** One route, cell list and reach. The added lists' cells are kept once they are traced, so they all count. */
interface Layout extends Workload {
  readonly lengthM: number;
}

/** What evaluating a grid takes. Each stage runs once for each combination of its own axes and the earlier ones. */
export function corridorSeconds(grid: Grid): number {
  const known = new Map<string, Layout[]>();
  const casesSeconds = sum(grid.cases.length > 0 ? grid.cases : [undefined], (inCase) => {
    const valuesOf: ValuesOf = (name) =>
      grid.axes.find((axis) => axis.name === name)?.values ?? [fixedValue(CORRIDOR_CATALOGUE, grid, inCase, name)];
    const key = JSON.stringify((['route', 'cells', 'addedCells', 'reachKm'] as const).map(valuesOf));
    const layouts = remembered(known, key, () => layoutsOf(valuesOf, grid.inputs as StudyFiles));
    return mean(layouts, (layout) => blockSeconds(valuesOf, layout, grid.inputs))!;
  });
  const blobs = [grid.inputs.terrain, grid.inputs.landCover].flatMap((files) => Object.values(files ?? {}));
  return casesSeconds + SECONDS.perRasterByte * sum(blobs, (blob) => ('bytes' in blob ? Number(blob.bytes) : 0));
}

/** The memory that the largest field of a block takes. */
export function mostFieldBytes(valuesOf: ValuesOf, files: StudyFiles): number {
  const bytesTimesStep = ({ lengthM, mastReachM, bandReachM, cellReachM }: Layout): number =>
    BYTES.perPoint * lengthM + BYTES.perProfile * mastReachM + BYTES.perLoss * bandReachM + BYTES.perGain * cellReachM;
  return max(layoutsOf(valuesOf, files), bytesTimesStep)! / Number(valuesOf('stepM')[0]);
}

function layoutsOf(valuesOf: ValuesOf, files: StudyFiles): Layout[] {
  return cross(valuesOf('route'), thinned(valuesOf('reachKm'), SAMPLED_REACHES)).flatMap(([route, reachKm]) => {
    const reachM = 1000 * Number(reachKm);
    const sketch = sketchOf(fileOf(files, 'route', String(route)), reachM);
    const workloads = (name: 'cells' | 'addedCells', paths: readonly Value[]): Workload[] =>
      paths
        .filter((path) => path !== 'none')
        .map((path) => workloadOf(fileOf(files, name, String(path)), sketch, reachM));
    const added = workloads('addedCells', valuesOf('addedCells'));
    return valuesOf('cells').map((path) => {
      const lists = [...workloads('cells', [path]), ...added];
      const total = (name: keyof Workload): number => sum(lists, (list) => list[name]);
      return {
        lengthM: sketch.lengthM,
        cells: total('cells'),
        cellReachM: total('cellReachM'),
        mastReachM: total('mastReachM'),
        bandReachM: total('bandReachM'),
        profileM2: total('profileM2'),
      };
    });
  });
}

function blockSeconds(valuesOf: ValuesOf, layout: Layout, inputs: Inputs): number {
  const { lengthM, cells, cellReachM, mastReachM, bandReachM, profileM2 } = layout;
  const shareOf = (name: ParameterName, test: (value: Value) => boolean): number =>
    valuesOf(name).filter(test).length / valuesOf(name).length;
  const runsOf = (stage: StageName): number =>
    STAGES.slice(0, STAGES.findIndex(({ name }) => name === stage) + 1)
      .flatMap(({ reads }) => reads)
      .reduce((runs, name) => runs * valuesOf(name).length, 1);
  const perMetre = mean(valuesOf('stepM'), (stepM) => 1 / Number(stepM))!;

  // Land cover is traced for p1812 alone, so the models on either side of it in the axis trace the road again.
  const models = valuesOf('pathLoss');
  const covered = models.includes('p1812') ? shareOf('landCover', (path) => path !== 'none') : 0;
  const retraces = covered * [models[0], models.at(-1)].filter((model) => model !== 'p1812').length;
  const { flat, terrain, landCover } = SECONDS.perSample;
  const perSample = flat + (terrain - flat) * shareOf('terrain', (path) => path !== 'none');
  const samples = profileM2 / PROFILE_STEP_M;
  const tracing = SECONDS.perPointLaid * lengthM + SECONDS.perProfile * mastReachM + perSample * samples;
  const comparing = sum(valuesOf('driveTest'), (path) => {
    const test = inputs.driveTest?.[path] as AboutDriveTest | undefined;
    if (!test) return 0;
    const { binned, compared } = SECONDS.perMeasurement;
    const traced = binned + SECONDS.perProfile + (perSample * test.meanDistanceM) / PROFILE_STEP_M;
    const predicted =
      runsOf('terrain') * (1 + retraces) * traced + runsOf('gain') * (SECONDS.perLoss + SECONDS.perGain);
    const rows = runsOf('service') / valuesOf('driveTest').length;
    return test.samples * (predicted + rows * compared) + rows * SECONDS.perCellRow * cells;
  });
  const withTraffic = shareOf('vehiclesPerKm', (density) => density !== 0);
  const trafficPasses =
    Math.ceil(withTraffic) * runsOf('service') * TRAFFIC_PASSES.limit +
    withTraffic * runsOf('traffic') * TRAFFIC_PASSES.row;
  return (
    comparing +
    runsOf('service') * SECONDS.perCellRow * cells +
    perMetre *
      (runsOf('terrain') * ((1 + retraces) * tracing + covered * landCover * samples) +
        runsOf('loss') * SECONDS.perLoss * bandReachM +
        runsOf('gain') * SECONDS.perGain * cellReachM +
        trafficPasses * (SECONDS.perLinkHeard * cellReachM + SECONDS.perPointLoaded * lengthM) +
        runsOf('service') * (SECONDS.perLinkHeard * cellReachM + SECONDS.perPointJudged * lengthM))
  );
}
