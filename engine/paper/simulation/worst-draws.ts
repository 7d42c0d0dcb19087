// A change of range, like one of power, mostly moves all the medians alike, so the same few draws stay the worst.
import { fromDb } from '../../radio/decibels.ts';
import { BLOCK_DRAWS, type SiteGains } from './draws.ts';
import type { MedianLevels } from './median-levels.ts';
import { Lowest } from './quantiles.ts';
import type { Setup } from './setup.ts';
import { SinrSamples } from './sinr-samples.ts';

/** Two sets of levels are alike when their sectors' medians differ, against one another, by less than this. */
export const LEVEL_SPREAD = fromDb(0.4);

export interface WorstDraws {
  /** Where they were chosen. */
  readonly levels: MedianLevels;
  /** How unevenly the medians may rise from there. At 1, the draws were chosen for those levels alone. */
  readonly spread: number;
  /** By site, with the worst draw first. */
  readonly gains: readonly SiteGains[];
  /** Up to this noise the other draws are all served, at any levels that are within the spread and no lower. */
  readonly othersBearMw: number;
  readonly byteLength: number;
}

/** The `count` draws that bear the least noise before it and the interference, over the signal, pass `limit`. */
export function findWorstDraws(
  setup: Setup,
  levels: MedianLevels,
  limit: number,
  count: number,
  spread: number,
): WorstDraws {
  const gainsByBlock: SiteGains[][] = [];
  const bearableMw = new Float64Array(setup.scenario.draws);
  for (const block of setup.blocks(bearableMw.length)) {
    gainsByBlock.push(block.gainsOf(levels.sites));
    writeBearableNoise(bearableMw.subarray(block.index * BLOCK_DRAWS), levels, gainsByBlock.at(-1)!, limit, spread);
  }
  const worst = placesOfLowest(bearableMw, count);
  const gains = levels.sites.map(({ sigmaDb }, site) => {
    const blocks = gainsByBlock.map((each) => each[site]!);
    const [shadowing, fades] = [new Float32Array(worst.length), new Float32Array(worst.length)];
    for (let at = 0; at < worst.length; at++) {
      const block = blocks[Math.floor(worst[at]! / BLOCK_DRAWS)]!;
      shadowing[at] = block.shadowing[worst[at]! % BLOCK_DRAWS]!;
      fades[at] = block.fades[worst[at]! % BLOCK_DRAWS]!;
    }
    return { sigmaDb, shadowing, fades };
  });
  const othersBearMw = worst.length < bearableMw.length ? bearableMw[worst.at(-1)!]! : Infinity;
  return { levels, spread, gains, othersBearMw, byteLength: 2 * gains.length * gains[0]!.fades.byteLength };
}

/** The least factor by which a median has grown; null if another has grown by more than the spread allows. */
export function leastGrowth(
  { levels: from, spread }: Pick<WorstDraws, 'levels' | 'spread'>,
  to: MedianLevels,
): number | null {
  const growths = to.sectorsMw.map((mw, sector) => mw / from.sectorsMw[sector]!);
  const least = Math.min(...growths);
  const hasSameServers = to.servers.every(({ sector }) => from.servers.some((server) => server.sector === sector));
  return hasSameServers && Math.max(...growths) <= spread * least ? least : null;
}

/**
 * The noise up to which each draw is sure to be served, should the medians rise unevenly by up to `spread`.
 * That can raise the interference by as much, and hand the car to any sector that was within as much of serving.
 */
function writeBearableNoise(
  into: Float64Array,
  levels: MedianLevels,
  gains: readonly SiteGains[],
  limit: number,
  spread: number,
): void {
  const samples = new SinrSamples(gains[0]!.fades.length);
  const { count, servers, interference, perSignalMw } = samples;
  const strongestMw = new Float64Array(count);
  const bearableMw = (draw: number): number => (limit - spread * interference[draw]!) / perSignalMw[draw]!;
  samples.handOver(levels, gains, 0, count, strongestMw);
  samples.measure(levels, gains, 0, count);
  for (let draw = 0; draw < count; draw++) into[draw] = bearableMw(draw);
  if (spread === 1) return;
  levels.servers.forEach(({ sector, handoverMw }, server) => {
    const { shadowing } = gains[sector >> 1]!;
    const raisedMw = spread * handoverMw;
    for (let draw = 0; draw < count; draw++) {
      if (raisedMw * shadowing[draw]! < strongestMw[draw]! || servers[draw] === server) continue;
      servers[draw] = server;
      samples.measure(levels, gains, draw, draw + 1);
      into[draw] = Math.min(into[draw]!, bearableMw(draw));
    }
  });
}

/** The lowest first. */
function placesOfLowest(values: Float64Array, count: number): number[] {
  const lowest = new Lowest(count);
  for (let at = 0; at < values.length; at++) lowest.offer(values[at]!);
  const highestKept = lowest.at(count - 1);
  const places: number[] = [];
  for (let at = 0; at < values.length; at++) if (values[at]! <= highestKept) places.push(at);
  return places.sort((a, b) => values[a]! - values[b]!).slice(0, count);
}
