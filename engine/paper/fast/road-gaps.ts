import type { Scenario } from '../catalogue/scenario.ts';
import { peak } from '../plain/search.ts';
import { explainGaps, type Gap, type NeededGain } from '../road/gaps.ts';
import { Curve } from './curve.ts';
import { Geometry } from './geometry.ts';
import { rangeFinder } from './range-search.ts';
import { neededGain, rowBudgetOf, targetOf } from './row-budget.ts';
import { createTables } from './tables.ts';
import { traceRoad } from './traced-road.ts';

/** The gaps of a listed road, with what would close each. They are the ones that `longestGapM` is taken from. */
export function roadGaps(scenario: Scenario): Gap[] {
  const geometry = new Geometry(scenario, createTables());
  const budget = rowBudgetOf(scenario, targetOf(geometry));
  const curve = new Curve();
  const extents = traceRoad(geometry, curve).gaps(budget);

  const gainAlong: NeededGain = (sector, direction, fromM, toM) => {
    const heard = geometry.heardIn(sector);
    const bodyLoss = geometry.bodyLoss(direction);
    const gainAt = (xM: number): number => {
      const sample = geometry.receiver.at(heard, xM);
      return neededGain(bodyLoss * Math.exp(sample.logNoise), sample[direction], budget);
    };
    curve.clear();
    geometry.traceDrive(curve, heard, fromM, toM);
    const traced = Array.from({ length: curve.length }, (_, vertex) =>
      neededGain(bodyLoss * curve.noise[vertex]!, curve[direction][vertex]!, budget),
    );
    return peak(gainAt, curve.positionsM, traced);
  };
  return explainGaps(scenario, extents, gainAlong, rangeFinder(geometry.tables));
}
