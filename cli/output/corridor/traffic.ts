import type { CorridorScenario } from '../../../engine/corridor/catalogue/parameters.ts';
import type { CorridorDescription } from '../../../engine/corridor/describe/describe.ts';
import {
  type CellLoad,
  type CongestedStretch,
  cellLoadsOf,
  congestedStretchesOf,
  loadText,
} from '../../../engine/corridor/traffic/congestion.ts';
import { listOf, plural } from '../../../engine/text/wording.ts';
import { toDigits } from '../../../site/wording/numbers.ts';
import { foldedSection, longest, STRETCH_COLUMNS, section, sectionsText } from '../sections.ts';
import { tableOf } from '../table.ts';

const MOST_STRETCHES = 30;
const MOST_CELLS = 20;
const MOST_NAMED_CELLS = 3;

export function trafficSentence({ vehiclesPerKm }: CorridorScenario, { traffic }: CorridorDescription): string {
  if (!traffic || traffic.metrics.highestLoad === null) return '';
  const { highestLoad, congestedKm, meanUserRateMbps, maxVehiclesPerKm } = traffic.metrics;
  const state =
    highestLoad === 1
      ? `${congestedKm!.toFixed(2)} km is congested`
      : `the busiest cell's load is ${loadText(highestLoad)}`;
  const limit =
    maxVehiclesPerKm === 0
      ? 'A cell that the road uses is full without any of them.'
      : `The first cell is full at ${toDigits(maxVehiclesPerKm!, 3, 'down')} per km.`;
  const vehicles = `${vehiclesPerKm} active ${plural(vehiclesPerKm, 'vehicle')} per km`;
  return `With ${vehicles}, ${state}, and a user gets ${meanUserRateMbps!.toFixed(1)} Mbit/s on average. ${limit}`;
}

export function trafficText({ startKm }: CorridorScenario, { field, traffic }: CorridorDescription): string {
  if (!traffic) return '';
  const used = new Set(traffic.usedCells);
  return sectionsText(
    stretchesText(congestedStretchesOf(field, traffic, startKm)),
    loadsText(cellLoadsOf(field, traffic).filter((_, cell) => used.has(cell))),
  );
}

function stretchesText(stretches: readonly CongestedStretch[]): string {
  const title =
    stretches.length > MOST_STRETCHES
      ? `The ${MOST_STRETCHES} longest congested stretches (--json lists them all)`
      : 'Congested stretches';
  const table = tableOf(longest(stretches, MOST_STRETCHES), [
    ...STRETCH_COLUMNS,
    ['Length m', 'right', ({ lengthM }) => lengthM.toFixed(0)],
    ['Full cells', 'left', ({ cells }) => listOf(cells, 'and', MOST_NAMED_CELLS)],
  ]);
  return foldedSection(title, table);
}

function loadsText(cells: readonly CellLoad[]): string {
  const rows = cells
    .toSorted((a, b) => b.load - a.load)
    .slice(0, MOST_CELLS)
    .map(({ cell, load }) => [cell, loadText(load)]);
  const title =
    cells.length > MOST_CELLS
      ? `The ${MOST_CELLS} busiest of the ${cells.length} cells that the road uses (--json lists them all)`
      : 'Cells that the road uses, busiest first';
  return section(title, { rows, header: ['Cell', 'Load'], align: ['left', 'right'] });
}
