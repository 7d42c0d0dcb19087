/** Natural-log units in one decibel. */
export const BETA = Math.LN10 / 10;

/** Two levels that are this close count as equal, whatever the rounding. */
export const EQUAL_WITHIN_DB = 1e-9;

/** Written with `exp`, because `Math.pow` differs in its last digits between Node versions. */
export function fromDb(db: number): number {
  return Math.exp(BETA * db);
}

export function toDbm(powerW: number): number {
  return toDb(1000 * powerW);
}

export function toDb(ratio: number): number {
  return Math.log(ratio) / BETA;
}
