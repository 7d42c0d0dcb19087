import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import type { FindInput, InputFile } from '../../engine/inputs/input-file.ts';
import { InputError } from '../../engine/text/problems.ts';
import { plainPath } from '../../engine/text/value.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program holds it open',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'its name is too long',
  ELOOP: 'its links form a loop',
};

/** Names the path in a failure of the system. One that the user's choice of path explains is bad input. */
export function pathFailure(error: unknown, verb: 'read' | 'write', path: string): unknown {
  const { code = '', errno = 0 } = error as NodeJS.ErrnoException;
  if (CAUSES[code]) return new InputError(`Cannot ${verb} ${path}: ${CAUSES[code]}.`);
  const [, description] = getSystemErrorMap().get(errno) ?? [];
  return description ? new Error(`Cannot ${verb} ${path}: ${description} (${code}).`, { cause: error }) : error;
}

/** Does something to a path, and names it in a failure. */
export function atPath<Result>(verb: 'read' | 'write', path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw pathFailure(error, verb, path);
  }
}

/** Stops one byte past the limit, which is enough to refuse a huge file without reading it. */
export function readUpTo(path: string, maxBytes: number): Uint8Array {
  return readBytes(path, maxBytes + 1, null);
}

/** A pipe has no positions, so `start` is null for a file that is read from its beginning. */
function readBytes(path: string, count: number, start: number | null): Uint8Array {
  const bytes = Buffer.allocUnsafeSlow(count);
  return atPath('read', path, () => {
    const descriptor = openSync(path, 'r');
    try {
      let length = 0;
      for (let read = 1; read > 0 && length < count; length += read) {
        read = readSync(descriptor, bytes, length, count - length, start === null ? null : start + length);
      }
      return bytes.subarray(0, length);
    } finally {
      closeSync(descriptor);
    }
  });
}

/** A path in a study starts at the study's folder, and one after `--set` at the current folder. */
export function inputsOnDisk(studyPath?: string, onFind?: (source: string) => void): FindInput {
  const folder = dirname(studyPath ?? '.');
  const from = (start: string, named: string): string => (isAbsolute(named) ? named : join(start, named));
  function fileAt(source: string, path: string): InputFile {
    onFind?.(source);
    const inside = (name: string): InputFile => fileAt(join(source, name), plainPath(join(path, name)));
    return {
      path,
      source,
      content: (maxBytes) => readUpTo(source, maxBytes),
      sizeBytes: () => atPath('read', source, () => statSync(source).size),
      range: (start, end) => readBytes(source, end - start, start),
      list: () =>
        atPath('read', source, () => (statSync(source).isDirectory() ? readdirSync(source).sort().map(inside) : null)),
      beside: (named) => fileAt(from(dirname(source), named), plainPath(from(dirname(path), named))),
    };
  }
  return (named, namedBy) => {
    if (namedBy === 'study') return fileAt(from(folder, named), named);
    return fileAt(named, studyPath === undefined ? named : plainPath(relative(folder, resolve(named))));
  };
}
