import { isKnownUnit, type Measure } from '../../text/units.ts';
import { listOf, quote } from '../../text/wording.ts';

/** A column that a table may have. Headers are matched in lower case, with only their letters and digits. */
export interface ColumnSpec<Key extends string = string> {
  readonly key: Key;
  readonly required?: boolean;
  readonly header: RegExp;
  /** Headers that may mean something else, and so count only when no column has a plainer one. */
  readonly vagueHeader?: RegExp;
  /** A cell that only this column would hold. It finds the column when no header does. */
  readonly tellingCell?: RegExp;
  /** Headers that look like this column, but hold another quantity. */
  readonly lookalikes?: readonly { readonly header: RegExp; readonly cause: string }[];
  /** Absent for text. */
  readonly measure?: Measure;
}

export interface Column<Key extends string = string> {
  readonly spec: ColumnSpec<Key>;
  readonly index: number;
  readonly header: string;
  /** Every unit that the header names. */
  readonly units: readonly string[];
}

const BRACKETED = /[([{]([^()[\]{}]*)[)\]}]/g;
const LONGEST_HEADER = 80;

export function bareHeader(header: string): string {
  return header
    .slice(0, LONGEST_HEADER)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\d%]/gu, '');
}

/** The columns that a row of headers names. Two that are equally plain are both given, for the caller to refuse. */
export function columnsIn<Key extends string>(
  cells: readonly string[],
  specs: readonly ColumnSpec<Key>[],
  firstRow: readonly string[] = [],
): Column<Key>[] {
  const columns: Column<Key>[] = [];
  const readings = cells.map(readingsOf);
  for (const spec of specs) {
    const matching = (pattern: RegExp | undefined, cellPattern?: RegExp): Column<Key>[] =>
      cells.flatMap((header, index) => {
        if (!pattern || columns.some((column) => column.index === index)) return [];
        if (cellPattern && !cellPattern.test(firstRow[index] ?? '')) return [];
        const { units } =
          readings[index]!.find(({ name }, at) => (at === 0 || spec.measure) && pattern.test(name)) ?? {};
        return units && !spec.lookalikes?.some((each) => each.header.test(bareHeader(header)))
          ? [{ spec, index, header, units }]
          : [];
      });
    let found = matching(spec.header);
    if (found.length === 0) found = matching(spec.vagueHeader);
    // A header with a digit would be a row of a table that has no header.
    if (found.length === 0 && spec.tellingCell) found = matching(/^\D+$/, spec.tellingCell);
    // Of two texts the first will do; of two numbers, a guess could be wrong.
    columns.push(...(spec.measure ? found : found.slice(0, 1)));
  }
  return columns;
}

/** For a message about a column that is missing. */
export function headersSeen(cells: readonly string[]): string {
  return `The row that looks most like a header has ${listOf(cells.filter(Boolean).map(quote), 'and')}.`;
}

/** A unit as a header or a row of units writes it: `[m]`, `in m`, `m AGL`, `km+m`. */
export function unitText(written: string): string {
  const unit = written.replace(/^[([{]|[)\]}]$|^in\s|\b(?:agl|above ground|dl)\b|,|(?<=km) ?\+ ?m$/gi, '').trim();
  // In a header of capitals, MW is not megawatts.
  return unit === unit.toUpperCase() ? unit.toLowerCase() : unit;
}

/** Reads `Height [m]`, `heightM`, `height_m` and `Height in m` alike. Only the first reading suits a column of text. */
function readingsOf(header: string): { name: string; units: string[] }[] {
  if (header === '' || header.length > LONGEST_HEADER) return [];
  const units = [...header.matchAll(BRACKETED)].map(([, inside]) => unitText(inside!)).filter(Boolean);
  const name = bareHeader(header.replace(BRACKETED, ''));
  const readings = [name, bareHeader(header)].map((each) => ({ name: each, units }));
  for (let split = name.length - 1; split > 0; split--) {
    const suffix = name.slice(split).replace(/^in(?=.)|agl$/g, '');
    if (isKnownUnit(suffix)) readings.push({ name: name.slice(0, split), units: [suffix, ...units] });
  }
  return readings;
}
