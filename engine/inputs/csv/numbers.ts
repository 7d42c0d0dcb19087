import { type Findings, ifKnown, warn } from '../../text/findings.ts';
import { type DecimalMark, decimalMarkOf, EITHER_MARK, parseQuantity, type Quantity } from '../../text/number.ts';
import { InputError } from '../../text/problems.ts';
import { inUnitOf } from '../../text/value.ts';
import { quote } from '../../text/wording.ts';
import type { Table, TableColumn } from './table.ts';

/** A cell's number, in its own unit or else its column's. Throws `InputError`. */
export type NumberReader = (cell: string, column: TableColumn) => Quantity;

/**
 * Reads a table's numbers, with a decimal point or comma. `1,500` is settled by what its column can hold,
 * then by the file's other numbers, then by `likelyMark` or the delimiter; if none of them tells, it is refused.
 */
export function numberReader({ rows, columns, delimiter }: Table, likelyMark?: DecimalMark): NumberReader {
  const marks = new Set<DecimalMark>();
  for (const column of columns.filter(({ spec }) => spec.measure)) {
    for (const { cells } of rows) {
      const cell = cells[column.index] ?? '';
      const digits = /[\d.,]*[.,]\d+/.exec(cell.slice(0, 40))?.[0];
      if (digits && !isDoubtful(cell, column)) marks.add(decimalMarkOf(digits));
    }
  }

  function markOf(cell: string, column: TableColumn): DecimalMark | undefined {
    const written = EITHER_MARK.exec(cell)?.[1] as DecimalMark | undefined;
    if (!isDoubtful(cell, column)) return written;
    if (marks.size === 1) return [...marks][0];
    if (marks.size === 0 && likelyMark) return likelyMark;
    if (marks.size === 0 && written === (delimiter === ';' ? ',' : '.')) return written;
    const readings = [cell.replace(/[.,]/, ''), cell.replace(',', '.')].map(Number.parseFloat).join(' or ');
    const fix = 'Write thousands with no separator, and a fraction with fewer or more than three decimals.';
    throw new InputError(`${quote(cell)} under ${quote(column.header)} could be ${readings}. ${fix}`);
  }

  return (cell, column) => {
    const quantity = parseQuantity(cell, markOf(cell, column));
    if (quantity) return { amount: quantity.amount, unit: quantity.unit || column.unit };
    const fix = column.spec.required ? '' : " Leave the cell empty for the scenario's value.";
    throw new InputError(`${quote(cell)} under ${quote(column.header)} is not a number.${fix}`);
  };
}

/** The cell could have a thousands separator, and its column could hold that many. */
function isDoubtful(cell: string, { spec: { key, measure }, unit }: TableColumn): boolean {
  const written = EITHER_MARK.exec(cell)?.[1];
  const large = written && parseQuantity(cell, written === ',' ? '.' : ',');
  if (!large || !measure?.range) return false;
  const value = ifKnown(() => inUnitOf(key, measure, { ...large, unit: large.unit || unit }));
  return value !== undefined && Math.abs(value) <= measure.range.max;
}

/** Warns of a column whose header names no unit and whose cells have none, where the unit is easily mistaken. */
export function doubtUnit({ rows, header }: Table, column: TableColumn, example: string, findings: Findings): void {
  const { spec, index, unit, header: name } = column;
  if (unit !== '' || !rows.some(({ cells }) => /^[\d.,]+$/.test(cells[index] ?? ''))) return;
  const fix = `Write its unit in the header, as in ${quote(`${name} (${example})`)}.`;
  warn(findings, header, `The column ${quote(name)} has no unit, and is read as ${spec.measure!.unit}. ${fix}`);
}
