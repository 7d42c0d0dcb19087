import type { Problem } from '../../text/problems.ts';
import type { CorridorScenario } from '../catalogue/parameters.ts';
import type { Corridor } from '../corridor.ts';
import type { Field } from '../field/field.ts';
import { publishedModel } from '../field/path-loss.ts';
import { type Coverage, STATE } from '../service/coverage.ts';
import { Service } from '../service/service.ts';
import { linksTo } from './points.ts';

/** Coverage that rests on links longer than those for which the loss model is defined. */
export function distanceDoubts({ road, cells }: Field, coverage: Coverage, { pathLoss }: CorridorScenario): Problem[] {
  const farthestKm = farthestKmOf(pathLoss);
  const beyond = coverage.cell.filter(
    (cell, point) =>
      coverage.state[point] === STATE.served && linksTo(cells[cell]!, point).lengthKm(point) > farthestKm,
  );
  if (beyond.length === 0) return [];
  const lengthKm = ((beyond.length * road.points.pieceM) / 1000).toFixed(2);
  return [
    {
      message: `${pathLoss} is defined up to ${farthestKm} km, and ${lengthKm} km of the route is covered from farther away.`,
    },
  ];
}

/** The same for a scenario that has not been judged. Nothing is computed unless its links can be too long. */
export function doubtsAbout(corridor: Corridor, scenario: CorridorScenario): Problem[] {
  if (scenario.reachKm <= farthestKmOf(scenario.pathLoss)) return [];
  const field = corridor.field(scenario);
  return distanceDoubts(field, new Service(field, scenario, corridor.files).judge(), scenario);
}

function farthestKmOf(pathLoss: CorridorScenario['pathLoss']): number {
  return (publishedModel(pathLoss).validity.distanceM?.[1] ?? Infinity) / 1000;
}
