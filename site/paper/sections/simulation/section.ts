import { PAPER_CATALOGUE } from '../../../../engine/paper/catalogue/catalogue.ts';
import { ANALYTIC_METRIC_NAMES, METRICS } from '../../../../engine/paper/catalogue/metrics.ts';
import { endingWith, numberColumns, type Table } from '../../../exhibits/exhibit.ts';
import type { Report } from '../../../report/report.ts';
import { movingDimensions, plotted } from '../../../sections/cuts.ts';
import { heldText } from '../../../slices/caption.ts';
import { slicePlot } from '../../../slices/plot.ts';
import { cutOf, simulatedCounterpart } from '../../../slices/slice.ts';
import { labelOf, metricText, PAPER_LABELS } from '../../labels.ts';
import type { PaperSection } from '../../report.ts';
import { simulationFigures } from './figures.ts';

export const SIMULATION: PaperSection = {
  cuts(run) {
    const dimensions = movingDimensions(run, ['simMaxRangeM']).slice(0, 3);
    return { simulated: dimensions.map((x) => cutOf(['maxRangeM', 'simMaxRangeM'], run.reference.keys, plotted(x))) };
  },

  render({ report }) {
    const { simulation, sector } = report.reference.view;
    const plots = report.slices.simulated!.map((slice) => slicePlot(slice, PAPER_LABELS));
    const figures = [...(simulation ? simulationFigures(simulation, sector) : []), ...plots.slice(0, 1)];
    return {
      id: 'simulation',
      short: 'Simulation',
      heading: 'How far the formula can be trusted',
      intro:
        'The formula allows for shadowing and interference by margins, and keeps a car on its sector up to the edge. The simulation draws them at random. Where it has a handover margin, a sector that is stronger by that much takes over at once.',
      exhibits: endingWith(figures, simulation && comparisonTable(report)),
      more: { summary: 'The simulated range against other parameters', exhibits: plots.slice(1) },
    };
  },
};

function comparisonTable({ reference: { keys, metrics } }: Report): Table {
  const pairs = ANALYTIC_METRIC_NAMES.flatMap((name) => {
    const twin = simulatedCounterpart(PAPER_CATALOGUE, name);
    return twin && metrics[twin] != null ? [[name, twin] as const] : [];
  });
  const errorMbps = Math.max(metrics.simStdErrorTowardMbps!, metrics.simStdErrorAwayMbps!);
  return {
    title: 'Formula and simulation in the reference scenario',
    caption: `${heldText(keys, PAPER_LABELS)} The simulated mean throughput has a standard error of at most ${metricText('simStdErrorAwayMbps', errorMbps)}.`,
    columns: [{ head: 'Metric' }, ...numberColumns('Formula', 'Simulated')],
    rows: pairs.map((pair) => [labelOf(pair[0]), ...pair.map((name) => metricText(name, metrics[name]))]),
    data: [
      ['metric', 'unit', 'formula', 'simulated'],
      ...pairs.map(([name, twin]) => [name, METRICS[name].unit, metrics[name], metrics[twin]]),
    ],
  };
}
