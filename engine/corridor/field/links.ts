import type { Run } from '../../geo/route-points.ts';
import { depressionDeg } from '../../radio/antenna.ts';
import type { PathAnalysis } from '../../radio/path-loss/p1812/path-analysis.ts';

const VALUES_PER_LINK = 9;

/**
 * The links from one mast to a run of places, with all that is the same at every frequency and for every antenna.
 * A long corridor has millions, so they are packed as 32-bit numbers, which keeps losses within 0.0001 dB.
 */
export class Links implements Run {
  readonly from: number;
  readonly to: number;
  private readonly values: Float32Array;

  constructor({ from, to }: Run) {
    this.from = from;
    this.to = to;
    this.values = new Float32Array(VALUES_PER_LINK * (to - from));
  }

  set(place: number, bearingDeg: number, path: PathAnalysis): void {
    const { values } = this;
    const at = VALUES_PER_LINK * (place - this.from);
    values[at] = bearingDeg;
    values[at + 1] = path.lengthKm;
    values[at + 2] = path.dropM;
    values[at + 3] = path.actualEdge;
    values[at + 4] = path.smoothEdge;
    values[at + 5] = path.siteEffectiveM;
    values[at + 6] = path.mobileEffectiveM;
    values[at + 7] = path.scatterAngleMrad;
    values[at + 8] = depressionDeg(path.dropM, 1000 * path.lengthKm);
  }

  /** From the mast, clockwise from true north. */
  bearingDeg(place: number): number {
    return this.values[VALUES_PER_LINK * (place - this.from)]!;
  }

  lengthKm(place: number): number {
    return this.values[VALUES_PER_LINK * (place - this.from) + 1]!;
  }

  /** How far below the mast's horizon the mobile lies. */
  depressionDeg(place: number): number {
    return this.values[VALUES_PER_LINK * (place - this.from) + 8]!;
  }

  path(place: number): PathAnalysis {
    const { values } = this;
    const at = VALUES_PER_LINK * (place - this.from);
    return {
      lengthKm: values[at + 1]!,
      dropM: values[at + 2]!,
      actualEdge: values[at + 3]!,
      smoothEdge: values[at + 4]!,
      siteEffectiveM: values[at + 5]!,
      mobileEffectiveM: values[at + 6]!,
      scatterAngleMrad: values[at + 7]!,
    };
  }
}
