import { Composer, CST, Lexer, LineCounter, type ParsedNode, Parser, type YAMLError } from 'yaml';
import { conclude, noFindings, type Place, refusal, refuse } from '../../text/findings.ts';
import { plainLine } from '../../text/wording.ts';
import { MAX_ALIASES, MAX_AXIS_VALUES, MAX_CASES } from './structure.ts';

/** A well-formed YAML or JSON document, whose scalars are all text. */
export interface Syntax {
  readonly root: ParsedNode;
  /** What the nodes' ranges refer to. */
  readonly text: string;
  readonly isJson: boolean;
  readonly placeAt: (offset: number) => Place;
}

const MAX_NESTING = 20;
const MAX_ITEMS = Math.max(MAX_AXIS_VALUES, MAX_CASES);
const TOO_LONG = `This is too long: the limits are ${MAX_AXIS_VALUES} values on an axis and ${MAX_CASES} cases.`;
const ODD_SPACES = /[\u00a0\u2000-\u200a\u202f\u3000]/g;
const JSON_START = /^\s*(?:\/[/*]|\{\s*["/])/;
const JSON_STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|(?<![^\s,{[])(?:\/\/.*|\/\*[\s\S]*?(?:\*\/|$))/g;

export function readSyntax(written: string, source: string): Syntax {
  const isJson = JSON_START.test(written);
  // Text copied from a web page is indented with spaces that YAML takes for letters.
  const text = (isJson ? withoutComments(written) : written).replace(ODD_SPACES, ' ');
  checkCaseCount(text, source);
  const lines = new LineCounter();
  const placeAt = (offset: number): Place => {
    const { line, col } = lines.linePos(offset);
    return { source, line, column: col };
  };
  const composer = new Composer({ schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false });
  const documents = [...composer.compose(tokensOf(text, lines, placeAt))];

  const findings = noFindings();
  let lastLine: number | undefined;
  const errors = documents.flatMap((each) => each.errors);
  // Tabs also set off errors of other kinds, which go away with them.
  const ofTabs = errors[0]?.code === 'TAB_AS_INDENT';
  for (const error of errors.filter(({ code }) => !ofTabs || code === 'TAB_AS_INDENT')) {
    const place = placeAt(error.pos[0]);
    if (place.line === lastLine) continue;
    lastLine = place.line;
    const lineText = text.slice(lines.lineStarts[lastLine! - 1], lines.lineStarts[lastLine!]);
    refuse(findings, place, explained(error, lineText, isJson));
    // After any other slip the parser has lost its way, and what it says next would mislead.
    if (error.code !== 'TAB_AS_INDENT' && error.code !== 'BLOCK_AS_IMPLICIT_KEY') break;
  }
  conclude(findings);
  const [root, second] = documents.flatMap(({ contents }) =>
    contents && contents.range[1] > contents.range[0] ? [contents] : [],
  );
  if (!root) throw refusal({ source }, 'The study is empty. `roadcell init` writes one to start from.');
  if (!second) return { root, text, isJson, placeAt };
  const message = 'A file holds one study. Move what follows the --- to a file of its own.';
  throw refusal(placeAt(second.range[0]), message);
}

/** Parsing a megabyte of cases takes most of a second, and counting their dashes no time. */
function checkCaseCount(text: string, source: string): void {
  const lines = text.split('\n');
  const start = lines.findIndex((line) => /^cases: *(?:#.*)?$/.test(line));
  if (start < 0) return;
  const end = lines.findIndex((line, at) => at > start && /^[^\s#-]/.test(line));
  const indents = lines.slice(start, end < 0 ? undefined : end).flatMap((line) => /^ *(?=- )/.exec(line)?.[0] ?? []);
  if (indents.filter((indent) => indent === indents[0]).length <= MAX_CASES) return;
  throw refusal({ source, line: start + 1, column: 1 }, TOO_LONG);
}

/** Editors allow comments in JSON. Spaces take their place, so that lines and columns stay. */
function withoutComments(json: string): string {
  return json.replace(JSON_STRING_OR_COMMENT, (match) => (match.startsWith('"') ? match : match.replace(/./g, ' ')));
}

/** Feeds the parser a word at a time, so that a file is refused where it passes a limit and not seconds later. */
function* tokensOf(text: string, lines: LineCounter, placeAt: Syntax['placeAt']): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  let aliases = 0;
  let previous = '';
  for (const word of new Lexer().lex(text)) {
    const { offset } = parser;
    yield* parser.next(word);
    const top = parser.stack.at(-1);
    if (word.startsWith('*') && previous !== CST.SCALAR && ++aliases > MAX_ALIASES) {
      throw refusal(placeAt(offset), `A study can have at most ${MAX_ALIASES} YAML aliases.`);
    }
    previous = word;
    if (parser.stack.length > MAX_NESTING)
      throw refusal(placeAt(offset), 'Lists and maps are nested deeper than any study needs.');
    const overfull = parser.stack.find((token) => isOverfull(token, token !== top));
    if (overfull) throw refusal(placeAt(overfull.offset), TOO_LONG);
  }
  yield* parser.end();
}

/** The parser also starts an item for a trailing comma or comment, so an item counts once it has content. */
function isOverfull(token: CST.Token, fillingItem: boolean): boolean {
  const extra = 'items' in token ? token.items[MAX_ITEMS] : undefined;
  return extra !== undefined && Boolean(fillingItem || extra.key || extra.value);
}

function explained({ code, message }: YAMLError, lineText: string, isJson: boolean): string {
  if (code === 'TAB_AS_INDENT') return 'YAML cannot be indented with tabs. Use spaces.';
  if (code === 'BAD_DQ_ESCAPE')
    return 'Between double quotes, \\ starts an escape. Write a path with /, or write \\\\.';
  const reason = plainLine(message.slice(0, 120)).replace(/^./, (first) => first.toLowerCase());
  const cause = `This is not valid ${isJson ? 'JSON' : 'YAML'}: ${reason}.`;
  if (/[“”„‘]/.test(lineText)) return `${cause} Use straight quotes (") in place of the curly ones.`;
  if (isJson) return `${cause} Look for a missing comma, quote or bracket.`;
  if (/^\s*\/[/*]/.test(lineText)) return `${cause} A comment starts with #.`;
  if (/\d *[\]}] *[\p{L}%°]/u.test(lineText)) return `${cause} A unit belongs to one value, so write it after each.`;
  if (code === 'BLOCK_AS_IMPLICIT_KEY')
    return `${cause} Line up the keys of one map, and put quotes around text with ": " in it.`;
  if (code === 'BAD_SCALAR_START' || code === 'BAD_ALIAS' || message.endsWith('at node end')) {
    return `${cause} Put quotes around text that starts with a sign or a bracket.`;
  }
  if (code === 'MULTILINE_IMPLICIT_KEY' || message.startsWith('Implicit map keys')) {
    return `${cause} Write "name: value", with a space after the colon.`;
  }
  return cause;
}
