import { cubicBetween, type FadeTable } from './fade-table.ts';
import type { NeedHistogram } from './need-histogram.ts';

/** The result is as smooth as the fade, so a cubic through this many nodes to its standard deviation is within 0.0004. */
const NODES_PER_SIGMA = 2.8;
/** The histogram's running sums leave rounding errors of about this size. */
const ROUNDING = 1e-9;

/** The share of a histogram's weight that a fade leaves unserved, for any power: their convolution, worked out lazily. */
export class FadedLoss {
  readonly fade: FadeTable;
  readonly histogram: NeedHistogram;
  /** Node 0 has the whole histogram below the fade's table, and the last node has it above. */
  private readonly nodes: number[];
  private readonly binsPerNode: number;

  constructor(histogram: NeedHistogram, fade: FadeTable) {
    this.histogram = histogram;
    this.fade = fade;
    this.binsPerNode = Math.floor(fade.sigma / fade.step / NODES_PER_SIGMA);
    this.nodes = new Array(Math.ceil((histogram.weights.length + fade.misses.length) / this.binsPerNode) + 1).fill(NaN);
  }

  at(logNoiseScale: number): number {
    const { histogram, fade, nodes } = this;
    const place =
      (logNoiseScale / fade.step + histogram.first + histogram.weights.length - fade.first) / this.binsPerNode;
    const node = Math.floor(place);
    for (let near = this.within(node - 1); near <= this.within(node + 2); near++) {
      if (Number.isNaN(nodes[near])) nodes[near] = this.convolve(near * this.binsPerNode - histogram.weights.length);
    }
    const loss = cubicBetween(
      nodes[this.within(node - 1)]!,
      nodes[this.within(node)]!,
      nodes[this.within(node + 1)]!,
      nodes[this.within(node + 2)]!,
      place - node,
    );
    if (loss < ROUNDING) return 0;
    return loss > 1 - ROUNDING ? 1 : loss;
  }

  /** Beyond its ends the convolution is level. */
  private within(node: number): number {
    return Math.max(0, Math.min(this.nodes.length - 1, node));
  }

  /** With bin `b` of the histogram at entry `b + shift` of the fade's table. */
  private convolve(shift: number): number {
    const { weights, beyond } = this.histogram;
    const { misses } = this.fade;
    const end = Math.max(0, Math.min(weights.length, misses.length - shift));
    let bin = shift < 0 ? -shift : 0;
    let even = beyond[end]!;
    let odd = 0;
    // Two sums, so that an addition need not wait for the one before.
    for (; bin + 3 < end; bin += 4) {
      const entry = bin + shift;
      even += weights[bin]! * misses[entry]! + weights[bin + 1]! * misses[entry + 1]!;
      odd += weights[bin + 2]! * misses[entry + 2]! + weights[bin + 3]! * misses[entry + 3]!;
    }
    for (; bin < end; bin++) even += weights[bin]! * misses[bin + shift]!;
    return even + odd;
  }
}
