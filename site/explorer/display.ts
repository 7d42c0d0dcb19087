import { html } from '../charts/pen.ts';
import { exhibitElement } from '../exhibits/elements.ts';
import type { Labels } from '../wording/labels.ts';
import { byId } from './elements.ts';
import type { Evaluation } from './model.ts';
import { metricsTable } from './results.ts';

/** What the reader can do about a file that the page asks for. */
export interface Offer {
  readonly label: string;
  readonly isMinor?: boolean;
  take(): void;
}

/** `names` are those of the key figures. */
export function showMetrics(labels: Labels, names: readonly string[], evaluations: readonly Evaluation[]): void {
  const [first, second] = evaluations.map(({ metrics }) => metrics);
  const figures = names.map((name) =>
    html(
      'div',
      {},
      html('dt', {}, labels.labelOf(name)),
      html('dd', {}, `${labels.metricNumber(name, first![name])} `, html('small', {}, labels.unitOf(name))),
      ...(second ? [html('dd', { className: 'second' }, `B: ${labels.metricText(name, second[name])}`)] : []),
    ),
  );
  byId('key-figures').replaceChildren(...figures);
  byId('metrics').replaceChildren(exhibitElement(metricsTable(labels, evaluations), document));
}

export function showNotices(errors: readonly string[], warnings: readonly string[]): void {
  const list = byId('notices');
  if (list.textContent === [...errors, ...warnings].join('')) return;
  list.replaceChildren(
    ...errors.map((text) => html('li', { className: 'bad' }, text)),
    ...warnings.map((text) => html('li', {}, text)),
  );
}

export function showWanted(why: string, offers: readonly Offer[]): void {
  const box = byId('wanted');
  box.hidden = offers.length === 0;
  if (box.textContent === why + offers.map(({ label }) => label).join('')) return;
  const buttons = offers.map(({ label, isMinor, take }) =>
    html('button', { className: isMinor ? 'minor' : '', onclick: take }, label),
  );
  box.replaceChildren(html('p', {}, why), html('div', { className: 'buttons' }, ...buttons));
}

export function showStatus(text: string, busy: boolean): void {
  byId('status').textContent = text;
  byId('results').ariaBusy = String(busy);
}
