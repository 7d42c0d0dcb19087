import { type Findings, warn } from '../../text/findings.ts';
import { InputError } from '../../text/problems.ts';
import { listOf, quote } from '../../text/wording.ts';
import type { Catalogue } from '../catalogue.ts';
import type { Basemap } from '../study.ts';
import type { StudyNode } from './document.ts';
import { readRecord, readText } from './nodes.ts';
import { BASEMAP } from './structure.ts';

const PLACEHOLDERS = ['{z}', '{x}', '{y}'];

/** One host, named so plainly that it can stand in a security policy. Plain HTTP is for the reader's own machine. */
export function isTileOrigin(origin: string): boolean {
  return /^(https:\/\/[a-z\d-]+(\.[a-z\d-]+)*|http:\/\/(localhost|127\.0\.0\.1))(:\d+)?$/.test(origin);
}

export function readBasemap({ hasMap }: Catalogue, node: StudyNode, findings: Findings): Basemap | undefined {
  const record = readRecord(node, BASEMAP, findings);
  const url = readText(record.url, 'url', findings, parseTileUrl);
  const attribution = readText(record.attribution, 'attribution', findings, (text) => {
    if (text.trim() === '') throw new InputError('attribution is the credit that the tiles ask for, and is needed.');
    return text;
  });
  if (!hasMap) warn(findings, node.place, 'basemap is not used: only a corridor has a map.');
  return url && attribution ? { url, attribution } : undefined;
}

function parseTileUrl(text: string): string {
  const used: string[] = text.match(/\{[^}]*\}/g) ?? [];
  const unknown = used.find((each) => !PLACEHOLDERS.includes(each));
  if (unknown)
    throw new InputError(`Write a value in place of ${quote(unknown)}: only {z}, {x} and {y} are filled in.`);
  const missing = PLACEHOLDERS.filter((each) => !used.includes(each));
  if (missing.length > 0) throw new InputError(`The tiles' address lacks ${listOf(missing, 'and')}.`);
  if (!URL.canParse(text) || !isTileOrigin(new URL(text).origin) || new URL(text).username) {
    throw new InputError("The tiles' address must start with https:// and the name of one host.");
  }
  return text;
}
