// Every SINR here is a linear ratio.
import { type Carrier, LTE_SPACING_HZ, SUBCARRIERS_PER_BLOCK, thermalNoiseDbm } from './carrier.ts';
import { fromDb } from './decibels.ts';
import type { RateTable } from './rate-table.ts';

export const LINK_NAMES = ['downlink', 'uplink'] as const;
export type LinkName = (typeof LINK_NAMES)[number];

/** A target that equals a throughput is met by it, whatever the rounding. */
export const EQUAL_WITHIN_MBPS = 1e-9;

/** The attenuated Shannon bound of 3GPP TR 38.803, 5.2.7: nothing below −10 dB, and no more above 30 or 22 dB. */
const SHANNON = {
  leastSinr: 0.1,
  downlink: { attenuation: 0.6, mostSinr: 1000 },
  uplink: { attenuation: 0.4, mostSinr: fromDb(22) },
};

/** The downlink throughput of one MIMO layer that has the whole carrier. */
export interface LinkCurve {
  /** Below this the throughput is 0. */
  readonly leastSinr: number;
  mbps(sinr: number): number;
}

export function shannonCurve({ subcarriers, spacingHz }: Carrier): LinkCurve {
  const { leastSinr, downlink } = SHANNON;
  return { leastSinr, mbps: (sinr) => (sinr < leastSinr ? 0 : shannonMbps(downlink, subcarriers * spacingHz, sinr)) };
}

export function tableCurve(table: RateTable, carrier: Carrier): LinkCurve {
  const thresholds = table.schemes.map(({ sinrDb }) => fromDb(sinrDb));
  const unitMbps = symbolRateHz(table, carrier) / 1e6;
  return {
    leastSinr: thresholds[0]!,
    mbps(sinr) {
      let reached = thresholds.length;
      while (reached > 0 && sinr < thresholds[reached - 1]!) reached--;
      return reached === 0 ? 0 : unitMbps * table.schemes[reached - 1]!.bitsPerSymbol;
    },
  };
}

/** Symbols per second over all subcarriers. A wider spacing has shorter symbols. */
export function symbolRateHz({ symbolsPerSecond }: RateTable, { subcarriers, spacingHz }: Carrier): number {
  return subcarriers * symbolsPerSecond * (spacingHz / LTE_SPACING_HZ);
}

/** Rank adaptation: the layers share the power, and the cell takes as many as give the most. */
export function bestRankMbps(curve: LinkCurve, sinr: number, mostLayers: number): number {
  let bestMbps = 0;
  for (let layers = 1; layers <= mostLayers; layers++)
    bestMbps = Math.max(bestMbps, layers * curve.mbps(sinr / layers));
  return bestMbps;
}

export interface UplinkBudget {
  readonly mobilePowerDbm: number;
  readonly siteNoiseFigureDb: number;
  /** Interference over noise at the site. */
  readonly uplinkRiseDb: number;
  readonly uplinkShare: number;
}

/**
 * The uplink's throughput against the linear coupling gain. The mobile spreads its whole power over as many resource
 * blocks as still work, which gives the most.
 */
export function uplinkCurve({ subcarriers, spacingHz }: Carrier, budget: UplinkBudget): (coupling: number) => number {
  const { uplinkShare } = budget;
  const blockHz = SUBCARRIERS_PER_BLOCK * spacingHz;
  const losslessSinr = losslessSinrOf(blockHz, budget);
  return (coupling) => {
    const oneBlockSinr = losslessSinr * coupling;
    const blocks = Math.min(subcarriers / SUBCARRIERS_PER_BLOCK, Math.floor(oneBlockSinr / SHANNON.leastSinr));
    return blocks === 0 ? 0 : uplinkShare * shannonMbps(SHANNON.uplink, blocks * blockHz, oneBlockSinr / blocks);
  };
}

/** The weakest uplink that meets a target. */
export interface LeastUplink {
  /** What the mobile's power is spread over. */
  readonly bandwidthHz: number;
  readonly sinr: number;
  readonly coupling: number;
}

/** The inverse of `uplinkCurve`, which never falls. A target of 0 is any throughput. Null above the curve's peak. */
export function leastUplink(carrier: Carrier, budget: UplinkBudget, targetMbps: number): LeastUplink | null {
  const { leastSinr, uplink } = SHANNON;
  const blockHz = SUBCARRIERS_PER_BLOCK * carrier.spacingHz;
  const allBlocks = carrier.subcarriers / SUBCARRIERS_PER_BLOCK;
  const bitsPerBlockHz = (1e6 * (targetMbps - EQUAL_WITHIN_MBPS)) / (budget.uplinkShare * uplink.attenuation * blockHz);
  // The most blocks that fall short at the least SINR. They meet the target with more SINR, or the next block does.
  let blocks = Math.min(allBlocks, Math.max(1, Math.floor(bitsPerBlockHz / Math.log2(1 + leastSinr))));
  let sinr = Math.max(leastSinr, 2 ** (bitsPerBlockHz / blocks) - 1);
  if (blocks < allBlocks && blocks * sinr >= (blocks + 1) * leastSinr) [blocks, sinr] = [blocks + 1, leastSinr];
  if (sinr > uplink.mostSinr) return null;
  return { bandwidthHz: blocks * blockHz, sinr, coupling: (blocks * sinr) / losslessSinrOf(blockHz, budget) };
}

/** With the mobile's whole power in one block, and a coupling gain of 1. */
function losslessSinrOf(blockHz: number, { mobilePowerDbm, siteNoiseFigureDb, uplinkRiseDb }: UplinkBudget): number {
  return fromDb(mobilePowerDbm - thermalNoiseDbm(blockHz, siteNoiseFigureDb) - uplinkRiseDb);
}

function shannonMbps({ attenuation, mostSinr }: typeof SHANNON.uplink, bandwidthHz: number, sinr: number): number {
  return (bandwidthHz * attenuation * Math.log2(1 + Math.min(sinr, mostSinr))) / 1e6;
}
