import { extent, sum } from 'd3-array';
import { refuse, warn } from '../../text/findings.ts';
import { quote } from '../../text/wording.ts';
import type { CsvRecord, Sheet } from './records.ts';

const TOTAL = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|average|mean|count|min|max)\s?:?$/i;
const SUMMARY_WORD =
  /(?<!\p{L})(?:(?:sub)?tota+l[es]?|sum(?:m?[ae])?|somm?[ae]|gesamt\p{L}*|average|avg|mean|mittel(?:wert)?|durchschnitt|moyenne|m[eé]dia|promedio|gemiddelde?|count|anzahl|length|länge|longueur|longitud|итого|всего|среднее)(?!\p{L})|[合总總][计計]|平均/iu;
const MOST_SUMMARY_ROWS = 4;

/**
 * A sum under the table would pass for one more row. It is left out where both its name and its numbers say that it is
 * one. Either alone is not enough: a site may be called Total, and may stand at the sum of the others' km.
 */
export function withoutSummaries(rows: readonly CsvRecord[], { columns, source, findings }: Sheet): CsvRecord[] {
  const last = rows.at(-1);
  const word = last?.cells.find((cell) => TOTAL.test(cell));
  if (word && !rows[0]!.cells.includes(word)) {
    const message = `${quote(word)} looks like a row of totals. Delete the row, or rename it.`;
    refuse(findings, { source, line: last!.line }, message);
  }
  const [first = -1, ...others] = columns.filter(({ spec }) => spec.required).map(({ index }) => index);
  const kept = rows.slice(0, Math.max(2, rows.length - MOST_SUMMARY_ROWS));
  for (const row of rows.slice(kept.length)) {
    const statistic = !isNamedAlike(row, kept) && statisticIn(row, kept, first);
    if (statistic && others.every((index) => statisticIn(row, kept, index) === statistic)) {
      const isSummary = SUMMARY_WORD.test(labelOf(row) ?? '');
      const fate = isSummary ? 'left out.' : 'read as one more of them. If it is a summary, delete it.';
      warn(findings, { source, line: row.line }, `This row gives the ${statistic} of the rows above, and is ${fate}`);
      if (isSummary) continue;
    }
    kept.push(row);
  }
  return kept;
}

/** What a row's number is of the numbers above it, to the decimals that it is written with. */
function statisticIn(row: CsvRecord, above: readonly CsvRecord[], index: number): string | undefined {
  const digitsIn = ({ cells }: CsvRecord): string => (cells[index] ?? '').replace(/(?<=\d)[,+]/, '.');
  const values = above.map((each) => Number.parseFloat(digitsIn(each)));
  const own = Number.parseFloat(digitsIn(row));
  const decimals = /\.(\d+)/.exec(digitsIn(row))?.[1]?.length;
  const [min = NaN, max = NaN] = extent(values);
  const statistics = {
    sum: sum(values),
    // A row that carries on past the others may well do so by their count.
    ...(own < max && { mean: sum(values) / values.length, span: max - min, count: values.length }),
  };
  const tolerance = decimals ? 0.5 * 10 ** -decimals : 1e-9;
  return Object.entries(statistics).find(([, value]) => Math.abs(value - own) <= tolerance)?.[0];
}

const labelOf = ({ cells }: CsvRecord): string | undefined => cells.find((cell) => /\p{L}/u.test(cell));

/** `C` under `A` and `B`, or `Site 3` under `Site 1`: its name starts with no new word. */
function isNamedAlike(row: CsvRecord, above: readonly CsvRecord[]): boolean {
  const label = labelOf(row);
  if (label === undefined) return !above.every(labelOf);
  const word = /^\p{L}{3,}|^[^\p{sc=Latin}\p{sc=Cyrillic}\d]+/u.exec(label)?.[0];
  return word === undefined || above.some(({ cells }) => cells[row.cells.indexOf(label)]?.includes(word));
}
