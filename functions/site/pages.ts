import { buffer } from 'node:stream/consumers';
import {
  analysisCachePath,
  rowsCsvPath,
  runFolder,
  runName,
  runPagePath,
  studyArchivePath,
  studyFilePath,
  studyPagePath,
} from '../../engine/results/paths.ts';
import type { RunRecord, ShardEntry } from '../../engine/results/records.ts';
import { formatStudy } from '../../engine/study/parse/format-study.ts';
import { rootFrom } from '../../site/navigation.ts';
import { renderPage, staticSite } from '../../site/render.ts';
import { type HistoryEntry, historyEntry } from '../../site/study/history.ts';
import type { History } from '../../site/study/page-data.ts';
import { type PublishedRun, refOf } from '../../site/study/published-run.ts';
import { exportRun } from '../runs/export.ts';
import { isUnreadable, readShardList, unlessDamaged } from '../runs/run-files.ts';
import { openRun } from '../runs/stored-run.ts';
import { sha256Of } from '../shards/shard-files.ts';
import type { Warn } from '../store/errors.ts';
import { readIfSound, writeRecord } from '../store/records.ts';
import { ANALYSIS, type Analysis } from '../store/shapes.ts';
import type { Store } from '../store/store.ts';
import type { StudyListing } from './listing.ts';
import { studyArchive } from './study-archive.ts';

/** About a megabyte of CSV, which every run stores again. */
const MOST_ROWS = 10_000;

export interface PageRenderer {
  /** With the files that it offers for download, and what has changed since the run before. */
  writeRunPage(run: PublishedRun, before: PublishedRun | null): Promise<void>;
  writeStudyPage(run: PublishedRun, history: History): Promise<void>;
}

/**
 * Writes one study's pages. Drawing is nearly all of the work, so the last analysis is kept, here and in the store:
 * a run's page shares it with the study's, and so does a later run with the same results.
 */
export function createPageRenderer(store: Store, study: StudyListing, again: boolean, warn: Warn): PageRenderer {
  const cachePath = analysisCachePath(study.name);
  const stored = new Set(study.paths);
  let last: Analysis | null = null;
  let cachedKey: string | undefined;

  async function analysisOf({ record: { study, expectations }, report }: PublishedRun): Promise<Analysis> {
    const key = sha256Of(JSON.stringify([(await staticSite()).version, study, report, expectations]));
    if (!last && !again) {
      last = await readIfSound(store, cachePath, ANALYSIS);
      cachedKey = last?.key;
    }
    if (last?.key === key) return last;
    const links = { root: `${key}/`, run: `${key}.`, runFolder: `${key}-` };
    last = { key, html: await renderPage('analysis', { study, report, expectations, ...links }) };
    return last;
  }

  async function render(
    run: PublishedRun,
    path: string,
    shards: ShardEntry[],
    history: History | HistoryEntry,
  ): Promise<string> {
    const ref = refOf(run.record);
    const { key, html } = await analysisOf(run);
    const analysisHtml = html
      .replaceAll(`${key}/`, rootFrom(path))
      .replaceAll(`${key}-`, rootFrom(path) + runFolder(ref))
      .replaceAll(`${key}.`, runName(ref));
    const offers = { hasCsv: stored.has(rowsCsvPath(ref)), hasArchive: stored.has(studyArchivePath(ref)) };
    return renderPage('study', { ...run, path, analysisHtml, shards, ...offers, history });
  }

  async function shardsOf({ record }: PublishedRun): Promise<ShardEntry[]> {
    const run = refOf(record);
    const note: Warn = (cause) => warn(`The page of ${runName(run)} cannot offer its rows. ${cause}`);
    return (await unlessDamaged(store, run, () => readShardList(store, run, record), note)) ?? [];
  }

  return {
    async writeRunPage(run, before) {
      const ref = refOf(run.record);
      const shards = await shardsOf(run);
      const csv = stored.has(rowsCsvPath(ref)) ? null : await smallRunCsv(store, run.record);
      if (csv) stored.add(rowsCsvPath(ref));
      const hasInputs = Object.values(run.record.study.inputs).some((files) => Object.keys(files).length > 0);
      if (hasInputs) stored.add(studyArchivePath(ref));
      const page = await render(run, runPagePath(ref), shards, historyEntry(run, before));
      if (hasInputs) await store.write(studyArchivePath(ref), await studyArchive(run.record.study));
      if (csv) await store.write(rowsCsvPath(ref), csv);
      await store.write(studyFilePath(ref), formatStudy(run.record.study));
      await store.write(runPagePath(ref), page);
    },
    async writeStudyPage(run, history) {
      const path = studyPagePath(study.name);
      await store.write(path, await render(run, path, await shardsOf(run), history));
      if (last!.key !== cachedKey) await writeRecord(store, cachePath, last);
    },
  };
}

/** What `export` gives. Null for a larger run, or one that cannot be exported: its page is still worth having. */
export async function smallRunCsv(store: Store, record: RunRecord): Promise<Uint8Array | null> {
  if (record.scenarios > MOST_ROWS) return null;
  try {
    const { bytes } = await exportRun(await openRun(store, refOf(record)), 'csv');
    return await buffer(bytes);
  } catch (error) {
    if (isUnreadable(error)) return null;
    throw error;
  }
}
