import { sum } from 'd3-array';
import { byKey } from '../../../collections/by-key.ts';
import { compact } from '../../../text/compact.ts';
import { inputOf, type Scenario } from '../../catalogue/scenario.ts';
import { roadGaps } from '../../fast/road-gaps.ts';
import { rateMbpsOf } from '../../plain/rate.ts';
import { receptionAt } from '../../plain/sinr.ts';
import { type Gap, lengthM, longestGapM } from '../../road/gaps.ts';
import { directionIn, facingPairsOf, HEADINGS, type Heading, kmAt } from '../../road/road.ts';
import { type GapRow, gapRows, siteName } from './gaps.ts';

export type SpanKm = readonly [fromKm: number, toKm: number];

/** A listed road of any length, in no more detail than a page can show. */
export interface RoadView {
  readonly spanKm: SpanKm;
  readonly siteCount: number;
  /** None where they would be too many to tell apart. A name may be empty. */
  readonly sites: readonly { readonly km: number; readonly name: string }[];
  /** The mean over each of the road's equal parts. */
  readonly rateMbps: Readonly<Record<Heading, readonly number[]>>;
  /** Every gap, joined to its neighbour where the two could not be drawn apart. */
  readonly gapsKm: Readonly<Record<Heading, readonly SpanKm[]>>;
  readonly gapCount: number;
  /** Summed over both directions. */
  readonly unservedM: number;
  readonly longestGapM: number;
  readonly longestGaps: readonly GapRow[];
  readonly speedKmh: number;
  readonly targetRateMbps: number;
}

const MOST_PARTS = 720;
const MOST_SITES = 150;
const LEAST_POINTS_PER_SECTOR = 4;

export function roadView(scenario: Scenario): RoadView {
  const { sites } = inputOf(scenario, 'road');
  const spanKm: SpanKm = [sites[0]!.km, sites.at(-1)!.km];
  // Where sites are too many to draw, a part spans several, so that the strip shows the trend and not a blur.
  const parts = sites.length > MOST_SITES ? Math.min(MOST_PARTS, (sites.length - 1) >> 2) : MOST_PARTS;
  const gaps = roadGaps(scenario);
  const gapsOf = (heading: Heading): Gap[] => gaps.filter(({ direction }) => direction === heading);
  return {
    spanKm,
    siteCount: sites.length,
    sites:
      sites.length > MOST_SITES ? [] : sites.map((site) => ({ km: site.km, name: site.name ? siteName(site) : '' })),
    rateMbps: byKey(HEADINGS, (heading) => meanRatesMbps(scenario, heading, spanKm, parts)),
    gapsKm: byKey(HEADINGS, (heading) => joinedSpans(gapsOf(heading), (spanKm[1] - spanKm[0]) / MOST_PARTS)),
    gapCount: gaps.length,
    unservedM: compact(sum(gaps, lengthM), 6),
    longestGapM: compact(longestGapM(gaps), 6),
    longestGaps: gapRows(scenario, gaps),
    speedKmh: scenario.speedKmh,
    targetRateMbps: scenario.targetRateMbps,
  };
}

/** Points follow the sectors, not the parts: on a long road, one point to a part would beat with the sites. */
function meanRatesMbps(scenario: Scenario, heading: Heading, [startKm, endKm]: SpanKm, parts: number): number[] {
  const partKm = (endKm - startKm) / parts;
  const rates = new Array<number>(parts).fill(0);
  for (const { sector } of facingPairsOf(scenario)) {
    const direction = directionIn(sector, heading);
    const points = Math.max(LEAST_POINTS_PER_SECTOR, Math.ceil(sector.rangeM / (500 * partKm)));
    const stepM = sector.rangeM / points;
    const halfStep = stepM / (2000 * partKm);
    for (let point = 0; point < points; point++) {
      const xM = (point + 0.5) * stepM;
      const rate = rateMbpsOf(scenario, receptionAt(scenario, { sector, xM, direction }).overSignal);
      const centre = (kmAt(sector, xM) - startKm) / partKm;
      const [from, to] = [Math.max(0, centre - halfStep), Math.min(parts, centre + halfStep)];
      for (let part = Math.floor(from); part < to; part++) {
        rates[part]! += rate * (Math.min(to, part + 1) - Math.max(from, part));
      }
    }
  }
  return rates.map((rate) => compact(rate));
}

function joinedSpans(gaps: readonly Gap[], withinKm: number): SpanKm[] {
  const spans: [number, number][] = [];
  for (const { fromKm, toKm } of gaps) {
    const last = spans.at(-1);
    if (last && fromKm - last[1] < withinKm) last[1] = toKm;
    else spans.push([fromKm, toKm]);
  }
  return spans.map(([fromKm, toKm]) => [compact(fromKm, 4), compact(toKm, 4)]);
}
