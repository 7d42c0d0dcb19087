import { catalogueOf } from '../engine/catalogues.ts';
import { caseName, keysOfCase } from '../engine/study/grid.ts';
import type { Grid, Where } from '../engine/study/study.ts';
import type { Value } from '../engine/text/parameter-spec.ts';
import { explorerLink } from './explorer/permalink.ts';
import { PAPER_CONVENTIONS } from './paper/conventions.ts';
import { settingsFinder } from './report/reference.ts';
import type { Conventions, Display } from './slices/display.ts';
import { labelsOf } from './wording/labels.ts';

const CONVENTIONS: Readonly<Record<string, Conventions>> = { paper: PAPER_CONVENTIONS };

/** `root` leads from the page to the store's root, and `run` is `NAME@RUN`. */
export function displayOf(grid: Grid, root: string, run: string): Display {
  const catalogue = catalogueOf(grid);
  const settingsOf = settingsFinder(grid);
  const byName = new Map<Value | undefined, Where>(grid.cases.map((each) => [caseName(each), keysOfCase(each)]));
  return {
    ...labelsOf(catalogue),
    ...CONVENTIONS[catalogue.name],
    open: (keys) => root + explorerLink(settingsOf(keys), run),
    rowKeys: (keys) => ({ ...keys, ...byName.get(keys.case) }),
  };
}
