import { html } from '../charts/pen.ts';

/** With the rows' headings, as many as fit across A4. */
const MOST_COLUMNS = 12;

/** On paper, a wide table is printed as several, one under another. They are made only when they are needed. */
export function splitTablesInPrint(): void {
  const split = (): void => {
    for (const table of document.querySelectorAll<HTMLTableElement>('.scroll:not(:has(+ .print-only)) > table')) {
      const width = (table.tBodies[0]?.rows[0]?.cells.length ?? 1) - 1;
      if (width <= MOST_COLUMNS) continue;
      const parts = html('div', { className: 'print-only' });
      for (let first = 1; first <= width; first += MOST_COLUMNS) parts.append(partOf(table, first));
      table.parentElement!.after(parts);
    }
  };
  addEventListener('beforeprint', split);
  matchMedia('print').addEventListener('change', split);
}

function partOf(table: HTMLTableElement, first: number): HTMLTableElement {
  const part = table.cloneNode(true) as HTMLTableElement;
  for (const { cells } of part.rows) {
    for (const [at, cell] of [...cells].entries()) {
      if (cell.colSpan > 1) cell.colSpan = Math.min(MOST_COLUMNS, cell.colSpan + 1 - first);
      else if (at > 0 && (at < first || at >= first + MOST_COLUMNS)) cell.remove();
    }
  }
  return part;
}
