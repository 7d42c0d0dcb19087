import type { Field } from '../field/field.ts';
import type { TrafficState } from './traffic.ts';

export interface CellLoad {
  readonly cell: string;
  /** Its own load, and that of the road's traffic. */
  readonly load: number;
}

/** An unbroken covered stretch whose every point uses a fully loaded cell. */
export interface CongestedStretch {
  readonly fromKm: number;
  readonly toKm: number;
  readonly lengthM: number;
  /** The full cells, in the order of the road. Of a point's aggregated cells, only the first is named. */
  readonly cells: readonly string[];
}

/** Each cell that some point hears, in the order of the lists. */
export function cellLoadsOf({ cells }: Field, { cellLoads }: TrafficState): CellLoad[] {
  return cells.map(({ listed }, cell) => ({ cell: listed.cell, load: cellLoads[cell]! }));
}

export function congestedStretchesOf(
  { road, cells }: Field,
  { load, busiestCell }: TrafficState,
  startKm: number,
): CongestedStretch[] {
  const { pieceM } = road.points;
  const stretches: CongestedStretch[] = [];
  for (let to = 0; to < load.length; to++) {
    const from = to;
    while (load[to] === 1) to++;
    if (to === from) continue;
    stretches.push({
      fromKm: startKm + (from * pieceM) / 1000,
      toKm: startKm + (to * pieceM) / 1000,
      lengthM: (to - from) * pieceM,
      cells: [...new Set(busiestCell.subarray(from, to))].map((cell) => cells[cell]!.listed.cell),
    });
  }
  return stretches;
}

/** Only a full cell shows as 100%. */
export function loadText(load: number): string {
  return load === 1 ? '100%' : `${Math.min(100 * load, 99.9).toFixed(1)}%`;
}
