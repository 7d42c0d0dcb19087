import { interfererMoments, type VarianceFormula } from '../../radio/interference.ts';

const LOWEST_GATE_DB = -300;
const CELLS_PER_DB = 2;
const CELLS = 768;
/** Under less shadowing than this, the moments turn too sharply for a cell's cubic. */
const LEAST_TABULATED_SIGMA_DB = 1.5;

export type Precision = 'tabulated' | 'exact';

/** Running sums of interferers' moments. */
export interface MomentSums {
  mean: number;
  variance: number;
}

/**
 * An interferer's moments depend only on its gate once the two sigmas are fixed, so they are tabulated against it.
 * A cell is filled on first use, from its own four points alone: no value depends on what was asked before.
 */
export class MomentTable {
  private readonly sigmaDb: number;
  private readonly formula: VarianceFormula;
  /** For each cell, a cubic for the mean and one for the variance. A negative mean marks a cell not yet filled. */
  private readonly cubics: Float64Array;

  constructor(sigmaDb: number, formula: VarianceFormula) {
    const cells = sigmaDb < LEAST_TABULATED_SIGMA_DB ? 0 : CELLS;
    this.sigmaDb = sigmaDb;
    this.formula = formula;
    this.cubics = new Float64Array(8 * cells).fill(-1);
  }

  /** Adds the moments of the links from `from` up to but not including `to`. The first level is the server's. */
  add(sums: MomentSums, levelsDb: readonly number[], from: number, to: number, precision: Precision): void {
    const { cubics } = this;
    const cells = precision === 'exact' ? 0 : cubics.length >> 3;
    const lowestDb = levelsDb[0]! + LOWEST_GATE_DB;
    let mean = 0;
    let variance = 0;
    for (let link = from; link < to; link++) {
      const place = (levelsDb[link]! - lowestDb) * CELLS_PER_DB;
      if (!(place >= 0 && place < cells)) {
        const exact = interfererMoments(levelsDb[link]! - levelsDb[0]!, this.sigmaDb, this.formula);
        sums.mean += exact.mean;
        sums.variance += exact.variance;
        continue;
      }
      const cell = place | 0;
      const at = cell << 3;
      const t = place - cell;
      if (cubics[at]! < 0) this.fill(cell);
      mean += cubics[at]! + t * (cubics[at + 1]! + t * (cubics[at + 2]! + t * cubics[at + 3]!));
      variance += cubics[at + 4]! + t * (cubics[at + 5]! + t * (cubics[at + 6]! + t * cubics[at + 7]!));
    }
    sums.mean += mean;
    sums.variance += variance;
  }

  private fill(cell: number): void {
    const points = [0, 1, 2, 3].map((third) =>
      interfererMoments(LOWEST_GATE_DB + (cell + third / 3) / CELLS_PER_DB, this.sigmaDb, this.formula),
    );
    this.cubics.set(cubicThrough(points.map(({ mean }) => mean)), 8 * cell);
    this.cubics.set(cubicThrough(points.map(({ variance }) => variance)), 8 * cell + 4);
  }
}

/** The coefficients, lowest first, of the cubic with these values at 0, ⅓, ⅔ and 1. */
function cubicThrough(values: readonly number[]): number[] {
  const [a, b, c, d] = values as [number, number, number, number];
  return [a, -5.5 * a + 9 * b - 4.5 * c + d, 9 * a - 22.5 * b + 18 * c - 4.5 * d, 4.5 * (d - a) + 13.5 * (b - c)];
}
