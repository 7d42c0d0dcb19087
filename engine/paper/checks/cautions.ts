import { draftOf } from '../../study/parse/draft.ts';
import { noFindings } from '../../text/findings.ts';
import type { PaperGrid } from '../catalogue/study.ts';
import { checkCombinations } from './combinations.ts';

/** The warnings that a study got when it was read, for a reader who never saw its run. */
export function cautionsAbout(grid: PaperGrid): string[] {
  const findings = noFindings();
  checkCombinations(draftOf(grid), findings);
  return [...new Set(findings.warnings.map(({ message }) => message))];
}
