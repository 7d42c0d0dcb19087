import { sum } from 'd3-array';
import {
  rowsCsvPath,
  runRecordPath,
  shardListPath,
  shardPath,
  studyArchivePath,
  studyFilePath,
} from '../../engine/results/paths.ts';
import type { RunRecord, Trigger } from '../../engine/results/records.ts';
import { blobsNamedBy, isBlobRef } from '../../engine/study/input-kind.ts';
import type { Inputs } from '../../engine/study/study.ts';
import { listOf } from '../../engine/text/wording.ts';
import { costText, durationText, sizeText } from '../wording/amounts.ts';
import { significant } from '../wording/numbers.ts';
import { counted, timeText } from '../wording/phrases.ts';
import type { Assumption } from './assumptions.ts';
import type { PageData } from './page-data.ts';
import { refOf } from './published-run.ts';

export interface Download {
  readonly label: string;
  /** From the root of the store. */
  readonly path: string;
  /** Under which it is saved, so that files of several runs can share a folder. */
  readonly name: string;
  readonly note: string;
}

export type Offers = Pick<PageData['study'], 'record' | 'shards' | 'hasCsv' | 'hasArchive'>;

const MOST_SHARDS_LISTED = 100;

const TRIGGERS: Readonly<Record<Trigger, string>> = {
  local: 'run on one machine',
  submit: 'submitted',
  schedule: 'on schedule',
  ci: 'from CI',
};

/** `parts` has the shards where there are several, and not too many to list. */
export function downloadsOf({ record, shards, hasCsv, hasArchive }: Offers): Record<'files' | 'parts', Download[]> {
  const run = refOf(record);
  const download = (label: string, path: string, note: string, name = path.split('/').at(-1)): Download => ({
    label,
    path,
    note,
    name: `${run.study}-${run.runId}-${name}`,
  });
  const needed = filesLeftOut(record.study.inputs);
  const archive =
    needed.length > 0 ? `ZIP; to run, it needs the private ${listOf(needed, 'and')}` : 'ZIP, ready to run';
  const hasInputs = Object.values(record.study.inputs).some((files) => Object.keys(files).length > 0);
  const size = sizeText(sum(shards, ({ bytes }) => bytes));
  const inputs = blobsNamedBy(record.study).length > 0 ? 'the input files that are not private' : 'any input files';
  const parquet = (shards.length > MOST_SHARDS_LISTED ? [] : shards).map(({ key, rows, bytes }, at) => {
    const [path, note] = [shardPath(key), `${counted(rows, 'row')}, ${sizeText(bytes)}`];
    if (shards.length === 1) return download('Rows as Parquet', path, note, 'rows.parquet');
    return download(`Part ${at + 1}`, path, note, `part-${at + 1}-of-${shards.length}.parquet`);
  });
  const files = [
    hasArchive && download('Study with its files', studyArchivePath(run), archive),
    download('Study file', studyFilePath(run), hasInputs ? 'YAML, without its input files' : 'YAML, ready to run'),
    hasCsv && download('Rows as CSV', rowsCsvPath(run), counted(record.scenarios, 'row')),
    shards.length === 1 && parquet[0]!,
    download('Run record', runRecordPath(run), `JSON, with the content of ${inputs}`),
    download('List of shards', shardListPath(run), `${counted(shards.length, 'Parquet file')}, ${size}`),
  ];
  return { files: files.filter((file) => file !== false), parts: shards.length > 1 ? parquet : [] };
}

/** The paths of the private input files, whose values the site does not have. */
export function filesLeftOut(inputs: Inputs): string[] {
  const all = Object.values(inputs).flatMap((files) => Object.entries(files));
  return all.flatMap(([path, content]) => (isBlobRef(content) ? path : []));
}

export function factsOf(record: RunRecord): Assumption[] {
  const { runId, engine, commit, trigger, startedAt, finishedAt, shards, computeSeconds, aws } = record;
  const seconds = (Date.parse(finishedAt) - Date.parse(startedAt)) / 1000;
  const cost = aws && `${costText(aws.costUsd)}, for ${durationText(aws.lambdaSeconds)} on AWS Lambda`;
  return [
    { label: 'Run', text: runId },
    { label: 'Started', text: `${timeText(startedAt)}, ${TRIGGERS[trigger]}` },
    { label: 'Time', text: `${durationText(seconds)} in all; ${durationText(computeSeconds)} of computing` },
    { label: 'Shards', text: `${significant(shards.computed)} computed, ${significant(shards.reused)} reused` },
    { label: 'Cost', text: cost ?? 'none, as it did not run on AWS' },
    { label: 'Version', text: `Roadcell ${engine.version}, engine ${engine.fingerprint.slice(0, 12)}` },
    ...(commit ? [{ label: 'Commit', text: commit.replace(/^([0-9a-f]{12})[0-9a-f]+/, '$1') }] : []),
  ];
}

/** Code that loads one run's shards and no others, before and after the store's address. */
export function loadingCode(record: RunRecord): { name: string; before: string; after: string }[] {
  const list = shardListPath(refOf(record));
  return [
    {
      name: 'DuckDB',
      before: "SET VARIABLE store = '",
      after: `';
SET VARIABLE shards = (
  SELECT list(getvariable('store') || '/shards/' || key || '.parquet')
  FROM read_json(getvariable('store') || '/${list}',
    columns = {key: 'VARCHAR'}));
FROM read_parquet(getvariable('shards'));`,
    },
    {
      name: 'pandas',
      before: "import pandas as pd\nstore = '",
      after: `'
keys = pd.read_json(f'{store}/${list}', dtype=False).key
rows = pd.concat([pd.read_parquet(f'{store}/shards/{key}.parquet') for key in keys], ignore_index=True)`,
    },
  ];
}
