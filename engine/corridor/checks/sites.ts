import { group } from 'd3-array';
import { geodesicM } from '../../geo/long-geodesic.ts';
import type { Remark } from '../../study/parse/draft.ts';
import { didYouMean, likelyMeant, listOf, quote } from '../../text/wording.ts';
import type { BlockCell, NetworkBlock } from './network-block.ts';

/** The masts of one site stand closer together than this. */
const SITE_SPAN_M = 500;

export function missingFiles(block: NetworkBlock): Remark[] {
  if (block.given.some((each) => each.name === 'cells')) return [];
  const fix = 'Name a cell list with cells, or write cells: none for a road that has no network yet.';
  return [{ message: `A corridor needs its cells as well as its route. ${fix}`, blamed: ['route'] }];
}

export function listsOutOfReach(block: NetworkBlock): Remark[] {
  const reachKm = block.valuesOf('reachKm').at(-1);
  return block.lists.flatMap(({ parameter, path, inReachByRoute }) =>
    [...inReachByRoute].flatMap(([route, cells]) => {
      if (cells.length > 0) return [];
      const fix = 'Check that the two files are of the same area, or raise reachKm.';
      return [{ message: `No cell of ${path} is within ${reachKm} km of ${route}. ${fix}`, blamed: [parameter] }];
    }),
  );
}

export function unknownSites(block: NetworkBlock): Remark[] {
  const sites = new Set(block.cells.map(({ site }) => site));
  return block
    .valuesOf('withoutSite')
    .filter((site) => site !== 'none' && !sites.has(site))
    .map((site) => {
      const meant = likelyMeant(site, [...sites]);
      const known = sites.size > 0 ? ` The sites are ${listOf([...sites].map(quote), 'and')}.` : '';
      const fix = didYouMean(meant && quote(meant)) || known;
      const message = `withoutSite names ${quote(site)}, which is no site within reach.${fix}`;
      return { message, blamed: ['withoutSite'] };
    });
}

/** Cells of one site name are one site, even across the two lists, which is how a carrier is added to a mast. */
export function namesakes({ cells }: NetworkBlock): Remark[] {
  const listedIn = (parameter: string): BlockCell[] => cells.filter(({ from }) => from.parameter === parameter);
  const existing = group(listedIn('cells'), ({ site }) => site);
  const twinOf = ({ site }: BlockCell): BlockCell | undefined => existing.get(site)?.[0];
  const far = listedIn('addedCells').find((cell) => geodesicM(cell, twinOf(cell) ?? cell) > SITE_SPAN_M);
  if (!far) return [];
  const twin = twinOf(far)!;
  const apartKm = (geodesicM(far, twin) / 1000).toFixed(1);
  const fact = `${twin.from.path} and ${far.from.path} both have a site ${quote(far.site)}, ${apartKm} km apart`;
  return [{ message: `${fact}, and the two count as one site. If they are not, rename one.`, blamed: ['addedCells'] }];
}
