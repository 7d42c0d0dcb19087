import stringWidth from 'fast-string-width';

/** One that has no value is shown as a dash. */
export type Cell = string | number | null | undefined;

type Side = 'left' | 'right';

export interface Table {
  readonly rows: readonly (readonly Cell[])[];
  readonly header?: readonly string[];
  /** By default a column is aligned right when it holds a number. */
  readonly align?: readonly Side[];
  readonly indent?: string;
}

export type Column<Item> = readonly [header: string, side: Side, cellOf: (item: Item, at: number) => Cell];

export const INDENT = '  ';

export function tableOf<Item>(items: readonly Item[], columns: readonly Column<Item>[]): Table {
  return {
    rows: items.map((item, at) => columns.map(([, , cellOf]) => cellOf(item, at))),
    header: columns.map(([header]) => header),
    align: columns.map(([, side]) => side),
  };
}

/** Users' text with its control characters blanked, so that it cannot break a line or command the terminal. */
export function terminalText(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

/** Rows as aligned text, with no final line ending. */
export function formatTable({ rows, header, align, indent = '' }: Table): string {
  const lines = [...(header ? [header] : []), ...rows].map((row) => row.map((cell) => terminalText(`${cell ?? '–'}`)));
  const widths: number[] = [];
  for (const line of lines) {
    for (const [column, text] of line.entries()) widths[column] = Math.max(widths[column] ?? 0, stringWidth(text));
  }
  const sides = widths.map(
    (_, column) => align?.[column] ?? (rows.some((row) => typeof row[column] === 'number') ? 'right' : 'left'),
  );
  const pad = (text: string, column: number): string => {
    const space = ' '.repeat(widths[column]! - stringWidth(text));
    return sides[column] === 'right' ? space + text : text + space;
  };
  return lines.map((line) => (indent + line.map(pad).join('  ')).trimEnd()).join('\n');
}

/** Whether no line would wrap. A file or a pipe has no width. */
export function fitsTerminal(text: string, columns = process.stdout.columns): boolean {
  return !columns || text.split('\n').every((line) => stringWidth(line) <= columns);
}

/** A table that is too wide for the terminal has each row's last cell on a line of its own. */
export function foldedTable(table: Table, columns = process.stdout.columns): string {
  const whole = formatTable(table);
  if (fitsTerminal(whole, columns)) return whole;
  const { rows, header = [], indent = '' } = table;
  const starts = formatTable({ ...table, rows: rows.map((row) => row.slice(0, -1)), header: header.slice(0, -1) });
  const [first, ...lines] = starts.split('\n');
  const lastOf = (at: number): string => indent + INDENT + terminalText(String(rows[at]!.at(-1)));
  return [first, ...lines.map((line, at) => `${line}\n${lastOf(at)}`.trimEnd())].join('\n');
}

/** Text in lines that fit a terminal of 80. */
export function paragraph(text: string): string {
  return (terminalText(text).match(/\S.{0,78}(?=\s|$)|\S+/g) ?? []).join('\n');
}
