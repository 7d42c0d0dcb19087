import type { DrivenCurve } from './curve.ts';
import type { QuickLog } from './quick-log.ts';
import type { McsTable } from './tables.ts';

/** Where interference leaves less than this share of an inverse threshold, no power reaches it. */
const LEAST_HEADROOM_SHARE = 1e-5;
/** Along a chord whose headroom falls by more than this ratio, the log of the need is no longer straight. */
const STRAIGHT_RATIO = 0.7;
/** In bins. A level piece is given this width, so that its density is finite. */
const NARROWEST_PIECE = 1e-3;
/** For a threshold this light against the fade's width, the curve's outline moves the result by under 0.0003. */
const OUTLINE_SHARE_PER_STEP = 5;

type Thresholds = Pick<McsTable, 'inverseThresholds' | 'shares'>;

/**
 * How the road's length is spread over the log of the gain needed, `N / (1/T − I)`, for some thresholds.
 * Power only shifts this distribution, and fading only blurs it, so it serves every power and every K.
 */
export class NeedHistogram {
  /** `weights[0]` is for a log need of `first·step`. */
  readonly first: number;
  /** Each length is shared between the two nearest bins, which keeps its mean. */
  readonly weights: Float64Array;
  /** The weight in and beyond each bin, with the length that no gain would serve. One longer than `weights`. */
  readonly beyond: Float64Array;
  private readonly log: QuickLog;
  private readonly binsPerLog: number;
  private unreachable = 0;
  private lastBin = 0;

  constructor(road: DrivenCurve, lengthM: number, thresholds: Thresholds, step: number, log: QuickLog) {
    const { inverseThresholds, shares } = thresholds;
    const { curve } = road;
    this.log = log;
    let leastNoise = Infinity;
    let mostNoise = 0;
    for (let vertex = 0; vertex < curve.length; vertex++) {
      leastNoise = Math.min(leastNoise, curve.noise[vertex]!);
      mostNoise = Math.max(mostNoise, curve.noise[vertex]!);
    }
    this.binsPerLog = 1 / step;
    // A fitted I may dip just below 0, but never by a whole inverse threshold.
    this.first = Math.floor(Math.log(leastNoise / (2 * inverseThresholds[0]!)) / step) - 2;
    const last = Math.ceil(Math.log(mostNoise / (LEAST_HEADROOM_SHARE * inverseThresholds.at(-1)!)) / step) + 4;
    this.weights = new Float64Array(last - this.first);
    for (let mcs = 0; mcs < inverseThresholds.length; mcs++) {
      const share = shares[mcs]!;
      this.addThreshold(road, inverseThresholds[mcs]!, share / lengthM, share <= OUTLINE_SHARE_PER_STEP * step);
    }
    const weights = this.weights.subarray(0, this.lastBin + 3);
    this.weights = weights;
    // So far the bins hold the steps of the density.
    for (let bin = 1; bin < weights.length; bin++) weights[bin]! += weights[bin - 1]!;
    this.beyond = new Float64Array(weights.length + 1);
    this.beyond[weights.length] = this.unreachable;
    for (let bin = weights.length - 1; bin >= 0; bin--) this.beyond[bin] = this.beyond[bin + 1]! + weights[bin]!;
  }

  private addThreshold(
    { curve, interference }: DrivenCurve,
    inverseThreshold: number,
    weightPerM: number,
    roughly: boolean,
  ): void {
    const { positionsM, noise, outline } = curve;
    const count = roughly ? curve.outlineLength : curve.length;
    const leastHeadroom = LEAST_HEADROOM_SHARE * inverseThreshold;
    let headroom = inverseThreshold - interference[0]!;
    let place = headroom > leastHeadroom ? this.placeOf(noise[0]!, headroom) : NaN;
    for (let at = 1, vertex = 0; at < count; at++) {
      const last = vertex;
      vertex = roughly ? outline[at]! : at;
      const lastHeadroom = headroom;
      const lastPlace = place;
      headroom = inverseThreshold - interference[vertex]!;
      place = headroom > leastHeadroom ? this.placeOf(noise[vertex]!, headroom) : NaN;
      // The position falls back to 0 where the next sector begins.
      const weight = weightPerM * (positionsM[vertex]! - positionsM[last]!);
      if (weight <= 0) continue;
      const less = Math.min(headroom, lastHeadroom);
      const more = Math.max(headroom, lastHeadroom);
      if (more <= leastHeadroom) this.unreachable += weight;
      else if (less > leastHeadroom && less > STRAIGHT_RATIO * more) this.addPiece(lastPlace, place, weight);
      else if (headroom < lastHeadroom) this.addSteep(noise[last]!, noise[vertex]!, more, less, leastHeadroom, weight);
      else this.addSteep(noise[vertex]!, noise[last]!, more, less, leastHeadroom, weight);
    }
  }

  /** A chord along which the headroom falls steeply, cut into pieces that are each nearly straight. */
  private addSteep(fromNoise: number, toNoise: number, from: number, to: number, least: number, weight: number): void {
    const end = Math.max(to, least);
    let headroom = from;
    let done = 0;
    let place = this.placeOf(fromNoise, from);
    while (headroom > end) {
      headroom = Math.max(end, headroom * STRAIGHT_RATIO);
      const share = (from - headroom) / (from - to);
      const next = this.placeOf(fromNoise + share * (toNoise - fromNoise), headroom);
      this.addPiece(place, next, weight * (share - done));
      place = next;
      done = share;
    }
    this.unreachable += weight * (1 - done);
  }

  private placeOf(noise: number, headroom: number): number {
    return this.log.of(noise / headroom) * this.binsPerLog - this.first;
  }

  /** Spreads a weight evenly between two places. */
  private addPiece(onePlace: number, otherPlace: number, weight: number): void {
    const low = Math.min(onePlace, otherPlace);
    const width = Math.max(NARROWEST_PIECE, Math.abs(otherPlace - onePlace));
    this.addStep(low, weight / width);
    this.addStep(low + width, -weight / width);
  }

  /** A step in the density, seen through each bin's triangle, moves three bins' differences by a quadratic spline. */
  private addStep(place: number, height: number): void {
    const { weights } = this;
    const bin = place | 0;
    if (bin > this.lastBin) this.lastBin = bin;
    const past = place - bin;
    const before = (height * (1 - past) * (1 - past)) / 2;
    const after = (height * past * past) / 2;
    weights[bin]! += before;
    weights[bin + 1]! += height - before - after;
    weights[bin + 2]! += after;
  }
}
