import { cross } from 'd3-array';
import { type CarrierValues, carrierFor } from '../../radio/carrier.ts';
import { type Draft, gridOf, type Remark } from '../../study/parse/draft.ts';
import { noteRemarks, warnOfUnused } from '../../study/parse/remarks.ts';
import { type Findings, refuse, warn } from '../../text/findings.ts';
import { whyNoCarrier } from '../../text/no-carrier.ts';
import { PAPER_CATALOGUE } from '../catalogue/catalogue.ts';
import type { PaperGrid } from '../catalogue/study.ts';
import { cancelledFrequency, modelDoubts } from './model-doubts.ts';
import { overlookedDefaults } from './overlooked-defaults.ts';
import { resultDoubts } from './result-doubts.ts';
import { type RoadBlock, roadBlocksOf } from './road-summary.ts';

/** With fewer draws beyond it, a quantile is mostly noise. */
const LEAST_DRAWS_IN_TAIL = 20;

/**
 * Refuses values that cannot go together, and warns of those that are unused or that strain the model.
 * A rule is settled by the extremes of a block, so the rows are never listed.
 */
export function checkCombinations(draft: Draft, findings: Findings): void {
  const blocks = roadBlocksOf(draft);
  noteRemarks(refuse, findings, blocks, (block) => [
    ...heightMistakes(block),
    ...carrierMistakes(block),
    ...drawMistakes(block),
  ]);
  if (findings.errors.length > 0) return;
  const grid = gridOf(PAPER_CATALOGUE, draft) as PaperGrid;
  noteRemarks(warn, findings, blocks, (block) => modelDoubts(block, grid.inputs));
  warnOfUnused(PAPER_CATALOGUE, findings, blocks, (name, { roads }) =>
    roads.replaced.includes(name) ? 'here, as every listed site has its own' : null,
  );
  noteRemarks(warn, findings, blocks.slice(0, 1), () => [
    ...overlookedDefaults(blocks, grid.inputs),
    ...cancelledFrequency(blocks),
  ]);
  for (const doubt of resultDoubts(grid)) warn(findings, { source: draft.source }, doubt);
}

function heightMistakes({ valuesOf, roads }: RoadBlock): Remark[] {
  const mobileM = Number(valuesOf('mobileHeightM').at(-1));
  const siteM = Number(valuesOf('siteHeightM')[0]);
  const [lowest] = roads.ownHeights;
  const mistakes: Remark[] = [];
  const rule = `A site must be higher than the mobile, but mobileHeightM is ${mobileM} and`;
  if (siteM <= mobileM && !roads.replaced.includes('siteHeightM')) {
    mistakes.push({ message: `${rule} siteHeightM is ${siteM}.`, blamed: ['siteHeightM', 'mobileHeightM'] });
  }
  if (lowest && lowest.heightM <= mobileM) {
    const site = `the site at km ${lowest.km} of ${lowest.path} is ${lowest.heightM} m high.`;
    mistakes.push({ message: `${rule} ${site}`, blamed: ['mobileHeightM', 'road'] });
  }
  return mistakes;
}

function carrierMistakes({ valuesOf }: RoadBlock): Remark[] {
  const frequenciesMHz = new Set([valuesOf('frequencyMHz')[0], valuesOf('frequencyMHz').at(-1)]);
  const kinds = cross(valuesOf('technology'), valuesOf('subcarrierSpacingKHz'));
  return cross(kinds, cross(valuesOf('bandwidthMHz'), frequenciesMHz))
    .map(
      ([[technology, subcarrierSpacingKHz], [bandwidthMHz, frequencyMHz]]) =>
        ({ technology, subcarrierSpacingKHz, bandwidthMHz, frequencyMHz }) as CarrierValues,
    )
    .filter((values) => !carrierFor(values))
    .slice(0, 1)
    .map((values) => {
      const crossed = ['technology', 'subcarrierSpacingKHz'].some((name) => valuesOf(name).length > 1);
      const advice = crossed ? ' A grid has every combination of its values, so list the carriers as cases.' : '';
      return { message: whyNoCarrier(values) + advice, blamed: ['bandwidthMHz', 'subcarrierSpacingKHz', 'technology'] };
    });
}

function drawMistakes({ valuesOf }: RoadBlock): Remark[] {
  const draws = valuesOf('draws').find((each) => each !== 0);
  const availability = Number(valuesOf('availability').at(-1));
  const needed = Math.ceil(Number((LEAST_DRAWS_IN_TAIL / (1 - availability)).toPrecision(9)));
  if (draws === undefined || Number(draws) >= needed) return [];
  const need = `It needs at least ${needed}, so that ${LEAST_DRAWS_IN_TAIL} are expected beyond the quantile.`;
  return [{ message: `${draws} draws are too few for availability ${availability}. ${need}`, blamed: ['draws'] }];
}
