import { attempt, type Findings, refusal } from '../../text/findings.ts';
import { InputError } from '../../text/problems.ts';
import { isObject, positionOf, type Shape } from '../positions/geojson.ts';
import { type Piece, structureOf } from './piece.ts';

export const ONLY_POINTS = 'It has only points. Export the road as a line or a track; a list of cells goes in cells.';

/** The lines among a file's shapes. Its points, such as waypoints and junctions, are no part of a route. */
export function linePieces(shapes: readonly Shape[], source: string, findings: Findings): Piece[] {
  const lines = shapes.filter(({ type }) => /^(?:Multi)?LineString$/i.test(type));
  if (lines.length === 0) throw refusal({ source }, `The file has no line. ${insteadOfLines(shapes)}`);
  return lines.flatMap((shape) => attempt(findings, { source }, () => piecesOf(shape)) ?? []);
}

function piecesOf({ feature, type, coordinates, properties }: Shape): Piece[] {
  const tags = tagsOf(properties);
  const name = tags.get('name') ?? tags.get('ref');
  const listed = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);
  try {
    return (/^Multi/i.test(type) ? listed(coordinates) : [coordinates]).map((line) => ({
      vertices: listed(line).map(positionOf),
      structure: structureOf(tags.get('tunnel'), tags.get('bridge')),
      name: name ? String(name) : undefined,
    }));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Feature ${feature}: ${error.message}`) : error;
  }
}

/** Some converters keep OpenStreetMap's tags under `tags`, and GDAL packs them into `other_tags`. */
function tagsOf(properties: Shape['properties']): Map<string, unknown> {
  const packed = [...String(properties.other_tags ?? '').matchAll(/"(\w+)"=>"([^"]*)"/g)];
  const entries: [string, unknown][] = [
    ...packed.map(([, key, value]): [string, unknown] => [key!, value]),
    ...Object.entries(isObject(properties.tags) ? properties.tags : {}),
    ...Object.entries(properties),
  ];
  return new Map(entries.map(([key, value]) => [key.toLowerCase(), value]));
}

function insteadOfLines(shapes: readonly Shape[]): string {
  if (shapes.some(({ type }) => /Polygon/i.test(type))) return 'It has areas: draw the road as a line, or a path.';
  if (shapes.some(({ type }) => /Point/i.test(type))) return ONLY_POINTS;
  return 'A route is a line, or a track, of at least two points.';
}
