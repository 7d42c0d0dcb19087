import { attempt, type Findings, type Place, refuse, warn } from '../../text/findings.ts';
import { InputError } from '../../text/problems.ts';
import { didYouMean, likelyMeant, listOf, plainLine, quote } from '../../text/wording.ts';
import type { Entry, StudyNode, TextNode } from './document.ts';
import type { Shape } from './structure.ts';

/** A map's entry, under the name that its key stands for. */
export interface Field<Name> {
  readonly name: Name;
  readonly place: Place;
  readonly value: StudyNode;
}

/** What other tools call a key. */
const OTHER_WORDS: Readonly<Record<string, RegExp>> = {
  from: /^(?:start|begin|min)$/i,
  to: /^(?:stop|end|max)$/i,
  count: /^(?:n|num|points|steps)$/i,
  atLeast: /^min(?:imum)?$/i,
  atMost: /^max(?:imum)?$/i,
};

/** Left out, left empty or null: a section whose lines are all commented out is no mistake. */
function isBlank(node: StudyNode | undefined): boolean {
  return node === undefined || (node.kind === 'text' && !node.quoted && /^(?:null|~)?$/i.test(node.text));
}

/** The entries of a map. `nameOf` gives the name that a key stands for, or throws. */
export function readFields<Name extends string>(
  node: StudyNode | undefined,
  what: string,
  nameOf: (key: string) => Name,
  findings: Findings,
): Field<Name>[] {
  if (node === undefined || isBlank(node)) return [];
  if (node.kind !== 'map') {
    const fix = node.kind === 'list' ? 'no dash before it' : 'a space after the colon';
    refuse(findings, node.place, `${what} takes lines of "name: value", each with ${fix}.`);
    return [];
  }
  const fields = new Map<Name, Field<Name>>();
  for (const [at, { key, value }] of node.entries.entries()) {
    attempt(findings, key.place, () => {
      if (value === null) throw new InputError(strayKey(key, node.entries[at - 1]));
      const name = nameOf(key.text.trim());
      const earlier = fields.get(name);
      if (earlier) throw new InputError(`${name} is given twice: it is also on line ${earlier.place.line}.`);
      fields.set(name, { name, place: key.place, value });
    });
  }
  return [...fields.values()];
}

/** A map with fixed keys, in any letter case. `hintFor` may explain a key that belongs elsewhere. */
export function readRecord<Key extends string>(
  node: StudyNode | undefined,
  { what, keys: schemas, needs }: Shape<Key>,
  findings: Findings,
  hintFor: (key: string) => string | undefined = () => undefined,
): Partial<Record<Key, StudyNode>> {
  const keys = Object.keys(schemas) as Key[];
  const keyOf = (typed: string): Key => {
    const key = keys.find((each) => each.toLowerCase() === typed.toLowerCase());
    if (key) return key;
    const offered = keys.filter((each) => !each.startsWith('$'));
    const meant = offered.find((each) => OTHER_WORDS[each]?.test(typed)) ?? likelyMeant(typed, offered);
    const help = hintFor(typed) ?? (didYouMean(meant) || ` It takes ${listOf(offered, 'and')}.`);
    throw new InputError(`${what} has no key ${quote(typed)}.${help}`);
  };
  const mistakes = findings.errors.length;
  const fields = readFields(node, what, keyOf, findings).filter(({ value }) => !isBlank(value));
  const given = (names: readonly Key[]): number => fields.filter(({ name }) => names.includes(name)).length;
  if (node && needs && findings.errors.length === mistakes) {
    const { required, anyOf, oneOf, inWords } = needs;
    const lacks = given(required) < required.length || (anyOf && given(anyOf) === 0) || (oneOf && given(oneOf) !== 1);
    if (lacks) refuse(findings, node.place, `${what} needs ${inWords}.`);
  }
  return Object.fromEntries(fields.map(({ name, value }) => [name, value])) as Partial<Record<Key, StudyNode>>;
}

/** One item stands for a list of one. */
export function itemsOf(node: StudyNode | undefined): readonly StudyNode[] {
  if (node === undefined || isBlank(node)) return [];
  return node.kind === 'list' ? node.items : [node];
}

/** Reads a single value with `parse`, which throws for a bad one. */
export function readText<Result>(
  node: StudyNode | undefined,
  what: string,
  findings: Findings,
  parse: (text: string) => Result,
): Result | undefined {
  if (node === undefined) return undefined;
  if (node.kind === 'text') return attempt(findings, node.place, () => parse(node.text.trim()));
  return refuse(findings, node.place, `${what} takes one value, not a ${node.kind}.`);
}

/** A title, label or description, safe to print. */
export function readProse(node: StudyNode | undefined, what: string, findings: Findings): string | undefined {
  if (node === undefined || isBlank(node)) return undefined;
  if (node.kind !== 'text') return refuse(findings, node.place, `${what} takes text. Put quotes around it.`);
  if (!node.quoted && /^ #[^\s#]/.test(node.followedBy)) {
    const cause = `${what} ends at ${quote(node.text)}, as # starts a comment.`;
    warn(findings, node.place, `${cause} Quotes would keep the rest.`);
  }
  const lines = node.text.split('\n').map(plainLine);
  return lines.join('\n').trim() || undefined;
}

/** A comma between braces ends a value, and so cuts a number or a text in two. */
function strayKey({ text }: TextNode, previous: Entry | undefined): string {
  const before = previous?.value?.kind === 'text' ? previous.value.text : undefined;
  if (before !== undefined && /^\d/.test(text) && /\d$/.test(before)) {
    const fix = /^\d{3}\b/.test(text) && before !== '0' ? `${before}${text} or ${before}.${text}` : `${before}.${text}`;
    return `Between braces a comma ends a value, so ${quote(`${before},${text}`)} is cut in two. Write ${plainLine(fix)}.`;
  }
  if (/[:=]/.test(text)) return `${quote(text)} is not "name: value", with a space after the colon.`;
  return `${quote(text)} has no value.${before === undefined ? '' : ' Put quotes around text that has a comma in it.'}`;
}
