import { maxIndex, pairs, range } from 'd3-array';
import { byKey } from '../../../collections/by-key.ts';
import type { ListedSite } from '../../../inputs/site-list.ts';
import { compact } from '../../../text/compact.ts';
import { inputOf, type Scenario } from '../../catalogue/scenario.ts';
import { breakpointAlongM } from '../../link/link.ts';
import { receptionAt } from '../../plain/sinr.ts';
import { carFinder, type Heading, waysOf } from '../../road/road.ts';
import { DIRECTIONS, type Direction } from '../../road/sector.ts';
import { shareReaching, simulatedBands, simulatedEdgeDistribution } from '../../simulation/curves.ts';
import { createSetups } from '../../simulation/setup.ts';
import { worstEdge } from './limits.ts';

/** The simulated SINR in one direction, beside the formula's, at each of the view's places. */
export interface BandView {
  readonly direction: Direction | Heading;
  readonly lowDb: readonly number[];
  readonly medianDb: readonly number[];
  readonly highDb: readonly number[];
  readonly formulaDb: readonly number[];
}

export interface EdgeView {
  /** Each is an SINR in dB, and the share of draws below it. */
  readonly points: readonly (readonly [number, number])[];
  readonly formulaDb: number;
  /** The share of draws that reach the formula's SINR. */
  readonly formulaHolds: number;
}

export interface SimulationView {
  /** Metres from the site, or km on a listed road. */
  readonly places: readonly number[];
  /** The road has too many sites to draw each sector, so the places cover only a part of it. */
  readonly partial: boolean;
  readonly bands: readonly BandView[];
  /** Behind the bands; they may be fewer, and their availability lower, than the scenario's. */
  readonly bandDraws: number;
  readonly bandAvailability: number;
  readonly edges: Readonly<Record<Direction, EdgeView>>;
  readonly edgeDraws: number;
  readonly availability: number;
  readonly handoverMarginDb: Scenario['handoverMarginDb'];
}

const SECTOR_STEPS = 24;
const STEPS_PER_STRETCH = 8;
const MOST_STRETCHES = 40;
const SITES_OF_A_PART = 20;

/** For a scenario whose `draws` is above 0. */
export function simulationView(scenario: Scenario): SimulationView {
  const setup = createSetups()(scenario);
  const { places, partial } = scenario.road === 'regular' ? alongSector(scenario) : alongRoad(scenario);
  const simulated = simulatedBands(setup, places);
  const cars = places.map(carFinder(scenario));
  const distributions = byKey(DIRECTIONS, (direction) => simulatedEdgeDistribution(setup, direction));
  return {
    places: places.map((place) => compact(place, 4)),
    partial,
    bands: waysOf(scenario).map((direction, way) => ({
      direction,
      ...byKey(['lowDb', 'medianDb', 'highDb'], (name) => simulated.bands.map((both) => compact(both[way]![name], 1))),
      formulaDb: cars.map((both) => compact(receptionAt(scenario, both[way]!).sinrDb, 1)),
    })),
    bandDraws: simulated.draws,
    bandAvailability: compact(simulated.availability, 6),
    edges: byKey(DIRECTIONS, (direction): EdgeView => {
      const distribution = distributions[direction];
      const formulaDb = worstEdge(scenario, direction).sinrDb;
      return {
        points: distribution.points.map(({ sinrDb, shareBelow }) => [compact(sinrDb), compact(shareBelow, 6)]),
        formulaDb: compact(formulaDb),
        formulaHolds: compact(shareReaching(distribution, formulaDb), 5),
      };
    }),
    edgeDraws: distributions.toward.draws,
    availability: scenario.availability,
    handoverMarginDb: scenario.handoverMarginDb,
  };
}

function alongSector(scenario: Scenario): Pick<SimulationView, 'places' | 'partial'> {
  const { sectorRangeM: rangeM } = scenario;
  const jumpM = breakpointAlongM(scenario, scenario.siteHeightM, scenario.roadOffsetM) ?? -1;
  const shares = [0.003, 0.008, 0.016, ...Array.from({ length: SECTOR_STEPS + 1 }, (_, step) => step / SECTOR_STEPS)];
  const places = [...shares.map((share) => compact(share * rangeM)), compact(jumpM - 0.01), compact(jumpM + 0.01)]
    .filter((xM) => xM >= 0 && xM <= compact(rangeM))
    .sort((a, b) => a - b);
  return { places, partial: false };
}

function alongRoad(scenario: Scenario): Pick<SimulationView, 'places' | 'partial'> {
  const { sites: all } = inputOf(scenario, 'road');
  const sites = all.length - 1 > MOST_STRETCHES ? aroundLongestStretch(all) : all;
  // An odd number of steps has one in the middle. None is under a mast, whose narrow dip would be drawn far too wide.
  const steps = STEPS_PER_STRETCH * Math.floor(MOST_STRETCHES / (sites.length - 1)) + 1;
  const places = pairs(sites).flatMap(([from, to]) =>
    range(steps).map((step) => from.km + ((to.km - from.km) * (step + 0.5)) / steps),
  );
  return { places, partial: sites !== all };
}

function aroundLongestStretch(sites: readonly ListedSite[]): ListedSite[] {
  const longest = maxIndex(pairs(sites), ([from, to]) => to.km - from.km);
  const first = Math.max(0, Math.min(sites.length - SITES_OF_A_PART, longest + 1 - SITES_OF_A_PART / 2));
  return sites.slice(first, first + SITES_OF_A_PART);
}
