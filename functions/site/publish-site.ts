import pMap, { pMapIterable } from 'p-map';
import { ASSETS_FOLDER, INDEX_PATH, type RunRef, runPagePath, studyPagePath } from '../../engine/results/paths.ts';
import { renderPage, staticSite } from '../../site/render.ts';
import { indexEntry } from '../../site/study/index-entry.ts';
import type { Warn } from '../store/errors.ts';
import { claimStore } from '../store/marker.ts';
import { hasFile, MANY_AT_ONCE, type Store, type StoredObject } from '../store/store.ts';
import { type Listing, listSite, type StudyListing } from './listing.ts';
import { createPageRenderer } from './pages.ts';
import { historyOf, newestRun, readPublishedRun, unlessLeftOut } from './published-runs.ts';
import { checkDrawable } from './undrawable-runs.ts';

export interface SiteOptions {
  /** The one study that is known to have changed. Other studies' pages are left alone, unless they are out of date. */
  readonly only?: string;
  /** Renders again the pages of runs that have one, which otherwise never change. */
  readonly again?: boolean;
  /** Hears once of each damaged run. */
  readonly warn?: Warn;
}

/**
 * Brings the site up to date with the store's complete runs.
 * Runs share pages and there is no lock, so this repeats until the runs are the same after writing as before:
 * whoever writes a page last has then written it from the whole list.
 */
export async function publishSite(store: Store, { only, again = false, warn }: SiteOptions = {}): Promise<void> {
  const warnings = new Set<string>();
  const note: Warn = (message) => warnings.add(message);
  const leftOut: RunRef[] = [];
  let listing = await listSite(store);
  let changed = [...listing.values()].filter(({ name, isStale }) => isStale || only === undefined || name === only);
  for (let redo = again; ; ) {
    const before = listing;
    try {
      await renderSite(store, listing, changed, redo, note);
      [changed, redo] = [[], false];
    } catch (error) {
      const undrawable = await findUndrawable(store, listing, note).catch(() => []);
      if (undrawable.length === 0) throw error;
      leftOut.push(...undrawable);
    }
    listing = await listSite(store, leftOut);
    const differs = (name: string): boolean => stateOf(listing.get(name)) !== stateOf(before.get(name));
    if (![...before.keys(), ...listing.keys()].some(differs)) break;
    const unfinished = changed.map(({ name }) => name);
    changed = [...listing.values()].filter(({ name }) => differs(name) || unfinished.includes(name));
  }
  for (const message of warnings) warn?.(message);
}

async function findUndrawable(store: Store, listing: Listing, warn: Warn): Promise<RunRef[]> {
  const found: RunRef[] = [];
  for (const { name, runIds } of listing.values()) {
    for (const run of runIds.map((runId) => ({ study: name, runId }))) {
      if ((await unlessLeftOut(store, run, () => checkDrawable(store, run), warn)) === null) found.push(run);
    }
  }
  return found;
}

function stateOf(study: StudyListing | undefined): string {
  return JSON.stringify([study?.runIds, study?.pinnedIds]);
}

async function renderSite(
  store: Store,
  listing: Listing,
  changed: readonly StudyListing[],
  again: boolean,
  warn: Warn,
): Promise<void> {
  const entries = await pMap(
    [...listing.values()],
    async (study) => {
      const run = await newestRun(store, study, warn);
      return run ? [indexEntry(run)] : [];
    },
    { concurrency: 8 },
  );
  const index = await renderPage('home', { studies: entries.flat() });
  // Whatever a page links to is written before it.
  await writeStaticFiles(store);
  for (const study of changed) await renderStudy(store, study, again, warn);
  await store.write(INDEX_PATH, index);
}

async function renderStudy(store: Store, study: StudyListing, again: boolean, warn: Warn): Promise<void> {
  const pages = createPageRenderer(store, study, again, warn);
  const oldestFirst = study.runIds.toReversed();
  for (const [at, runId] of oldestFirst.entries()) {
    const ref = { study: study.name, runId };
    if (!again && study.paths.has(runPagePath(ref))) continue;
    const run = await readPublishedRun(store, ref, warn);
    const earlier = { ...study, runIds: oldestFirst.slice(0, at).reverse() };
    if (run) await pages.writeRunPage(run, await newestRun(store, earlier, warn));
  }
  const newest = await newestRun(store, study, warn);
  if (newest) await pages.writeStudyPage(newest, await historyOf(store, study, warn));
  else await store.remove(studyPagePath(study.name));
}

/** Scripts come first in the list. Those of other versions stay, since pages rendered before still load them. */
async function writeStaticFiles(store: Store): Promise<void> {
  for (const [path, text] of Object.entries((await staticSite()).files)) {
    const [content, stored] = [Buffer.from(text), await store.read(path)];
    if (!stored || !content.equals(stored)) await store.write(path, content);
  }
}

/** The files in `assets/` that no page loads. This version's stay, as its pages may be on their way. */
export async function unusedAssets(store: Store): Promise<StoredObject[]> {
  const assets = await store.list(ASSETS_FOLDER);
  if (assets.length === 0) return [];
  const { files } = await staticSite();
  let unused = assets.filter(({ path }) => !(path in files));
  if (unused.length === 0) return [];
  const pages = (await store.list('')).filter(({ path }) => path.endsWith('.html'));
  for await (const page of pMapIterable(pages, ({ path }) => store.read(path), MANY_AT_ONCE)) {
    const html = page ? new TextDecoder().decode(page) : '';
    unused = unused.filter(({ path }) => !html.includes(path));
  }
  return unused;
}

/** Gives a store that has no site yet its home page, its explorer and its page for a missing file. */
export async function startSite(store: Store): Promise<void> {
  if (await hasFile(store, INDEX_PATH)) return;
  await claimStore(store);
  await publishSite(store);
}
