import type { ZodMiniType } from 'zod/mini';
import { catalogueOf } from '../../engine/catalogues.ts';
import { type RunRef, reportPath, runName, runRecordPath, shardListPath } from '../../engine/results/paths.ts';
import { FORMAT, type RunRecord, type ShardEntry, unknownNameIn } from '../../engine/results/records.ts';
import { rowCount } from '../../engine/study/grid.ts';
import { InputError } from '../../engine/text/problems.ts';
import type { Report } from '../../site/report/report.ts';
import { DamagedFile, MissingShard, type Warn } from '../store/errors.ts';
import { parseRecord } from '../store/records.ts';
import { REPORT, RUN, SHARD_LIST, VERSIONED } from '../store/shapes.ts';
import type { Store } from '../store/store.ts';
import { isAltered } from './report-file.ts';
import { isComplete } from './runs.ts';

const DAMAGE_REMEDY =
  'Run the study again: its shards are reused, and `roadcell prune` removes the damaged run in its turn.';

/** Refuses a run that this version would misread, or show without the values that tell its rows apart. */
export async function readRun(store: Store, run: RunRef): Promise<RunRecord> {
  const file = await readRunFile(store, runRecordPath(run));
  const { format } = file.as(VERSIONED);
  if (format > FORMAT) throw newerRunError(run, `reader for format ${format}`);
  const record = file.as(RUN);
  const unknown = unknownNameIn(catalogueOf(record.study), record.study);
  if (unknown) throw newerRunError(run, unknown);
  return record;
}

export function newerRunError(run: RunRef, lacking: string): InputError {
  return new InputError(`${runName(run)} was made by a newer Roadcell; this one has no ${lacking}. Upgrade it.`);
}

/** With the run's record, it also checks that the shards hold all of its rows. */
export async function readShardList(store: Store, run: RunRef, record?: RunRecord): Promise<ShardEntry[]> {
  const file = await readRunFile(store, shardListPath(run));
  const entries = file.as(SHARD_LIST);
  const rows = entries.reduce((sum, entry) => sum + entry.rows, 0);
  if (!record || rows === rowCount(record.study)) return entries;
  throw damaged(store, shardListPath(run), `its shards hold ${rows} rows of ${rowCount(record.study)}`);
}

export async function readReport(store: Store, run: RunRef): Promise<Report> {
  const file = await readRunFile(store, reportPath(run));
  if (isAltered(file.bytes)) throw damaged(store, reportPath(run), 'it does not match its checksum');
  return file.as(REPORT);
}

/** Null for a run that is damaged, or that has been pruned meanwhile. Only the first is worth a warning. */
export async function unlessDamaged<Result>(
  store: Store,
  run: RunRef,
  read: () => Promise<Result>,
  warn?: Warn,
): Promise<Result | null> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof DamagedFile || error instanceof MissingShard)) throw error;
    // `prune` removes a run's record before its other files.
    if (await isComplete(store, run)) warn?.(error.message);
    return null;
  }
}

export function damaged(store: Store, path: string, how: string): DamagedFile {
  return new DamagedFile(`${path} in ${store.location} is damaged: ${how}. ${DAMAGE_REMEDY}`);
}

async function readRunFile(
  store: Store,
  path: string,
): Promise<{ bytes: Uint8Array; as<Content>(shape: ZodMiniType<Content>): Content }> {
  const bytes = await store.read(path);
  if (!bytes) throw new DamagedFile(`${path} is missing from ${store.location}. ${DAMAGE_REMEDY}`);
  return { bytes, as: (shape) => parseRecord(bytes, shape, `${path} in ${store.location}`, DAMAGE_REMEDY) };
}

/** Whether reading a run failed because it is damaged, or a later version's. */
export function isUnreadable(error: unknown): error is Error {
  return [DamagedFile, MissingShard, InputError].some((kind) => error instanceof kind);
}
