import { catalogueOf } from '../engine/catalogues.ts';
import type { Grid } from '../engine/study/study.ts';
import { CORRIDOR_PRESENTATION } from './corridor/presentation.ts';
import { PAPER_PRESENTATION } from './paper/presentation.ts';
import type { Presentation } from './study/presentation.ts';

const PRESENTATIONS: Readonly<Record<string, Presentation>> = {
  paper: PAPER_PRESENTATION,
  corridor: CORRIDOR_PRESENTATION,
};

/** That of the pages that belong to no study. */
export const DEFAULT_PRESENTATION: Presentation = PAPER_PRESENTATION;

export function presentationOf(grid: Grid): Presentation {
  return PRESENTATIONS[catalogueOf(grid).name]!;
}
