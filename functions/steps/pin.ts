import { INDEX_PATH, pinPath, type RunRef, runName } from '../../engine/results/paths.ts';
import { InputError } from '../../engine/text/problems.ts';
import { isComplete, isPinned } from '../runs/runs.ts';
import { publishSite } from '../site/publish-site.ts';
import type { Warn } from '../store/errors.ts';
import { waitForPrune } from '../store/prune-lock.ts';
import { createRecord } from '../store/records.ts';
import { hasFile, type Store } from '../store/store.ts';

/** Keeps a run from `prune`. Says whether that is a change. */
export async function pinRun(store: Store, run: RunRef, warn?: Warn): Promise<boolean> {
  const isNew = await createRecord(store, pinPath(run), { pinnedAt: new Date().toISOString() });
  // A `prune` that is under way may have looked before the pin was there.
  await waitForPrune(store, warn);
  if (!(await isComplete(store, run))) {
    await store.remove(pinPath(run));
    throw new InputError(`${runName(run)} has just been pruned, and cannot be pinned.`);
  }
  await updateHistory(store, run, warn);
  return isNew;
}

/** Says whether the run was pinned. */
export async function unpinRun(store: Store, run: RunRef, warn?: Warn): Promise<boolean> {
  if (!(await isPinned(store, run))) return false;
  await store.remove(pinPath(run));
  await updateHistory(store, run, warn);
  return true;
}

async function updateHistory(store: Store, { study }: RunRef, warn?: Warn): Promise<void> {
  if (await hasFile(store, INDEX_PATH)) await publishSite(store, { only: study, warn });
}
