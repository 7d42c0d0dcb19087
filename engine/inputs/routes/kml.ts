import { kml } from '@tmcw/togeojson';
import { DOMParser, type Document, ParseError } from '@xmldom/xmldom';
import { type Findings, refusal } from '../../text/findings.ts';
import { quote } from '../../text/wording.ts';
import { shapesIn } from '../positions/geojson.ts';
import { linePieces } from './line-pieces.ts';
import type { Piece } from './piece.ts';

const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const TUPLE = new RegExp(`^(?:${NUMBER},${NUMBER}(?:,(?:${NUMBER})?)?)?$`, 'i');

export function kmlPieces(text: string, source: string, findings: Findings): Piece[] {
  // Google Earth reads `11.5, 50.0` as one point. The converter drops it, as it does any other that it cannot read.
  const tight = text.replace(/<coordinates>[^<]*/g, (element) => element.replace(/ ?,[ \t]*/g, ','));
  // The parser refuses a declaration anywhere but at the very start.
  const document = parseXml(tight.replace(/<\?xml\s[^>\n]*>/g, ''), source);
  for (const element of document.getElementsByTagName('coordinates')) {
    const wrong = element.textContent!.split(/\s+/).find((tuple) => !TUPLE.test(tuple));
    if (wrong === undefined) continue;
    const message = `${quote(wrong)} is not a longitude and a latitude. Write it as 11.4947,50.0411.`;
    throw refusal({ source, line: element.lineNumber }, message);
  }
  return linePieces(shapesIn(kml(document)), source, findings);
}

function parseXml(text: string, source: string): Document {
  try {
    return new DOMParser({ onError: () => {} }).parseFromString(text, 'text/xml');
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw refusal({ source, line: error.locator?.lineNumber || undefined }, 'This is not valid XML.');
  }
}
