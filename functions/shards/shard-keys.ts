import { catalogueOf } from '../../engine/catalogues.ts';
import { remembered } from '../../engine/collections/remembered.ts';
import { type Columns, columnsOf } from '../../engine/results/parquet.ts';
import type { Catalogue } from '../../engine/study/catalogue.ts';
import { summaryRequestFor } from '../../engine/study/merge-summaries.ts';
import { shardAt } from '../../engine/study/shards.ts';
import type { Case, Grid, Settings } from '../../engine/study/study.ts';
import type { SummaryRequest } from '../../engine/study/summarize.ts';
import type { PlanRecord } from '../store/shapes.ts';
import { sha256Of } from './shard-files.ts';

export interface PlannedShard {
  readonly grid: Grid;
  readonly columns: Columns;
  readonly key: string;
  readonly request: SummaryRequest;
  /** Tells apart the summaries of one shard. */
  readonly summaryKey: string;
}

/** Gives a plan's shards by their number. They share whole axes and input files, each of which is hashed once. */
export function plannedShards({ study, layout, engine }: PlanRecord): (index: number) => PlannedShard {
  const catalogue = catalogueOf(study);
  const columns = columnsOf(catalogue, study);
  const digests = new WeakMap<object, string>();
  const digestOnce = (content: object): string => remembered(digests, content, () => digest(content));
  return (index) => {
    const shard = shardAt(catalogue, study, layout, index);
    const request = summaryRequestFor(study, layout, shard);
    const key = shardKey(catalogue, shard.grid, columns, engine.fingerprint, digestOnce);
    // A summary names its worst rows by what their cases sweep, which the shard's bytes do not show.
    const swept = shard.grid.cases.map((each) => each.swept);
    const summaryKey = sha256Of(JSON.stringify([digestOnce(request.expect), request.binnings, swept])).slice(0, 16);
    return { grid: shard.grid, columns, key, request, summaryKey };
  };
}

/** For messages, in which shards count from 1. */
export function describeShard(record: PlanRecord, index: number): string {
  return `Shard ${index + 1} of ${record.layout.shards} of ${record.study.name} (${plannedShards(record)(index).key})`;
}

/** Hashes all that decides a shard's bytes, and nothing of how the study was typed or what it is called. */
export function shardKey(
  { parameters }: Catalogue,
  grid: Grid,
  columns: Columns,
  fingerprint: string,
  digestOf = digest,
): string {
  const free = Object.keys(parameters).filter((name) => !grid.axes.some((axis) => axis.name === name));
  const listed: readonly Partial<Case>[] = grid.cases.length > 0 ? grid.cases : [{}];
  const cases = listed.map(({ label, settings, swept = [] }) => {
    const values: Settings = { ...grid.base, ...settings };
    return [
      label,
      free
        .filter((name) => name in values && values[name] !== parameters[name]!.default)
        .map((name) => [name, values[name]]),
      // The shard's summary names its worst rows by these.
      ...swept,
    ];
  });
  const axes = grid.axes.map(({ name, values }) => [name, digestOf(values)]);
  const inputs = Object.entries(grid.inputs).flatMap(([name, files]) =>
    Object.entries<object>(files).map(([path, content]) => JSON.stringify([name, path, digestOf(content)])),
  );
  const essence = [fingerprint, columns.keys, columns.metrics, cases, axes, inputs.sort()];
  return sha256Of(JSON.stringify(essence)).slice(0, 32);
}

function digest(content: object): string {
  return sha256Of(JSON.stringify(content, withSortedKeys));
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
