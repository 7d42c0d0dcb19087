import type { Piscina } from 'piscina';
import type { ShardJob } from '../../engine/results/shard-job.ts';
import type { RunJob } from '../../functions/steps/evaluate.ts';
import { messageOf } from '../../functions/store/errors.ts';
import type { WorkerOutput } from './worker.ts';

export interface WorkerPool {
  readonly size: number;
  readonly run: RunJob;
  close(): Promise<void>;
}

/** Threads start only as jobs come, so a run that reuses every shard starts none. */
export function createWorkerPool(size: number): WorkerPool {
  let threads: Promise<Piscina<ShardJob, WorkerOutput>> | undefined;
  // Piscina fails only the job that a dead thread held, and those in its queue would wait for ever. They are failed a
  // moment later, so that the first error is the one that tells the cause.
  const waiting = new Set<(error: Error) => void>();
  const failWaiting = (error = new Error('the thread exited.')): void => {
    setImmediate(() => {
      for (const reject of waiting) reject(error);
    });
  };

  async function startThreads(): Promise<Piscina<ShardJob, WorkerOutput>> {
    const { Piscina } = await import('piscina');
    // The build puts the worker beside the chunk that holds this file.
    const filename = new URL('./worker.js', import.meta.url).href;
    const pool = new Piscina({ filename, minThreads: 0, maxThreads: size, idleTimeout: Infinity });
    return pool.on('error', failWaiting).on('workerDestroy', () => failWaiting());
  }

  async function run(job: ShardJob): ReturnType<RunJob> {
    const startMs = performance.now();
    threads ??= startThreads();
    const pool = await threads;
    const { busySeconds, ...output } = await new Promise<WorkerOutput>((resolve, reject) => {
      waiting.add(reject);
      const forget = (): boolean => waiting.delete(reject);
      pool.run(job).then(resolve, reject).finally(forget);
    }).catch((cause) => Promise.reject(new Error(`Its worker stopped: ${messageOf(cause)}`, { cause })));
    return { ...output, waitedSeconds: (performance.now() - startMs) / 1000 - busySeconds };
  }

  return { size, run, close: async () => (await threads)?.destroy() };
}
