import pMap from 'p-map';
import {
  planDecisionPath,
  planEndingPath,
  planFolder,
  planPath,
  type RunRef,
  runName,
} from '../../engine/results/paths.ts';
import type { EngineIdentity } from '../../engine/results/records.ts';
import { EngineMismatch, MissingPlan } from '../store/errors.ts';
import { createRecord, readIfSound, writeRecord } from '../store/records.ts';
import { DECISION, ENDING, type Ending, PLAN, type PlanRecord } from '../store/shapes.ts';
import { hasFile, MANY_AT_ONCE, type Store } from '../store/store.ts';
import { describeEngine, engineOf } from './engine-identity.ts';

/** Refuses a plan that another engine made. */
export async function readPlan(store: Store, run: RunRef, asEngine?: EngineIdentity): Promise<PlanRecord> {
  const record = await readIfSound(store, planPath(run), PLAN);
  if (!record) throw new MissingPlan(`${store.location} has no plan for ${runName(run)}. Run the study again.`);
  const engine = asEngine ?? engineOf(record.study);
  if (record.engine.fingerprint === engine.fingerprint) return record;
  throw new EngineMismatch(
    `${runName(run)} was planned by engine ${describeEngine(record.engine)}, ` +
      `but this is engine ${describeEngine(engine)}. Run the study again.`,
  );
}

/** Notes that a run will not go on: `status` gives the cause, and `prune` no longer spares its shards. */
export function abandonRun(store: Store, run: RunRef, ending: Ending): Promise<void> {
  return writeRecord(store, planEndingPath(run), ending);
}

/** A run is completed or cancelled, never both: the first to ask has its way, however often it asks. */
export async function decideRun(store: Store, run: RunRef, state: 'complete' | 'cancelled'): Promise<boolean> {
  const path = planDecisionPath(run);
  return (await createRecord(store, path, { state })) || (await readIfSound(store, path, DECISION))?.state === state;
}

/** Whether a run has been cancelled, or has lost its plan to `prune`. */
export async function isCalledOff(store: Store, run: RunRef): Promise<boolean> {
  const ending = await readIfSound(store, planEndingPath(run), ENDING);
  return ending?.state === 'cancelled' || !(await hasFile(store, planPath(run)));
}

/** Removes a run's plan and receipts. The plan goes first, so that what a kill leaves never looks like a run. */
export async function discardPlan(store: Store, run: RunRef): Promise<void> {
  await store.remove(planPath(run));
  await pMap(await store.list(planFolder(run)), ({ path }) => store.remove(path), MANY_AT_ONCE);
}
