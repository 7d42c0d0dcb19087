import { bisector } from 'd3-array';
import { LRUCache } from 'lru-cache';
import { catalogueOf } from '../../engine/catalogues.ts';
import { matchRows, type RowMatch } from '../../engine/results/diff/match-rows.ts';
import { type MetricChange, MetricChanges } from '../../engine/results/diff/metric-changes.ts';
import { type StudyChanges, studyChanges } from '../../engine/results/diff/study-changes.ts';
import type { RunRef } from '../../engine/results/paths.ts';
import type { RunRecord } from '../../engine/results/records.ts';
import type { MetricColumns } from '../../engine/study/metric-columns.ts';
import { metricNamesIn, type PlacedShard, readColumns, type StoredRun } from './stored-run.ts';

type ComparedRun = RunRef & Pick<RunRecord, 'scenarios' | 'engine'>;

/** What `diff --format json` prints. */
export interface RunDiff extends StudyChanges {
  readonly before: ComparedRun;
  readonly after: ComparedRun;
  /** Only when the runs are of two models. No row of one then answers to a row of the other. */
  readonly models?: Readonly<Record<'before' | 'after', string>>;
  readonly tolerance: number;
  /** Whether the results differ. A setting that moved no row does not count. */
  readonly differs: boolean;
  readonly rows: Readonly<Record<'added' | 'removed' | 'changed' | 'unchanged', number>>;
  /** The metrics that only one of the runs has. */
  readonly columns: Readonly<Record<'added' | 'removed', readonly string[]>>;
  readonly metrics: readonly MetricChange[];
}

/** Of the earlier run's decoded values. When the runs nest their axes differently, a shard is wanted many times. */
const KEPT_BYTES = 200e6;

const NO_MATCH: RowMatch = { pairs: 0, earlierRow: () => NaN };
const NO_CHANGES: StudyChanges = { base: [], cases: [], grid: [], inputs: [] };

export async function diffRuns(before: StoredRun, after: StoredRun, tolerance: number): Promise<RunDiff> {
  const had = await metricNamesIn(before, before.shards[0]!);
  const has = await metricNamesIn(after, after.shards[0]!);
  const metrics = has.filter((name) => had.includes(name));
  const catalogue = catalogueOf(after.record.study);
  const models = { before: catalogueOf(before.record.study).name, after: catalogue.name };
  const isOneModel = models.before === models.after;
  const match = isOneModel ? matchRows(catalogue, before.record.study, after.record.study) : NO_MATCH;
  const changes = new MetricChanges(metrics, tolerance);
  if (match.pairs > 0) await compareShards(before, after, match, metrics, changes);

  const rows = {
    added: after.record.scenarios - match.pairs,
    removed: before.record.scenarios - match.pairs,
    changed: changes.changedRows,
    unchanged: match.pairs - changes.changedRows,
  };
  const columns = {
    added: has.filter((name) => !had.includes(name)),
    removed: had.filter((name) => !has.includes(name)),
  };
  return {
    before: describeRun(before),
    after: describeRun(after),
    ...(!isOneModel && { models }),
    tolerance,
    differs: rows.added + rows.removed + rows.changed + columns.added.length + columns.removed.length > 0,
    rows,
    columns,
    ...(isOneModel ? studyChanges(catalogue, before.record.study, after.record.study) : NO_CHANGES),
    metrics: changes.list(after.record.study),
  };
}

function describeRun({ record: { study, runId, scenarios, engine } }: StoredRun): ComparedRun {
  return { study: study.name, runId, scenarios, engine };
}

async function compareShards(
  before: StoredRun,
  after: StoredRun,
  match: RowMatch,
  metrics: readonly string[],
  changes: MetricChanges,
): Promise<void> {
  // A shard holds its rows' keys, so equal bytes are the same rows with the same values.
  const checksums = new Set(before.shards.map(({ sha256 }) => sha256));
  const kept = new LRUCache<PlacedShard, MetricColumns>({ maxSize: KEPT_BYTES });
  for (const shard of after.shards.filter(({ sha256 }) => !checksums.has(sha256))) {
    let values: MetricColumns | undefined;
    for (const [earlier, pairs] of pairsByShard(before.shards, shard, match)) {
      values ??= await readColumns(after, shard, metrics);
      const earlierValues = kept.get(earlier) ?? (await readColumns(before, earlier, metrics));
      kept.set(earlier, earlierValues, { size: Float32Array.BYTES_PER_ELEMENT * earlier.rows * metrics.length });
      changes.compare(earlierValues, values, { ...pairs, firstRow: shard.firstRow });
    }
  }
}

const byFirstRow = bisector((shard: PlacedShard) => shard.firstRow);

type Places = Record<'before' | 'after', number[]>;

/** A later shard's rows, under the earlier shards that hold their counterparts. */
function pairsByShard(shards: readonly PlacedShard[], later: PlacedShard, match: RowMatch): Map<PlacedShard, Places> {
  const byShard = new Map<PlacedShard, Places>();
  let shard = shards[0]!;
  let places: Places | undefined;
  for (let place = 0; place < later.rows; place++) {
    const row = match.earlierRow(later.firstRow + place);
    if (Number.isNaN(row)) continue;
    if (!places || row < shard.firstRow || row >= shard.firstRow + shard.rows) {
      shard = shards[byFirstRow.right(shards, row) - 1]!;
      places = byShard.get(shard) ?? { before: [], after: [] };
      byShard.set(shard, places);
    }
    places.before.push((row - shard.firstRow) | 0);
    places.after.push(place);
  }
  return byShard;
}
