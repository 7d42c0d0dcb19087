import { pMapIterable } from 'p-map';
import { catalogueOf } from '../../engine/catalogues.ts';
import { openShard } from '../../engine/results/parquet-reader.ts';
import {
  type RunRef,
  receiptPath,
  runFilePath,
  runName,
  runRecordPath,
  shardListPath,
  summaryPath,
} from '../../engine/results/paths.ts';
import { type EngineIdentity, FORMAT, type RunRecord, type ShardEntry } from '../../engine/results/records.ts';
import type { ReadBlobs } from '../../engine/study/input-kind.ts';
import { createSummaryMerger } from '../../engine/study/merge-summaries.ts';
import type { OpenModel } from '../../engine/study/model.ts';
import { shardAt } from '../../engine/study/shards.ts';
import type { ShardSummary } from '../../engine/study/summarize.ts';
import { composeReport } from '../../site/report/compose.ts';
import { writeReport } from '../runs/report-file.ts';
import { readRun } from '../runs/run-files.ts';
import { isComplete } from '../runs/runs.ts';
import { decideRun, isCalledOff, readPlan } from '../shards/plan-records.ts';
import { hasShard, rangesIn } from '../shards/shard-files.ts';
import { describeShard } from '../shards/shard-keys.ts';
import { publishSite } from '../site/publish-site.ts';
import { createBlobReader } from '../store/blobs.ts';
import { MissingShard, messageOf, SiteFailed, type Warn } from '../store/errors.ts';
import { createRecord, readIfSound, writeRecord } from '../store/records.ts';
import { type PlanRecord, RECEIPT, type Receipt, SHARD_SUMMARY } from '../store/shapes.ts';
import { MANY_AT_ONCE, type Store } from '../store/store.ts';

export interface PublishOptions {
  readonly engine?: EngineIdentity;
  /** By default, from the store. */
  readonly readBlobs?: ReadBlobs;
  /** What the run was evaluated in, if that was on this thread. */
  readonly opened?: OpenModel;
  /** False stores the results and renders no page. */
  readonly site?: boolean;
  readonly warn?: Warn;
  /** What the run used on AWS, from what its shards took. */
  readonly aws?: (usage: { computeSeconds: number; shards: number }) => RunRecord['aws'];
}

type FinishedShard = { receipt: Receipt; summary: ShardSummary };

/** The last step: checks that every shard is there, completes the run and renders the site. It can be repeated. */
export async function publish(store: Store, run: RunRef, options: PublishOptions = {}): Promise<RunRecord> {
  const { site = true, warn } = options;
  const record = await ((await isComplete(store, run)) ? readRun(store, run) : complete(store, run, options));
  if (!site) return record;
  await publishSite(store, { only: run.study, warn }).catch((cause) => {
    const stored = `${runName(run)} is complete, but the site is not up to date`;
    throw new SiteFailed(`${stored}; \`roadcell publish\` tries again. ${messageOf(cause)}`, { cause });
  });
  return record;
}

async function complete(store: Store, run: RunRef, options: PublishOptions): Promise<RunRecord> {
  const { engine, aws, opened, readBlobs = createBlobReader(store) } = options;
  const planned = await readPlan(store, run, engine);
  const { study, layout, commit, studyFile, trigger, startedAt } = planned;
  const catalogue = catalogueOf(study);
  const merger = createSummaryMerger(catalogue, study, layout);
  const entries: ShardEntry[] = [];
  let [computed, computeSeconds] = [0, 0];
  const collectShard = (index: number): Promise<FinishedShard> => collect(store, run, planned, index);
  for await (const { receipt, summary } of pMapIterable(Array(layout.shards).keys(), collectShard, MANY_AT_ONCE)) {
    merger.add(shardAt(catalogue, study, layout, entries.length), summary);
    entries.push(receipt.entry);
    computed += Number(receipt.computed);
    computeSeconds += receipt.seconds;
  }
  const summary = merger.result();
  const report = await composeReport(study, summary, {
    rows: { grid: study, shards: entries, open: (entry) => openShard(entry, rangesIn(store, entry)) },
    blobs: await readBlobs(study),
    opened,
    cautions: planned.cautions,
    saveFile: (name, text) => store.write(runFilePath(run, name), text),
  });
  await writeReport(store, run, report);
  const record: RunRecord = {
    format: FORMAT,
    runId: run.runId,
    study,
    engine: planned.engine,
    commit,
    studyFile,
    trigger,
    startedAt,
    finishedAt: new Date().toISOString(),
    scenarios: summary.rows,
    shards: { total: layout.shards, computed, reused: layout.shards - computed },
    computeSeconds: Number(computeSeconds.toFixed(3)),
    aws: aws?.({ computeSeconds, shards: layout.shards }) ?? null,
    expectations: summary.expectations,
  };
  await writeRecord(store, shardListPath(run), entries);
  // The Lambda of a cancelled run goes on, while `prune` may already be removing its shards.
  const mayComplete = (await decideRun(store, run, 'complete')) && !(await isCalledOff(store, run));
  if (!mayComplete && !(await isComplete(store, run))) {
    throw new Error(`${runName(run)} was cancelled or pruned before it was complete.`);
  }
  return (await createRecord(store, runRecordPath(run), record)) ? record : readRun(store, run);
}

/** A runner may have lost a shard's failure, so nothing is taken on trust. */
async function collect(store: Store, run: RunRef, planned: PlanRecord, index: number): Promise<FinishedShard> {
  const missing = (problem: string): MissingShard =>
    new MissingShard(`${describeShard(planned, index)} ${problem}. Run the study again: finished shards are reused.`);
  const receipt = await readIfSound(store, receiptPath(run, index), RECEIPT);
  if (!receipt) throw missing('was not finished');
  const [summary, isThere] = await Promise.all([
    readIfSound(store, summaryPath(receipt.entry.key, receipt.summaryKey), SHARD_SUMMARY),
    hasShard(store, receipt.entry),
  ]);
  if (!isThere) throw missing('is missing or cut short');
  if (!summary) throw missing('has no summary');
  return { receipt, summary };
}
