import type { Dimension } from '../../../engine/study/grid.ts';
import { heatMap } from '../../slices/heat-map.ts';
import { type Cut, cutOf, hasNumbers } from '../../slices/slice.ts';
import { MOST, movingDimensions } from '../cuts.ts';
import { reachTables } from '../reach/section.ts';
import { requestedTables } from '../requested/section.ts';
import type { FinishedRun, Section } from '../section.ts';

const MOST_VALUES = 16;
/** With fewer values on a side, a heat map says no more than the plots against each axis. */
const LEAST_VALUES = 3;

/** Two, each over the pair of dimensions that gives the most to see. `others` stand in for a goal that has none. */
export function heatMapsSection(others: readonly string[] = []): Section {
  return {
    cuts(run) {
      const metrics = [run.catalogue.goals.throughput, run.reach, ...others];
      return { heatMaps: metrics.flatMap((metric) => heatMapCut(run, metric) ?? []).slice(0, 2) };
    },
    render: (page) => ({
      id: 'pairs',
      short: 'Heat maps',
      heading: 'Two parameters at a time',
      hasCells: true,
      exhibits: (page.report.slices.heatMaps ?? []).map((slice) => heatMap(slice, page)),
    }),
  };
}

/** Null where it would be a copy of a table. */
function heatMapCut(run: FinishedRun, metric: string): Cut | null {
  const detail = ({ values }: Dimension): number => Math.min(values.length, MOST.tableColumns);
  const pair = movingDimensions(run, [metric])
    .filter(({ values }) => values.length >= LEAST_VALUES)
    .sort((a, b) => detail(b) - detail(a))
    .slice(0, 2);
  const shows = ({ metrics, rows, columns }: Cut): boolean =>
    metrics[0] === metric && pair.every(({ name }) => name === rows.name || name === columns?.name);
  if (pair.length < 2 || [...requestedTables(run), ...reachTables(run)].some(shows)) return null;
  const [x, y] = pair.sort((a, b) => Number(hasNumbers(b)) - Number(hasNumbers(a)) || a.stride - b.stride);
  return cutOf([metric], run.reference.keys, [y!, MOST_VALUES], [x!, MOST_VALUES]);
}
