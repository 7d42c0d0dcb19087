import { valuesOf } from '../../../../engine/study/grid.ts';
import { INK } from '../../../charts/palette.ts';
import { endingWith, type Figure, numberColumns, type Table } from '../../../exhibits/exhibit.ts';
import { dimensionOf, settingsFinder } from '../../../report/reference.ts';
import { MOST } from '../../../sections/cuts.ts';
import type { FinishedRun, StudyPage } from '../../../sections/section.ts';
import { againstEachAxis, unfoldedAndFolded } from '../../../sections/throughput/section.ts';
import { captionOf } from '../../../slices/caption.ts';
import { type Series, seriesFigure } from '../../../slices/series-chart.ts';
import { remarksOn } from '../../../slices/shading.ts';
import { type Cut, cellKeysOf, cutOf, type Slice } from '../../../slices/slice.ts';
import { valueLabels } from '../../../wording/labels.ts';
import { fixed, significant } from '../../../wording/numbers.ts';
import { metricNumber, PAPER_LABELS, titleOf } from '../../labels.ts';
import { type PaperSection, scenarioWith } from '../../report.ts';
import { DIRECTION_COLOURS } from '../road/sector.ts';
import { QUANTITY_TITLES } from '../road/sector-chart.ts';

export const THROUGHPUT: PaperSection = {
  cuts(run) {
    const simulated = ['simMeanRateTowardMbps', 'simMeanRateAwayMbps'].filter((name) => run.summary[name]?.count);
    const metrics = ['meanRateMbps', 'edgeRateTowardMbps', 'edgeRateAwayMbps', ...simulated];
    return { ratePlots: againstEachAxis(run, metrics, ['meanRateMbps', ...simulated]), spectrum: spectrumCuts(run) };
  },

  render(page) {
    const { slices } = page.report;
    const [spectrum] = slices.spectrum!;
    const [exhibits, folded] = unfoldedAndFolded(page, ratePlots(slices.ratePlots!));
    return {
      id: 'rate',
      short: 'Throughput',
      heading: 'What throughput a driver gets',
      intro: 'The mean is over the road and both directions. The edge is where one sector hands over to the next.',
      exhibits: endingWith(exhibits, spectrum ? spectrumTable(page, spectrum) : null),
      more: { summary: 'The throughput against the other parameters', exhibits: folded },
    };
  },
};

/** Mean and edge throughput against each axis, all on one scale. */
function ratePlots(slices: readonly Slice[]): Figure[] {
  const allSeries = slices.map(rateSeries);
  const top = Math.max(0, ...allSeries.flat().flatMap(({ values }) => values.map((value) => value ?? 0)));
  const common = {
    subject: 'Mean and edge throughput',
    metric: 'meanRateMbps',
    scaleTitle: QUANTITY_TITLES.rateMbps,
    top,
  };
  return slices.map((slice, at) => seriesFigure(slice, PAPER_LABELS, { ...common, series: allSeries[at]! }));
}

function rateSeries({ values }: Slice): Series[] {
  const { simMeanRateTowardMbps: toward, simMeanRateAwayMbps: away } = values;
  const simulated = toward?.map((rate, at) => (rate === null ? null : (rate + away![at]!) / 2));
  return [
    { label: 'Mean', colour: INK, values: values.meanRateMbps! },
    { label: 'Edge, toward', colour: DIRECTION_COLOURS.toward, values: values.edgeRateTowardMbps! },
    { label: 'Edge, away', colour: DIRECTION_COLOURS.away, values: values.edgeRateAwayMbps! },
    ...(simulated ? [{ label: 'Simulated mean', colour: INK, values: simulated, simulated: true }] : []),
  ];
}

function spectrumCuts({ study, catalogue, reference, reach }: FinishedRun): Cut[] {
  if (valuesOf(catalogue, study, 'reuse').length < 2) return [];
  const dimension = dimensionOf(study, 'reuse')!;
  const cut = cutOf([reach, 'meanRateMbps'], reference.keys, [dimension, MOST.categories]);
  if (dimension.values.length <= MOST.categories) return [cut];
  // Of many cases, one for each reuse.
  const settingsOf = settingsFinder(study);
  const byReuse = new Map(dimension.values.toReversed().map((label) => [settingsOf({ case: label }).reuse, label]));
  const chosen = new Set(byReuse.values());
  return [{ ...cut, rows: { ...cut.rows, values: dimension.values.filter((label) => chosen.has(label)) } }];
}

/** What each reuse costs in spectrum, and what it buys. */
function spectrumTable(page: StudyPage, slice: Slice): Table {
  const { study, open } = page;
  const labels = valueLabels(slice.rows.values);
  const heads = ['Spectrum (MHz)', ...slice.metrics.map(titleOf), 'Mean throughput per MHz (bit/s/Hz)'];
  return {
    title: 'The spectrum that reuse costs',
    caption: `A road needs reuse × bandwidth in all. ${captionOf(slice, page, remarksOn(slice, slice.metrics, page))}`,
    columns: [{ head: titleOf(slice.rows.name) }, ...numberColumns(...heads)],
    rows: cellKeysOf(slice).map((keys, at) => {
      const { reuse, bandwidthMHz } = scenarioWith(study, keys);
      const spectrumMHz = reuse * bandwidthMHz;
      return [
        labels[at]!,
        significant(spectrumMHz),
        ...slice.metrics.map((metric) => ({ text: metricNumber(metric, slice.values[metric]![at]), href: open(keys) })),
        fixed(slice.values.meanRateMbps![at]! / spectrumMHz, 2),
      ];
    }),
  };
}
