import type { FindInput, InputFile } from '../../inputs/input-file.ts';
import { MAX_INPUT_BYTES } from '../../inputs/text.ts';
import { attempt, type Findings, noteMistakes, type Parsed, type Place, refuse } from '../../text/findings.ts';
import { InputError } from '../../text/problems.ts';
import { namesFile } from '../../text/value.ts';
import { quote } from '../../text/wording.ts';
import type { Catalogue } from '../catalogue.ts';
import type { Blobs } from '../input-kind.ts';
import { kindsOf, readingOf } from '../inputs.ts';
import type { Grid, Inputs } from '../study.ts';
import { type Assignment, SET_OPTION } from './assignments.ts';
import type { Resolve } from './axis.ts';

/** Notes the files that a study names, and then reads each once, however often it is named. */
export interface InputLoader {
  readonly resolve: Resolve;
  /** These two fill as the files are read. */
  readonly inputs: Inputs;
  readonly blobs: Blobs;
  /** For a caller that cannot wait. It refuses a file of a kind that must be loaded. */
  read(): void;
  load(grid: Grid): Promise<void>;
}

interface NamedFile {
  readonly name: string;
  readonly file: InputFile;
  readonly place: Place;
}

export function createInputLoader(
  catalogue: Catalogue,
  findInput: FindInput | undefined,
  findings: Findings,
): InputLoader {
  const kinds = kindsOf(catalogue);
  const names = [...kinds.keys()];
  const inputs: Record<string, Record<string, object>> = Object.fromEntries(names.map((name) => [name, {}]));
  const blobs = new Map<string, Uint8Array>();
  const named = new Map<string, NamedFile>();
  const inOrder = (): NamedFile[] => names.flatMap((name) => [...named.values()].filter((each) => each.name === name));

  function keep({ name, file }: NamedFile, { value, warnings }: Parsed<object>): void {
    inputs[name]![file.path] = value;
    findings.warnings.push(...warnings);
  }

  return {
    inputs,
    blobs,
    resolve(name, value, place) {
      if (typeof value === 'number' || !kinds.has(name) || !namesFile(value)) return value;
      const file = findInput?.(value, place === SET_OPTION ? 'set' : 'study');
      if (!file) return refuse(findings, place, `The ${name} file ${quote(value)} has not been given.`) ?? value;
      const key = [name, file.path].join();
      if (!named.has(key)) named.set(key, { name, file, place });
      return file.path;
    },
    read() {
      for (const each of inOrder()) attempt(findings, each.place, () => keep(each, readInput(catalogue, each)));
    },
    async load(grid) {
      for (const each of inOrder()) {
        if ('load' in kinds.get(each.name)! && findings.errors.length > 0) continue;
        await loadInput(catalogue, each, grid, blobs, sha256Of).then(
          (parsed) => keep(each, parsed),
          (error) => noteMistakes(findings, each.place, error),
        );
      }
    },
  };
}

function readInput({ parameters }: Catalogue, { name, file }: Omit<NamedFile, 'place'>): Parsed<object> {
  const kind = parameters[name]!.kind!;
  if ('read' in kind) return kind.read(file.content(MAX_INPUT_BYTES), file.source, parameters);
  throw new InputError(`The ${name} file can be read only by an asynchronous function.`);
}

/** What stands for a file among a study's inputs. A private file's bytes go into `blobs`, under what `keyOf` gives. */
export async function loadInput(
  catalogue: Catalogue,
  { name, file }: Omit<NamedFile, 'place'>,
  grid: Grid,
  blobs: Map<string, Uint8Array>,
  keyOf: (bytes: Uint8Array) => string | Promise<string>,
): Promise<Parsed<object>> {
  const kind = catalogue.parameters[name]!.kind!;
  if ('read' in kind) return readInput(catalogue, { name, file });
  const reading = readingOf(catalogue, name, file, grid, blobs);
  if (!('open' in kind)) return kind.load(file, reading);
  const { value, warnings } = await kind.load(file, reading);
  const blob = await keyOf(value.bytes);
  blobs.set(blob, value.bytes);
  return { value: { ...value.about, blob, bytes: value.bytes.length }, warnings };
}

async function sha256Of(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function resolved(assignments: readonly Assignment[], resolve: Resolve): Assignment[] {
  return assignments.map((each) => ({ ...each, value: resolve(each.name, each.value, each.place) }));
}
