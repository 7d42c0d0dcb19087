import pMap, { pMapIterable } from 'p-map';
import * as paths from '../../engine/results/paths.ts';
import { blobsNamedBy } from '../../engine/study/input-kind.ts';
import { readShardList, unlessDamaged } from '../runs/run-files.ts';
import { listPlans, readProgress } from '../runs/run-status.ts';
import { isComplete, isPinned, listRunIds } from '../runs/runs.ts';
import { openRun, openWholeRun, type ShardLengths, type StoredRun, shardLengthsIn } from '../runs/stored-run.ts';
import { waitingStudies } from '../runs/submissions.ts';
import { engineOf } from '../shards/engine-identity.ts';
import { discardPlan } from '../shards/plan-records.ts';
import { readShard } from '../shards/shard-files.ts';
import { plannedShards } from '../shards/shard-keys.ts';
import { publishSite, unusedAssets } from '../site/publish-site.ts';
import { checkDrawable } from '../site/undrawable-runs.ts';
import type { Warn } from '../store/errors.ts';
import { requireStore } from '../store/marker.ts';
import { withPruneLock } from '../store/prune-lock.ts';
import { hasFile, MANY_AT_ONCE, namesIn, type Store, type StoredObject } from '../store/store.ts';

export interface Pruned {
  readonly runs: number;
  readonly shards: number;
  readonly bytes: number;
}

/** What must stay: shards by their key, and blobs by their hash. */
interface Needs {
  readonly names: Set<string>;
  /** False when some run needs shards that cannot be named. */
  areKnown: boolean;
}

/** A plan's files may come before the plan: a run can be cancelled as it starts, or be waiting for this `prune`. */
const DEBRIS_AFTER_MS = 3_600_000;

/** Keeps each study's newest `keep` whole runs, and those pinned or running. Removes the older ones, and what none uses. */
export async function prune(store: Store, keep: number, warn: Warn = () => {}): Promise<Pruned> {
  await requireStore(store);
  return withPruneLock(store, async (renew) => {
    let bytes = 0;
    const removeOne = async (file: StoredObject): Promise<void> => {
      await renew();
      await store.remove(file.path);
      bytes += file.bytes;
    };
    const remove = (files: readonly StoredObject[]): Promise<unknown> => pMap(files, removeOne, MANY_AT_ONCE);

    // Submissions come before plans, and plans before runs: one that moves on meanwhile is seen twice, rather than never.
    const waiting = (await waitingStudies(store)).flatMap(blobsNamedBy);
    const needs: Needs = { names: new Set(waiting.map(({ blob }) => blob)), areKnown: true };
    const { running, over, debris } = await sortPlans(store, needs);
    const { dropped, broken } = await sortRuns(store, keep, running, needs, warn);

    // Whatever points at a file goes before it, so the store is sound if this is killed. A plan that outlived its
    // run.json would pass for a running run.
    await renew();
    for (const run of over) await discardPlan(store, run);
    for (const run of dropped) await store.remove(paths.runRecordPath(run));
    if (dropped.length + broken.length > 0 && (await hasFile(store, paths.INDEX_PATH))) await publishSite(store);
    for (const run of [...dropped, ...broken]) await remove(await store.list(paths.runFolder(run)));
    await remove(debris);
    const unusedIn = async (folder: string, nameOf: (path: string) => string | undefined): Promise<StoredObject[]> =>
      (await store.list(folder)).filter(({ path }) => nameOf(path) !== undefined && !needs.names.has(nameOf(path)!));
    const shards = needs.areKnown ? await unusedIn(paths.SHARDS_FOLDER, paths.shardKeyOf) : [];
    await remove(shards);
    if (needs.areKnown) await remove(await unusedIn(paths.SHARD_RECORDS_FOLDER, paths.shardKeyOf));
    await remove(await unusedIn(paths.BLOBS_FOLDER, (path) => path.slice(paths.BLOBS_FOLDER.length)));
    await remove(await unusedAssets(store));
    return { runs: dropped.length, shards: shards.length, bytes };
  });
}

