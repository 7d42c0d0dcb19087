import { range } from 'd3-array';
import { toDb } from '../../../radio/decibels.ts';
import { compact } from '../../../text/compact.ts';
import { type Coverage, STATE } from '../../service/coverage.ts';
import type { Network } from '../../service/network.ts';
import { BLOCK_POINTS, blocksOf, Servers } from '../../service/servers.ts';
import type { LoadedRoad } from '../../traffic/airtime.ts';
import type { CorridorDescription } from '../describe.ts';

const MOST_CARRIERS = 6;

/** A value for each bin; null where there is none, as in a tunnel. */
export type Series = readonly (number | null)[];

/** The road in equal bins, of which the last may be shorter. A level is the lowest in its bin, so no dip is lost. */
export interface Bins {
  readonly binKm: number;
  readonly pointsPerBin: number;
  /** The road's surface at the middle of the bin. */
  readonly groundM: readonly number[];
  /** The site that is heard best at the middle of the bin, by its place in the view's `sites`. */
  readonly site: Series;
  readonly rsrpDbm: Series;
  readonly sinrDb: Series;
  readonly rateMbps: Series;
  readonly uplinkMbps: Series;
  /** The strongest cell of each of the lowest few carriers. */
  readonly carriers: readonly { readonly frequencyMHz: number; readonly rsrpDbm: Series }[];
  readonly carrierCount: number;
  /** Only a scenario with `vehiclesPerKm` has it. */
  readonly traffic?: TrafficBins;
}

/** Of the covered points alone. */
export interface TrafficBins {
  /** The highest in each bin, rounded down so that only a full cell has 100. */
  readonly loadPercent: Series;
  readonly userRateMbps: Series;
}

export function binsOf(
  { field, coverage, traffic }: CorridorDescription,
  network: Network,
  siteNames: readonly string[],
  mostBins: number,
): Bins {
  const { count, pieceM } = field.road.points;
  const pointsPerBin = Math.ceil(count / mostBins);
  const middles = range(0, count, pointsPerBin).map((from) => (from + Math.min(from + pointsPerBin, count) - 1) >> 1);
  const placeOfSite = new Map(siteNames.map((name, place) => [name, place]));
  const lowest = (valueAt: (point: number) => number, decimals = 1): Series =>
    lowestInBins(coverage, pointsPerBin, valueAt, decimals);
  const levels = (powers: ArrayLike<number>, decimals = 1): Series => lowest((point) => toDb(powers[point]!), decimals);
  // The carriers are only drawn, and are much of a long road's weight. Its strips could not show a tenth of a decibel.
  const isDense = pointsPerBin > 1;
  return {
    binKm: (pointsPerBin * pieceM) / 1000,
    pointsPerBin,
    groundM: middles.map((point) => compact(field.road.places.surfaceM[point]!, 0)),
    site: middles.map((point) => placeOfSite.get(field.cells[coverage.cell[point]!]?.listed.site ?? '') ?? null),
    rsrpDbm: levels(coverage.rsrpMw),
    sinrDb: levels(coverage.sinr),
    rateMbps: lowest((point) => coverage.rateMbps[point]!),
    uplinkMbps: lowest((point) => coverage.uplinkMbps[point]!, 2),
    carriers: strongestByCarrier(network, count).map(({ frequencyMHz, rsrpMw }) => ({
      frequencyMHz,
      rsrpDbm: levels(rsrpMw, isDense ? 0 : 1),
    })),
    carrierCount: network.carriersMHz.length,
    ...(traffic && { traffic: trafficBinsOf(coverage, traffic, pointsPerBin) }),
  };
}

export function trafficBinsOf(
  coverage: Coverage,
  { load, userRateMbps }: LoadedRoad,
  pointsPerBin: number,
): TrafficBins {
  const lowest = (valueAt: (point: number) => number): Series =>
    lowestInBins(coverage, pointsPerBin, (point) => (coverage.state[point] === STATE.served ? valueAt(point) : NaN), 1);
  return {
    loadPercent: lowest((point) => -Math.floor(100 * load[point]!)).map((value) => value && -value),
    userRateMbps: lowest((point) => userRateMbps[point]!),
  };
}

/** Any quantity of the points as a series. Excluded tunnels, and values that are not finite, are passed over. */
function lowestInBins(
  { state }: Coverage,
  pointsPerBin: number,
  valueAt: (point: number) => number,
  decimals: number,
): Series {
  return range(0, state.length, pointsPerBin).map((from) => {
    let least = Infinity;
    for (let point = from; point < Math.min(from + pointsPerBin, state.length); point++) {
      const value = valueAt(point);
      if (state[point] !== STATE.excluded && Number.isFinite(value)) least = Math.min(least, value);
    }
    return least === Infinity ? null : downToDecimals(least, decimals);
  });
}

function strongestByCarrier(network: Network, points: number): { frequencyMHz: number; rsrpMw: Float64Array }[] {
  const carriers = network.carriersMHz
    .map((frequencyMHz, index) => ({ frequencyMHz, index }))
    .sort((a, b) => a.frequencyMHz - b.frequencyMHz)
    .slice(0, MOST_CARRIERS)
    .map((carrier) => ({ ...carrier, rsrpMw: new Float64Array(points) }));
  const servers = new Servers(network);
  const isOn = new Uint8Array(network.sites.length).fill(1);
  for (const block of blocksOf({ from: 0, to: points })) {
    servers.listen(block, isOn, network.loads);
    for (const { index, rsrpMw } of carriers) {
      const first = index * BLOCK_POINTS;
      rsrpMw.set(servers.rsrpMw.subarray(first, first + block.to - block.from), block.from);
    }
  }
  return carriers;
}

/** For a level that is held against a threshold: what falls short must not be rounded up to it. */
function downToDecimals(value: number, decimals: number): number {
  return Math.floor(value * 10 ** decimals + 1e-6) / 10 ** decimals + 0;
}
