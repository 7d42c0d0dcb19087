import { randomUUID } from 'node:crypto';
import { link, mkdir, open, readdir, readFile, rename, rm, rmdir, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import pMap, { pMapSkip } from 'p-map';
import { checkStorePath, PRIVATE_FOLDER } from '../../engine/results/paths.ts';
import { InputError } from '../../engine/text/problems.ts';
import { messageOf } from './errors.ts';
import { type ByteRange, MANY_AT_ONCE, type Store, type StoredObject } from './store.ts';

/** A file is written here and then moved into place. The store never lists it, so what a kill leaves does no harm. */
const DRAFTS_FOLDER = `${PRIVATE_FOLDER}.drafts/`;
const STALE_DRAFT_MS = 3_600_000;

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is too large',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
};

/** A store in a folder, which is made by the first write. */
export function folderStore(folder: string): Store {
  const root = resolve(folder);
  const locate = (path: string): string => join(root, checkStorePath(path));
  let swept: Promise<void> | undefined;

  async function put<Result>(
    path: string,
    content: Uint8Array | string,
    place: (draft: string, target: string) => Promise<Result>,
  ): Promise<Result> {
    const target = locate(path);
    const draft = locate(DRAFTS_FOLDER + randomUUID());
    swept ??= removeStaleDrafts(dirname(draft));
    try {
      await swept;
      // Results must outlast a power cut; what is private can be made again.
      await inFolderOf(draft, () => writeFile(draft, content, { flush: !path.startsWith(PRIVATE_FOLDER) }));
      return await inFolderOf(target, () => place(draft, target));
    } catch (cause) {
      throw new Error(`Cannot write ${target}: ${CAUSES[codeOf(cause)] ?? messageOf(cause)}.`, { cause });
    } finally {
      await rm(draft, { force: true }).catch(() => {});
    }
  }

  async function entriesIn(path: string): Promise<{ name: string; isFolder: boolean }[]> {
    const entries = await readdir(locate(path), { withFileTypes: true }).catch((error) => {
      if (path === '' && codeOf(error) === 'ENOTDIR') throw new InputError(`The store ${root} is not a folder.`);
      return nullIfAbsent(error) ?? [];
    });
    return pMap(
      entries.filter(({ name }) => `${path}${name}/` !== DRAFTS_FOLDER),
      async (entry) => {
        const target = entry.isSymbolicLink() ? await stat(join(root, path, entry.name)).catch(nullIfAbsent) : entry;
        return { name: entry.name, isFolder: target?.isDirectory() ?? false };
      },
      MANY_AT_ONCE,
    );
  }

  async function filesBelow(path: string): Promise<string[]> {
    let files: string[] = [];
    for (const { name, isFolder } of await entriesIn(path)) {
      if (isFolder) files = files.concat(await filesBelow(`${path}${name}/`));
      else files.push(path + name);
    }
    return files;
  }

  return {
    location: root,
    async read(path, range) {
      const file = locate(path);
      return (range ? readRange(file, range) : readFile(file)).catch(nullIfAbsent);
    },
    write: (path, content) => put(path, content, rename),
    create: (path, content) => put(path, content, placeIfAbsent),
    async list(path) {
      const describe = async (file: string): Promise<StoredObject | typeof pMapSkip> => {
        const found = await stat(join(root, file)).catch(nullIfAbsent);
        return found ? { path: file, bytes: found.size, modifiedAt: found.mtime } : pMapSkip;
      };
      return pMap((await filesBelow(path)).sort(), describe, MANY_AT_ONCE);
    },
    async children(path) {
      const names = (await entriesIn(path)).map(({ name }) => name).sort();
      const onlyDrafts = path === '' && (await entriesIn(PRIVATE_FOLDER)).length === 0;
      return onlyDrafts ? names.filter((name) => `${name}/` !== PRIVATE_FOLDER) : names;
    },
    async remove(path) {
      await rm(locate(path), { force: true }).catch(nullIfAbsent);
      // As in S3, a folder goes with its last file. `rmdir` fails at the first one that is not empty.
      try {
        for (let parent = dirname(path); parent !== '.'; parent = dirname(parent)) await rmdir(locate(parent));
      } catch {}
    },
  };
}

/** Makes a file's folder when it turns out to be missing, which it can be again if another process has emptied it. */
async function inFolderOf<Result>(file: string, action: () => Promise<Result>): Promise<Result> {
  for (let attempt = 0; ; attempt++) {
    try {
      if (attempt > 0) await mkdir(dirname(file), { recursive: true });
      return await action();
    } catch (error) {
      if (codeOf(error) !== 'ENOENT' || attempt === 5) throw error;
    }
  }
}

async function placeIfAbsent(draft: string, target: string): Promise<boolean> {
  try {
    await link(draft, target);
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    if (!['EPERM', 'ENOTSUP', 'ENOSYS', 'EISDIR'].includes(codeOf(error))) throw error;
  }
  // A memory stick or a network share may have no hard links. The file is still whole, but two writers may both win.
  if (await stat(target).catch(nullIfAbsent)) return false;
  await rename(draft, target);
  return true;
}

async function readRange(path: string, { start, end }: ByteRange): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(new Uint8Array(end - start), 0, end - start, start);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** Only housekeeping, so it never fails a write. */
async function removeStaleDrafts(folder: string): Promise<void> {
  try {
    for (const name of await readdir(folder)) {
      if ((await stat(join(folder, name))).mtimeMs < Date.now() - STALE_DRAFT_MS) await rm(join(folder, name));
    }
  } catch {}
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

function nullIfAbsent(error: unknown): null {
  if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(codeOf(error))) return null;
  throw error;
}
