import { greatest, groups } from 'd3-array';
import { rowCount, valuesOf } from '../../study/grid.ts';
import type { Axis } from '../../study/study.ts';
import type { Value } from '../../text/parameter-spec.ts';
import { PAPER_CATALOGUE } from '../catalogue/catalogue.ts';
import { hasSitePowers } from '../catalogue/inputs.ts';
import type { ParameterName, Settings } from '../catalogue/parameters.ts';
import { type Scenario, scenarioOf } from '../catalogue/scenario.ts';
import { type SimulationStage, simulationStageOf } from '../catalogue/stages.ts';
import type { PaperGrid } from '../catalogue/study.ts';
import { antennaLossOf, rayOf } from '../link/link.ts';
import { CACHE_BYTES } from './cache.ts';
import { cachedDraws } from './draws.ts';
import { CHECKPOINTS } from './max-range.ts';
import { outageLimitOf } from './range-search.ts';
import { fewestStrips, stripsFor } from './road-means.ts';
import { keepsSamples, keepsWorstDraws } from './simulator.ts';
import { SAMPLE_BYTES } from './sinr-samples.ts';

/** Seconds on one core of the benchmark machine. They size shards, so they are fixed. */
const SECONDS = {
  /** One site in one draw: drawing its shadowing and fade, and hearing it at one place. */
  draw: 80e-9,
  hear: 7e-9,
  /** One draw at one place: telling whether it is among the worst. */
  rank: 90e-9,
  /** One site at one place: its links, for both directions. */
  link: 1.5e-6,
  /** One sample, read for one row. */
  read: 8e-9,
  /** What a row and a count of failures take whatever their draws. */
  row: 350e-6,
  count: 60e-6,
};

/** The counts of failures that one row's range takes. Rows that share them add to these more and more slowly. */
const FIRST_COUNTS = 90;
const MORE_COUNTS = 50;
const MOST_COUNTS = 2500;
/** Over the draws that are too many to keep. */
const PASSES = 12;

/** Once a beam loses this much more at the first distance than at the second, no two counts share their worst draws. */
const FLANK = { lossDb: 20, alongM: [1500, 100_000] };

/** The work rises with these, so their values cannot all be costed as one. */
const SIZED: readonly ParameterName[] = ['draws', 'sitesHeard', 'road', 'roadOffsetM'];

/** Settings that stand for a share of a case's rows. */
interface StandIn {
  readonly settings: Settings;
  readonly share: number;
}

/** The time that the simulation adds to a sweep of the grid, on one core. It never falls as the grid grows. */
export function simulationSeconds(grid: PaperGrid): number {
  if (valuesOf(PAPER_CATALOGUE, grid, 'draws').every((draws) => draws === 0)) return 0;
  const standIns = grid.axes.reduce<StandIn[]>(
    (outer, axis) =>
      standInsOf(grid, axis).flatMap((inner) =>
        outer.map(({ settings, share }) => ({
          settings: { ...settings, ...inner.settings },
          share: share * inner.share,
        })),
      ),
    [{ settings: {}, share: 1 }],
  );
  let seconds = 0;
  for (const each of grid.cases.length > 0 ? grid.cases : [{ settings: {} }]) {
    for (const { settings, share } of standIns) {
      const scenario = scenarioOf({ ...grid.base, ...each.settings, ...settings }, grid.inputs);
      if (scenario.draws > 0) seconds += share * caseSeconds(scenario, grid);
    }
  }
  return seconds;
}

/**
 * A sized axis gives its largest value in each octave, which bounds their number, and roads count apart where
 * their rows share different work. Any other gives its first value, which is the costliest: the least
 * availability, or a word such as `auto`.
 */