/** A running run needs its blobs and every shard, finished or not. Only its own engine can derive their keys. */
async function sortPlans(
  store: Store,
  needs: Needs,
): Promise<{ running: Set<string>; over: paths.RunRef[]; debris: StoredObject[] }> {
  const running = new Set<string>();
  const over: paths.RunRef[] = [];
  const debris: StoredObject[] = [];
  for (const run of await listPlans(store)) {
    const progress = await readProgress(store, run);
    if (!progress) {
      const files = await store.list(paths.planFolder(run));
      for (const file of files) if (file.modifiedAt.getTime() < Date.now() - DEBRIS_AFTER_MS) debris.push(file);
    } else if (progress.ending || progress.hasExpired || (await isComplete(store, run))) {
      over.push(run);
    } else {
      running.add(paths.runFolder(run));
      const { study, engine, layout } = progress.record;
      for (const { blob } of blobsNamedBy(study)) needs.names.add(blob);
      const shardAt = engine.fingerprint === engineOf(study).fingerprint && plannedShards(progress.record);
      if (shardAt) for (let index = 0; index < layout.shards; index++) needs.names.add(shardAt(index).key);
      else needs.areKnown = false;
    }
  }
  return { running, over, debris };
}

/** A broken run has a folder but was never completed. A later version's is refused here, before anything is removed. */
async function sortRuns(
  store: Store,
  keep: number,
  running: ReadonlySet<string>,
  needs: Needs,
  warn: Warn,
): Promise<{ dropped: paths.RunRef[]; broken: paths.RunRef[] }> {
  const dropped: paths.RunRef[] = [];
  const broken: paths.RunRef[] = [];
  const lengths = await shardLengthsIn(store);
  for (const study of await namesIn(store, paths.STUDIES_FOLDER)) {
    const complete = await listRunIds(store, study);
    const runs = complete.map((runId) => ({ study, runId }));
    const firstKept = await oldestToKeep(store, runs, keep, lengths, warn);
    for (const runId of await namesIn(store, paths.runsFolder(study))) {
      const run = { study, runId };
      if (running.has(paths.runFolder(run))) continue;
      if (!complete.includes(runId)) broken.push(run);
      else if (runId < firstKept && !(await isPinned(store, run))) dropped.push(run);
      else {
        const spareAll: Warn = () => warn(`No shard is removed while those of ${paths.runName(run)} cannot be named.`);
        const entries = await unlessDamaged(store, run, () => readShardList(store, run), spareAll);
        for (const { key } of entries ?? []) needs.names.add(key);
        needs.areKnown &&= entries !== null;
      }
    }
  }
  return { dropped, broken };
}

/**
 * Only a whole run counts toward `keep`; the id is empty if there are not so many. Before a run takes the place of
 * others, its report must be fit to draw, and its shards are held to their checksums, except those that all of the
 * others have too.
 */
async function oldestToKeep(
  store: Store,
  runs: readonly paths.RunRef[],
  keep: number,
  lengths: ShardLengths,
  warn: Warn,
): Promise<string> {
  const users = new Map<string, number>();
  const open = (run: paths.RunRef): Promise<StoredRun | null> => unlessDamaged(store, run, () => openRun(store, run));
  for await (const stored of pMapIterable(runs, open, { concurrency: 8 })) {
    for (const { key } of stored?.shards ?? []) users.set(key, (users.get(key) ?? 0) + 1);
  }
  const check = async (run: paths.RunRef): Promise<unknown> => {
    const { shards } = await openWholeRun(store, run, lengths);
    if (runs.length > keep) await checkDrawable(store, run);
    const own = shards.filter(({ key }) => runs.length > keep && users.get(key) !== runs.length);
    return pMap(own, async (shard) => void (await readShard(store, shard)), { concurrency: 8 });
  };
  let whole = 0;
  for (const run of runs.toReversed()) {
    const note: Warn = (cause) => warn(`${paths.runName(run)} does not count toward --keep. ${cause}`);
    if ((await unlessDamaged(store, run, () => check(run), note)) && ++whole === keep) return run.runId;
  }
  return '';
}
