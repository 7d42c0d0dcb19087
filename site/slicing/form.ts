import { catalogueOf } from '../../engine/catalogues.ts';
import type { Grid } from '../../engine/study/study.ts';
import type { Value } from '../../engine/text/parameter-spec.ts';
import { html } from '../charts/pen.ts';
import { readingOrder } from '../report/reference.ts';
import type { Choice } from '../slices/display.ts';
import { labelsOf } from '../wording/labels.ts';

/** Fills the form with a list for the metric, for each of the two axes, and for each dimension's fixed value. */
export function buildForm(form: HTMLFormElement, grid: Grid, metrics: readonly string[]): void {
  const { labelOf, titleOf, valueTexts } = labelsOf(catalogueOf(grid));
  const dimensions = readingOrder(grid);
  const names = dimensions.map(({ name }) => name);
  const what = [
    field('metric', 'Metric', metrics, metrics.map(titleOf)),
    field('rows', 'Rows', names, names.map(labelOf)),
    field('columns', 'Columns', ['none', ...names], ['None', ...names.map(labelOf)]),
  ];
  const held = dimensions.map(({ name, values }) =>
    field(name, `${labelOf(name)}, held at`, values, valueTexts(name, values)),
  );
  form.replaceChildren(html('div', {}, ...what), html('div', {}, ...held));
  form.hidden = false;
}

function field(name: string, caption: string, values: readonly Value[], texts: readonly string[]): HTMLElement {
  const select = html('select', { name, id: `slice-${name}` });
  for (const [at, value] of values.entries()) select.add(new Option(texts[at], String(value)));
  return html('span', {}, html('label', { htmlFor: select.id }, caption), select);
}

export function showChoice(form: HTMLFormElement, { metric, rows, columns, through }: Choice): void {
  const values: Record<string, Value> = { metric, rows, columns: columns ?? 'none', ...through };
  for (const select of form.querySelectorAll('select')) {
    select.value = String(values[select.name]);
    select.parentElement!.hidden = select.name === rows || select.name === columns;
  }
}

/** The form's state as a query. To pick for one axis what the other has is to swap them. */
export function formQuery(form: HTMLFormElement, before: Choice): URLSearchParams {
  const query = new URLSearchParams([...form.querySelectorAll('select')].map(({ name, value }) => [name, value]));
  if (query.get('rows') !== query.get('columns')) return query;
  query.set('rows', before.columns ?? before.rows);
  query.set('columns', before.columns ? before.rows : 'none');
  return query;
}
