import { fromDb } from '../../radio/decibels.ts';
import { headOnDopplerHz } from '../../radio/doppler.ts';
import type { Value } from '../../text/parameter-spec.ts';
import type { Inputs } from '../catalogue/inputs.ts';
import { PARAMETER_NAMES, type ParameterName } from '../catalogue/parameters.ts';
import { type Scenario, scenarioOf } from '../catalogue/scenario.ts';
import { type SimulationStage, simulationStageOf } from '../catalogue/stages.ts';
import { carrierOfScenario, launchLevelDbm, noiseDbm, slopesOf } from '../link/link.ts';
import { serviceThresholdDb } from '../link/rate-table.ts';
import { sectorsOf } from '../road/road.ts';
import { type Car, DIRECTIONS, type Sector } from '../road/sector.ts';
import { Cache, cached } from './cache.ts';
import { type DrawBlock, drawBlocks } from './draws.ts';
import { type MedianLevels, medianLevelsOf } from './median-levels.ts';
import type { NoiseAndDoppler } from './sinr-samples.ts';

/** What rows with the same samples have in common. */
interface Layout {
  /** The scenario with a default for all that only moves the noise, the Doppler shift or the thresholds. */
  readonly reference: Scenario;
  readonly sectors: readonly Sector[];
  readonly levelsAt: (sector: Sector, xM: number) => MedianLevels[];
}

/** One row, ready to simulate. Its noise gives the reference's signals the scenario's signal-to-noise ratio. */
export interface Setup extends Layout, NoiseAndDoppler {
  readonly scenario: Scenario;
  /** Equal for rows whose references differ at most in their spacing. */
  readonly key: number;
  /** The largest 1/SINR that counts as service; 0 when no MCS meets the target. */
  readonly serviceLimit: number;
  readonly blocks: (draws: number) => Iterable<DrawBlock>;
  readonly cache: Cache;
}

const SITE_BYTES = 100;

/** The setups that come from one call share their caches. Each is good until its scenario is changed. */
export function createSetups(): (scenario: Scenario) => Setup {
  const drawCache = new Cache();
  const cache = new Cache();
  const inputIds = new WeakMap<Inputs, number>();
  let ids = 0;

  return (scenario) => {
    if (!inputIds.has(scenario.inputs)) inputIds.set(scenario.inputs, ids++);
    const stages = PARAMETER_NAMES.map((name) => simulationStageOf(name, scenario));
    const readBy = (...wanted: SimulationStage[]): [ParameterName, Value][] =>
      PARAMETER_NAMES.filter((_, at) => wanted.includes(stages[at]!)).map((name) => [name, scenario[name]]);
    const key = cache.idOf(JSON.stringify([inputIds.get(scenario.inputs), readBy('samples')]));
    const { reference, sectors, levelsAt } = cached(cache, `layout ${key} ${scenario.sectorRangeM}`, () => {
      const reference = scenarioOf(Object.fromEntries(readBy('samples', 'spacing')), scenario.inputs);
      const sectors = sectorsOf(reference);
      const byteLength = SITE_BYTES * scenario.sitesHeard * sectors.length;
      return { reference, sectors, levelsAt: medianLevelsOf(reference), byteLength };
    });
    return {
      scenario,
      reference,
      sectors,
      levelsAt,
      key,
      noiseMw: fromDb(noiseDbm(scenario) - (commonLevelDbm(scenario) - commonLevelDbm(reference))),
      normalizedDoppler:
        headOnDopplerHz(scenario.speedKmh, scenario.frequencyMHz) / carrierOfScenario(scenario).spacingHz,
      serviceLimit: fromDb(-serviceThresholdDb(scenario)),
      blocks: (draws) => drawBlocks(reference, draws, drawCache),
      cache,
    };
  };
}

export function levelsOf({ levelsAt }: Setup, { sector, xM, direction }: Car): MedianLevels {
  return levelsAt(sector, xM)[DIRECTIONS.indexOf(direction)]!;
}

/** A term of every link's level. A scenario's levels and its reference's differ in this alone. */
function commonLevelDbm(scenario: Scenario): number {
  return launchLevelDbm(scenario, scenario.powerW) - slopesOf(scenario, scenario.siteHeightM).near.interceptDb;
}
