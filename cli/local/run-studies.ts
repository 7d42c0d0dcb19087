import { availableParallelism } from 'node:os';
import { modelOf } from '../../engine/models.ts';
import { INDEX_PATH } from '../../engine/results/paths.ts';
import { estimateStudy } from '../../engine/study/estimate.ts';
import { checkStore } from '../../functions/store/marker.ts';
import { withProvenance } from '../../functions/studies/provenance.ts';
import { countText } from '../amounts.ts';
import { openStore, type StoreOptions } from '../open-store.ts';
import { printRun } from '../print-run.ts';
import { readStudies, warnOfNamesake } from '../read-study.ts';
import { runLocally } from './run-locally.ts';
import { createWorkerPool } from './worker-pool.ts';

export interface RunOptions extends StoreOptions {
  readonly set: readonly string[];
  readonly workers?: number;
  readonly site: boolean;
  readonly json?: boolean;
}

/** Runs study files in turn. All are checked before the first starts, and a failed expectation stops none. */
export async function runStudies(paths: readonly string[], options: RunOptions): Promise<void> {
  const { set, site, json, workers = availableParallelism() } = options;
  const files = await readStudies(paths, set);
  const store = await openStore(options);
  await checkStore(store);
  const submissions = files.map(withProvenance);
  const pool = createWorkerPool(workers);
  try {
    for (const [at, file] of files.entries()) {
      const { shards, seconds } = estimateStudy(await modelOf(file.study), file.study);
      const noteSource = await warnOfNamesake(store, file);
      if (!process.stderr.isTTY) console.error(`Running ${file.study.name}: ${countText(shards, 'shard')}`);
      const run = { ...submissions[at]!, blobs: file.blobs, estimatedSeconds: seconds, site };
      printRun(store, await runLocally(store, pool, run), { ...options, path: file.path });
      await noteSource();
    }
  } finally {
    await pool.close();
  }
  if (site && !json && files.length > 1) console.log(`\nAll reports: ${store.addressOf(INDEX_PATH)}`);
}
