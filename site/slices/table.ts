import type { CsvValue } from '../../engine/results/csv-output.ts';
import { numberColumns, type Table } from '../exhibits/exhibit.ts';
import { valueLabels } from '../wording/labels.ts';
import { axesText, captionOf, sliceHrefOf } from './caption.ts';
import type { Display } from './display.ts';
import { remarksOn, shadingOf } from './shading.ts';
import { cellKeysOf, type Slice } from './slice.ts';

/** The columns of numbers that fit half of the page. */
const MOST_NARROW_COLUMNS = 5;

/** One table for each metric; or, along one dimension, one table with a column for each. */
export function sliceTables(slice: Slice, display: Display): Table[] {
  if (!slice.columns) return [sliceTable(slice, slice.metrics, display)];
  return slice.metrics.map((metric) => sliceTable(slice, [metric], display));
}

function sliceTable(slice: Slice, metrics: readonly string[], display: Display): Table {
  const { rows, columns } = slice;
  const { titleOf, open } = display;
  const hrefs = cellKeysOf(slice).map(open);
  const cells = metrics.map((metric) =>
    shadingOf(slice, metric, display).shades.map((shade, at) => ({
      text: display.metricNumber(metric, slice.values[metric]![at]),
      href: hrefs[at],
      className: shade === null ? 'unshaded' : `shade-${shade}`,
    })),
  );
  const width = columns?.values.length ?? 1;
  const heads = columns ? valueLabels(columns.values) : metrics.map(titleOf);
  return {
    title: `${metrics.length > 1 ? 'Results' : titleOf(metrics[0]!)} by ${axesText(slice, display)}`,
    caption: captionOf(slice, display, remarksOn(slice, metrics, display)),
    sliceHref: sliceHrefOf(slice, metrics[0]!),
    spanning: columns ? titleOf(columns.name) : undefined,
    wide: heads.length > MOST_NARROW_COLUMNS || (columns !== null && heads.join('').length > 45),
    columns: [{ head: titleOf(rows.name) }, ...numberColumns(...heads)],
    rows: valueLabels(rows.values).map((label, at) => [
      label,
      ...cells.flatMap((column) => column.slice(at * width, (at + 1) * width)),
    ]),
    data: sliceData(slice, metrics, display),
    rowsInAll: rows.total * (columns?.total ?? 1),
  };
}

/** A row for each cell, with the names and digits that `export` gives. */
function sliceData(slice: Slice, metrics: readonly string[], { rowKeys }: Display): CsvValue[][] {
  const keys = cellKeysOf(slice).map(rowKeys);
  const names = [...new Set(keys.flatMap(Object.keys))];
  const rows = keys.map((cell, at) => [
    ...names.map((name) => cell[name]),
    ...metrics.map((metric) => slice.values[metric]![at]),
  ]);
  return [[...names, ...metrics], ...rows];
}
