import { least, sum } from 'd3-array';
import { byKey } from '../../../collections/by-key.ts';
import { compact } from '../../../text/compact.ts';
import type { Scenario } from '../../catalogue/scenario.ts';
import { type OverSignal, type Reception, receptionAt } from '../../plain/sinr.ts';
import { sectorsOf } from '../../road/road.ts';
import { carAtEdge, DIRECTIONS, type Direction } from '../../road/sector.ts';

/** Each term's share of the noise and interference at the edge. On a listed road, at its worst edge. */
export type LimitsView = Readonly<Record<Direction, OverSignal>>;

export function limitsView(scenario: Scenario): LimitsView {
  return byKey(DIRECTIONS, (direction) => {
    const { overSignal } = worstEdge(scenario, direction);
    const total = sum(Object.values(overSignal));
    return byKey(Object.keys(overSignal) as (keyof OverSignal)[], (term) => compact(overSignal[term] / total, 4));
  });
}

export function worstEdge(scenario: Scenario, direction: Direction): Reception {
  const edges = sectorsOf(scenario).map((sector) => receptionAt(scenario, carAtEdge(sector, direction)));
  return least(edges, ({ sinrDb }) => sinrDb)!;
}
