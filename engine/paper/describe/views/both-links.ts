import { range } from 'd3-array';
import { byKey } from '../../../collections/by-key.ts';
import { LINK_NAMES, type LinkName } from '../../../radio/throughput.ts';
import { compact } from '../../../text/compact.ts';
import type { Scenario } from '../../catalogue/scenario.ts';
import { pointMetrics } from '../../fast/point.ts';
import { rateMbpsOf } from '../../plain/rate.ts';
import { receptionAt } from '../../plain/sinr.ts';
import { uplinkMbpsAt } from '../../plain/uplink.ts';
import { facingPairsOf, kmAt } from '../../road/road.ts';
import { DIRECTIONS, LONGEST_RANGE_M, regularSector, type Sector, SHORTEST_RANGE_M } from '../../road/sector.ts';
import { type PlanningBudgets, planningBudgets } from '../planning-budget.ts';

/** The downlink beside the uplink. */
export interface BothLinksView {
  readonly budgets: PlanningBudgets;
  readonly targetsMbps: Readonly<Record<LinkName, number>>;
  /** Inter-site distances on the regular road, with the car at the edge. Places along a listed one. */
  readonly kms: readonly number[];
  /** In the worse direction of travel. On a long road, the lowest near each place. */
  readonly throughputsMbps: Readonly<Record<LinkName, readonly number[]>>;
}

interface Place {
  readonly km: number;
  readonly sector: Sector;
  readonly xM: number;
}

const SPACINGS = 150;
const MOST_PLACES = 500;

export function bothLinksView(scenario: Scenario, targetUplinkMbps: number): BothLinksView {
  const metrics = pointMetrics({ ...scenario, draws: 0 });
  const longestM = Math.max(scenario.sectorRangeM, metrics.maxRangeM ?? 0, metrics.uplinkRangeM ?? 0);
  const places = scenario.road === 'regular' ? edgesUpTo(scenario, 1.2 * longestM) : placesAlong(scenario);
  const mbpsAt = {
    uplink: uplinkMbpsAt(scenario),
    downlink: (sector: Sector, xM: number): number =>
      Math.min(
        ...DIRECTIONS.map((direction) =>
          rateMbpsOf(scenario, receptionAt(scenario, { sector, xM, direction }).overSignal),
        ),
      ),
  };
  const size = Math.ceil(places.length / MOST_PLACES);
  const groups = range(0, places.length, size).map((first) => places.slice(first, first + size));
  return {
    budgets: planningBudgets(scenario, targetUplinkMbps, metrics),
    targetsMbps: { downlink: scenario.targetRateMbps, uplink: targetUplinkMbps },
    kms: groups.map((group) => compact(group[group.length >> 1]!.km, 3)),
    throughputsMbps: byKey(LINK_NAMES, (link) =>
      groups.map((group) => compact(Math.min(...group.map(({ sector, xM }) => mbpsAt[link](sector, xM))), 3)),
    ),
  };
}

function edgesUpTo(scenario: Scenario, farthestM: number): Place[] {
  const stepM = (Math.min(farthestM, LONGEST_RANGE_M) - SHORTEST_RANGE_M) / SPACINGS;
  return range(1, SPACINGS + 1).map((step) => {
    const rangeM = SHORTEST_RANGE_M + step * stepM;
    return { km: rangeM / 500, sector: regularSector(scenario, rangeM), xM: rangeM };
  });
}

/** Every edge is among them, since a link is usually weakest there. */
function placesAlong(scenario: Scenario): Place[] {
  const sectors = facingPairsOf(scenario).map(({ sector }) => sector);
  const steps = Math.max(1, Math.floor(MOST_PLACES / sectors.length));
  return sectors
    .flatMap((sector) =>
      range(1, steps + 1).map((step) => {
        const xM = (sector.rangeM * step) / steps;
        return { km: kmAt(sector, xM), sector, xM };
      }),
    )
    .sort((a, b) => a.km - b.km);
}
