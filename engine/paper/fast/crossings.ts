// Where `noiseScale·N + I` crosses thresholds along a curve, when there is no fading.
import type { DrivenCurve, Span } from './curve.ts';

/** Adds to `reachedM` the length of a span along which each MCS works. */
export function addReachedLengths(
  reachedM: number[],
  inverseThresholds: readonly number[],
  { curve: { positionsM, noise }, interference }: DrivenCurve,
  { first, end }: Span,
  noiseScale: number,
): void {
  const count = inverseThresholds.length;
  let working = 0;
  let total = noiseScale * noise[first]! + interference[first]!;
  while (working < count && total <= inverseThresholds[working]!) reachedM[working++]! -= positionsM[first]!;
  // Each length is the sum of the positions at which it ends, less those at which it starts.
  for (let vertex = first + 1; vertex < end; vertex++) {
    const ceiling = working > 0 ? inverseThresholds[working - 1]! : Infinity;
    const floor = working < count ? inverseThresholds[working]! : -Infinity;
    for (; vertex < end; vertex++) {
      total = noiseScale * noise[vertex]! + interference[vertex]!;
      if (total > ceiling || total <= floor) break;
    }
    if (vertex === end) break;
    const before = noiseScale * noise[vertex - 1]! + interference[vertex - 1]!;
    const fromM = positionsM[vertex - 1]!;
    const metresPerTotal = (positionsM[vertex]! - fromM) / (total - before);
    for (; working > 0 && total > inverseThresholds[working - 1]!; working--) {
      reachedM[working - 1]! += fromM + (inverseThresholds[working - 1]! - before) * metresPerTotal;
    }
    for (; working < count && total <= inverseThresholds[working]!; working++) {
      reachedM[working]! -= fromM + (inverseThresholds[working]! - before) * metresPerTotal;
    }
  }
  for (let mcs = 0; mcs < working; mcs++) reachedM[mcs]! += positionsM[end - 1]!;
}

/** The stretches of a span, as pairs of positions, along which one MCS fails. */
export function unservedStretchesM(
  inverseThreshold: number,
  { curve, interference }: DrivenCurve,
  { first, end }: Span,
  noiseScale: number,
): [number, number][] {
  const { positionsM, noise } = curve;
  const stretchesM: [number, number][] = [];
  let excess = noiseScale * noise[first]! + interference[first]! - inverseThreshold;
  let startM = positionsM[first]!;
  for (let vertex = first + 1; vertex < end; vertex++) {
    const before = excess;
    excess = noiseScale * noise[vertex]! + interference[vertex]! - inverseThreshold;
    if (excess > 0 === before > 0) continue;
    const fromM = positionsM[vertex - 1]!;
    const crossingM = fromM + (before / (before - excess)) * (positionsM[vertex]! - fromM);
    if (excess > 0) startM = crossingM;
    else stretchesM.push([startM, crossingM]);
  }
  if (excess > 0) stretchesM.push([startM, positionsM[end - 1]!]);
  return stretchesM;
}
