import type { Scenario } from '../catalogue/scenario.ts';
import { LONGEST_RANGE_M, regularSector, SHORTEST_RANGE_M } from '../road/sector.ts';
import { Curve, type Span } from './curve.ts';
import { Geometry } from './geometry.ts';
import type { HeardSites } from './heard-sites.ts';
import { type RowBudget, rowBudgetOf, targetOf } from './row-budget.ts';
import { createTables, type Tables } from './tables.ts';

const BANDS = 24;

/** The bands' ends, falling. They are the same for every grid, so a range never depends on the other rows. */
const LATTICE_M = Array.from({ length: BANDS + 1 }, (_, band) =>
  band === BANDS
    ? SHORTEST_RANGE_M
    : LONGEST_RANGE_M * Math.exp((band / BANDS) * Math.log(SHORTEST_RANGE_M / LONGEST_RANGE_M)),
);

/** A band of ranges with no kink inside it. It is traced only once a row might be served in it. */
interface Band {
  readonly fromM: number;
  readonly toM: number;
  /** No N in the band is below this. */
  readonly leastNoise: number;
  span: Span | null;
  /** The inverse threshold that `tolerated` was worked out for. */
  inverseThreshold: number;
  /** For each vertex, the largest noise scale at which it, or a later vertex of the band, is served. */
  readonly tolerated: number[];
}

/** Gives `maxRangeM` alone, for one scenario of the regular road after another. */
export function rangeFinder(tables: Tables = createTables()): (scenario: Scenario) => number {
  const curve = new Curve();
  return (scenario) => {
    const geometry = new Geometry(scenario, tables);
    return new RangeSearch(geometry, curve).maxRangeM(rowBudgetOf(scenario, targetOf(geometry)));
  };
}

/** Finds the maximum range for any power and fading, from the longest range down. */
export class RangeSearch {
  private readonly geometry: Geometry;
  private readonly curve: Curve;
  private readonly heard: HeardSites;
  private readonly kinksM: number[] = [];
  private readonly bands: Band[] = [];
  private nextInLattice = 1;

  /** Takes over `curve` as its working space. */
  constructor(geometry: Geometry, curve: Curve) {
    this.geometry = geometry;
    this.curve = curve;
    curve.clear();
    this.heard = geometry.heardIn(regularSector(geometry.scenario, 1));
    // From the edge the sites stand 1, 3, 5, … ranges away.
    for (const alongM of this.heard.server.kinksAlongM) {
      for (let ranges = 1; ranges <= geometry.scenario.sitesHeard; ranges += 2) {
        if (alongM / ranges > SHORTEST_RANGE_M && alongM / ranges < LONGEST_RANGE_M) this.kinksM.push(alongM / ranges);
      }
    }
    this.kinksM.sort((a, b) => a - b);
  }

  /** The largest range whose edge is served in both directions. */
  maxRangeM({ fadedNoiseScale: noiseScale, target: { inverseThreshold } }: RowBudget): number {
    for (let at = 0; ; at++) {
      const band = this.bands[at] ?? this.addBand();
      if (band === null) return 0;
      if (noiseScale * band.leastNoise > inverseThreshold) continue;
      if (band.inverseThreshold !== inverseThreshold) this.prepare(band, inverseThreshold);
      if (band.tolerated[0]! >= noiseScale) return this.lastServedM(band, noiseScale);
    }
  }

  /**
   * The largest range at whose edge N is at most `mostNoise`, driving away, and that has the downlink too if one is
   * given. The caller knows that it is not beyond `atMostM`.
   */
  uplinkRangeM(mostNoise: number, downlink: RowBudget | null = null, atMostM = LONGEST_RANGE_M): number {
    for (let at = 0; atMostM > 0; at++) {
      const band = this.bands[at] ?? this.addBand();
      if (band === null) break;
      if (band.fromM > atMostM || band.leastNoise > mostNoise) continue;
      const rangeM = this.lastWithBothM(band, mostNoise, downlink, atMostM);
      if (rangeM > 0) return rangeM;
    }
    return 0;
  }

