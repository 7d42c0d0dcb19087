import { Parser } from 'htmlparser2';
import type { Position } from '../../geo/geodesic.ts';
import { refusal } from '../../text/findings.ts';
import { InputError } from '../../text/problems.ts';
import { checkedPosition, parseDegrees } from '../positions/degrees.ts';
import { ONLY_POINTS } from './line-pieces.ts';
import { type Piece, structureOf } from './piece.ts';

/**
 * A piece for each track and each route, whatever the pauses between a track's segments. The file is read as a
 * stream, since a tree of a million points takes over 2 GB.
 */
export function gpxPieces(text: string, source: string): Piece[] {
  const pieces: { vertices: Position[]; tags: Map<string, string> }[] = [];
  const open: string[] = [];
  const isLine = (tag: string | undefined): boolean => tag === 'trk' || tag === 'rte';
  const parser = new Parser(
    {
      onopentag(tag, { lat = '', lon = '' }) {
        open.push(tag);
        if (isLine(tag)) pieces.push({ vertices: [], tags: new Map() });
        // Garmin keeps the road between a route's points in an extension.
        if (!/^(?:trkpt|rtept|\w+:rpt)$/.test(tag)) return;
        const position = checkedPosition(parseDegrees(lat.trim(), 'latitude'), parseDegrees(lon.trim(), 'longitude'));
        pieces.at(-1)?.vertices.push(position);
      },
      ontext(words) {
        // A GIS writes a line's properties as extensions, such as `ogr:bridge`.
        if (!isLine(open.at(open.at(-2) === 'extensions' ? -3 : -2))) return;
        const key = open.at(-1)!.replace(/^\w+:/, '');
        const { tags } = pieces.at(-1)!;
        if (key !== 'trkseg') tags.set(key, (tags.get(key) ?? '') + words);
      },
      onclosetag: () => open.pop(),
    },
    { xmlMode: true },
  );
  try {
    parser.end(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw refusal({ source, line: text.slice(0, parser.endIndex).split('\n').length }, error.message);
  }
  if (pieces.length === 0) throw refusal({ source }, `The file has no track or route. ${ONLY_POINTS}`);
  return pieces.map(({ vertices, tags }) => ({
    vertices,
    name: tags.get('name'),
    structure: structureOf(tags.get('tunnel'), tags.get('bridge')),
  }));
}
