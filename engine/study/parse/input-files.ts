import type { FindInput, InputFile } from '../../inputs/input-file.ts';
import { MAX_INPUT_BYTES } from '../../inputs/text.ts';
import { attempt, type Findings, noteMistakes, type Parsed, type Place, refuse } from '../../text/findings.ts';
import { describeProblem, InputError, type Problem } from '../../text/problems.ts';
import { sha256Of } from '../../text/sha256.ts';
import { namesFile } from '../../text/value.ts';
import { quote } from '../../text/wording.ts';
import type { Catalogue } from '../catalogue.ts';
import type { Blobs, LoadedBlob } from '../input-kind.ts';
import { kindsOf, readingOf } from '../inputs.ts';
import type { Grid, Inputs } from '../study.ts';
import { type Assignment, SET_OPTION } from './assignments.ts';
import type { Resolve } from './axis.ts';

/** Notes the files that a study names, and then reads each once, however often it is named. */
export interface InputLoader {
  readonly resolve: Resolve;
  /** These three fill as the files are read. */
  readonly inputs: Inputs;
  readonly blobs: Blobs;
  /** The warnings about the files, as a page may show them. */
  readonly cautions: readonly string[];
  /** For a caller that cannot wait. It refuses a file of a kind that must be loaded. */
  read(): void;
  load(grid: Grid): Promise<void>;
}

/** Something whose files are still to be read, in either of the loader's ways. Each throws with every mistake found. */
export interface Unread<Result> {
  read(): Result;
  load(): Promise<Result>;
}

export function unread<Result>(loader: InputLoader, grid: Grid, finish: () => Result): Unread<Result> {
  return {
    read() {
      loader.read();
      return finish();
    },
    load: () => loader.load(grid).then(finish),
  };
}

/** A page must not tell where a file lies on someone's disk. */
export function cautionOf({ source, line, message }: Problem): string {
  return describeProblem({ source: source?.replace(/^.*[/\\](?=.)/s, ''), line, message });
}

type Input = Parsed<object> & Partial<Pick<LoadedBlob, 'cautions'>>;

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
  const cautions: string[] = [];
  const named = new Map<string, NamedFile>();
  const inOrder = (): NamedFile[] => names.flatMap((name) => [...named.values()].filter((each) => each.name === name));

  function keep({ name, file }: NamedFile, input: Input): void {
    inputs[name]![file.path] = input.value;
    findings.warnings.push(...input.warnings);
    cautions.push(...(input.cautions?.map((message) => `${file.path}: ${message}`) ?? input.warnings.map(cautionOf)));
  }

  return {
    inputs,
    blobs,
    cautions,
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
): Promise<Input> {
  const kind = catalogue.parameters[name]!.kind!;
  if ('read' in kind) return readInput(catalogue, { name, file });
  const reading = readingOf(catalogue, name, file, grid, blobs);
  if (!('open' in kind)) return kind.load(file, reading);
  const { bytes, about, ...doubts } = await kind.load(file, reading);
  const blob = await keyOf(bytes);
  blobs.set(blob, bytes);
  return { value: { ...about, blob, bytes: bytes.length }, ...doubts };
}

export function resolved(assignments: readonly Assignment[], resolve: Resolve): Assignment[] {
  return assignments.map((each) => ({ ...each, value: resolve(each.name, each.value, each.place) }));
}
