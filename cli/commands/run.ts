import { availableParallelism } from 'node:os';
import { modelOf } from '../../engine/models.ts';
import { INDEX_PATH } from '../../engine/results/paths.ts';
import { estimateStudy } from '../../engine/study/estimate.ts';
import { rowCount } from '../../engine/study/grid.ts';
import type { Problem } from '../../engine/text/problems.ts';
import { checkStore } from '../../functions/store/marker.ts';
import { withProvenance } from '../../functions/studies/provenance.ts';
import { readStudyFiles, type StudyFile } from '../../functions/studies/study-files.ts';
import { warnOfNamesake } from '../files/read-study.ts';
import { runLocally } from '../local/run-locally.ts';
import { createWorkerPool } from '../local/worker-pool.ts';
import { openStore, type StoreOptions } from '../open-store.ts';
import { printRun } from '../output/print-run.ts';
import { printWarnings } from '../warnings.ts';

interface RunOptions extends StoreOptions {
  readonly set: readonly string[];
  readonly workers?: number;
  readonly site: boolean;
  readonly json?: boolean;
}

const CAUTION = '  The report has a caution about some of these scenarios.';

/** Runs study files in turn. All are checked before the first starts, and a failed expectation stops none. */
export default async function runStudies(paths: readonly string[], options: RunOptions): Promise<void> {
  const { set, site, json, workers = availableParallelism() } = options;
  const { files, warnings } = await readStudyFiles(paths, set);
  const leftToReports = site && !json ? await doubtsOfSweeps(files, warnings) : [];
  printWarnings(warnings.filter((warning) => !leftToReports.includes(warning)));
  // This refuses a study that is too large.
  const estimates = await Promise.all(files.map(async ({ study }) => estimateStudy(await modelOf(study), study)));
  const store = await openStore(options);
  await checkStore(store);
  const submissions = files.map(withProvenance);
  const pool = createWorkerPool(workers);
  try {
    for (const [at, file] of files.entries()) {
      const noteSource = await warnOfNamesake(store, file);
      const run = { ...submissions[at]!, blobs: file.blobs, estimate: estimates[at]!, site };
      printRun(store, await runLocally(store, pool, run), { ...options, path: file.path });
      if (leftToReports.some(({ source }) => source === file.path)) console.log(CAUTION);
      await noteSource();
    }
  } finally {
    await pool.close();
  }
  if (site && !json && files.length > 1) console.log(`\nAll reports: ${store.addressOf(INDEX_PATH)}`);
}

/** A sweep is meant to reach into corners that strain the model. Its report explains those beside the results. */
async function doubtsOfSweeps(files: readonly StudyFile[], warnings: readonly Problem[]): Promise<Problem[]> {
  const found: Problem[] = [];
  for (const { path, study } of files) {
    const own = warnings.filter(({ source }) => source === path);
    if (own.length === 0 || rowCount(study) === 1) continue;
    const doubts = (await modelOf(study)).resultDoubts?.(study) ?? [];
    // Where something else is amiss too, the user hears of it all before the run.
    if (own.every(({ message }) => doubts.includes(message))) found.push(...own);
  }
  return found;
}
