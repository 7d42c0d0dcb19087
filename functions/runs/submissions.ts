import { claimPath, type RunRef, runName, SUBMISSIONS_FOLDER, submissionPath } from '../../engine/results/paths.ts';
import type { Blobs } from '../../engine/study/input-kind.ts';
import type { Study } from '../../engine/study/study.ts';
import { InputError } from '../../engine/text/problems.ts';
import { storeWithBlobs } from '../store/blobs.ts';
import type { Warn } from '../store/errors.ts';
import { claimStore } from '../store/marker.ts';
import { createRecord, readIfSound, readRecord, writeRecord } from '../store/records.ts';
import { CLAIM, SUBMISSION, type Submission } from '../store/shapes.ts';
import type { Store } from '../store/store.ts';
import { isComplete } from './runs.ts';

/** The plan follows the claim within one Lambda call, or within the half day for which that is tried again. */
const PLANNING_MS = 86_400_000;

export async function writeSubmission(
  store: Store,
  run: RunRef,
  submission: Submission,
  blobs: Blobs = new Map(),
  warn?: Warn,
): Promise<void> {
  await claimStore(store);
  const write = (): Promise<void> => writeRecord(store, submissionPath(run), submission);
  await (blobs.size > 0 ? storeWithBlobs(store, blobs, write, warn) : write());
}

export async function readSubmission(store: Store, run: RunRef): Promise<Submission> {
  const submission = await readIfSound(store, submissionPath(run), SUBMISSION);
  if (submission) return submission;
  throw new InputError(`${submissionPath(run)} is missing from ${store.location} or damaged. Submit the study again.`);
}

/** Gives the execution that a run belongs to: the first to ask, however often it asks. */
export async function claimRun(store: Store, run: RunRef, executionId: string): Promise<string> {
  await claimStore(store);
  if (await createRecord(store, claimPath(run), { executionId })) return executionId;
  return (await readRecord(store, claimPath(run), CLAIM))!.executionId;
}

/** The execution that a run belongs to, if one has asked. */
export async function claimOf(store: Store, run: RunRef): Promise<string | undefined> {
  return (await readIfSound(store, claimPath(run), CLAIM))?.executionId;
}

/** A run that was handed to a stack. Without a submission it is a schedule's or was cancelled, and has a claim. */
export interface HandedIn extends RunRef {
  readonly isSubmitted: boolean;
  readonly writtenAtMs: number;
  readonly claimedAtMs?: number;
}

/** Of one study or of all, the last to be written first. */
export async function listHandedIn(store: Store, study?: string): Promise<HandedIn[]> {
  const runs = new Map<string, HandedIn>();
  // The listing is sorted, so a run's submission follows its claim.
  for (const { path, modifiedAt } of await store.list(SUBMISSIONS_FOLDER + (study ? `${study}/` : ''))) {
    const [, name, runId] = /\/([\w-]+)\/([\w-]+)\/\w+\.json$/.exec(path) ?? [];
    if (!name || !runId) continue;
    const run = { study: name, runId };
    const [isSubmitted, writtenAtMs] = [path === submissionPath(run), modifiedAt.getTime()];
    const claimedAtMs = isSubmitted ? runs.get(runName(run))?.claimedAtMs : writtenAtMs;
    runs.set(runName(run), { ...run, isSubmitted, writtenAtMs, claimedAtMs });
  }
  return [...runs.values()].sort((a, b) => b.writtenAtMs - a.writtenAtMs);
}

/** The submitted studies whose runs may still be planned. */
export async function waitingStudies(store: Store): Promise<Study[]> {
  const studies: Study[] = [];
  for (const { isSubmitted, claimedAtMs = Infinity, ...run } of await listHandedIn(store)) {
    if (!isSubmitted || Date.now() > claimedAtMs + PLANNING_MS || (await isComplete(store, run))) continue;
    const submission = await readIfSound(store, submissionPath(run), SUBMISSION);
    if (submission) studies.push(submission.study);
  }
  return studies;
}
