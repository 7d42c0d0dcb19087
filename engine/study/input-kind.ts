import type { InputFile } from '../inputs/input-file.ts';
import type { FileContent } from '../inputs/text.ts';
import type { Parsed } from '../text/findings.ts';
import type { Parameter, Value } from '../text/parameter-spec.ts';
import type { Problem } from '../text/problems.ts';
import type { Grid, Inputs } from './study.ts';

/**
 * The exports of the module that holds one kind of file. A catalogue gives it as the `kind` of the parameter that names
 * such a file. Whoever imports the catalogue imports the module, so it imports a heavy reader only when that is called.
 */
export type InputKind = (SmallFile | LargeFile | PrivateFile) & {
  /** The parameters whose files must be read first, where the catalogue's order does not see to that. */
  readonly after?: readonly string[];
};

/** A text file that is read at once, by itself. */
interface SmallFile extends InStudy {
  read(content: FileContent, source: string, parameters: Reading['parameters']): Parsed<object>;
}

/** It is loaded only while the study has no mistake. */
interface LargeFile extends InStudy {
  load(file: InputFile, reading: Reading): Promise<Parsed<object>>;
}

/** Its values travel beside the study, as a blob. It is loaded after the files that travel in the study. */
interface PrivateFile {
  load(file: InputFile, reading: Reading): Promise<LoadedBlob>;
  open(bytes: Uint8Array): object | Promise<object>;
}

/** Values that travel in the study are published, and a run's download has them as a file that reads back the same. */
interface InStudy {
  readonly extension: string;
  /** The file's text, or the rows of a CSV file. */
  write(content: never, saveBeside: SaveBeside): string | readonly object[];
  /** What the download must say of such a file. */
  readonly remark?: string;
}

/** Saves a file that another names, and gives its path from that one's folder. */
export type SaveBeside = (path: string, extension: string, text: string) => string;

/** What a study needs of a file. */
export interface Reading {
  /** The parameter that names it. */
  readonly name: string;
  readonly parameters: Readonly<Record<string, Parameter>>;
  /** For each case that names it, the values that a parameter takes there. */
  readonly uses: readonly ((parameter: string) => readonly Value[])[];
  /** These two have the files that were read before it. */
  readonly inputs: Inputs;
  readonly blobs: Blobs;
}

/** What a model computes with, of a file of this kind. */
type ContentOf<Kind> = Kind extends { open(bytes: never): infer Opened }
  ? Awaited<Opened>
  : Kind extends { write(content: infer Content, ...rest: never): unknown }
    ? Content
    : never;

/** The files of a catalogue's parameters, or those of some kinds, under the parameter and then by their path. */
export type FilesOf<Specs, Kinds = object> = {
  readonly [Name in keyof Specs as Specs[Name] extends { kind: Kinds } ? Name : never]: Readonly<
    Record<string, Specs[Name] extends { kind: infer Kind } ? ContentOf<Kind> : never>
  >;
};

/** For what is large, licensed or personal. The bytes are stored under `private/`, and are never published. */
export interface LoadedBlob {
  readonly bytes: Uint8Array;
  /** What the study itself may say of it, as plain JSON. */
  readonly about: object;
  readonly warnings: Problem[];
  /** What a page says in their place, since a warning may quote the file. */
  readonly cautions: readonly string[];
}

/** What stands for a blob among a study's inputs, beside its `about`. */
export interface BlobRef {
  /** The SHA-256 of its bytes, in hexadecimal. */
  readonly blob: string;
  readonly bytes: number;
}

/** Bytes by their hash. */
export type Blobs = ReadonlyMap<string, Uint8Array>;

/** Gives the blobs that a grid's inputs name. */
export type ReadBlobs = (grid: Pick<Grid, 'inputs'>) => Promise<Blobs>;

export function isBlobRef(content: object): content is BlobRef {
  return 'blob' in content;
}

export function blobsNamedBy({ inputs }: Pick<Grid, 'inputs'>): BlobRef[] {
  const refs = Object.values(inputs).flatMap((files) => Object.values(files).filter(isBlobRef));
  return [...new Map(refs.map((ref) => [ref.blob, ref])).values()];
}
