import { cell, type PlotOptions, text } from '@observablehq/plot';
import { fitTexts, type LegendItem, textWidth } from '../charts/chart.ts';
import { inkOnShade, MUTED, PAPER, SHADES, shadeOf } from '../charts/palette.ts';
import type { Figure } from '../exhibits/exhibit.ts';
import { type Labels, valueLabels } from '../wording/labels.ts';
import { legible } from './axis-scale.ts';
import { axesText, captionOf, sliceHrefOf } from './caption.ts';
import type { Display } from './display.ts';
import { type Shading, shadingOf } from './shading.ts';
import { cellKeysOf, hasNumbers, type Slice } from './slice.ts';

const MARGINS = { marginTop: 28, marginRight: 8, marginBottom: 42 };
const LINE_HEIGHT = 15;

/** A slice's first metric over its rows and columns. Cells that have room give their value. */
export function heatMap(slice: Slice, display: Display): Figure {
  const { labelOf, titleOf, metricNumber, metricText, valueTexts, open } = display;
  const { noService } = display.catalogue;
  const columns = slice.columns!;
  const metric = slice.metrics[0]!;
  const shading = shadingOf(slice, metric, display);
  const width = columns.values.length;
  const keys = cellKeysOf(slice);
  const [rowTexts, columnTexts] = [slice.rows, columns].map(({ name, values }) => valueTexts(name, values));
  const cells = slice.values[metric]!.map((value, at) => {
    const [x, y] = [at % width, Math.floor(at / width)];
    const title = `${metricText(metric, value)} at ${rowTexts![y]} and ${columnTexts![x]}`;
    return { x, y, shade: shading.shades[at]!, label: metricNumber(metric, value), title, href: open(keys[at]!) };
  });
  const blanks = `An unshaded cell has no ${noService ? `${noService.lacks}, or no ` : ''}value.`;
  return {
    title: `${titleOf(metric)} by ${axesText(slice, display)}`,
    caption: captionOf(slice, display, shading.shades.includes(null) && blanks),
    sliceHref: sliceHrefOf(slice, metric),
    chart: {
      label: `Heat map: ${labelOf(metric)} by ${axesText(slice, display)}.`,
      legend: scaleLegend(metric, shading, display),
      plot: (pixels) => heatPlot(slice, cells, pixels, display),
    },
  };
}

interface HeatCell {
  readonly x: number;
  readonly y: number;
  readonly shade: number | null;
  readonly label: string;
  readonly title: string;
  readonly href?: string;
}

function heatPlot(slice: Slice, cells: readonly HeatCell[], width: number, { titleOf }: Labels): PlotOptions {
  const [rows, columns] = [slice.rows, slice.columns!];
  const [xs, ys] = [[...columns.values.keys()], [...rows.values.keys()]];
  const yLabels = fitTexts(valueLabels(rows.values), 0.35 * width);
  const marginLeft = 10 + Math.max(...yLabels.map(textWidth));
  const cellWidth = (width - marginLeft - MARGINS.marginRight) / xs.length;
  const xLabels = fitTexts(valueLabels(columns.values), Math.max(72, cellWidth - 10));
  const innerHeight = Math.min(Math.max(190, LINE_HEIGHT * ys.length), 64 * ys.length, 256);
  const cellHeight = innerHeight / ys.length;
  const valuesFit = cellHeight >= LINE_HEIGHT && cells.every(({ label }) => 0.9 * textWidth(label) + 4 <= cellWidth);
  // A mark for each shade states its colour once, which keeps the page small.
  const shaded = SHADES.map((fill, shade) => {
    const alike = cells.filter((each) => each.shade === shade);
    const stroke = cellWidth > 12 && cellHeight > 12 ? PAPER : fill;
    return [cell(alike, { x: 'x', y: 'y', fill, stroke }), valuesFit ? labels(alike, inkOnShade(shade)) : null];
  });
  const blanks = cells.filter(({ shade }) => shade === null);
  const links = cell(cells, { x: 'x', y: 'y', fill: 'transparent', href: 'href', title: 'title' });
  return {
    ...MARGINS,
    marginLeft,
    height: innerHeight + MARGINS.marginTop + MARGINS.marginBottom,
    x: {
      ...BANDS,
      label: titleOf(columns.name),
      domain: xs,
      ticks: legible(xs, xLabels, cellWidth * (xs.length - 1)),
      tickFormat: (at: number) => xLabels[at],
    },
    y: {
      ...BANDS,
      label: titleOf(rows.name),
      domain: hasNumbers(rows) ? ys.toReversed() : ys,
      ticks: ys.filter((at) => at % Math.ceil(LINE_HEIGHT / cellHeight) === 0),
      tickFormat: (at: number) => yLabels[at],
    },
    marks: [shaded, valuesFit ? labels(blanks, MUTED) : null, links],
  };
}

const BANDS = { type: 'band', padding: 0, round: false } as const;

function labels(cells: readonly HeatCell[], fill: string): ReturnType<typeof text> {
  return text(cells, { x: 'x', y: 'y', text: 'label', fill, fontSize: '0.9em' });
}

function scaleLegend(metric: string, { min, max }: Shading, { metricText }: Labels): LegendItem[] {
  if (min === undefined) return [];
  if (min === max) return [{ label: metricText(metric, min), colour: SHADES[shadeOf(min, min, min)], mark: 'box' }];
  return [{ label: metricText(metric, min) }, { label: metricText(metric, max), colour: SHADES[0], mark: 'ramp' }];
}
