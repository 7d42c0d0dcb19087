import { catalogueOf } from '../../engine/catalogues.ts';
import { caseName, keysOfCase } from '../../engine/study/grid.ts';
import type { Grid, KeyName, Where } from '../../engine/study/study.ts';
import type { Value } from '../../engine/text/parameter-spec.ts';
import { explorerLink } from '../explorer/permalink.ts';
import { settingsFinder } from '../report/reference.ts';
import { type Labels, labelsOf } from '../wording/labels.ts';

/** All that it takes to draw a study's slices, on a server or in a browser. */
export interface Display extends Labels {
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

/** `root` leads from the page to the store's root, and `run` is `NAME@RUN`. */
export function displayOf(grid: Grid, root: string, run: string): Display {
  const settingsOf = settingsFinder(grid);
  const byName = new Map<Value | undefined, Where>(grid.cases.map((each) => [caseName(each), keysOfCase(each)]));
  return {
    ...labelsOf(catalogueOf(grid)),
    open: (keys) => root + explorerLink(settingsOf(keys), run),
    rowKeys: (keys) => ({ ...keys, ...byName.get(keys.case) }),
  };
}
