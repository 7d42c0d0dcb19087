import type { CsvValue } from '../../engine/results/csv-output.ts';
import type { Chart } from '../charts/chart.ts';

interface Captioned {
  readonly title: string;
  readonly caption?: string;
  /** Where the reader can choose other axes and values for it. */
  readonly sliceHref?: string;
}

export interface Figure extends Captioned {
  readonly chart: Chart;
  /** What its marks stand for, where the page says so elsewhere. It goes into the saved file. */
  readonly key?: readonly string[];
}

export interface Column {
  readonly head: string;
  /** Set to the right, and never broken over lines. */
  readonly number?: boolean;
}

export type Cell =
  | string
  | {
      readonly text: string;
      readonly href?: string;
      /** The name under which the link's file is saved. */
      readonly download?: string;
      readonly className?: string;
    };

/** The first cell of a row is its heading. */
export interface Table extends Captioned {
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
  /** A heading over every column but the first. */
  readonly spanning?: string;
  /** For its CSV file, with a header. By default the file has the cells as they are shown. */
  readonly data?: readonly (readonly CsvValue[])[];
  /** How many rows its CSV file would have if none were left out. */
  readonly rowsInAll?: number;
  /** It takes the whole column of the page, not half. */
  readonly wide?: boolean;
  /** It is wide, and on a phone each row becomes a small card, so that nothing is out of sight. */
  readonly stacked?: boolean;
}

/** A figure or a table as plain data, which a server and a browser draw alike. */
export type Exhibit = Figure | Table;

/** Where exhibits come from, so that their files can say so. */
export interface Origin {
  /** `NAME@RUN` */
  readonly run: string;
  readonly study: string;
  /** What the page says above them, such as the values that are held fixed. */
  readonly intro?: string;
}

export function isWide(exhibit: Exhibit): boolean {
  return Boolean('chart' in exhibit ? exhibit.chart.wide : exhibit.wide || exhibit.stacked);
}

export function numberColumns(...heads: string[]): Column[] {
  return heads.map((head) => ({ head, number: true }));
}

/** A row for each item, from columns that each say what they show of it. */
export function tabulated<Item>(
  items: readonly Item[],
  columns: readonly (Column & { cell(item: Item, row: number): Cell })[],
): Pick<Table, 'columns' | 'rows'> {
  return { columns, rows: items.map((item, row) => columns.map(({ cell }) => cell(item, row))) };
}

/** Adds a table that suits either width: beside the last figure if that stands alone, and otherwise across the page. */
export function endingWith(exhibits: readonly Exhibit[], table: Table | null): Exhibit[] {
  const halves = exhibits.length - 1 - exhibits.findLastIndex(isWide);
  return table ? [...exhibits, { ...table, wide: halves % 2 === 0 }] : [...exhibits];
}

export function textOf(cell: Cell): string {
  return typeof cell === 'string' ? cell : cell.text;
}
