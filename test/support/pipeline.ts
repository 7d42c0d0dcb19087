import { metricNamesOf } from '../../engine/paper/catalogue/catalogue.ts';
import { openShard, rangesOf, readMetrics } from '../../engine/results/parquet-reader.ts';
import { readRun, readShardList } from '../../functions/runs/run-files.ts';
import { outcomeOf } from '../../functions/runs/run-outcome.ts';
import { readShard } from '../../functions/shards/shard-files.ts';
import { createEvaluator } from '../../functions/steps/evaluate.ts';
import { plan } from '../../functions/steps/plan.ts';
import { publish } from '../../functions/steps/publish.ts';
import { folderStore } from '../../functions/store/folder-store.ts';
import { scratchFolder } from './cli.ts';

export const scratchStore = () => folderStore(scratchFolder());

/** Plans a study, in shards of at most `shardRows` rows if that is given. */
export function planStudy(store, study, { shardRows = undefined, engine = undefined, ...request } = {}) {
  const budget = shardRows && { rows: shardRows, seconds: Infinity };
  return plan(store, { study, trigger: 'local', budget, ...request }, engine);
}

export async function evaluateAll(store, run, { engine = undefined } = {}) {
  const evaluate = createEvaluator(store, { engine });
  for (let index = 0; index < run.shards; index++) await evaluate({ ...run, index });
}

/** The three steps, in this thread. The site needs a build, so it is off unless asked for. */
export async function runStudy(store, study, { site = false, ...options } = {}) {
  const run = await planStudy(store, study, options);
  await evaluateAll(store, run, options);
  return outcomeOf(await publish(store, run, { site, engine: options.engine }), site);
}

/** All of a complete run's metrics as plain arrays, with NaN for null, from shards that match their checksums. */
export async function storedMetrics(store, run) {
  const names = metricNamesOf((await readRun(store, run)).study);
  const parts = [];
  for (const entry of await readShardList(store, run)) {
    parts.push(await readMetrics(await openShard(entry, rangesOf(await readShard(store, entry))), names));
  }
  return Object.fromEntries(names.map((name) => [name, parts.flatMap((part) => [...part[name]])]));
}
