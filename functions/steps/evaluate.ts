import { modelOf } from '../../engine/models.ts';
import { footerBytesOf } from '../../engine/results/parquet.ts';
import { type RunRef, receiptPath, shardPath, shardRecordPath, summaryPath } from '../../engine/results/paths.ts';
import type { EngineIdentity } from '../../engine/results/records.ts';
import { runShardJob, type ShardJob, type ShardOutput } from '../../engine/results/shard-job.ts';
import type { ReadBlobs } from '../../engine/study/input-kind.ts';
import { readPlan } from '../shards/plan-records.ts';
import { createShardFinder, type FindShard, sha256Of } from '../shards/shard-files.ts';
import { describeShard, type PlannedShard, plannedShards } from '../shards/shard-keys.ts';
import { createBlobReader } from '../store/blobs.ts';
import { MissingBlob, messageOf, ShardFailed } from '../store/errors.ts';
import { createRecord, readIfSound, writeRecord } from '../store/records.ts';
import { type PlanRecord, type Receipt, SHARD_SUMMARY } from '../store/shapes.ts';
import type { Store } from '../store/store.ts';

export interface ShardTask extends RunRef {
  /** From 0. */
  readonly index: number;
}

export interface EvaluateOptions {
  readonly engine?: EngineIdentity;
  /** By default, from the store. */
  readonly readBlobs?: ReadBlobs;
  /** Where the computing is done; by default, in this thread. */
  readonly runJob?: RunJob;
}

export type RunJob = (job: ShardJob) => Promise<JobOutput>;

interface JobOutput extends ShardOutput {
  /** The file's, from a thread that can spare this one the work. */
  readonly sha256?: string;
  /** How long the job waited for its turn. */
  readonly waitedSeconds?: number;
}

/** `computed` is false when the store already had the shard. */
export type Evaluate = (task: ShardTask) => Promise<{ rows: number; computed: boolean }>;

const runHere: RunJob = async (job) => runShardJob(await modelOf(job.grid), job);

/**
 * The second step: sees that one shard and its summary are in the store, and computes only what is not.
 * One process evaluates many shards of a run, so it keeps the last plan and blobs that it read.
 */
export function createEvaluator(store: Store, options: EvaluateOptions = {}): Evaluate {
  const { engine, readBlobs = createBlobReader(store), runJob = runHere } = options;
  let last: { record: PlanRecord; shardAt: (index: number) => PlannedShard; findShard: FindShard } | undefined;

  async function provideShard(shard: PlannedShard, findShard: FindShard): Promise<Receipt> {
    let startMs = performance.now();
    const { grid, columns, key, request, summaryKey } = shard;
    const stored = await findShard(key);
    let entry = stored?.entry;
    if (!stored || !(await readIfSound(store, summaryPath(key, summaryKey), SHARD_SUMMARY))) {
      const blobs = stored ? new Map() : await readBlobs(grid);
      const { file, summary, ...output } = await runJob({ grid, columns, request, stored, blobs });
      startMs += 1000 * (output.waitedSeconds ?? 0);
      await writeRecord(store, summaryPath(key, summaryKey), summary);
      if (file) {
        const sizes = { rows: summary.rows, bytes: file.length, footerBytes: footerBytesOf(file) };
        entry = { key, ...sizes, sha256: output.sha256 ?? sha256Of(file) };
        // The Parquet file goes last, so that every one in the store can be reused, whenever a run is killed.
        await writeRecord(store, shardRecordPath(key), entry);
        await store.write(shardPath(key), file);
      }
    }
    return { entry: entry!, summaryKey, computed: !stored, seconds: (performance.now() - startMs) / 1000 };
  }

  return async (task) => {
    if (last?.record.study.name !== task.study || last.record.runId !== task.runId) {
      const record = await readPlan(store, task, engine);
      last = { record, shardAt: plannedShards(record), findShard: createShardFinder(store) };
    }
    const { record, shardAt, findShard } = last;
    try {
      const receipt = await provideShard(shardAt(task.index), findShard);
      // A retry finds the shard that its first attempt computed, and must not take the credit away.
      await (receipt.computed ? writeRecord : createRecord)(store, receiptPath(task, task.index), receipt);
      return { rows: receipt.entry.rows, computed: receipt.computed };
    } catch (cause) {
      if (cause instanceof MissingBlob) throw cause;
      throw new ShardFailed(`${describeShard(record, task.index)} failed. ${messageOf(cause)}`, { cause });
    }
  };
}
