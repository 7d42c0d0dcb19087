import { createHash } from 'node:crypto';
import { pMapIterable } from 'p-map';
import { SHARD_LIST_NAME, STUDIES_FOLDER, shardPath, shardRecordPath } from '../../engine/results/paths.ts';
import type { ShardEntry } from '../../engine/results/records.ts';
import { DamagedFile, MissingShard } from '../store/errors.ts';
import { readIfSound, writeRecord } from '../store/records.ts';
import { SHARD_ENTRY, SHARD_LIST } from '../store/shapes.ts';
import { type ByteRange, hasFile, MANY_AT_ONCE, type Store } from '../store/store.ts';

const REMEDY = 'Run the study again: only that shard will be computed.';

export function sha256Of(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}

/** A shard's bytes, checked against its checksum. */
export async function readShard(store: Store, { key, sha256 }: ShardEntry): Promise<Uint8Array> {
  const bytes = await readBytes(store, key);
  if (sha256Of(bytes) === sha256) return bytes;
  throw new DamagedFile(`${shardPath(key)} in ${store.location} is damaged: it does not match its checksum. ${REMEDY}`);
}

/** For a reader that wants only parts of a shard, and so cannot check it. */
export function rangesIn(store: Store, { key }: ShardEntry): (start: number, end: number) => Promise<Uint8Array> {
  return (start, end) => readBytes(store, key, { start, end });
}

async function readBytes(store: Store, key: string, range?: ByteRange): Promise<Uint8Array> {
  const bytes = await store.read(shardPath(key), range);
  if (bytes) return bytes;
  throw new MissingShard(`${shardPath(key)} is missing from ${store.location}. ${REMEDY}`);
}

/** Whether a shard is there at its recorded length, at the price of reading one byte. */
export function hasShard(store: Store, { key, bytes }: ShardEntry): Promise<boolean> {
  return hasFile(store, shardPath(key), bytes);
}

/** Gives a shard that can be reused, because it matches the checksum that was recorded for it. */
export type FindShard = (key: string) => Promise<{ entry: ShardEntry; file: Uint8Array } | null>;

export function createShardFinder(store: Store): FindShard {
  // A store that was copied without private/ still has the checksums, in its runs' lists. Reading them all is slow.
  let listed: Promise<Map<string, ShardEntry>> | undefined;
  const listedEntry = async (key: string): Promise<ShardEntry | undefined> => {
    listed ??= readShardLists(store).catch((error) => {
      listed = undefined;
      throw error;
    });
    return (await listed).get(key);
  };
  return async (key) => {
    const file = await store.read(shardPath(key));
    if (!file) return null;
    const recorded = await readIfSound(store, shardRecordPath(key), SHARD_ENTRY);
    const entry = recorded ?? (await listedEntry(key));
    if (file.length !== entry?.bytes || sha256Of(file) !== entry.sha256) return null;
    if (!recorded) await writeRecord(store, shardRecordPath(key), entry);
    return { entry, file };
  };
}

async function readShardLists(store: Store): Promise<Map<string, ShardEntry>> {
  const files = (await store.list(STUDIES_FOLDER)).filter(({ path }) => path.endsWith(`/${SHARD_LIST_NAME}`));
  const entries = new Map<string, ShardEntry>();
  for await (const list of pMapIterable(files, ({ path }) => readIfSound(store, path, SHARD_LIST), MANY_AT_ONCE)) {
    for (const entry of list ?? []) entries.set(entry.key, entry);
  }
  return entries;
}
