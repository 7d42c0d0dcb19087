// The paper's interference under log-normal shadowing.
import { BETA, EQUAL_WITHIN_DB, fromDb } from './decibels.ts';
import { normalTail } from './normal.ts';

/** Eq. 20 as it is printed, or the true variance of the same terms. */
export type VarianceFormula = 'printed' | 'exact';

/** An interferer's power over the server's, before the loss through the body of the car. */
export interface Moments {
  readonly mean: number;
  readonly variance: number;
}

/** s: the standard deviation of the difference between two links' shadowing (eq. 17–19). */
export function relativeSigmaDb(serverSigmaDb: number, otherSigmaDb: number, siteCorrelation: number): number {
  const differenceDb = serverSigmaDb - otherSigmaDb;
  return Math.sqrt(differenceDb * differenceDb + 2 * (1 - siteCorrelation) * serverSigmaDb * otherSigmaDb);
}

/**
 * The moments of a log-normal interferer that counts only while it is weaker than the server (eq. 15, 20–24).
 * `gateDb` is its median over the server's, and `sigmaDb` is s.
 */
export function interfererMoments(gateDb: number, sigmaDb: number, formula: VarianceFormula): Moments {
  const w = fromDb(gateDb);
  if (sigmaDb === 0) return { mean: gateDb <= EQUAL_WITHIN_DB ? w : 0, variance: 0 };
  const spread = BETA * sigmaDb;
  const f = normalTail(spread + gateDb / sigmaDb);
  const g = normalTail(2 * spread + gateDb / sigmaDb);
  const e = Math.exp(spread * spread);
  const scaledVariance = formula === 'printed' ? e * e * (g - f * f) : e * e * g - e * f * f;
  return { mean: w * Math.sqrt(e) * f, variance: w * w * scaledVariance };
}
