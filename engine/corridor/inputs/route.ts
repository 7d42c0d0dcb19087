import { pairs } from 'd3-array';
import type { Route } from '../../geo/route.ts';
import type { InputFile } from '../../inputs/input-file.ts';
import type { Parsed } from '../../text/findings.ts';

export async function load(file: InputFile): Promise<Parsed<Route>> {
  const { MAX_ROUTE_BYTES, readRoute } = await import('../../inputs/routes/read-route.ts');
  return readRoute(file.content(MAX_ROUTE_BYTES), file.source);
}

export const extension = 'geojson';

/** A line for each tunnel and bridge, and for each open stretch between them. */
export function write({ latDeg, lonDeg, structures }: Route): string {
  const kinds = new Map(structures.map(({ fromVertex, kind }) => [fromVertex, kind]));
  const ends = new Set([
    0,
    ...structures.flatMap(({ fromVertex, toVertex }) => [fromVertex, toVertex]),
    latDeg.length - 1,
  ]);
  const features = pairs(ends).map(([from, to]) => ({
    type: 'Feature',
    properties: kinds.has(from) ? { [kinds.get(from)!]: 'yes' } : {},
    geometry: {
      type: 'LineString',
      coordinates: latDeg.slice(from, to + 1).map((lat, at) => [lonDeg[from + at], lat]),
    },
  }));
  return JSON.stringify({ type: 'FeatureCollection', features });
}
