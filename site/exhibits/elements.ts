import { chartElement } from '../charts/draw.ts';
import { type Attributes, htmlPenOf, type Pen } from '../charts/pen.ts';
import { svgFileOf } from '../charts/svg-file.ts';
import { significant } from '../wording/numbers.ts';
import { csvFileOf } from './csv-file.ts';
import { type Cell, type Exhibit, type Figure, isWide, type Origin, type Table } from './exhibit.ts';

/** A longer heading may be broken anywhere, sooner than push the numbers out of sight. */
const LONG_HEADING = 16;
const MEDIA_TYPES = { svg: 'image/svg+xml', csv: 'text/csv;charset=utf-8' };

/** Exhibits two abreast where there is room, and a wide one across both columns. */
export function exhibitsElement(exhibits: readonly Exhibit[], document: Document, origin?: Origin): HTMLElement {
  const elements = exhibits.map((exhibit) => exhibitElement(exhibit, document, origin));
  return htmlPenOf(document)('div', { class: 'columns' }, ...elements);
}

export function exhibitElement(exhibit: Exhibit, document: Document, origin?: Origin): HTMLElement {
  const pen = htmlPenOf(document);
  const { title, caption = '', sliceHref } = exhibit;
  const content = 'chart' in exhibit ? chartElement(exhibit.chart, document) : tableElement(pen, exhibit);
  const file = 'chart' in exhibit ? figureFile(exhibit, content.firstElementChild!, origin) : tableFile(exhibit);
  const links = [...(sliceHref ? [{ text: 'Slice', href: sliceHref }] : []), saveLink(title, file, origin)];
  const actions = links.map(({ text, ...attributes }) =>
    pen('a', attributes, text, pen('span', { class: 'visually-hidden' }, ` of ${title}`)),
  );
  return pen(
    'figure',
    { class: isWide(exhibit) ? 'exhibit wide' : 'exhibit' },
    pen('figcaption', {}, pen('strong', {}, title), caption),
    pen('div', {}, content, pen('div', { class: 'actions screen-only' }, ...actions)),
  );
}

interface SavedFile {
  readonly extension: keyof typeof MEDIA_TYPES;
  readonly content: string;
  /** How many rows it has, and of how many, if that is not all. Its name says so, as a CSV file has no room to. */
  readonly part?: readonly [number, number];
}

function figureFile({ title, caption = '', key = [] }: Figure, drawn: Element, origin?: Origin): SavedFile {
  const words = { title, notes: [caption, ...key, origin?.intro ?? ''], source: origin && `Roadcell, ${origin.run}` };
  return { extension: 'svg', content: svgFileOf(drawn, words) };
}

function tableFile(table: Table): SavedFile {
  const saved = table.data ? table.data.length - 1 : table.rows.length;
  const { rowsInAll = saved } = table;
  return { extension: 'csv', content: csvFileOf(table), part: saved < rowsInAll ? [saved, rowsInAll] : undefined };
}

function saveLink(title: string, file: SavedFile, origin?: Origin): Attributes & { text: string } {
  const { extension, content, part } = file;
  // Escaping no more than a link needs lets compression find a drawing's text a second time.
  const href = `data:${MEDIA_TYPES[extension]},${content.replace(/[%#&\t\n\r]/g, encodeURIComponent)}`;
  const words = title.toLowerCase().match(/[\p{L}\d]+/gu) ?? ['roadcell'];
  const name = [origin?.study, words.join('-').slice(0, 100), part && `${part.join('-of-')}-rows`].filter(Boolean);
  const count = part ? `, ${part.map((rows) => significant(rows)).join(' of ')} rows` : '';
  return { text: extension.toUpperCase() + count, class: 'save', download: `${name.join('-')}.${extension}`, href };
}

function tableElement(pen: Pen<HTMLElement>, { title, columns, rows, spanning, stacked }: Table): HTMLElement {
  const cellElement = (cell: Cell, column: number, scope?: 'row' | 'col'): HTMLElement => {
    const { text, href, download, className }: Exclude<Cell, string> = typeof cell === 'string' ? { text: cell } : cell;
    const isLong = scope && !stacked && text.length > LONG_HEADING;
    const classes = [columns[column]?.number && 'number', isLong && 'long', className].filter(Boolean).join(' ');
    const content = href ? pen('a', { href, download }, text) : text;
    const head = stacked && !scope ? columns[column]?.head : undefined;
    return pen(scope ? 'th' : 'td', { scope, class: classes || undefined, 'data-head': head }, content);
  };
  const head = pen('thead', {}, pen('tr', {}, ...columns.map((column, at) => cellElement(column.head, at, 'col'))));
  if (spanning) {
    const over = { scope: 'colgroup', colspan: columns.length - 1, class: 'spanning' };
    head.prepend(pen('tr', {}, pen('td', {}), pen('th', over, pen('span', {}, spanning))));
  }
  const body = rows.map((row) =>
    pen('tr', {}, ...row.map((cell, at) => cellElement(cell, at, at ? undefined : 'row'))),
  );
  const table = pen('table', { class: stacked ? 'stacked' : undefined }, head, pen('tbody', {}, ...body));
  return pen('div', { class: 'scroll', role: 'group', tabindex: 0, 'aria-label': title }, table);
}
