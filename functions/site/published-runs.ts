import { pMapIterable } from 'p-map';
import { type RunRef, runName, runPagePath } from '../../engine/results/paths.ts';
import { type HistoryEntry, historyEntry } from '../../site/study/history.ts';
import type { History } from '../../site/study/page-data.ts';
import type { PublishedRun } from '../../site/study/published-run.ts';
import { readReport, readRun, unlessDamaged } from '../runs/run-files.ts';
import type { Warn } from '../store/errors.ts';
import type { Store } from '../store/store.ts';
import type { StudyListing } from './listing.ts';

/** A run is read only to be described, so these bound the time that a long history takes, and the size of its page. */
const MOST_DESCRIBED = 20;
const MOST_LISTED = 1000;

/** Null for a run that has just been pruned, or is damaged: it must not keep every other run off the site. */
export function unlessLeftOut<Result>(
  store: Store,
  run: RunRef,
  read: () => Promise<Result>,
  warn: Warn,
): Promise<Result | null> {
  return unlessDamaged(store, run, read, (cause) => warn(`${runName(run)} is left out. ${cause}`));
}

export function readPublishedRun(store: Store, run: RunRef, warn: Warn): Promise<PublishedRun | null> {
  return unlessLeftOut(
    store,
    run,
    async () => ({ record: await readRun(store, run), report: await readReport(store, run) }),
    warn,
  );
}

export async function newestRun(
  store: Store,
  { name, runIds }: StudyListing,
  warn: Warn,
): Promise<PublishedRun | null> {
  for (const runId of runIds) {
    const run = await readPublishedRun(store, { study: name, runId }, warn);
    if (run) return run;
  }
  return null;
}

export async function historyOf(store: Store, { name, runIds, pinnedIds }: StudyListing, warn: Warn): Promise<History> {
  const refs = runIds.map((runId) => ({ study: name, runId }));
  const recent: HistoryEntry[] = [];
  let later: PublishedRun | null = null;
  const newest = refs.slice(0, MOST_DESCRIBED + 1);
  for await (const run of pMapIterable(newest, (ref) => readPublishedRun(store, ref, warn), { concurrency: 8 })) {
    if (!run) continue;
    if (later) recent.push(historyEntry(later, run));
    later = run;
  }
  const isWhole = refs.length <= MOST_DESCRIBED;
  if (later && isWhole) recent.push(historyEntry(later, null));
  const described = new Set(recent.map(({ runId }) => runId));
  const listed = refs.filter(({ runId }, at) => at < MOST_LISTED || pinnedIds.includes(runId));
  const older = isWhole ? [] : listed.filter(({ runId }) => !described.has(runId));
  return {
    recent,
    older: older.map((run) => ({ runId: run.runId, path: runPagePath(run) })),
    unlisted: refs.length - listed.length,
    pinnedIds,
  };
}
