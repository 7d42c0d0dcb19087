import { type AntennaCut, cutLossDb } from '../../../radio/antenna-pattern.ts';
import { compact } from '../../../text/compact.ts';
import { inputOf, type Scenario } from '../../catalogue/scenario.ts';

/** An antenna file's two cuts, as the loss at each whole degree. */
export interface AntennaView {
  readonly name: string;
  readonly gainDbi: number;
  readonly horizontalDb: readonly number[];
  readonly verticalDb: readonly number[];
}

export function antennaView(scenario: Scenario): AntennaView {
  const { name, gainDbi, horizontal, vertical } = inputOf(scenario, 'antenna');
  return {
    name: (name || scenario.antenna).slice(0, 100),
    gainDbi: compact(gainDbi),
    horizontalDb: byDegree(horizontal),
    verticalDb: byDegree(vertical),
  };
}

function byDegree(cut: AntennaCut): number[] {
  return Array.from({ length: 360 }, (_, angleDeg) => compact(cutLossDb(cut, angleDeg), 1));
}
