import type { Position } from '../../geo/geodesic.ts';
import type { Structure } from '../../geo/route.ts';

/** One line of a route file, such as a way of OpenStreetMap. */
export interface Piece {
  readonly vertices: readonly Position[];
  readonly structure?: Structure['kind'];
  /** What the file calls it. */
  readonly name?: string;
}

export const MAX_ROUTE_VERTICES = 1e6;

/** Shapefiles of OpenStreetMap write `F`, and tables of a GIS `0` or `false`. */
const NOT_SET = /^(?:|no|n|false|f|0|none|null|-)$/i;

export function structureOf(tunnel: unknown, bridge: unknown): Piece['structure'] {
  const isSet = (value: unknown): boolean => !NOT_SET.test(String(value ?? '').trim());
  if (isSet(tunnel)) return 'tunnel';
  return isSet(bridge) ? 'bridge' : undefined;
}
