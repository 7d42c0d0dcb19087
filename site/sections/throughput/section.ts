import type { Exhibit } from '../../exhibits/exhibit.ts';
import { slicePlot } from '../../slices/plot.ts';
import { type Cut, cutOf } from '../../slices/slice.ts';
import { plotted, rankedDimensions } from '../cuts.ts';
import { requestedExhibits } from '../requested/section.ts';
import { type FinishedRun, metricHeading, type Section, type StudyPage } from '../section.ts';

const MOST_PLOTS = 12;
const MOST_UNFOLDED = 4;

/** The model's throughput against each axis. */
export const THROUGHPUT: Section = {
  cuts: (run) => ({ ratePlots: againstEachAxis(run, [run.catalogue.goals.throughput]) }),
  render(page) {
    const plots = (page.report.slices.ratePlots ?? []).map((slice) => slicePlot(slice, page));
    const [exhibits, folded] = unfoldedAndFolded(page, plots);
    return {
      ...metricHeading('throughput', page.catalogue.goals.throughput, page),
      short: 'Throughput',
      exhibits,
      more: { summary: 'Against the other parameters', exhibits: folded },
    };
  },
};

/** The axes that most move the metrics of `rankedBy` come first. */
export function againstEachAxis(run: FinishedRun, metrics: readonly string[], rankedBy = metrics): Cut[] {
  const dimensions = rankedDimensions(run, rankedBy).slice(0, MOST_PLOTS);
  return dimensions.map((x) => cutOf(metrics, run.reference.keys, plotted(x)));
}

/** What the author asks for comes first, and at least one plot follows it. */
export function unfoldedAndFolded(page: StudyPage, plots: readonly Exhibit[]): [Exhibit[], Exhibit[]] {
  const requested = requestedExhibits(page, 'throughput');
  const shown = Math.max(1, MOST_UNFOLDED - requested.length);
  return [[...requested, ...plots.slice(0, shown)], plots.slice(shown)];
}
