import { hostname } from 'node:os';
import pMap from 'p-map';
import { modelOf } from '../../engine/models.ts';
import type { RunRecord } from '../../engine/results/records.ts';
import { runShardJob } from '../../engine/results/shard-job.ts';
import type { Estimate } from '../../engine/study/estimate.ts';
import type { Blobs } from '../../engine/study/input-kind.ts';
import { abandonRun, discardPlan } from '../../functions/shards/plan-records.ts';
import { createEvaluator, type RunJob } from '../../functions/steps/evaluate.ts';
import { plan } from '../../functions/steps/plan.ts';
import { publish } from '../../functions/steps/publish.ts';
import { createBlobReader } from '../../functions/store/blobs.ts';
import { messageOf } from '../../functions/store/errors.ts';
import type { Submission } from '../../functions/store/shapes.ts';
import type { Store } from '../../functions/store/store.ts';
import { isInCi } from '../../functions/studies/provenance.ts';
import { onStop } from '../exit.ts';
import { countText } from '../output/amounts.ts';
import { showProgress } from '../progress.ts';
import { printWarning } from '../warnings.ts';
import type { WorkerPool } from './worker-pool.ts';

export interface LocalRun extends Submission {
  readonly blobs: Blobs;
  readonly estimate: Estimate;
  readonly site: boolean;
}

/** Plans, evaluates and publishes. This thread does all the reading and writing; the workers only compute. */
export async function runLocally(
  store: Store,
  pool: WorkerPool,
  { site, estimate, ...request }: LocalRun,
): Promise<RunRecord> {
  const { study, blobs } = request;
  const model = await modelOf(study);
  if (!process.stderr.isTTY) console.error(`Running ${study.name}: ${countText(estimate.shards, 'shard')}`);
  const owner = { host: hostname(), pid: process.pid };
  const run = await plan(store, { ...request, owner, warn: printWarning, trigger: isInCi() ? 'ci' : 'local' });
  const readBlobs = createBlobReader(store, blobs);
  const progress = showProgress(study.name, run.shards, estimate.seconds / Math.min(pool.size, run.shards));
  const release = onStop(async () => {
    progress.stop();
    await abandonRun(store, run, { state: 'interrupted', cause: null }).catch(() => {});
    console.error(`Stopped ${study.name}. The same command goes on from the shards that are finished.`);
  });
  try {
    const opened = run.shards === 1 ? await model.open?.(study.inputs, blobs) : undefined;
    const runJob: RunJob = opened ? (job) => runShardJob({ ...model, evaluate: opened.evaluate }, job) : pool.run;
    const evaluate = createEvaluator(store, { readBlobs, runJob });
    let [done, reused] = [0, 0];
    const evaluateShard = async (index: number): Promise<void> => {
      if (!(await evaluate({ ...run, index })).computed) reused++;
      progress.update(++done, reused);
    };
    // While one shard is being stored, its worker has the next.
    await pMap(Array(run.shards).keys(), evaluateShard, { concurrency: 2 * pool.size });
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
    release();
  }
}
