// Publishes a study that was never computed: one real shard of each size stands in for all the others.

import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { catalogueOf } from '../engine/catalogues.ts';
import { modelOf } from '../engine/models.ts';
import { parseStudy } from '../engine/parse-study.ts';
import { receiptPath } from '../engine/results/paths.ts';
import { rowCount } from '../engine/study/grid.ts';
import { layOutShards } from '../engine/study/shard-layout.ts';
import { shardAt } from '../engine/study/shards.ts';
import { createEvaluator } from '../functions/steps/evaluate.ts';
import { plan } from '../functions/steps/plan.ts';
import { publish } from '../functions/steps/publish.ts';
import { folderStore } from '../functions/store/folder-store.ts';
import type { Store } from '../functions/store/store.ts';

/** What S3 is taken to add to each read. */
const LATENCY_MS = 20;

const [studyPath, storePath] = process.argv.slice(2) as [string, string];
const { study } = parseStudy(readFileSync(studyPath), { fileName: studyPath });
const folder = folderStore(storePath);
const run = await plan(folder, { study, trigger: 'local' });
const layout = layOutShards(await modelOf(study), study);

const realByRows = new Map<number, number>();
const standIns = new Map<string, string>();
for (let index = 0; index < layout.shards; index++) {
  const rows = rowCount(shardAt(catalogueOf(study), study, layout, index).grid);
  if (!realByRows.has(rows)) {
    realByRows.set(rows, index);
    await createEvaluator(folder)({ ...run, index });
  }
  standIns.set(receiptPath(run, index), receiptPath(run, realByRows.get(rows)!));
}

const distant: Store = {
  ...folder,
  read: async (path, range) => {
    await setTimeout(LATENCY_MS);
    return folder.read(standIns.get(path) ?? path, range);
  },
};
const startMs = performance.now();
await publish(distant, run);
console.log(JSON.stringify({ shards: layout.shards, publishSeconds: (performance.now() - startMs) / 1000 }));
