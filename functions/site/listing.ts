import { group } from 'd3-array';
import {
  isPathPart,
  pinPath,
  type RunRef,
  runPagePath,
  runRecordPath,
  STUDIES_FOLDER,
  studyPagePath,
} from '../../engine/results/paths.ts';
import type { Store, StoredObject } from '../store/store.ts';

export interface StudyListing {
  readonly name: string;
  /** Its complete runs, newest first by start time. */
  readonly runIds: readonly string[];
  readonly pinnedIds: readonly string[];
  /** Every file in its folder. */
  readonly paths: ReadonlySet<string>;
  /** A run has completed without a site, or was killed before it had written one. */
  readonly isStale: boolean;
}

/** By the study's name, in that order. */
export type Listing = ReadonlyMap<string, StudyListing>;

export async function listSite(store: Store, leftOut: readonly RunRef[] = []): Promise<Listing> {
  const hidden = new Set(leftOut.map(runRecordPath));
  const files = (await store.list(STUDIES_FOLDER)).filter(({ path }) => !hidden.has(path));
  const byStudy = group(files, ({ path }) => path.split('/')[1]!);
  const names = [...byStudy.keys()].filter(isPathPart).sort();
  return new Map(names.map((name) => [name, studyListing(name, byStudy.get(name)!)]));
}

function studyListing(name: string, files: readonly StoredObject[]): StudyListing {
  const paths = new Set(files.map(({ path }) => path));
  const runs = files.flatMap(({ path, modifiedAt }) => {
    const run = { study: name, runId: path.split('/')[3] ?? '' };
    return isPathPart(run.runId) && path === runRecordPath(run) ? [{ ...run, modifiedAt }] : [];
  });
  const renderedAt = files.find(({ path }) => path === studyPagePath(name))?.modifiedAt;
  const runIds = runs.map(({ runId }) => runId).sort();
  return {
    name,
    runIds: runIds.reverse(),
    pinnedIds: runs.filter((run) => paths.has(pinPath(run))).map(({ runId }) => runId),
    paths,
    isStale: runs.some((run) => !paths.has(runPagePath(run)) || !renderedAt || renderedAt < run.modifiedAt),
  };
}
