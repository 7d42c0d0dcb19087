import { transpose } from 'd3-array';
import { type CsvValue, csvText } from '../../engine/results/csv-output.ts';
import { NO_VALUE } from '../wording/numbers.ts';
import { type Table, textOf } from './exhibit.ts';

export function csvFileOf({ data, columns, rows }: Table): string {
  const shown = (): CsvValue[][] =>
    columns.flatMap(({ head, number }, at) => {
      const texts = rows.map((row) => textOf(row[at] ?? ''));
      return number ? bareColumns(head, texts) : [[head, ...texts]];
    });
  return csvText(data ?? transpose<CsvValue>(shown()));
}

/** Bare numbers. A unit that they all share moves to the head, and different ones get a column of their own. */
function bareColumns(head: string, texts: readonly string[]): CsvValue[][] {
  const cells = texts.map(untypeset);
  const values = cells.map(({ value }) => value);
  const units = [...new Set(cells.flatMap(({ unit }) => unit ?? []))];
  if (units.length <= 1) return [[units[0] ? `${head} (${units[0]})` : head, ...values]];
  return [
    [head, ...values],
    [`${head} unit`, ...cells.map(({ unit }) => unit)],
  ];
}

/** A spreadsheet knows neither the true minus sign nor spaces between digits. */
function untypeset(text: string): { value: CsvValue; unit?: string } {
  if (text === NO_VALUE) return { value: null };
  const plain = text.replaceAll('−', '-').replace(/(?<=\d)\s(?=\d)/g, '');
  const [, number, unit] = /^([-+]?\d+(?:\.\d+)?(?:e[-+]\d+)?)\s?([%°]|[a-z/]*)$/i.exec(plain) ?? [];
  return number === undefined ? { value: text } : { value: Number(number), unit };
}
