import { runShardJob, type ShardJob, type ShardOutput } from '../../engine/formats/shard-job.ts';

export interface WorkerOutput extends ShardOutput {
  readonly busySeconds: number;
}

export default async function work(job: ShardJob): Promise<WorkerOutput> {
  const startMs = performance.now();
  const output = await runShardJob(job);
  return { ...output, busySeconds: (performance.now() - startMs) / 1000 };
}
