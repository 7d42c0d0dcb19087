import { InputError } from '../text/problems.ts';
import { plainPath } from '../text/value.ts';
import { quote } from '../text/wording.ts';
import type { FileContent } from './text.ts';

/** A file or a folder that a study names, not yet opened. Each function throws `InputError` if it cannot be read. */
export interface InputFile {
  /** From the study file. Rows show this one. */
  readonly path: string;
  /** What messages call it. */
  readonly source: string;
  /** It may stop one byte past the limit, which is enough to refuse a huge file without reading it. */
  content(maxBytes: number): FileContent;
  sizeBytes(): number;
  /** From `start` up to `end`, or to the end of the file if that comes first. */
  range(start: number, end: number): Uint8Array;
  /** What a folder holds, by name; null for a file. */
  list(): InputFile[] | null;
  /** A file that this one names, by a path from its own folder. */
  beside(path: string): InputFile;
}

/** Finds the file that a study or `--set` names. */
export type FindInput = (path: string, namedBy: 'study' | 'set') => InputFile;

/** The content of each input file, by the path that names it. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

/** Finds files among those that a program has passed. */
export function inputsInMemory(files: Files = {}): (path: string) => InputFile {
  const contents = new Map(Object.entries(files).map(([name, content]) => [plainPath(name), content]));
  const find = (path: string): InputFile => {
    const content = (): FileContent => {
      const found = contents.get(path);
      if (found === undefined) throw new InputError(`${quote(path)} is not in files. Pass its content there.`);
      return found;
    };
    const bytes = (found = content()): Uint8Array =>
      typeof found === 'string' ? new TextEncoder().encode(found) : found;
    const folder = `${path.replace(/^\.\/|\/$/g, '')}/`;
    const inside = [...contents.keys()].filter((name) => name.startsWith(folder));
    return {
      path,
      source: path,
      content,
      sizeBytes: () => bytes().length,
      range: (start, end) => bytes().subarray(start, end),
      list: () => (inside.length > 0 ? inside.sort().map(find) : null),
      beside: (named) => find(plainPath(path.replace(/[^/]*$/, '') + named)),
    };
  };
  return find;
}
