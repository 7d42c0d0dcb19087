import { hostname } from 'node:os';
import pMap from 'p-map';
import {
  PLANS_FOLDER,
  planEndingPath,
  planFolder,
  planPath,
  type RunRef,
  receiptsFolder,
  studyPlansFolder,
} from '../../engine/results/paths.ts';
import type { Trigger } from '../../engine/results/records.ts';
import { rowCount } from '../../engine/study/grid.ts';
import { checkStore } from '../store/marker.ts';
import { readIfSound } from '../store/records.ts';
import { ENDING, type Ending, PLAN, type PlanRecord } from '../store/shapes.ts';
import { MANY_AT_ONCE, namesIn, type Store } from '../store/store.ts';
import { isUnreadable } from './run-files.ts';
import { outcomeOf, type RunOutcome } from './run-outcome.ts';
import { isComplete, isPinned, listRunIds, listStudies } from './runs.ts';
import { openWholeRun, type ShardLengths, shardLengthsIn } from './stored-run.ts';

/** One item of `status --json`. */
export interface RunStatus extends RunRef {
  readonly state: 'waiting' | 'running' | 'complete' | 'unreadable' | Ending['state'];
  /** Null, like all but `cause` and `pinned` below, for an unreadable run: a damaged one, or a later version's. */
  readonly trigger: Trigger | null;
  readonly startedAt: string | null;
  readonly finishedAt: string | null;
  /** Null, like `shards`, for a run on AWS that has no plan. */
  readonly scenarios: number | null;
  readonly shards: { readonly total: number; readonly done: number } | null;
  /** Null until the run is complete. */
  readonly expectations: RunOutcome['expectations'] | null;
  readonly cause: string | null;
  readonly pinned: boolean;
}

/** How far a planned run has got. */
export interface PlanProgress {
  readonly record: PlanRecord;
  readonly done: number;
  readonly ending: Ending | null;
  /** Nothing has been heard of it for longer than its lifetime. */
  readonly hasExpired: boolean;
}

/** Every run of one study or of all, complete or not, by study and then oldest first. */
export async function listRunStatuses(store: Store, study?: string): Promise<RunStatus[]> {
  if (!(await checkStore(store))) return [];
  // Plans come first: a run that completes meanwhile is then seen twice, rather than never.
  const planned = await listPlans(store, study);
  const statuses = new Map<string, RunStatus>();
  const lengths = await shardLengthsIn(store);
  const addComplete = async (): Promise<void> => {
    for (const name of study === undefined ? await listStudies(store) : [study]) {
      const runs = (await listRunIds(store, name)).map((runId) => ({ study: name, runId }));
      const fresh = runs.filter((run) => !statuses.has(sortKeyOf(run)));
      for (const status of await pMap(fresh, (run) => storedStatus(store, run, lengths), MANY_AT_ONCE)) {
        if (status) statuses.set(sortKeyOf(status), status);
      }
    }
  };
  await addComplete();
  for (const run of planned.filter((each) => !statuses.has(sortKeyOf(each)))) {
    const progress = await readProgress(store, run);
    if (progress) statuses.set(sortKeyOf(run), plannedStatus(run, progress));
    else await addComplete();
  }
  return [...statuses.keys()].sort().map((name) => statuses.get(name)!);
}

/** Tells runs apart, and sorts them by study and then oldest first. */
export function sortKeyOf({ study, runId }: RunRef): string {
  return `${study} ${runId}`;
}

/** The runs that have anything left in `private/`, whatever became of them. */
export async function listPlans(store: Store, study?: string): Promise<RunRef[]> {
  const studies = study === undefined ? await namesIn(store, PLANS_FOLDER) : [study];
  const plansOf = async (name: string): Promise<RunRef[]> =>
    (await namesIn(store, studyPlansFolder(name))).map((runId) => ({ study: name, runId }));
  return (await pMap(studies, plansOf, MANY_AT_ONCE)).flat();
}

/** Null when the run has no plan: not yet, or no longer. */
export async function readProgress(store: Store, run: RunRef): Promise<PlanProgress | null> {
  const record = await readIfSound(store, planPath(run), PLAN);
  if (!record) return null;
  const files = await store.list(planFolder(run));
  const lastHeardMs = files.reduce((latest, { modifiedAt }) => Math.max(latest, modifiedAt.getTime()), 0);
  return {
    record,
    done: files.filter(({ path }) => path.startsWith(receiptsFolder(run))).length,
    ending: await readIfSound(store, planEndingPath(run), ENDING),
    hasExpired: Date.now() > lastHeardMs + 1000 * record.lifetimeSeconds,
  };
}

/** With nothing known of the run but its state. */
export function bareStatus({ study, runId }: RunRef, state: RunStatus['state']): RunStatus {
  const times = { trigger: null, startedAt: null, finishedAt: null };
  return {
    study,
    runId,
    state,
    ...times,
    scenarios: null,
    shards: null,
    expectations: null,
    cause: null,
    pinned: false,
  };
}

/** Null for a run that has just been pruned. One that cannot be read must not hide the others. */
async function storedStatus(store: Store, run: RunRef, lengths: ShardLengths): Promise<RunStatus | null> {
  const pinned = await isPinned(store, run);
  try {
    const { record } = await openWholeRun(store, run, lengths);
    const { trigger, startedAt, finishedAt, scenarios } = record;
    const shards = { total: record.shards.total, done: record.shards.total };
    const { expectations } = outcomeOf(record);
    return { ...bareStatus(run, 'complete'), trigger, startedAt, finishedAt, scenarios, shards, expectations, pinned };
  } catch (error) {
    if (!isUnreadable(error)) throw error;
    return (await isComplete(store, run)) ? { ...bareStatus(run, 'unreadable'), cause: error.message, pinned } : null;
  }
}

function plannedStatus(run: RunRef, { record, done, ending, hasExpired }: PlanProgress): RunStatus {
  const { trigger, startedAt, layout, owner } = record;
  const isGone = hasExpired || (owner !== null && hasExited(owner));
  const { state, cause } = ending ?? { state: isGone ? 'interrupted' : 'running', cause: null };
  const progress = { scenarios: rowCount(record.study), shards: { total: layout.shards, done } };
  return { ...bareStatus(run, state), trigger, startedAt, ...progress, cause };
}

function hasExited({ host, pid }: NonNullable<PlanRecord['owner']>): boolean {
  if (host !== hostname()) return false;
  try {
    // Signal 0 is never delivered: it only asks whether there is such a process.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
