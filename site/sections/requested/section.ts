import type { Dimension } from '../../../engine/study/grid.ts';
import type { KeyName, Study } from '../../../engine/study/study.ts';
import type { Exhibit } from '../../exhibits/exhibit.ts';
import { dimensionOf } from '../../report/reference.ts';
import { slicePlot } from '../../slices/plot.ts';
import { type Cut, cutOf, type Slice, simulatedCounterpart } from '../../slices/slice.ts';
import { sliceTables } from '../../slices/table.ts';
import { MOST, plotted, withSimulated } from '../cuts.ts';
import type { FinishedRun, Section, StudyPage } from '../section.ts';

type Topic = 'reach' | 'throughput' | 'other';

/** Of the author's tables, and again of the plots. */
const MOST_REQUESTS = 12;
/** Over all of the author's tables. */
const MOST_CELLS = 2400;

/** The tables and plots of the study's `report` block that answer no other section's question. */
export const REQUESTED: Section = {
  cuts: (run) => ({ askedTables: requestedTables(run), askedPlots: requestedPlots(run) }),
  render: (page) => ({
    id: 'requested',
    short: 'More',
    heading: 'More tables and plots',
    intro: leftOutText(page),
    exhibits: requestedExhibits(page, 'other'),
  }),
};

export function requestedExhibits(page: StudyPage, topic: Topic): Exhibit[] {
  const { report, catalogue, unitOf } = page;
  const { askedTables = [], askedPlots = [] } = report.slices;
  const topicOf = ({ metrics: [metric] }: Slice): Topic => {
    // Where some are left out, the rest stay with the note that says so.
    if (leftOutText(page)) return 'other';
    if (metric === report.reach || metric === simulatedCounterpart(catalogue, report.reach)) return 'reach';
    return unitOf(metric!) === unitOf(catalogue.goals.throughput) ? 'throughput' : 'other';
  };
  return [
    ...askedTables.filter((slice) => topicOf(slice) === topic).flatMap((slice) => sliceTables(slice, page)),
    ...askedPlots.filter((slice) => topicOf(slice) === topic).map((slice) => slicePlot(slice, page)),
  ];
}

function leftOutText({ study, report }: StudyPage): string {
  const { askedTables = [], askedPlots = [] } = report.slices;
  const shown = askedTables.length + askedPlots.length;
  const requested = study.report.tables.length + study.report.plots.length;
  return shown < requested
    ? `The first ${shown} of the ${requested} that the study asks for. Slicing gives the rest.`
    : '';
}

export function requestedTables(run: FinishedRun): Cut[] {
  const requests = run.study.report.tables.slice(0, MOST_REQUESTS);
  return requests.flatMap((request) => {
    const [rows, columns] = dimensionsNamed(run.study, request.rows, request.columns);
    if (!rows) return [];
    const metrics = metricsFor(run, request.metric, requests);
    const width = Math.min(12, columns?.values.length ?? 1);
    const height = Math.min(60, Math.floor(MOST_CELLS / requests.length / metrics.length / width));
    return [cutOf(metrics, run.reference.keys, [rows, height], columns && [columns, width])];
  });
}

function requestedPlots(run: FinishedRun): Cut[] {
  const requests = run.study.report.plots.slice(0, MOST_REQUESTS);
  return requests.flatMap((request) => {
    const [x, series] = dimensionsNamed(run.study, request.x, request.series);
    const metrics = metricsFor(run, request.metric, requests);
    return x ? [cutOf(metrics, run.reference.keys, plotted(x), series && [series, MOST.series])] : [];
  });
}

/** Two parameters that the cases set are one dimension. */
function dimensionsNamed(study: Study, ...names: (KeyName | undefined)[]): Dimension[] {
  const [first, second] = names.map((name) => name && dimensionOf(study, name));
  return first ? (second && second.name !== first.name ? [first, second] : [first]) : [];
}

/** A simulated counterpart that has a request of its own is not shown twice. */
function metricsFor(run: FinishedRun, metric: string, requests: readonly { metric: string }[]): string[] {
  return withSimulated(run, metric).filter((name) => name === metric || !requests.some((each) => each.metric === name));
}
