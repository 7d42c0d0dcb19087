/**
 * N and I against position, at vertices close enough for straight lines between them.
 * N is as the receiver gives it: a row multiplies it by its own noise scale. Two vertices at one position are a jump.
 */
export class Curve {
  length = 0;
  positionsM = new Float64Array(1024);
  noise = new Float64Array(1024);
  toward = new Float64Array(1024);
  away = new Float64Array(1024);
  /** Every third vertex, and all at a jump or a bend: a third of the work, for nine times the error. */
  readonly outline: number[] = [];
  outlineLength = 0;

  clear(): void {
    this.length = 0;
    this.outlineLength = 0;
  }

  addToOutline(vertex: number): void {
    this.outline[this.outlineLength++] = vertex;
  }

  /** Makes space for more vertices. The arrays may be replaced. */
  reserve(count: number): void {
    const needed = this.length + count;
    if (needed <= this.noise.length) return;
    const grown = (old: Float64Array): Float64Array<ArrayBuffer> => {
      const larger = new Float64Array(Math.ceil(1.5 * needed));
      larger.set(old);
      return larger;
    };
    this.positionsM = grown(this.positionsM);
    this.noise = grown(this.noise);
    this.toward = grown(this.toward);
    this.away = grown(this.away);
  }
}

/** A curve, for one direction of travel. */
export interface DrivenCurve {
  readonly curve: Curve;
  readonly interference: Float64Array;
}

/** A run of a curve's vertices, from `first` up to but not including `end`. */
export interface Span {
  readonly first: number;
  readonly end: number;
}
