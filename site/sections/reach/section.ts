import type { Dimension } from '../../../engine/study/grid.ts';
import { varyingDimensions } from '../../report/reference.ts';
import { slicePlot } from '../../slices/plot.ts';
import { type Cut, cutOf, hasNumbers, type Slice } from '../../slices/slice.ts';
import { sliceTables } from '../../slices/table.ts';
import { MOST, movingDimensions, withSimulated } from '../cuts.ts';
import { requestedExhibits, requestedTables } from '../requested/section.ts';
import { type FinishedRun, metricHeading, type Section, type SectionHeading } from '../section.ts';

/** Tables of the model's first goal. Without a heading, the catalogue's words make one. */
export function reachSection(heading?: SectionHeading, beside: readonly string[] = []): Section {
  return {
    cuts: (run) => ({ reachTables: reachTables(run, beside) }),
    render(page) {
      const slices = page.report.slices.reachTables ?? [];
      const requested = requestedExhibits(page, 'reach');
      const tables = slices.flatMap((slice) => sliceTables(slice, page));
      // A table that would stand alone gets its own plot for a neighbour, if that has a curve to show.
      const curves = tables.length + requested.length === 1 ? slices.filter(isCurve) : [];
      return {
        ...(heading ?? metricHeading('reach', page.report.reach, page)),
        hasCells: true,
        exhibits: [...tables, ...curves.map((slice) => slicePlot(slice, page)), ...requested],
      };
    },
  };
}

function isCurve({ rows, metrics, values }: Slice): boolean {
  return hasNumbers(rows) && new Set(values[metrics[0]!]).size > 2 && rows.values.length > 2;
}

/** None where the author asks for such a table. Along one dimension, `beside` gives it more columns. */
export function reachTables(run: FinishedRun, beside: readonly string[] = []): Cut[] {
  if (requestedTables(run).some(({ metrics }) => metrics[0] === run.reach)) return [];
  const { cost, throughput } = run.catalogue.goals;
  const { keys } = run.reference;
  const metrics = withSimulated(run, run.reach);
  // The cost leads: it is the one thing that a planner can turn up afterwards.
  const dimensions = movingDimensions(run, metrics).sort((a, b) => Number(b.name === cost) - Number(a.name === cost));
  const [first = varyingDimensions(run.study)[0], second, third, fourth] = dimensions;
  if (!first) return [];
  if (!second) return [cutOf([...metrics, throughput, ...beside], keys, [first, 2 * MOST.tableRows])];
  return [[first, second], ...(third ? [[fourth ?? first, third]] : [])]
    .map(longerFirst)
    .map(([rows, columns]) => cutOf(metrics, keys, [rows!, MOST.tableRows], [columns!, MOST.tableColumns]));
}

/** The longer dimension goes down a table. Labels and paths are long, so they count as longer. */
function longerFirst(pair: readonly Dimension[]): Dimension[] {
  const length = ({ values }: Dimension): number => Math.max(values.length, values.join('').length / 4);
  return pair.toSorted((a, b) => length(b) - length(a));
}
