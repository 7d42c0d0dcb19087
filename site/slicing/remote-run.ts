import { remembered } from '../../engine/collections/remembered.ts';
import { type OpenShard, openShard, type RangeReader } from '../../engine/results/parquet-reader.ts';
import { type RunRef, runRecordPath, shardListPath, shardPath } from '../../engine/results/paths.ts';
import type { RunRecord, ShardEntry } from '../../engine/results/records.ts';
import { sha256Of } from '../../engine/text/sha256.ts';
import type { StoredRows } from '../slices/read-cells.ts';
import { ask, fileIn, type Reply, SilentHost } from './host.ts';

/** A run's rows on the host that serves this page. What has been fetched is kept for the next slice. */
export async function fetchRun(root: string, run: RunRef): Promise<StoredRows> {
  const json = async <Content>(path: string): Promise<Content> => {
    const text = new TextDecoder().decode(fileIn(await ask(root + path, { cache: 'no-cache' }), path));
    try {
      return JSON.parse(text);
    } catch {
      throw new Error(`The host’s copy of ${path} is damaged. Copy the site to it again.`);
    }
  };
  const [record, shards] = await Promise.all([
    json<RunRecord>(runRecordPath(run)),
    json<ShardEntry[]>(shardListPath(run)),
  ]);
  const opened = new Map<string, Promise<OpenShard>>();
  return {
    grid: record.study,
    shards,
    open: (entry) =>
      remembered(opened, entry.key, () => openShard(entry, httpRanges(root + shardPath(entry.key), entry))),
  };
}

/**
 * Reads parts of a shard, each only once. A host may ignore the range, or cut it from the compressed file: whenever a
 * reply is not exactly the part asked for, the whole file is fetched instead, and kept.
 */
export function httpRanges(url: string, shard: ShardEntry): RangeReader {
  const parts = new Map<string, Promise<Uint8Array>>();
  let whole: Promise<Uint8Array> | undefined;

  const fetchWhole = async (reply?: Reply): Promise<Uint8Array> => {
    const bytes = fileIn(reply?.status === 200 ? reply : await ask(url, { cache: 'no-store' }), url);
    if (await isAsStored(bytes, shard)) return bytes;
    throw new Error(`The host’s copy of shard ${shard.key} is not what the run stored. Copy the site to it again.`);
  };

  const fetchPart = async (start: number, end: number): Promise<Uint8Array> => {
    if (!whole) {
      // Through its cache, a browser fetches one part of a file at a time, and would keep a bad one.
      const headers = { Range: `bytes=${start}-${end - 1}` };
      const reply = await ask(url, { headers, cache: 'no-store' }).catch((error) => {
        if (error instanceof SilentHost) throw error;
        return undefined;
      });
      const isPart = reply?.headers.get('Content-Range') === `bytes ${start}-${end - 1}/${shard.bytes}`;
      if (isPart && reply.bytes.length === end - start) return reply.bytes;
      whole ??= fetchWhole(reply);
    }
    return (await whole).subarray(start, end);
  };

  return (start, end) => remembered(parts, `${start}-${end}`, () => fetchPart(start, end));
}

async function isAsStored(bytes: Uint8Array<ArrayBuffer>, shard: ShardEntry): Promise<boolean> {
  return bytes.length === shard.bytes && (!crypto.subtle || (await sha256Of(bytes)) === shard.sha256);
}
