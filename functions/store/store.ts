import { isPathPart } from '../../engine/results/paths.ts';

export interface ByteRange {
  readonly start: number;
  /** Exclusive. */
  readonly end: number;
}

export interface StoredObject {
  readonly path: string;
  readonly bytes: number;
  readonly modifiedAt: Date;
}

/** Where a pipeline keeps its files: a folder, or a prefix in S3. Paths are relative, with `/` between their parts. */
export interface Store {
  /** For messages: the folder's path, or `s3://bucket/prefix`. */
  readonly location: string;
  /** Null when there is no such file. Of a range that passes the end, it gives what there is, which may be nothing. */
  read(path: string, range?: ByteRange): Promise<Uint8Array | null>;
  /** Atomic: a reader sees the old content or the new, and never a part. */
  write(path: string, content: Uint8Array | string): Promise<void>;
  /** As `write`, but only if there is no such file; says whether it wrote. */
  create(path: string, content: Uint8Array | string): Promise<boolean>;
  /** Every file below a folder, at any depth, sorted by path. `folder` is empty or ends in `/`. */
  list(folder: string): Promise<StoredObject[]>;
  /** The names of the files and folders directly in a folder, sorted. */
  children(folder: string): Promise<string[]>;
  /** Removing what is not there is no error. */
  remove(path: string): Promise<void>;
}

export interface OpenStore extends Store {
  /** Where a reader finds one of the store's files: a path on this machine, or a URL. */
  addressOf(path: string): string;
}

/** For `pMap`: enough to hide S3's latency, and far below a process's limit on open files. */
export const MANY_AT_ONCE = { concurrency: 32 };

/** Whether a file is there, at this length if one is given, for the price of reading one byte. */
export async function hasFile(store: Store, path: string, bytes?: number): Promise<boolean> {
  if (!bytes) return (await store.read(path, { start: 0, end: 1 })) !== null;
  return (await store.read(path, { start: bytes - 1, end: bytes + 1 }))?.length === 1;
}

/** The studies or the runs in a folder, less whatever else has strayed there. */
export async function namesIn(store: Store, folder: string): Promise<string[]> {
  return (await store.children(folder)).filter(isPathPart);
}
