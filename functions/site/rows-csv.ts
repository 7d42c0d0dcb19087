import { buffer } from 'node:stream/consumers';
import type { RunRecord } from '../../engine/formats/records.ts';
import { InputError } from '../../engine/study/problems.ts';
import { refOf } from '../../site/study/published-run.ts';
import { DamagedFile, MissingShard } from '../errors.ts';
import { exportRun } from '../export.ts';
import type { Store } from '../store.ts';
import { openRun } from '../stored-run.ts';

/** About a megabyte, which every run stores again. */
const MOST_ROWS = 10_000;

/** What `export` gives. Null for a larger run, or one that cannot be exported: its page is still worth having. */
export async function smallRunCsv(store: Store, record: RunRecord): Promise<Uint8Array | null> {
  if (record.scenarios > MOST_ROWS) return null;
  try {
    const { bytes } = await exportRun(await openRun(store, refOf(record)), 'csv');
    return await buffer(bytes);
  } catch (error) {
    if ([MissingShard, DamagedFile, InputError].some((kind) => error instanceof kind)) return null;
    throw error;
  }
}
