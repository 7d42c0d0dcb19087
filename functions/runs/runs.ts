import { randomInt } from 'node:crypto';
import pMap from 'p-map';
import {
  isPathPart,
  pinPath,
  type RunRef,
  runRecordPath,
  runsFolder,
  STUDIES_FOLDER,
} from '../../engine/results/paths.ts';
import { InputError } from '../../engine/text/problems.ts';
import { requireStore } from '../store/marker.ts';
import { hasFile, MANY_AT_ONCE, namesIn, type Store } from '../store/store.ts';

/** `20260301T091500Z-250k3f`. The suffix starts with the milliseconds, so ids sort by start time. */
export function newRunId(time: Date, suffix?: string): string {
  const [seconds, milliseconds] = time.toISOString().replace(/[-:Z]/g, '').split('.');
  const random = randomInt(36 ** 3).toString(36);
  return `${seconds}Z-${suffix ?? milliseconds + random.padStart(3, '0')}`;
}

/** The studies that have a complete run, by name. */
export async function listStudies(store: Store): Promise<string[]> {
  const names = await namesIn(store, STUDIES_FOLDER);
  const runIds = await pMap(names, (study) => listRunIds(store, study), { concurrency: 4 });
  return names.filter((_, index) => runIds[index]!.length > 0);
}

/** A study's complete runs, oldest first by start time. */
export async function listRunIds(store: Store, study: string): Promise<string[]> {
  const runIds = await namesIn(store, runsFolder(study));
  const complete = await pMap(runIds, (runId) => isComplete(store, { study, runId }), MANY_AT_ONCE);
  return runIds.filter((_, index) => complete[index]);
}

export function isComplete(store: Store, run: RunRef): Promise<boolean> {
  return hasFile(store, runRecordPath(run));
}

export function isPinned(store: Store, run: RunRef): Promise<boolean> {
  return hasFile(store, pinPath(run));
}

/** `NAME` is the study's newest complete run. `NAME@RUN` takes a run's id, or a start of it that only one run has. */
export async function resolveRun(store: Store, reference: string): Promise<RunRef> {
  await requireStore(store);
  const [, study = '', wanted] = /^([^@]*)(?:@(.*))?$/s.exec(reference)!;
  const runIds = isPathPart(study) ? await listRunIds(store, study) : [];
  if (runIds.length === 0) {
    const studies = await listStudies(store);
    const known = studies.length > 0 ? `Its studies are: ${studies.join(', ')}.` : 'It has none yet.';
    throw new InputError(`${store.location} has no complete run of a study named ${JSON.stringify(study)}. ${known}`);
  }
  if (wanted === undefined) return { study, runId: runIds.at(-1)! };
  const matches = runIds.includes(wanted) ? [wanted] : runIds.filter((runId) => wanted && runId.startsWith(wanted));
  if (matches.length === 1) return { study, runId: matches[0]! };
  const [problem, offered] = matches.length > 0 ? ['several runs', matches] : ['no complete run', runIds];
  throw new InputError(`${reference} names ${problem}. The newest are: ${offered.slice(-5).reverse().join(', ')}.`);
}
