import type { LegendItem } from '../charts/chart.ts';
import { MUTED, SERIES, seriesColour } from '../charts/palette.ts';
import type { Figure } from '../exhibits/exhibit.ts';
import type { Labels } from '../wording/labels.ts';
import { capitalised } from '../wording/phrases.ts';
import { type Series, seriesFigure } from './series-chart.ts';
import { hasNumbers, type Slice, simulatedCounterpart, thinnedSlice } from './slice.ts';

const MOST_DOT_ROWS = 16;

/** A slice's first metric along its rows, with a line for each column, and its simulated counterpart beside it. */
export function slicePlot(whole: Slice, labels: Labels): Figure {
  const slice = thinnedSlice(whole, hasNumbers(whole.rows) ? Infinity : MOST_DOT_ROWS, SERIES.length);
  const { columns } = slice;
  const metric = slice.metrics[0]!;
  const twin = simulatedCounterpart(labels.catalogue, metric);
  const metrics = slice.metrics.filter((name) => name === metric || name === twin);
  const width = columns?.values.length ?? 1;
  const seriesOf = (name: string, layer: number): Series[] =>
    Array.from({ length: width }, (_, column) => ({
      colour: seriesColour(columns ? column : layer),
      simulated: layer > 0 && columns !== null,
      values: slice.values[name]!.filter((_, cell) => cell % width === column),
    }));
  return seriesFigure(slice, labels, {
    subject: capitalised(labels.nounOf(metric)),
    metric,
    series: metrics.flatMap(seriesOf),
    legend: [...columnLegend(columns, labels), ...(metrics.length > 1 ? layerLegend(columns !== null) : [])],
  });
}

function columnLegend(columns: Slice['columns'], { labelOf, valueTexts }: Labels): LegendItem[] {
  if (!columns) return [];
  const items = valueTexts(columns.name, columns.values).map((label, at) => ({ label, colour: seriesColour(at) }));
  return columns.name === 'case' ? items : [{ label: labelOf(columns.name) }, ...items];
}

function layerLegend(colourIsTaken: boolean): LegendItem[] {
  if (colourIsTaken) return [{ label: 'Simulated', colour: MUTED, mark: 'dashed' }];
  return ['Formula', 'Simulated'].map((label, layer) => ({ label, colour: seriesColour(layer) }));
}
