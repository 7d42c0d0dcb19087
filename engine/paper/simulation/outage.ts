import { interCarrierRatio } from '../../radio/doppler.ts';
import { type Direction, regularSector } from '../road/sector.ts';
import type { MedianLevels } from './median-levels.ts';
import { levelsOf, type Setup } from './setup.ts';
import { SinrSamples } from './sinr-samples.ts';
import { findWorstDraws, LEVEL_SPREAD, leastGrowth, type WorstDraws } from './worst-draws.ts';

/** A car at `share` of the way to the edge of a sector of the regular road, whatever its range. */
export interface Checkpoint {
  readonly share: number;
  readonly direction: Direction;
}

/** For each failure that may be counted, this many of the worst draws are kept, so that the rest are clearly better. */
const WORST_DRAWS_PER_FAILURE = 2;

/** The search asks for ranges about this far apart, and closer. */
const NEARBY_RANGE_SHARE = 0.9;

/** Keeps rounding from clearing a draw that could fail. */
const ROUNDING = 1e-6;

/** How many draws have no service at each place, from one pass over them all. Counting stops at `most`. */
export function countFailures(setup: Setup, places: readonly MedianLevels[], most: number): number[] {
  const counts = places.map(() => 0);
  for (const block of setup.blocks(setup.scenario.draws)) {
    const samples = new SinrSamples(block.count);
    places.forEach((levels, at) => {
      if (counts[at]! >= most) return;
      counts[at]! += failuresIn(setup, samples.receive(levels, block.gainsOf(levels.sites)), most - counts[at]!);
    });
    if (counts.every((count) => count >= most)) break;
  }
  return counts;
}

export function levelsAtCheckpoint(setup: Setup, { share, direction }: Checkpoint, rangeM: number): MedianLevels {
  return levelsOf(setup, { sector: regularSector(setup.reference, rangeM), xM: share * rangeM, direction });
}

function failuresIn(setup: Setup, samples: SinrSamples, most: number): number {
  const { serviceLimit } = setup;
  samples.under(setup);
  let failures = 0;
  for (let draw = 0; draw < samples.count && failures < most; draw++)
    failures += Number(samples.inverseSinr(draw) > serviceLimit);
  return failures;
}

interface WorstSamples {
  readonly samples: SinrSamples;
  /** Up to this noise the other draws are all served. */
  readonly othersBearMw: number;
  readonly byteLength: number;
}

/**
 * Gives the counts of `countFailures` at one checkpoint, by range, from the worst few per cent of the draws. Their count
 * is exact if it reaches `most`, or if the others are sure to be served. Where neither holds, all the draws are counted.
 */
export function worstDrawCounter(setup: Setup, checkpoint: Checkpoint, most: number): (rangeM: number) => number {
  const { cache, serviceLimit } = setup;
  // The inter-carrier ratio is rounded up, so that most frequencies and speeds share their worst draws.
  const step = serviceLimit / 128;
  const steps = 1 + Math.floor(interCarrierRatio(setup.normalizedDoppler, 1) / step);
  const limit = serviceLimit * (1 - ROUNDING) - steps * step;
  const longKey = `${setup.key} ${checkpoint.share} ${checkpoint.direction} ${most} ${limit}`;
  const key = `worst ${cache.idOf(longKey)}`;

  function exactCount(worst: WorstSamples | undefined): number | undefined {
    if (!worst) return undefined;
    const failures = failuresIn(setup, worst.samples, most);
    return failures === most || setup.noiseMw <= worst.othersBearMw ? failures : undefined;
  }

  function countAnew(rangeM: number): number {
    const levels = levelsAtCheckpoint(setup, checkpoint, rangeM);
    const countAmong = (worst: WorstDraws): number | undefined =>
      exactCount(cache.set(`${key} ${rangeM}`, sampleWorstDraws(worst, levels)));
    const find = (spread: number): WorstDraws =>
      findWorstDraws(setup, levels, limit, WORST_DRAWS_PER_FAILURE * most, spread);

    const last = cache.get<WorstDraws>(key);
    const known = last?.gains.every(({ sigmaDb }, site) => sigmaDb === levels.sites[site]!.sigmaDb) ? last : undefined;
    let failures = known && countAmong(known);
    if (failures === undefined && !(known && leastGrowth(known, levels))) {
      // Allowing for a spread doubles the work, which is lost where the car is crossing the flank of a beam.
      const nearby = levelsAtCheckpoint(setup, checkpoint, NEARBY_RANGE_SHARE * rangeM);
      const spread = leastGrowth({ levels, spread: LEVEL_SPREAD }, nearby) ? LEVEL_SPREAD : 1;
      failures = countAmong(cache.set(key, find(spread)));
    }
    // Where interference is most of the limit, the spread can leave the others in doubt.
    return failures ?? countAmong(find(1)) ?? countFailures(setup, [levels], most)[0]!;
  }

  return (rangeM) => exactCount(cache.get(`${key} ${rangeM}`)) ?? countAnew(rangeM);
}

function sampleWorstDraws(worst: WorstDraws, levels: MedianLevels): WorstSamples {
  const samples = new SinrSamples(worst.gains[0]!.fades.length).receive(levels, worst.gains);
  const growth = leastGrowth(worst, levels);
  return { samples, othersBearMw: growth === null ? 0 : growth * worst.othersBearMw, byteLength: samples.byteLength };
}
