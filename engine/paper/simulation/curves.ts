import { least } from 'd3-array';
import type { Scenario } from '../catalogue/scenario.ts';
import { carFinder } from '../road/road.ts';
import { type Car, carAtEdge, type Direction } from '../road/sector.ts';
import { BLOCK_DRAWS } from './draws.ts';
import { quantileDb } from './quantiles.ts';
import { levelsOf, type Setup } from './setup.ts';
import { SinrSamples } from './sinr-samples.ts';

/** The SINR is above `lowDb`, and below `highDb`, each with the bands' `availability`. */
export type SinrBand = Readonly<Record<'lowDb' | 'medianDb' | 'highDb', number>>;

interface BandSize {
  /** The scenario's, or fewer where a chart needs no more or that many would be slow. */
  readonly draws: number;
  /** The scenario's, or lower where `draws` is too few to show it. */
  readonly availability: number;
}

export interface EdgeDistribution {
  readonly draws: number;
  /** Rising in both, and closer together in the tails. */
  readonly points: readonly { readonly sinrDb: number; readonly shareBelow: number }[];
}

/** Draws × sites heard × places: under a second. */
const MOST_WORK = 1e8;
const MOST_BAND_DRAWS = 20_000;
/** These place a band's side to about half a decibel, which is a pixel or two of its chart. */
const AMPLE_DRAWS = 4000;
const AMPLE_DRAWS_IN_A_TAIL = 40;
const MOST_EDGE_DRAWS = 200_000;
const FEWEST_DRAWS = 200;
const FEWEST_DRAWS_IN_A_TAIL = 10;
const DISTRIBUTION_POINTS = 121;

/** A band for each car that `carFinder` finds at each position. */
export function simulatedBands(setup: Setup, positions: readonly number[]): BandSize & { bands: SinrBand[][] } {
  const { draws, availability } = bandSizeOf(setup.scenario, positions.length);
  const bandOf = (car: Car): SinrBand => {
    const sinrDbAt = sinrQuantiles(setup, draws, car);
    return { lowDb: sinrDbAt(1 - availability), medianDb: sinrDbAt(0.5), highDb: sinrDbAt(availability) };
  };
  return { draws, availability, bands: positions.map(carFinder(setup.reference)).map((cars) => cars.map(bandOf)) };
}

/** The distribution of SINR at the edge. On a listed road, it is that of the worst edge. */
export function simulatedEdgeDistribution(setup: Setup, direction: Direction): EdgeDistribution {
  const rough = bandSizeOf(setup.scenario, setup.sectors.length);
  const edges = setup.sectors.map((sector) => carAtEdge(sector, direction));
  const worst = least(edges, (car) => sinrQuantiles(setup, rough.draws, car)(1 - rough.availability))!;
  const draws = Math.min(setup.scenario.draws, MOST_EDGE_DRAWS);
  const sinrDbAt = sinrQuantiles(setup, draws, worst);
  const widestLogOdds = Math.log(draws / FEWEST_DRAWS_IN_A_TAIL - 1);
  const points = Array.from({ length: DISTRIBUTION_POINTS }, (_, point) => {
    const shareBelow = 1 / (1 + Math.exp(widestLogOdds * (1 - (2 * point) / (DISTRIBUTION_POINTS - 1))));
    return { sinrDb: sinrDbAt(shareBelow), shareBelow };
  });
  return { draws, points };
}

/** The share of draws whose SINR is at least `sinrDb`, or the nearest share that the distribution resolves. */
export function shareReaching({ points }: EdgeDistribution, sinrDb: number): number {
  const next = points.findIndex((point) => point.sinrDb >= sinrDb);
  if (next <= 0) return 1 - points.at(next)!.shareBelow;
  const [below, above] = [points[next - 1]!, points[next]!];
  const part = (sinrDb - below.sinrDb) / (above.sinrDb - below.sinrDb);
  return 1 - below.shareBelow - part * (above.shareBelow - below.shareBelow);
}

function bandSizeOf(scenario: Scenario, places: number): BandSize {
  // Sorting a draw costs about as much as hearing twenty sites.
  const affordable = Math.floor(MOST_WORK / (2 * places * (scenario.sitesHeard + 20)));
  const ample = Math.max(AMPLE_DRAWS, Math.round(AMPLE_DRAWS_IN_A_TAIL / (1 - scenario.availability)));
  const draws = Math.min(scenario.draws, ample, MOST_BAND_DRAWS, Math.max(FEWEST_DRAWS, affordable));
  return { draws, availability: Math.min(scenario.availability, 1 - FEWEST_DRAWS_IN_A_TAIL / draws) };
}

function sinrQuantiles(setup: Setup, draws: number, car: Car): (shareBelow: number) => number {
  const levels = levelsOf(setup, car);
  const sinrs = new Float64Array(draws);
  for (const block of setup.blocks(draws)) {
    const samples = new SinrSamples(block.count).receive(levels, block.gainsOf(levels.sites)).under(setup);
    for (let draw = 0; draw < block.count; draw++)
      sinrs[block.index * BLOCK_DRAWS + draw] = 1 / samples.inverseSinr(draw);
  }
  sinrs.sort();
  return (shareBelow) => quantileDb(sinrs, draws, shareBelow);
}
