import type { Draft, Remark } from '../../study/parse/draft.ts';
import { noteRemarks, warnOfUnused } from '../../study/parse/remarks.ts';
import { type Findings, refuse, warn } from '../../text/findings.ts';
import { CORRIDOR_CATALOGUE } from '../catalogue/catalogue.ts';
import { mostFieldBytes } from '../cost.ts';
import { carrierMistakes, overlappingCarriers, unknownCarriers } from './carriers.ts';
import { bandDoubts, defaultedCells, whyUnused } from './cell-values.ts';
import { changeMistakes, heightMistakes } from './limits.ts';
import { type NetworkBlock, networkBlocksOf } from './network-block.ts';
import { groundDoubts, validityDoubts } from './propagation.ts';
import { listsOutOfReach, missingFiles, namesakes, unknownSites } from './sites.ts';

type Rule = (block: NetworkBlock) => Remark[];

/** Each group takes for granted what those before it have checked. */
const MISTAKES: readonly (readonly Rule[])[] = [
  [missingFiles, listsOutOfReach],
  [carrierMistakes, unknownCarriers, unknownSites, heightMistakes],
  [changeMistakes, tooManyLinks],
];

const DOUBTS: readonly Rule[] = [
  groundDoubts,
  validityDoubts,
  overlappingCarriers,
  namesakes,
  defaultedCells,
  bandDoubts,
];

/** With the rasters and the program itself, this fits a Lambda function. */
const MOST_FIELD_BYTES = 1e9;

/**
 * Refuses values that cannot go together, and warns of those that are unused or that strain the model.
 * A rule is settled by the extremes of a block, so the rows are never listed.
 */
export function checkCorridor(draft: Draft, findings: Findings): void {
  const blocks = networkBlocksOf(draft);
  const note = (how: typeof warn, rules: readonly Rule[]): void =>
    noteRemarks(how, findings, blocks, (block) => rules.flatMap((rule) => rule(block)));
  for (const rules of MISTAKES) {
    note(refuse, rules);
    if (findings.errors.length > 0) return;
  }
  note(warn, DOUBTS);
  warnOfUnused(CORRIDOR_CATALOGUE, findings, blocks, whyUnused);
}

function tooManyLinks({ valuesOf, files }: NetworkBlock): Remark[] {
  const bytes = mostFieldBytes(valuesOf, files);
  if (bytes <= MOST_FIELD_BYTES) return [];
  const fact = `The links between these cells and the road would take about ${(bytes / 1e9).toFixed(1)} GB of memory`;
  const fix = 'Raise stepM, lower reachKm, or split the route.';
  const message = `${fact}, and the limit is ${MOST_FIELD_BYTES / 1e9} GB. ${fix}`;
  return [{ message, blamed: ['stepM', 'reachKm', 'route'] }];
}
