import { type Comparison, type Corrections, type MeasuredCell, predictedDbm } from './comparison.ts';

/** Of predicted less measured RSRP, over bins. A positive bias is a hopeful model. */
export interface PredictionError {
  readonly biasDb: number;
  readonly rmseDb: number;
}

export function errorOf(
  cells: readonly MeasuredCell[],
  correctionsOf: (cell: MeasuredCell) => Corrections,
): PredictionError {
  let [bins, sumDb, sumOfSquares] = [0, 0, 0];
  for (const cell of cells) {
    const corrections = correctionsOf(cell);
    for (let bin = 0; bin < cell.measuredDbm.length; bin++, bins++) {
      const residualDb = predictedDbm(cell, bin, corrections) - cell.measuredDbm[bin]!;
      sumDb += residualDb;
      sumOfSquares += residualDb * residualDb;
    }
  }
  return { biasDb: sumDb / bins, rmseDb: Math.sqrt(sumOfSquares / bins) };
}

/** A row's two metrics. It has none without a drive test, and nulls where no sample is left. */
export function errorMetrics(comparison: Comparison | null): Partial<Record<keyof PredictionError, number | null>> {
  if (!comparison) return {};
  return comparison.bins > 0 ? errorOf(comparison.cells, () => comparison.scenario) : { biasDb: null, rmseDb: null };
}

export interface CellError extends PredictionError {
  readonly cell: string;
  readonly site: string;
  readonly bins: number;
}

/** In the order of the cell list. */
export function cellErrors({ cells }: Comparison, corrections: Corrections): CellError[] {
  return cells.map((measured) => {
    const { cell, site } = measured.cell.listed;
    return { cell, site, bins: measured.counts.length, ...errorOf([measured], () => corrections) };
  });
}
