import { BETA } from '../../radio/decibels.ts';
import { type GapExtent, joinGapParts } from '../road/gaps.ts';
import { directionIn, facingPairsOf, HEADINGS } from '../road/road.ts';
import { regularSector } from '../road/sector.ts';
import { unservedStretchesM } from './crossings.ts';
import type { Curve } from './curve.ts';
import { Drive } from './drive.ts';
import type { Geometry } from './geometry.ts';
import type { RowBudget } from './row-budget.ts';

/** Every sector of a road, traced once for all the rows that share its geometry and spacing. */
export interface TracedRoad {
  readonly toward: Drive;
  readonly away: Drive;
  /** The highest N at any edge, driving away, if every site had the scenario's power: the uplink's weakest path. */
  readonly worstPathNoise: number;
  /** Of a listed road. */
  gaps(budget: RowBudget): GapExtent[];
}

/** Takes over `curve` to hold the trace. */
export function traceRoad(geometry: Geometry, curve: Curve): TracedRoad {
  const { scenario, receiver } = geometry;
  const pairs = scenario.road === 'regular' ? [] : facingPairsOf(scenario);
  const sectors = scenario.road === 'regular' ? [regularSector(scenario)] : pairs.map(({ sector }) => sector);
  curve.clear();
  let worstLogNoise = -Infinity;
  const traced = sectors.map((sector) => {
    const heard = geometry.heardIn(sector);
    const { first, end } = geometry.traceDrive(curve, heard, 0, sector.rangeM);
    // The edge's metrics are held closer than the tables allow.
    const edge = receiver.exactlyAt(heard, sector.rangeM);
    worstLogNoise = Math.max(worstLogNoise, edge.logNoise + BETA * heard.server.powerDb);
    return { first, end, edge };
  });
  return {
    toward: new Drive(geometry, curve, traced, 'toward'),
    away: new Drive(geometry, curve, traced, 'away'),
    worstPathNoise: receiver.rearLoss * Math.exp(worstLogNoise),
    gaps: ({ target, fadedNoiseScale }) =>
      HEADINGS.flatMap((heading) => {
        const parts = pairs.flatMap(({ sector, opposite }, at) => {
          const direction = directionIn(sector, heading);
          const noiseScale = fadedNoiseScale * geometry.bodyLoss(direction);
          const driven = { curve, interference: curve[direction] };
          const stretchesM = unservedStretchesM(target.inverseThreshold, driven, traced[at]!, noiseScale);
          return stretchesM.map(([nearM, farM]) => ({ sector, opposite, nearM, farM }));
        });
        return joinGapParts(heading, parts);
      }),
  };
}
