import type { KeyName, Where } from '../../engine/study/study.ts';
import type { Labels } from '../wording/labels.ts';

/** What a model adds to its tables and plots. It holds no physics, since the browser's slicer loads it. */
export interface Conventions {
  /** Metrics whose 0 is not the low end of a scale, what such a cell lacks, and the sentence that explains it. */
  readonly noService?: { readonly metrics: readonly string[]; readonly lacks: string; readonly remark: string };
}

/** All that it takes to draw a study's slices, on a server or in a browser. */
export interface Display extends Labels, Conventions {
  /** The address that opens the scenario with these keys in the explorer. */
  open(keys: Where): string;
  /** The same keys as `export` has them. */
  rowKeys(keys: Where): Where;
}

/** What a reader picks in order to slice a study. */
export interface Choice {
  readonly metric: string;
  readonly rows: KeyName;
  readonly columns: KeyName | null;
  readonly through: Where;
}

/** Names the run that an address on a study's page was made for. */
export const RUN_ENTRY = 'run';

export function choiceQuery({ metric, rows, columns, through }: Choice, runId?: string): URLSearchParams {
  const query = new URLSearchParams({ metric, rows, columns: columns ?? 'none' });
  for (const [name, value] of Object.entries(through)) query.set(name, String(value));
  if (runId) query.set(RUN_ENTRY, runId);
  return query;
}

export function choiceHref(choice: Choice): string {
  return `?${choiceQuery(choice)}#slice`;
}
