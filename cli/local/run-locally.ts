import { constants, hostname } from 'node:os';
import pMap from 'p-map';
import { modelOf } from '../../engine/models.ts';
import type { RunRecord } from '../../engine/results/records.ts';
import { runShardJob } from '../../engine/results/shard-job.ts';
import type { Blobs, ReadBlobs } from '../../engine/study/input-kind.ts';
import { abandonRun, discardPlan } from '../../functions/shards/plan-records.ts';
import { createEvaluator } from '../../functions/steps/evaluate.ts';
import { type PlannedRun, plan } from '../../functions/steps/plan.ts';
import { publish } from '../../functions/steps/publish.ts';
import { createBlobReader } from '../../functions/store/blobs.ts';
import { messageOf } from '../../functions/store/errors.ts';
import type { Submission } from '../../functions/store/shapes.ts';
import type { Store } from '../../functions/store/store.ts';
import { isInCi } from '../../functions/studies/provenance.ts';
import { type Progress, showProgress } from '../progress.ts';
import { printWarning } from '../warnings.ts';
import type { WorkerPool } from './worker-pool.ts';

export interface LocalRun extends Submission {
  readonly blobs: Blobs;
  /** Of one core, with nothing to reuse. */
  readonly estimatedSeconds: number;
  readonly site: boolean;
}

type Runner = Pick<WorkerPool, 'size' | 'run'>;

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Plans, evaluates and publishes. This thread does all the reading and writing; the workers only compute. */
export async function runLocally(
  store: Store,
  pool: WorkerPool,
  { estimatedSeconds, site, ...request }: LocalRun,
): Promise<RunRecord> {
  const { study, blobs } = request;
  const owner = { host: hostname(), pid: process.pid };
  const run = await plan(store, { ...request, owner, warn: printWarning, trigger: isInCi() ? 'ci' : 'local' });
  const readBlobs = createBlobReader(store, blobs);
  const progress = showProgress(study.name, run.shards, estimatedSeconds / Math.min(pool.size, run.shards));
  const stop = async (signal: (typeof STOP_SIGNALS)[number]): Promise<void> => {
    progress.stop();
    await abandonRun(store, run, { state: 'interrupted', cause: null }).catch(() => {});
    console.error(`Stopped ${study.name}. The same command goes on from the shards that are finished.`);
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    const model = await modelOf(study);
    const opened = run.shards === 1 ? await model.open?.(study.inputs, blobs) : undefined;
    const here: Runner | undefined = opened && {
      size: 1,
      run: (job) => runShardJob({ ...model, evaluate: opened.evaluate }, job),
    };
    await evaluateShards(store, here ?? pool, run, readBlobs, progress);
    const record = await publish(store, run, { site, readBlobs, opened, warn: printWarning });
    // The run is complete whatever happens here, and `prune` clears up anything that is left.
    await discardPlan(store, run).catch(() => {});
    return record;
  } catch (error) {
    // When the store is what failed, this fails too, and the first error is the one to show.
    await abandonRun(store, run, { state: 'failed', cause: messageOf(error) }).catch(() => {});
    throw error;
  } finally {
    progress.stop();
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

async function evaluateShards(
  store: Store,
  pool: Runner,
  run: PlannedRun,
  readBlobs: ReadBlobs,
  progress: Progress,
): Promise<void> {
  const evaluate = createEvaluator(store, { readBlobs, runJob: pool.run });
  let [done, reused] = [0, 0];
  await pMap(
    Array(run.shards).keys(),
    async (index) => {
      const task = { study: run.study, runId: run.runId, index };
      const { computed } = await evaluate(task);
      reused += Number(!computed);
      progress.update(++done, reused);
    },
    // While one shard is being stored, its worker has the next.
    { concurrency: 2 * pool.size },
  );
}
