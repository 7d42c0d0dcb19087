import { max, pairs } from 'd3-array';
import { remembered } from '../../collections/remembered.ts';
import type { ListedSite } from '../../inputs/site-list.ts';
import { type Block, blocksOf, type Draft } from '../../study/parse/draft.ts';
import type { Value } from '../../text/parameter-spec.ts';
import { PAPER_CATALOGUE } from '../catalogue/catalogue.ts';
import type { Inputs } from '../catalogue/inputs.ts';

export interface SiteHeight {
  readonly path: Value;
  readonly km: number;
  readonly heightM: number;
}

/** The extremes of one or more roads, so that no rule has to look at every site for every case. */
export interface RoadSummary {
  /** The lowest and the highest of the sites that have a height of their own. */
  readonly ownHeights: readonly SiteHeight[];
  /** Between listed neighbours. */
  readonly longestStretchM: number;
  /** The parameters of which every site has its own value. */
  readonly replaced: readonly string[];
}

export interface RoadBlock extends Block {
  readonly roads: RoadSummary;
}

export function roadBlocksOf(draft: Draft): RoadBlock[] {
  const summaries = new Map<Value | undefined, RoadSummary>();
  return blocksOf(PAPER_CATALOGUE, draft).map((block) => {
    // Roads on an axis are the same in every block, so the first path tells blocks apart.
    const paths = block.valuesOf('road');
    return { ...block, roads: remembered(summaries, paths[0], () => summarizeRoads(paths, draft.inputs as Inputs)) };
  });
}

export function summarizeRoads(paths: readonly Value[], inputs: Inputs): RoadSummary {
  // The regular road is like one site that takes everything from the scenario.
  const roads = paths.map((path) => ({ path, sites: inputs.road[path]?.sites ?? [{ km: 0 }] }));
  const heights = roads
    .flatMap(({ path, sites }) =>
      sites.flatMap(({ km, siteHeightM: heightM }) => (heightM ? [{ path, km, heightM }] : [])),
    )
    .sort((a, b) => a.heightM - b.heightM);
  const stretchesM = roads.flatMap(({ sites }) => pairs(sites, (lower, higher) => 1000 * (higher.km - lower.km)));
  const keys = Object.keys(roads[0]?.sites[0] ?? {}) as (keyof ListedSite)[];
  return {
    ownHeights: heights.filter((_, at) => at === 0 || at === heights.length - 1),
    longestStretchM: max(stretchesM) ?? 0,
    replaced: keys.filter((key) => roads.every(({ sites }) => sites.every((site) => site[key] !== undefined))),
  };
}
