import { type PlotOptions, plot } from '@observablehq/plot';
import { tick } from '../wording/numbers.ts';
import { type Chart, FONT_SIZE, FULL_WIDTH, HALF_WIDTH, PHONE_WIDTH } from './chart.ts';
import { drawLegend } from './legend.ts';
import { GRID, MUTED } from './palette.ts';
import { htmlPenOf, penOf, SVG_NAMESPACE } from './pen.ts';

const GEOMETRY = new Set(['d', 'transform', 'x', 'y', 'x1', 'x2', 'y1', 'y2', 'cx', 'cy', 'r', 'width', 'height']);

/** A chart for a page that has `CHART_CSS`. Labels go in as text nodes, so they come out escaped. */
export function chartElement(chart: Chart, document: Document): HTMLElement {
  const element = htmlPenOf(document)('div', { class: 'chart' });
  const sizes = chart.wide ? { full: FULL_WIDTH, phone: PHONE_WIDTH } : { half: HALF_WIDTH };
  for (const [size, width] of Object.entries(sizes)) {
    element.appendChild(drawChart(chart, document, width)).setAttribute('class', `chart-${size}`);
  }
  return element;
}

function drawChart(chart: Chart, document: Document, width: number): Element {
  const pen = penOf(document);
  const plotted = plot({ ...withDefaults(chart.plot(width), width), width, document, figure: false });
  plotted.querySelector('style')?.remove();
  const legend = chart.legend?.length ? drawLegend(pen, chart.legend, width) : null;
  const height = Number(plotted.getAttribute('height')) + (legend?.height ?? 0);
  const body = pen('g', { transform: `translate(0,${legend?.height ?? 0})` }, ...plotted.childNodes);
  for (const element of body.querySelectorAll('*')) tidy(element);
  const links = body.querySelectorAll('a');
  for (const link of links) nameLink(link);
  const svg = pen('svg', {
    xmlns: SVG_NAMESPACE,
    viewBox: `0 0 ${width} ${height}`,
    // An image has no parts, so a screen reader would miss its links.
    role: links.length > 0 ? 'group' : 'img',
    'aria-label': inert(chart.label),
    color: MUTED,
    fill: 'currentColor',
    'font-family': 'system-ui, sans-serif',
    'font-size': FONT_SIZE,
    'text-anchor': 'middle',
  });
  svg.append(...(legend ? [legend.group] : []), body);
  return svg;
}

/** Not every serialiser escapes these in an attribute, and a label loses nothing by their look-alikes. */
function inert(label: string): string {
  return label.replaceAll('&', '＆').replaceAll('<', '‹').replaceAll('>', '›');
}

/** Plot gives a link the older `xlink:href`, and puts the title that would name it on the shape inside. */
function nameLink(link: Element): void {
  const href = link.getAttribute('href')!;
  for (const name of link.getAttributeNames()) link.removeAttribute(name);
  link.setAttribute('href', href);
  link.setAttribute('aria-label', inert(link.textContent));
}

function withDefaults(options: PlotOptions, width: number): PlotOptions {
  const tickFormat = (value: number | string): string => (typeof value === 'number' ? tick(value) : value);
  const axis = { tickSize: 0, tickPadding: 7, labelArrow: 'none', tickFormat } as const;
  return {
    height: width > HALF_WIDTH ? 300 : 260,
    marginTop: 28,
    marginRight: 18,
    marginBottom: 42,
    marginLeft: 44,
    ...options,
    x: { ...axis, tickSpacing: 75, labelAnchor: 'center', ...options.x },
    y: { ...axis, tickSpacing: 40, labelAnchor: 'top', ...options.y },
  };
}

function tidy(element: Element): void {
  if (element.getAttribute('aria-label')?.endsWith('-grid')) {
    element.setAttribute('stroke', GRID);
    element.removeAttribute('stroke-opacity');
  }
  for (const name of element.getAttributeNames()) {
    // The chart has one label; labels on its parts only confuse a screen reader.
    if (name.startsWith('aria-')) element.removeAttribute(name);
    else if (GEOMETRY.has(name)) {
      const value = element.getAttribute(name)!;
      if (!value.endsWith('em')) element.setAttribute(name, value.replace(/-?\d+\.\d{2,}(e-\d+)?/g, toTenths));
    }
  }
}

function toTenths(number: string): string {
  return String(Math.round(10 * Number(number)) / 10);
}
