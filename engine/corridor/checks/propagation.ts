import type { BoundedQuantity } from '../../radio/path-loss/model.ts';
import type { Remark } from '../../study/parse/draft.ts';
import { rounded } from '../../text/number.ts';
import { listOf } from '../../text/wording.ts';
import { PARAMETERS } from '../catalogue/parameters.ts';
import { publishedModel } from '../field/path-loss.ts';
import { ends, type NetworkBlock } from './network-block.ts';

export function groundDoubts(block: NetworkBlock): Remark[] {
  const doubts: Remark[] = [];
  if (block.valuesOf('terrain').includes('none')) {
    const fix = 'Name a raster with terrain; roadcell terrain downloads one.';
    const message = `Without terrain the ground is taken as flat, which misses the gaps behind hills. ${fix}`;
    doubts.push({ message, blamed: ['terrain', 'route'] });
  }
  if (block.valuesOf('pathLoss').includes('p1812') && block.valuesOf('landCover').includes('none')) {
    const fact =
      'p1812 without landCover sees no trees or buildings, and was about 20 dB too hopeful on a measured motorway.';
    doubts.push({ message: `${fact} Name a landCover raster, or use hata-suburban.`, blamed: ['pathLoss'] });
  }
  return doubts;
}

/** Where some row uses a loss model beyond the frequencies or heights for which its source gives it. */
export function validityDoubts(block: NetworkBlock): Remark[] {
  const [leastM, mostM] = ends(block.valuesOf('heightChangeM'));
  const siteHeightsM = block.cells.flatMap((cell) => {
    const [lowM, highM] = ends(block.cellValuesOf(cell, 'siteHeightM'));
    return [rounded(lowM + leastM), rounded(highM + mostM)];
  });
  const used: readonly [BoundedQuantity & keyof typeof PARAMETERS, string, number[]][] = [
    ['frequencyMHz', 'frequencies', block.cells.flatMap((cell) => ends(block.cellValuesOf(cell, 'frequencyMHz')))],
    ['siteHeightM', 'site heights', siteHeightsM],
    ['mobileHeightM', 'mobile heights', ends(block.valuesOf('mobileHeightM'))],
  ];
  return block.valuesOf('pathLoss').flatMap((model) => {
    const strains = used.flatMap(([name, what, values]) => {
      const [least, most] = publishedModel(model).validity[name] ?? [-Infinity, Infinity];
      const excess = (value: number): number => Math.max(least / value, value / most);
      const worst = values.reduce((a, b) => (excess(b) > excess(a) ? b : a), least);
      const { unit } = PARAMETERS[name];
      return excess(worst) > 1 ? [{ given: `${what} of ${least} to ${most} ${unit}`, used: `${worst} ${unit}` }] : [];
    });
    if (strains.length === 0) return [];
    const [defined, extended] = [strains.map(({ given }) => given), strains.map(({ used }) => used)];
    const message = `${model} is defined for ${listOf(defined, 'and')}, and is extended here to ${listOf(extended, 'and')}.`;
    return [{ message, blamed: ['pathLoss', 'cells'] }];
  });
}
