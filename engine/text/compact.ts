/** Views are stored with each run, so they keep no more digits than a page can show. */
export function compact(value: number, decimals = 2): number {
  // Adding 0 turns −0 into 0, as JSON would.
  return Number(value.toFixed(decimals)) + 0;
}
