import { modelOf } from '../../engine/models.ts';
import { planItemsPath, planPath, type RunRef } from '../../engine/results/paths.ts';
import type { Trigger } from '../../engine/results/records.ts';
import { estimateStudy } from '../../engine/study/estimate.ts';
import { rowCount } from '../../engine/study/grid.ts';
import type { Blobs } from '../../engine/study/input-kind.ts';
import { layOutShards, type ShardBudget } from '../../engine/study/shard-layout.ts';
import type { Study } from '../../engine/study/study.ts';
import { newRunId } from '../runs/runs.ts';
import { engineOf } from '../shards/engine-identity.ts';
import { readPlan } from '../shards/plan-records.ts';
import { storeWithBlobs } from '../store/blobs.ts';
import type { Warn } from '../store/errors.ts';
import { claimStore } from '../store/marker.ts';
import { createRecord, writeRecord } from '../store/records.ts';
import type { PlanRecord } from '../store/shapes.ts';
import type { Store } from '../store/store.ts';

export interface PlanRequest extends Partial<Pick<PlanRecord, 'commit' | 'studyFile' | 'owner'>> {
  readonly study: Study;
  /** Those of the study's blobs that the store may lack. */
  readonly blobs?: Blobs;
  readonly trigger: Trigger;
  /** Planning the same id again makes no second run: the first plan stands. */
  readonly runId?: string;
  /** ISO 8601; by default, now. */
  readonly startedAt?: string;
  readonly cautions?: PlanRecord['cautions'];
  /** How long the run counts as running when no shard finishes. By default an hour, or ten of its longest shards. */
  readonly lifetimeSeconds?: number;
  readonly warn?: Warn;
  /** In place of the usual sizes of a shard. */
  readonly budget?: ShardBudget;
}

/** The same size for any study. */
export interface PlannedRun extends RunRef {
  readonly scenarios: number;
  readonly shards: number;
  /** A JSON array in the store, with `{ index }` for each shard. */
  readonly itemsPath: string;
}

/** The first step: cuts a study into shards, and records the run as running. */
export async function plan(store: Store, request: PlanRequest, engine = engineOf(request.study)): Promise<PlannedRun> {
  const { study, trigger, budget, blobs = new Map() } = request;
  const model = await modelOf(study);
  const layout = layOutShards(model, study, budget && [budget]);
  const { longestShardSeconds } = estimateStudy(model, study, layout);

  const startedAt = request.startedAt ? new Date(request.startedAt) : new Date();
  const run = { study: study.name, runId: request.runId ?? newRunId(startedAt) };
  const record: PlanRecord = {
    runId: run.runId,
    study,
    engine,
    commit: request.commit ?? null,
    studyFile: request.studyFile ?? null,
    cautions: request.cautions ?? [],
    trigger,
    startedAt: startedAt.toISOString(),
    layout,
    lifetimeSeconds: request.lifetimeSeconds ?? Math.max(3600, Math.ceil(10 * longestShardSeconds)),
    owner: request.owner ?? null,
  };
  await claimStore(store);
  const isFirst = await storeWithBlobs(store, blobs, () => createRecord(store, planPath(run), record), request.warn);
  const standing = isFirst ? record : await readPlan(store, run, engine);
  const { shards } = standing.layout;
  const itemsPath = planItemsPath(run);
  const items = Array.from({ length: shards }, (_, index) => ({ index }));
  await writeRecord(store, itemsPath, items);
  return { ...run, scenarios: rowCount(standing.study), shards, itemsPath };
}