  private addBand(): Band | null {
    const { geometry, kinksM } = this;
    const latticeM = LATTICE_M[this.nextInLattice];
    if (latticeM === undefined) return null;
    const toM = this.bands.at(-1)?.fromM ?? LONGEST_RANGE_M;
    const fromM = kinksM.length > 0 && kinksM.at(-1)! > latticeM ? kinksM.pop()! : latticeM;
    if (fromM === latticeM) this.nextInLattice++;
    const onAxis = geometry.receiver.logNoiseOnAxis(this.heard.server, fromM * (1 + 1e-9));
    const leastNoise = geometry.receiver.rearLoss * Math.exp(onAxis);
    const band = { fromM, toM, leastNoise, span: null, inverseThreshold: NaN, tolerated: [] };
    this.bands.push(band);
    return band;
  }

  private spanOf(band: Band): Span {
    band.span ??= this.geometry.traceEdge(this.curve, this.heard, band.fromM, band.toM);
    return band.span;
  }

  /** Along a chord each excess is linear: the downlink may begin to work where the uplink is about to fail. */
  private lastWithBothM(band: Band, mostNoise: number, downlink: RowBudget | null, atMostM: number): number {
    const { first, end } = this.spanOf(band);
    const { positionsM, noise, toward, away } = this.curve;
    const { rearLoss } = this.geometry.receiver;
    const noiseScale = downlink?.fadedNoiseScale ?? 0;
    const inverseThreshold = downlink?.target.inverseThreshold ?? Infinity;
    const uplink = (vertex: number): number => rearLoss * noise[vertex]! - mostNoise;
    const towardSite = (vertex: number): number => noiseScale * noise[vertex]! + toward[vertex]! - inverseThreshold;
    const fromSite = (vertex: number): number =>
      noiseScale * rearLoss * noise[vertex]! + away[vertex]! - inverseThreshold;
    const lastShareOfAll = (from: number, to: number): number =>
      Math.min(
        lastShare(uplink(from), uplink(to)),
        lastShare(towardSite(from), towardSite(to)),
        lastShare(fromSite(from), fromSite(to)),
      );
    for (let near = end - 2; near >= first; near--) {
      const until = positionsM[near]! > atMostM ? -1 : lastShareOfAll(near, near + 1);
      if (until < 0 || until + lastShareOfAll(near + 1, near) < 1) continue;
      return Math.min(atMostM, positionsM[near]! + until * (positionsM[near + 1]! - positionsM[near]!));
    }
    return 0;
  }

  private prepare(band: Band, inverseThreshold: number): void {
    const { first, end } = this.spanOf(band);
    const { noise, toward, away } = this.curve;
    const { rearLoss } = this.geometry.receiver;
    const { tolerated } = band;
    for (let vertex = first; vertex < end; vertex++) {
      tolerated[vertex - first] =
        Math.min(inverseThreshold - toward[vertex]!, (inverseThreshold - away[vertex]!) / rearLoss) / noise[vertex]!;
    }
    for (let at = end - first - 2; at >= 0; at--) tolerated[at] = Math.max(tolerated[at]!, tolerated[at + 1]!);
    band.inverseThreshold = inverseThreshold;
  }

  private lastServedM({ span, tolerated, inverseThreshold }: Band, noiseScale: number): number {
    let served = 0;
    let unserved = tolerated.length;
    while (unserved - served > 1) {
      const middle = (served + unserved) >> 1;
      if (tolerated[middle]! >= noiseScale) served = middle;
      else unserved = middle;
    }
    const { positionsM, noise, toward, away } = this.curve;
    const vertex = span!.first + served;
    if (unserved === tolerated.length) return positionsM[vertex]!;
    const awayScale = noiseScale * this.geometry.receiver.rearLoss;
    const share = Math.min(
      servedShare(noise, toward, vertex, noiseScale, inverseThreshold),
      servedShare(noise, away, vertex, awayScale, inverseThreshold),
    );
    return positionsM[vertex]! + share * (positionsM[vertex + 1]! - positionsM[vertex]!);
  }
}

/** How much of the chord after a served vertex is served, in one direction. */
function servedShare(
  noise: Float64Array,
  interference: Float64Array,
  vertex: number,
  scale: number,
  most: number,
): number {
  const headroom = Math.max(0, most - interference[vertex]! - scale * noise[vertex]!);
  return lastShare(-headroom, interference[vertex + 1]! + scale * noise[vertex + 1]! - most);
}

/** The last share of a chord at which an excess is not above 0, given its value at each end; −1 if there is none. */
function lastShare(startExcess: number, endExcess: number): number {
  if (endExcess <= 0) return 1;
  return startExcess > 0 ? -1 : startExcess / (startExcess - endExcess);
}
