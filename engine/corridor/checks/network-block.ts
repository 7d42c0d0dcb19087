import { remembered } from '../../collections/remembered.ts';
import { runsWithinReach } from '../../geo/reach.ts';
import { cutRoute, type RoutePoints } from '../../geo/route-points.ts';
import type { CellList, ListedCell } from '../../inputs/cells/cell-list.ts';
import { type Block, blocksOf, type Draft } from '../../study/parse/draft.ts';
import { quote } from '../../text/wording.ts';
import { CORRIDOR_CATALOGUE } from '../catalogue/catalogue.ts';
import { fileOf, type StudyFiles } from '../catalogue/files.ts';
import type { CellParameterName, CorridorScenario, ParameterName } from '../catalogue/parameters.ts';
import { LIST_PARAMETERS } from '../cells.ts';

/** Fine enough to tell which cells are within reach. */
const STEP_M = 100;

/** One cell list of a block. */
export interface NamedList {
  readonly parameter: (typeof LIST_PARAMETERS)[number];
  readonly path: string;
  readonly list: CellList;
  /** For each of the block's routes, the cells within the block's longest reach of it. */
  readonly inReachByRoute: ReadonlyMap<string, readonly ListedCell[]>;
}

export interface BlockCell extends ListedCell {
  readonly from: NamedList;
}

type Values<Name extends ParameterName> = readonly CorridorScenario[Name][];

/** A block, with the cells that some row of it hears. */
export interface NetworkBlock extends Block {
  /** Words first, then numbers, rising. */
  readonly valuesOf: (<Name extends ParameterName>(name: Name) => Values<Name>) & Block['valuesOf'];
  /** The values that a cell has in the block's rows: its own, or else the scenario's. */
  cellValuesOf<Name extends CellParameterName>(cell: ListedCell, name: Name): Values<Name>;
  readonly files: StudyFiles;
  readonly lists: readonly NamedList[];
  readonly cells: readonly BlockCell[];
}

export function networkBlocksOf(draft: Draft): NetworkBlock[] {
  const files = draft.inputs as StudyFiles;
  const pointsByRoute = new Map<string, RoutePoints>();
  const networks = new Map<string, Pick<NetworkBlock, 'lists' | 'cells'>>();
  const inReach = ({ cells }: CellList, route: string, reachKm: number): ListedCell[] => {
    const points = remembered(pointsByRoute, route, () => cutRoute(fileOf(files, 'route', route), STEP_M));
    return cells.filter((cell) => runsWithinReach(points, cell, 1000 * reachKm + STEP_M / 2).length > 0);
  };
  return blocksOf(CORRIDOR_CATALOGUE, draft).map((block) => {
    const valuesOf = block.valuesOf as NetworkBlock['valuesOf'];
    const cellValuesOf: NetworkBlock['cellValuesOf'] = ({ values }, name) =>
      values[name] === undefined ? valuesOf(name) : [values[name] as never];
    const routes = valuesOf('route');
    const reachKm = valuesOf('reachKm').at(-1)!;
    const named = LIST_PARAMETERS.flatMap((parameter) =>
      valuesOf(parameter).flatMap((path) => (path === 'none' ? [] : [{ parameter, path }])),
    );
    const network = remembered(networks, JSON.stringify([routes, reachKm, named]), () => {
      const lists = named.map(({ parameter, path }): NamedList => {
        const list = fileOf(files, parameter, path);
        const inReachByRoute = new Map(routes.map((route) => [route, inReach(list, route, reachKm)]));
        return { parameter, path, list, inReachByRoute };
      });
      const cellsOf = (from: NamedList): BlockCell[] =>
        [...new Set([...from.inReachByRoute.values()].flat())].map((cell) => ({ ...cell, from }));
      return { lists, cells: lists.flatMap(cellsOf) };
    });
    return { ...block, ...network, valuesOf, cellValuesOf, files };
  });
}

/** The first and the last. */
export function ends<Item>(values: readonly Item[]): [Item, Item] {
  return [values[0]!, values.at(-1)!];
}

/** `cell "A1" (cells.csv:4)` */
export function nameOf({ cell, from, line }: BlockCell): string {
  return `cell ${quote(cell)} (${from.path}:${line})`;
}

/** The first cell of each kind, where the cells of one kind need only one check. */
export function oneOfEachKind(cells: readonly BlockCell[], kindOf: (cell: BlockCell) => unknown[]): BlockCell[] {
  const firsts = new Map<string, BlockCell>();
  for (const cell of cells) remembered(firsts, kindOf(cell).join(), () => cell);
  return [...firsts.values()];
}
