// The shapes of what a store holds. Fields that a later version adds are kept.
import * as z from 'zod/mini';
import type { RunRecord, ShardEntry } from '../../engine/results/records.ts';
import type { Study } from '../../engine/study/study.ts';
import type { ShardSummary } from '../../engine/study/summarize.ts';
import type { Report } from '../../site/report/report.ts';

const text = z.string();
const number = z.number();
const numberOrNull = z.nullable(number);
const hex = text.check(z.regex(/^[0-9a-f]+$/));
const time = z.iso.datetime();
const value = z.union([number, text]);
const values = z.record(text, value);
/** A study's summaries hold millions of these, so they are not looked at one by one. */
const manyNumbers = z.custom<number[]>(Array.isArray);

const expectation = { metric: text, where: values, atLeast: z.optional(number), atMost: z.optional(number) };
const verdict = { matched: number, failed: number, worst: z.array(z.object({ keys: values, value: numberOrNull })) };

const study: z.ZodMiniType<Study> = z.looseObject({
  name: text,
  title: text,
  description: text,
  base: values,
  cases: z.array(z.looseObject({ label: text, settings: values, swept: z.optional(z.array(text)) })),
  axes: z.array(z.looseObject({ name: text, values: z.array(value) })),
  inputs: z.record(text, z.record(text, z.looseObject({}))),
  expect: z.array(z.looseObject(expectation)),
  schedule: z.nullable(z.looseObject({ cron: text, timezone: text })),
  report: z.looseObject({
    through: values,
    tables: z.array(z.looseObject({ metric: text, rows: text, columns: z.optional(text) })),
    plots: z.array(z.looseObject({ metric: text, x: text, series: z.optional(text) })),
    basemap: z.optional(z.looseObject({ url: z.url(), attribution: text })),
  }),
});

const provenance = {
  commit: z.nullable(text),
  // The first release did not record it.
  studyFile: z._default(z.nullable(z.object({ name: text, expectLines: z.array(number) })), null),
};

const runStart = {
  runId: text,
  study,
  engine: z.object({ version: text, fingerprint: text }),
  ...provenance,
  trigger: z.enum(['local', 'submit', 'schedule', 'ci']),
  startedAt: time,
};

/** `roadcell.json`, and all that can be asked of a later version's `run.json`. */
export const VERSIONED = z.object({ format: number });

export const RUN: z.ZodMiniType<RunRecord> = z.looseObject({
  format: number,
  ...runStart,
  finishedAt: time,
  scenarios: number,
  shards: z.object({ total: number, computed: number, reused: number }),
  computeSeconds: number,
  aws: z.nullable(z.object({ lambdaSeconds: number, costUsd: number })),
  expectations: z.array(z.looseObject({ ...expectation, ...verdict })),
});

export const SHARD_ENTRY: z.ZodMiniType<ShardEntry> = z.object({
  key: hex,
  rows: number,
  bytes: number,
  footerBytes: number,
  sha256: hex,
});

export const SHARD_LIST = z.array(SHARD_ENTRY).check(z.minLength(1));

/** Only what every page needs. The rest belongs to the site's sections, and a run may lack any of them. */
const reportFrame: z.ZodMiniType = z
  .looseObject({
    summary: z.record(text, z.looseObject({})),
    reach: text,
    reference: z.looseObject({ keys: values, metrics: z.record(text, numberOrNull) }),
    slices: z.record(text, z.array(z.looseObject({}))),
    cautions: z.array(text),
  })
  .check(z.refine(({ summary, reach }) => reach in summary));
export const REPORT = z.pipe(reportFrame, z.custom<Report>());

export const SHARD_SUMMARY: z.ZodMiniType<ShardSummary> = z.object({
  rows: number,
  metrics: z.record(
    text,
    z.object({
      ...{ count: number, nulls: number, zeros: number, sum: number, squaredDeviations: number },
      ...{ min: numberOrNull, max: numberOrNull, minPositive: numberOrNull },
      bins: z.array(z.object({ counts: manyNumbers, sums: manyNumbers })),
    }),
  ),
  front: z.array(z.object({ row: number, reach: z.array(numberOrNull), throughput: number, cost: number })),
  verdicts: z.array(z.object(verdict)),
});

/** The warnings of reading a study, on their way to its page. Version 0.2.0 kept none. */
const cautions = z._default(z.array(text), []);

/** A study on its way to a stack. It holds its input files' values, and names their blobs. */
export const SUBMISSION = z.object({ study, ...provenance, cautions });
export type Submission = Pick<RunRecord, 'study' | 'commit' | 'studyFile'> & { readonly cautions: readonly string[] };

const cut = z.nullable(z.object({ depth: number, valuesPerShard: number }));
const segment = z.object({ firstShard: number, firstCase: number, cases: number, cut });

/** `plan.json`: what `plan` leaves for the other steps. It never changes. */
export const PLAN = z.object({
  ...runStart,
  cautions,
  layout: z.object({ shards: number, segments: z.readonly(z.array(segment)) }),
  /** The run counts as running for this long after the plan, or its latest receipt, was written. */
  lifetimeSeconds: number,
  /** A process, so that one which has been killed can be told from one at work. */
  owner: z.nullable(z.object({ host: text, pid: number })),
});
export type PlanRecord = Omit<z.infer<typeof PLAN>, keyof Submission> & Submission;

/** Says that one run has one shard and its summary in the store. */
export const RECEIPT = z.object({ entry: SHARD_ENTRY, summaryKey: hex, computed: z.boolean(), seconds: number });
export type Receipt = z.infer<typeof RECEIPT>;

/** Why a run stopped before it was complete. */
export const ENDING = z.object({ state: z.enum(['failed', 'interrupted', 'cancelled']), cause: z.nullable(text) });
export type Ending = z.infer<typeof ENDING>;

/** Which of `publish` and `cancel` came first. */
export const DECISION = z.object({ state: z.enum(['complete', 'cancelled']) });

/** The execution that a run belongs to. */
export const CLAIM = z.object({ executionId: text });

const jsonText = z.pipe(
  text,
  z.transform((json) => JSON.parse(json)),
);
const failureNote = z.object({
  index: number,
  failure: z.object({ Error: z.optional(text), Cause: z.optional(text) }),
});

/** What the state machine leaves when it gives a shard up. It may store a body that is already JSON as a JSON string. */
export const FAILURE_NOTE = z.union([failureNote, z.pipe(jsonText, failureNote)]);

export const PRUNE_LOCK = z.object({ expiresAt: time });

/** The file that last ran under a study's name. */
export const LAST_SOURCE = z.object({ path: text });

/** A page's tables and charts. Its links hold `key` for the root and the run: no text can contain its own hash. */
export const ANALYSIS = z.object({ key: text, html: text });
export type Analysis = z.infer<typeof ANALYSIS>;
