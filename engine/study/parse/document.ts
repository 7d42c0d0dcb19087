import { isAlias, isMap, isScalar, type ParsedNode } from 'yaml';
import { type Place, refusal } from '../../text/findings.ts';
import { quote, unquoted } from '../../text/wording.ts';
import { readSyntax } from './syntax.ts';

export interface TextNode {
  readonly place: Place;
  readonly kind: 'text';
  /** As it was typed: YAML's own guesses at types (`no`, `010`, `1e-2`) play no part. */
  readonly text: string;
  readonly quoted: boolean;
  /** The few characters after it in the file. */
  readonly followedBy: string;
}

export interface ListNode {
  readonly place: Place;
  readonly kind: 'list';
  /** Programs write JSON with no space after a comma, and its decimal mark is always a point. */
  readonly inJson: boolean;
  readonly items: readonly StudyNode[];
}

export interface MapNode {
  readonly place: Place;
  readonly kind: 'map';
  /** In the file's order, repeated keys included. */
  readonly entries: readonly Entry[];
}

export interface Entry {
  readonly key: TextNode;
  /** Null for a key without a colon, as the 5 in `{ powerW: 1,5 }`. */
  readonly value: StudyNode | null;
}

export type StudyNode = TextNode | ListNode | MapNode;

/** Reads YAML or JSON into texts, lists and maps that know their place, with aliases and `<<` resolved. */
export function readDocument(written: string, source: string, canonical: (key: string) => string): StudyNode {
  const { root, text, isJson, placeAt } = readSyntax(written, source);
  // An alias shares its anchor's node, so that aliases of aliases cannot blow up.
  const anchored = new Map<string, StudyNode>();

  function convert(node: ParsedNode): StudyNode {
    const [start, end] = node.range;
    const place = placeAt(start);
    if (isAlias(node)) {
      const target = anchored.get(node.source);
      if (target) return target;
      throw refusal(
        place,
        `No anchor ${quote(node.source)} is complete here. Put quotes around text that starts with *.`,
      );
    }
    if (node.tag && !node.tag.startsWith('tag:yaml.org')) {
      throw refusal(place, 'A study has no YAML tags. Put quotes around text that starts with !.');
    }
    let converted: StudyNode;
    if (isScalar(node)) {
      const quoted = node.type !== 'PLAIN';
      const followedBy = text.slice(end, end + 4);
      converted = { kind: 'text', place, text: quoted ? node.source : unquoted(node.source), quoted, followedBy };
    } else if (isMap(node)) {
      const entries = node.items.map(({ key, value }): Entry => {
        const name = convert(key);
        if (name.kind !== 'text') throw refusal(name.place, 'A key must be a name, not a list or a map.');
        return { key: name, value: value && convert(value) };
      });
      converted = { kind: 'map', place, entries: merged(entries, canonical) };
    } else {
      converted = { kind: 'list', place, inJson: isJson, items: node.items.map((item) => convert(item as ParsedNode)) };
    }
    if (node.anchor) anchored.set(node.anchor, converted);
    return converted;
  }

  return convert(root);
}

/** YAML's `<<: *other`: a map's own keys win, and then those of the earlier maps. */
function merged(entries: readonly Entry[], canonical: (key: string) => string): Entry[] {
  const own = entries.filter(({ key }) => key.text !== '<<');
  if (own.length === entries.length) return own;
  const nameOf = ({ key }: Entry): string => canonical(key.text);
  const taken = new Set(own.map(nameOf));
  for (const { key, value } of entries.filter((entry) => entry.key.text === '<<')) {
    for (const map of value?.kind === 'list' ? value.items : [value]) {
      if (map?.kind !== 'map') throw refusal(key.place, '<< takes a map, or a list of maps.');
      const inherited = map.entries.filter((entry) => !taken.has(nameOf(entry)));
      for (const entry of inherited) {
        taken.add(nameOf(entry));
        own.push(entry);
      }
    }
  }
  return own;
}
