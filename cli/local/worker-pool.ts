import type { ShardJob } from '../../engine/results/shard-job.ts';
import type { RunJob } from '../../functions/steps/evaluate.ts';
import { messageOf } from '../../functions/store/errors.ts';
import type { WorkerOutput } from './worker.ts';

export interface WorkerPool {
  readonly size: number;
  readonly run: RunJob;
  close(): Promise<void>;
}

interface Threads {
  run(job: ShardJob): Promise<WorkerOutput>;
  close(): Promise<void>;
}

/** Threads start only as jobs come, so a run that reuses every shard starts none. */
export function createWorkerPool(size: number): WorkerPool {
  let threads: Promise<Threads> | undefined;

  async function run(job: ShardJob): ReturnType<RunJob> {
    const startMs = performance.now();
    threads ??= startThreads(size);
    try {
      const { busySeconds, ...output } = await (await threads).run(job);
      return { ...output, waitedSeconds: (performance.now() - startMs) / 1000 - busySeconds };
    } catch (cause) {
      throw new Error(`Its worker stopped: ${messageOf(cause)}`, { cause });
    }
  }

  return { size, run, close: async () => (await threads)?.close() };
}

async function startThreads(size: number): Promise<Threads> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina<ShardJob, WorkerOutput>({
    // The build puts the worker beside the chunk that holds this file.
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: size,
    idleTimeout: Infinity,
  });
  // Piscina fails only the job that a dead thread held, and those in its queue would wait for ever. They are failed a
  // moment later, so that the first error is the one that tells the cause.
  const waiting = new Set<(error: Error) => void>();
  const failWaiting = (error = new Error('the thread exited.')): void => {
    setImmediate(() => {
      for (const reject of waiting) reject(error);
    });
  };
  pool.on('error', failWaiting).on('workerDestroy', () => failWaiting());
  return {
    run: (job) =>
      new Promise((resolve, reject) => {
        waiting.add(reject);
        pool
          .run(job)
          .then(resolve, reject)
          .finally(() => waiting.delete(reject));
      }),
    close: () => pool.destroy(),
  };
}
