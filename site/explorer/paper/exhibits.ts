import type { Exhibit } from '../../exhibits/exhibit.ts';
import { scenarioExhibits } from '../../paper/scenario-exhibits.ts';
import { layoutExhibits } from '../../paper/sections/layouts/figures.ts';
import { sectorFigures } from '../../paper/sections/road/sector.ts';
import { SIDES } from '../fields.ts';
import type { PaperEvaluation } from './evaluation.ts';

/** Two scenarios share the charts that can hold both, and then each has its own. */
export function resultExhibits(evaluations: readonly PaperEvaluation[]): Exhibit[] {
  const views = evaluations.map(({ view }) => view);
  const [first, second] = views;
  if (!second) return scenarioExhibits(first!);
  const together = [
    ...(first!.sector && second.sector ? sectorFigures(first!.sector, second.sector) : []),
    ...(first!.road && second.road
      ? layoutExhibits(views.map(({ road }, side) => ({ label: SIDES[side]!, road: road! })))
      : []),
  ];
  const sameAntenna = JSON.stringify(first!.antenna) === JSON.stringify(second.antenna);
  const apart = [first!, sameAntenna ? { ...second, antenna: null } : second].flatMap((view, side) =>
    scenarioExhibits(view)
      .filter(({ title }) => !together.some((shared) => shared.title === title))
      .map((exhibit) => ({ ...exhibit, title: `${SIDES[side]}: ${exhibit.title}` })),
  );
  return [...together, ...apart];
}
