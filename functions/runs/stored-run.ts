import { catalogueOf } from '../../engine/catalogues.ts';
import { openShard, rangesOf, readMetrics } from '../../engine/results/parquet-reader.ts';
import { type RunRef, SHARDS_FOLDER, shardPath } from '../../engine/results/paths.ts';
import type { RunRecord, ShardEntry } from '../../engine/results/records.ts';
import type { MetricColumns } from '../../engine/study/metric-columns.ts';
import { refOf } from '../../site/study/published-run.ts';
import { readShard } from '../shards/shard-files.ts';
import type { Store } from '../store/store.ts';
import { newerRunError, readReport, readRun, readShardList } from './run-files.ts';

export interface PlacedShard extends ShardEntry {
  readonly firstRow: number;
}

/** A complete run, known only from what is stored: another engine may have cut it, nested it and chosen its metrics. */
export interface StoredRun {
  readonly store: Store;
  readonly record: RunRecord;
  readonly shards: readonly PlacedShard[];
}

export async function openRun(store: Store, ref: RunRef): Promise<StoredRun> {
  const record = await readRun(store, ref);
  let rows = 0;
  const shards = (await readShardList(store, ref, record)).map((entry) => {
    rows += entry.rows;
    return { ...entry, firstRow: rows - entry.rows };
  });
  return { store, record, shards };
}

/** The length of each shard in the store, by its path. One listing serves any number of runs. */
export type ShardLengths = ReadonlyMap<string, number>;

export async function shardLengthsIn(store: Store): Promise<ShardLengths> {
  return new Map((await store.list(SHARDS_FOLDER)).map(({ path, bytes }) => [path, bytes]));
}

/** Refuses a run with a damaged report, or with a shard that is missing or cut short. */
export async function openWholeRun(store: Store, ref: RunRef, lengths: ShardLengths): Promise<StoredRun> {
  const run = await openRun(store, ref);
  await readReport(store, ref);
  for (const shard of run.shards) if (lengths.get(shardPath(shard.key)) !== shard.bytes) await readShard(store, shard);
  return run;
}

/** The metrics of a shard, which are those of all the shards of its run. Refuses one that this version would drop. */
export async function metricNamesIn({ store, record }: StoredRun, shard: ShardEntry): Promise<string[]> {
  const { metadata } = await openShard(shard, rangesOf(await readShard(store, shard)));
  const columns = metadata.schema.slice(1).map(({ name }) => name);
  const { parameters, metrics } = catalogueOf(record.study);
  const unknown = columns.find((name) => !(name === 'case' || name in parameters || name in metrics));
  if (unknown) throw newerRunError(refOf(record), unknown);
  return Object.keys(metrics).filter((name) => columns.includes(name));
}

/** From bytes that match their checksum. */
export async function readColumns(
  { store }: StoredRun,
  shard: ShardEntry,
  metrics: readonly string[],
  rows?: { start: number; end: number },
): Promise<MetricColumns> {
  return readMetrics(await openShard(shard, rangesOf(await readShard(store, shard))), metrics, rows);
}
