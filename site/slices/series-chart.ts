import { dot, line, type PlotOptions, ruleY, type ScaleOptions } from '@observablehq/plot';
import { range } from 'd3-array';
import { fitTexts, type LegendItem, textWidth } from '../charts/chart.ts';
import { DASHES } from '../charts/legend.ts';
import { GRID, PAPER } from '../charts/palette.ts';
import type { Figure } from '../exhibits/exhibit.ts';
import { type Labels, tickFormatOf, valueLabels } from '../wording/labels.ts';
import { tick } from '../wording/numbers.ts';
import { axisScale, FEW_VALUES } from './axis-scale.ts';
import { captionOf, plottedText, sliceHrefOf } from './caption.ts';
import { hasNumbers, type Slice, type SliceAxis } from './slice.ts';

export interface Series {
  readonly label?: string;
  readonly colour: string;
  /** Drawn dashed, with hollow dots. */
  readonly simulated?: boolean;
  /** One for each value of the axis. */
  readonly values: readonly (number | null)[];
}

export interface SeriesPlot {
  /** Begins the title, which goes on to name the axes. */
  readonly subject: string;
  /** Gives the scale its unit, and its title unless there is one. */
  readonly metric: string;
  readonly scaleTitle?: string;
  readonly series: Series[];
  /** By default, the series' own labels. */
  readonly legend?: readonly LegendItem[];
  /** The least that the scale must reach, so that neighbouring charts can share it. */
  readonly top?: number;
}

/** Lines along a slice's rows if they are numbers, and rows of dots if they are names. */
export function seriesFigure(slice: Slice, labels: Labels, spec: SeriesPlot): Figure {
  const { rows } = slice;
  const { series, legend = series.map(legendItemOf) } = spec;
  const title = `${spec.subject} ${plottedText(slice, labels)}`;
  const scale = valueScale(spec, labels);
  const isEmpty = series.every(({ values }) => values.every((value) => value === null));
  const asDots = (item: LegendItem): LegendItem => (item.mark === 'dashed' ? item : { ...item, mark: 'dot' });
  return {
    title,
    caption: captionOf(slice, labels, isEmpty && 'It has no value in these scenarios.'),
    sliceHref: sliceHrefOf(slice, spec.metric),
    chart: {
      label: `${title}.`,
      legend: hasNumbers(rows) ? legend : legend.map(asDots),
      plot: (width) =>
        hasNumbers(rows)
          ? lines(rows, series, scale, labels.titleOf(rows.name), width)
          : dotRows(rows, series, scale, width),
    },
  };
}

function legendItemOf({ label = '', colour, simulated }: Series): LegendItem {
  return { label, colour, mark: simulated ? 'dashed' : 'line' };
}

function valueScale({ metric, scaleTitle, series, top = 0 }: SeriesPlot, labels: Labels): ScaleOptions {
  const { catalogue, titleOf } = labels;
  const { unit } = catalogue.metrics[metric]!;
  const values = series.flatMap((each) => each.values.filter((value) => value !== null));
  const [min, max] = [Math.min(...values), Math.max(top, ...values)];
  const common = { label: scaleTitle ?? titleOf(metric), grid: true, tickFormat: tickFormatOf(catalogue, metric) };
  if (values.length === 0) return { ...common, domain: [0, 1], ticks: [] };
  // Powers run over many decades.
  if (unit === 'W' && min > 0 && max > 100 * min) return { ...common, ...decades(min, max) };
  return { ...common, nice: true, domain: [Math.min(0, min), max > 0 || min < 0 ? max : 1] };
}

/** Plot labels only some of a logarithmic scale's own ticks, but every power of ten that it is given. */
function decades(min: number, max: number): ScaleOptions {
  const [least, most] = [Math.floor(Math.log10(min)), Math.ceil(Math.log10(max))];
  const step = Math.ceil((most - least) / 5);
  const ticks = range(least, most + step, step).map((power) => Number(`1e${power}`));
  return { type: 'log', domain: [ticks[0], ticks.at(-1)], ticks };
}

function lines(axis: SliceAxis, series: Series[], scale: ScaleOptions, title: string, width: number): PlotOptions {
  const { positions, options } = axisScale(title, axis.values, width - 90);
  const largest = Math.max(1, ...series.flatMap(({ values }) => values.map((value) => Math.abs(value ?? 0))));
  const ticks: number[] = Array.isArray(scale.ticks) ? scale.ticks : [Math.ceil(largest)];
  const marks = series.map(({ colour, simulated, values }) => {
    const points = values.map((value, at) => [positions[at]!, value ?? NaN] as const);
    // A word such as `none` is not on the way to any number, so no line leads to it.
    const joined = points.map(([x, y], at) => [x, typeof axis.values[at] === 'number' ? y : NaN] as const);
    const isAlone = (at: number): boolean =>
      Number.isNaN(joined[at]![1]) || [at - 1, at + 1].every((next) => Number.isNaN(joined[next]?.[1] ?? NaN));
    const dotted = points.filter((_, at) => values.length <= FEW_VALUES || isAlone(at));
    return [
      line(joined, { stroke: colour, strokeWidth: 2, strokeDasharray: simulated ? DASHES : undefined }),
      dot(dotted, { r: 2.6, stroke: colour, fill: simulated ? PAPER : colour }),
    ];
  });
  const marginLeft = Math.max(44, ...ticks.map((value) => textWidth(tick(value)) + 16));
  return { marginLeft, x: options, y: scale, marks };
}

function dotRows(axis: SliceAxis, series: Series[], scale: ScaleOptions, width: number): PlotOptions {
  const labels = fitTexts(valueLabels(axis.values), 0.42 * width);
  const rows = labels.map((_, at) => at);
  const dots = series.map(({ colour, simulated, values }) =>
    dot(rows, { x: (at: number) => values[at], y: rows, r: 4, stroke: colour, fill: simulated ? 'none' : colour }),
  );
  return {
    height: 54 + Math.max(110, 26 * rows.length),
    marginTop: 12,
    marginLeft: 10 + Math.max(...labels.map(textWidth)),
    x: scale,
    y: { type: 'point', domain: rows, label: null, tickFormat: (at: number) => labels[at] },
    marks: [ruleY(rows, { stroke: GRID }), dots],
  };
}
