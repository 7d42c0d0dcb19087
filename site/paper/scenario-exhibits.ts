import type { ScenarioView } from '../../engine/paper/describe/scenario-view.ts';
import type { Exhibit } from '../exhibits/exhibit.ts';
import { bothLinksFigure, budgetTable } from './sections/both-links/figures.ts';
import { limitsFigure } from './sections/limits/figure.ts';
import { antennaFigures } from './sections/road/antenna.ts';
import { gapTables } from './sections/road/gaps.ts';
import { sectorFigures } from './sections/road/sector.ts';
import { roadFigures } from './sections/road/strips.ts';
import { simulationFigures } from './sections/simulation/figures.ts';

/** Every figure and table of one scenario, in reading order. */
export function scenarioExhibits({ sector, road, limits, simulation, antenna, bothLinks }: ScenarioView): Exhibit[] {
  return [
    ...(bothLinks ? [bothLinksFigure(bothLinks), budgetTable(bothLinks.budgets)] : []),
    ...(sector ? sectorFigures(sector) : []),
    ...(road ? [...roadFigures(road), ...gapTables(road)] : []),
    limitsFigure(limits, road ? 'the worst edge' : 'the edge'),
    ...(simulation ? simulationFigures(simulation, sector) : []),
    ...(antenna ? antennaFigures(antenna) : []),
  ];
}
