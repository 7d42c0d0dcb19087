import type { Direction } from '../road/sector.ts';
import { addReachedLengths } from './crossings.ts';
import type { Curve, DrivenCurve, Span } from './curve.ts';
import type { FadeTable } from './fade-table.ts';
import { FadedLoss } from './faded-loss.ts';
import type { Geometry } from './geometry.ts';
import { NeedHistogram } from './need-histogram.ts';
import type { Sample } from './receiver.ts';
import { neededGain, type RowBudget } from './row-budget.ts';
import type { McsTable } from './tables.ts';

/** A sector's part of the curve, and the exact values at its edge. */
export interface TracedSector extends Span {
  readonly edge: Sample;
}

/** Each value at the edge is the worst over the sectors. */
interface DriveResults {
  readonly meanRateMbps: number;
  readonly outage: number;
  /** N + I. */
  readonly edgeInverseSinr: number;
  readonly edgeRateMbps: number;
  /** How many times the power it takes to cover the edge. */
  readonly edgeNeededGain: number;
}

interface Edge {
  readonly noise: number;
  readonly interference: number;
  /** The log of the gain needed for each MCS that the interference allows. Only fading asks for them. */
  logNeeds: number[] | null;
}

/** The whole road for one direction of travel. It keeps what rows of any power and any fading can share. */
export class Drive {
  private readonly geometry: Geometry;
  private readonly road: DrivenCurve;
  private readonly sectors: readonly TracedSector[];
  private readonly edges: readonly Edge[];
  private readonly lengthM: number;
  private readonly bodyLoss: number;
  private readonly logBodyLoss: number;
  private readonly reachedM: number[];
  /** By MCS, under the last fade. One more is for all of them, each weighted by the throughput that it adds. */
  private readonly losses: (FadedLoss | null)[];

  /** The curve must be whole. */
  constructor(geometry: Geometry, curve: Curve, sectors: readonly TracedSector[], direction: Direction) {
    this.geometry = geometry;
    this.road = { curve, interference: curve[direction] };
    this.sectors = sectors;
    this.bodyLoss = geometry.bodyLoss(direction);
    this.logBodyLoss = Math.log(this.bodyLoss);
    this.edges = sectors.map(({ edge }) => ({
      noise: this.bodyLoss * Math.exp(edge.logNoise),
      interference: edge[direction],
      logNeeds: null,
    }));
    this.lengthM = sectors.reduce((sumM, { end }) => sumM + curve.positionsM[end - 1]!, 0);
    this.reachedM = new Array(geometry.mcsTable.shares.length).fill(NaN);
    this.losses = new Array(this.reachedM.length + 1).fill(null);
  }

  resultsFor(budget: RowBudget): DriveResults {
    const { noiseScale, target } = budget;
    const { fade, mcs: targetMcs, peakRateMbps } = target;
    const { mcsTable } = this.geometry;
    let edgeInverseSinr = 0;
    let edgeShare = Infinity;
    let edgeNeededGain = 0;
    for (const edge of this.edges) {
      const inverseSinr = noiseScale * edge.noise + edge.interference;
      edgeInverseSinr = Math.max(edgeInverseSinr, inverseSinr);
      edgeShare = Math.min(
        edgeShare,
        fade ? fadedShare(mcsTable, edge, fade, budget) : steadyShare(mcsTable, inverseSinr),
      );
      edgeNeededGain = Math.max(edgeNeededGain, neededGain(edge.noise, edge.interference, budget));
    }
    const logScale = budget.logNoiseScale + this.logBodyLoss;
    const share = fade ? 1 - this.lossUnder(fade, this.reachedM.length).at(logScale) : this.walk(noiseScale);
    let outage = 1;
    if (targetMcs >= 0) {
      outage = fade
        ? this.lossUnder(fade, targetMcs).at(logScale)
        : Math.max(0, 1 - this.reachedM[targetMcs]! / this.lengthM);
    }
    const edgeRateMbps = peakRateMbps * edgeShare;
    return { meanRateMbps: peakRateMbps * share, outage, edgeInverseSinr, edgeRateMbps, edgeNeededGain };
  }

  /** Finds how far each MCS reaches without fading, and gives the mean share of the peak throughput. */
  private walk(noiseScale: number): number {
    const { reachedM } = this;
    const { inverseThresholds, shares } = this.geometry.mcsTable;
    for (let mcs = 0; mcs < shares.length; mcs++) reachedM[mcs] = 0;
    for (const span of this.sectors)
      addReachedLengths(reachedM, inverseThresholds, this.road, span, noiseScale * this.bodyLoss);
    let weightedM = 0;
    for (let mcs = 0; mcs < shares.length; mcs++) weightedM += shares[mcs]! * reachedM[mcs]!;
    return weightedM / this.lengthM;
  }

  private lossUnder(fade: FadeTable, mcs: number): FadedLoss {
    const last = this.losses[mcs];
    if (last?.fade === fade) return last;
    this.losses[mcs] = new FadedLoss(
      last?.fade.step === fade.step ? last.histogram : this.histogram(mcs, fade.step),
      fade,
    );
    return this.losses[mcs];
  }

  private histogram(mcs: number, step: number): NeedHistogram {
    const { mcsTable, tables } = this.geometry;
    const only = mcsTable.inverseThresholds[mcs];
    const thresholds = only ? { inverseThresholds: [only], shares: [1] } : mcsTable;
    return new NeedHistogram(this.road, this.lengthM, thresholds, step, tables.log);
  }
}

/** Of the peak throughput, at one place. */
function steadyShare({ inverseThresholds, shares }: McsTable, inverseSinr: number): number {
  let share = 0;
  for (let mcs = 0; mcs < shares.length && inverseSinr <= inverseThresholds[mcs]!; mcs++) share += shares[mcs]!;
  return share;
}

function fadedShare(
  { inverseThresholds, shares }: McsTable,
  edge: Edge,
  fade: FadeTable,
  { logNoiseScale }: RowBudget,
): number {
  edge.logNeeds ??= inverseThresholds
    .filter((each) => each > edge.interference)
    .map((each) => Math.log(edge.noise / (each - edge.interference)));
  const { logNeeds } = edge;
  let share = 0;
  for (let mcs = 0; mcs < logNeeds.length; mcs++)
    share += shares[mcs]! * (1 - fade.missAt(logNeeds[mcs]! + logNoiseScale));
  return share;
}