function standInsOf({ inputs }: PaperGrid, { name, values }: PaperGrid['axes'][number]): StandIn[] {
  if (!SIZED.includes(name)) return [{ settings: { [name]: values[0] }, share: 1 }];
  const sizeOf = (value: Value): number =>
    typeof value === 'number' ? value : (inputs.road[value]?.sites.length ?? 0);
  const octaveOf = (value: Value): string =>
    `${Math.ceil(Math.log2(sizeOf(value)))} ${hasSitePowers({ road: String(value), inputs })}`;
  return groups(values, octaveOf).map(([, alike]) => ({
    settings: { [name]: greatest(alike, sizeOf) },
    share: alike.length / values.length,
  }));
}

function caseSeconds(scenario: Scenario, grid: PaperGrid): number {
  const { draws, road } = scenario;
  const listed = scenario.inputs.road[road]?.sites.length;
  const sectors = listed === undefined ? 1 : 2 * (listed - 1);
  const sites = Math.min(scenario.sitesHeard, listed ?? Infinity);
  const strips = stripsFor(draws, sectors);
  const samples = 2 * (sectors * draws + strips.count * strips.drawsEach);
  const rows = rowCount({ ...grid, cases: [] });
  const groupsSharing = (...kept: SimulationStage[]): number =>
    rows / rowsSharing(grid.axes, SAMPLE_BYTES * samples, (name) => kept.includes(simulationStageOf(name, scenario)));
  const drawSeconds = sites * draws * SECONDS.draw;
  const redrawSeconds = sites * Math.max(0, draws - cachedDraws(scenario.sitesHeard)) * SECONDS.draw;

  // The strips are halved each time they double, which must not make more draws look cheaper.
  const mostStrips = Math.max(strips.count, 2 * fewestStrips(sectors));
  const sampleSeconds = sites * (samples * SECONDS.hear + mostStrips * SECONDS.link) + sectors * redrawSeconds;
  const samplings = keepsSamples(scenario, sectors) ? groupsSharing('threshold', 'reading') : rows;
  const seconds = samplings * (sampleSeconds + 2 * drawSeconds) + rows * (SECONDS.row + samples * SECONDS.read);
  if (listed !== undefined) return seconds;
  return seconds + rangeSeconds(scenario, rows, groupsSharing('spacing', 'reading'), redrawSeconds);
}

function rangeSeconds(scenario: Scenario, rows: number, groupCount: number, redrawSeconds: number): number {
  const { draws, sitesHeard } = scenario;
  const hearSeconds = sitesHeard * SECONDS.hear + SECONDS.read;
  const { most } = outageLimitOf(scenario);
  const counts = Math.min(FIRST_COUNTS + MORE_COUNTS * Math.sqrt(rows / groupCount - 1), MOST_COUNTS);
  const heardDraws = (CHECKPOINTS.length + counts * unsharedShare(scenario)) * draws + counts * most;
  const amongWorst =
    groupCount * (heardDraws * (hearSeconds + SECONDS.rank) + counts * SECONDS.count) +
    rows * FIRST_COUNTS * most * SECONDS.read;
  if (keepsWorstDraws(scenario)) return amongWorst;
  return Math.max(amongWorst, rows * (FIRST_COUNTS * draws * hearSeconds + PASSES * redrawSeconds));
}

/** The share of the counts that take a pass of their own. Far off the road, the car is on the flank of a narrow beam. */
function unsharedShare(scenario: Scenario): number {
  const lossDb = antennaLossOf(scenario);
  const dropM = scenario.siteHeightM - scenario.mobileHeightM;
  const [nearDb, farDb] = FLANK.alongM.map((alongM) => lossDb(1, rayOf(alongM, scenario.roadOffsetM, dropM)));
  return Math.sqrt(Math.min(1, Math.abs(nearDb! - farDb!) / FLANK.lossDb));
}

/** How many rows share some work, and come soon enough after one another to find it in the cache. */
function rowsSharing(axes: readonly Axis[], bytes: number, shares: (name: ParameterName) => boolean): number {
  let sharing = 1;
  let between = 1;
  for (const { name, values } of axes.toReversed()) {
    if (!shares(name as ParameterName)) between *= values.length;
    else if (between === 1 || between * bytes < CACHE_BYTES / 4) sharing *= values.length;
  }
  return sharing;
}
