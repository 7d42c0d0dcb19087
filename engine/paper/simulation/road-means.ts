import { schemesOf, unitRateMbps } from '../link/rate-table.ts';
import { DIRECTIONS } from '../road/sector.ts';
import { type Cache, cached } from './cache.ts';
import { BLOCK_DRAWS, type DrawBlock } from './draws.ts';
import { McsLookup } from './mcs-lookup.ts';
import { uniforms } from './random.ts';
import type { Setup } from './setup.ts';
import { SinrSamples } from './sinr-samples.ts';

export interface Means {
  readonly meanRateMbps: number;
  readonly stdErrorMbps: number;
  readonly outage: number;
}

/** The road is cut into equal strips, and each gets a few draws at one random place. */
export interface Strips {
  readonly count: number;
  /** A power of two, so that no strip straddles two blocks. */
  readonly drawsEach: number;
}

const FEWEST_STRIPS = 1000;
const FEWEST_STRIPS_PER_SECTOR = 64;
const MOST_DRAWS_PER_STRIP = 64;

/** Most draws fall near the site, where nothing fails, so a modest number is doubled to steady the outage. */
const MOST_EXTRA_DRAWS = 200_000;

export function fewestStrips(sectorCount: number): number {
  return Math.max(FEWEST_STRIPS, FEWEST_STRIPS_PER_SECTOR * sectorCount);
}

export function stripsFor(askedDraws: number, sectorCount: number): Strips {
  const draws = askedDraws + Math.min(askedDraws, MOST_EXTRA_DRAWS);
  const fewest = fewestStrips(sectorCount);
  let drawsEach = 1;
  while (drawsEach < MOST_DRAWS_PER_STRIP && 2 * drawsEach * fewest <= draws) drawsEach *= 2;
  return { count: Math.max(fewest, Math.ceil(draws / drawsEach)), drawsEach };
}

/** Means over the draws and the whole length of the road, for each direction. */
export function roadMeans(setup: Setup, cache: Cache | null): Means[] {
  const { scenario } = setup;
  const strips = stripsFor(scenario.draws, setup.sectors.length);
  const draws = strips.count * strips.drawsEach;
  const lookup = new McsLookup(schemesOf(scenario));
  const tallies = DIRECTIONS.map((): Tally => ({ sum: 0, lastStrip: NaN, squaredSteps: 0, failures: 0 }));
  for (const block of setup.blocks(draws)) {
    const key = `strips ${setup.key} ${scenario.sectorRangeM} ${block.index}`;
    const { byDirection } = cached(cache, key, () => sampleStrips(setup, strips, block));
    for (const [way, samples] of byDirection.entries()) addStrips(tallies[way]!, setup, lookup, strips, samples);
  }
  const unitMbps = unitRateMbps(scenario);
  return tallies.map(({ sum, squaredSteps, failures }) => ({
    meanRateMbps: (unitMbps * sum) / draws,
    // Neighbouring strips have almost the same expected throughput, so the steps between them measure chance alone,
    // in the place as well as in the draws. The spread of all the draws would count the trend along the road too.
    stdErrorMbps: (unitMbps * Math.sqrt((squaredSteps / 2) * (strips.count / (strips.count - 1)))) / draws,
    outage: failures / draws,
  }));
}

interface StripSamples {
  readonly byDirection: readonly SinrSamples[];
  readonly byteLength: number;
}

function sampleStrips({ scenario, sectors, levelsAt }: Setup, strips: Strips, block: DrawBlock): StripSamples {
  const { count, drawsEach } = strips;
  const byDirection = DIRECTIONS.map(() => new SinrSamples(block.count));
  const stripM = sectors.reduce((lengthM, sector) => lengthM + sector.rangeM, 0) / count;
  const firstStrip = (block.index * BLOCK_DRAWS) / drawsEach;
  const stream = { seed: scenario.seed, purpose: 'position', siteIndex: 0, blockIndex: block.index } as const;
  let at = 0;
  let startM = 0;
  uniforms(stream, block.count / drawsEach).forEach((share, strip) => {
    const alongM = (firstStrip + strip + share) * stripM;
    while (at < sectors.length - 1 && alongM > startM + sectors[at]!.rangeM) startM += sectors[at++]!.rangeM;
    const sector = sectors[at]!;
    // Sectors face each other in pairs, so every other one is entered at its edge.
    const levels = levelsAt(sector, at % 2 === 0 ? alongM - startM : startM + sector.rangeM - alongM);
    const gains = block.gainsOf(levels[0]!.sites);
    byDirection.forEach((samples, way) => {
      samples.receive(levels[way]!, gains, strip * drawsEach, (strip + 1) * drawsEach);
    });
  });
  return { byDirection, byteLength: 2 * byDirection[0]!.byteLength };
}

/** In bits per symbol, summed over draws. */
interface Tally {
  sum: number;
  /** NaN before the first. */
  lastStrip: number;
  squaredSteps: number;
  failures: number;
}

function addStrips(tally: Tally, setup: Setup, lookup: McsLookup, { drawsEach }: Strips, samples: SinrSamples): void {
  const { serviceLimit } = setup;
  samples.under(setup);
  for (let first = 0; first < samples.count; first += drawsEach) {
    let strip = 0;
    for (let draw = first; draw < first + drawsEach; draw++) {
      const inverseSinr = samples.inverseSinr(draw);
      strip += lookup.bitsPerSymbol(inverseSinr);
      if (inverseSinr > serviceLimit) tally.failures++;
    }
    const step = strip - tally.lastStrip;
    if (!Number.isNaN(step)) tally.squaredSteps += step * step;
    tally.sum += strip;
    tally.lastStrip = strip;
  }
}
