import { type Findings, refusal } from '../../text/findings.ts';
import type { Piece } from './piece.ts';

/** The lines of a GPX or KML file. */
export async function xmlPieces(text: string, source: string, findings: Findings): Promise<Piece[]> {
  const [, prefix, root] = /<(\w+:)?(gpx|kml)[\s>]/.exec(text.slice(0, 10_000)) ?? [];
  if (!root) {
    const what = /<osm[\s>]/.test(text) ? "OpenStreetMap's own XML" : 'XML or a web page, but neither GPX nor KML';
    throw refusal({ source }, `This is ${what}. Export the road as GeoJSON, GPX or KML.`);
  }
  // Elements are looked up by their bare names.
  const bare = prefix ? text.replaceAll(`<${prefix}`, '<').replaceAll(`</${prefix}`, '</') : text;
  if (!bare.includes(`</${root}`)) {
    throw refusal({ source }, 'The file is cut off. Save or download it again.');
  }
  if (root === 'gpx') return (await import('./gpx.ts')).gpxPieces(bare, source);
  return (await import('./kml.ts')).kmlPieces(bare, source, findings);
}
