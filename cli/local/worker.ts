import { modelOf } from '../../engine/models.ts';
import { runShardJob, type ShardJob, type ShardOutput } from '../../engine/results/shard-job.ts';
import { sha256Of } from '../../functions/shards/shard-files.ts';

export interface WorkerOutput extends ShardOutput {
  readonly sha256: string | undefined;
  readonly busySeconds: number;
}

export default async function work(job: ShardJob): Promise<WorkerOutput> {
  const startMs = performance.now();
  const { file, summary } = await runShardJob(await modelOf(job.grid), job);
  const sha256 = file ? sha256Of(file) : undefined;
  return { file, summary, sha256, busySeconds: (performance.now() - startMs) / 1000 };
}
