import { type Findings, warn } from '../../text/findings.ts';
import { listOf, quote } from '../../text/wording.ts';
import { bareHeader } from '../csv/header.ts';
import { doubtUnit } from '../csv/numbers.ts';
import type { Table } from '../csv/table.ts';
import type { ListedCell } from './cell-list.ts';
import type { RowInReach } from './rows-in-reach.ts';

const RADIATED_POWER = /^(?:max|tx)?(?:power)?ei?rp(?:dbm|dbw|k?w)?$/;

/** Says what each column is read as, where its header is not the name itself, and what a header leaves open. */
export function explainColumns(table: Table, findings: Findings): void {
  const { columns, headers, header } = table;
  const renamed = columns
    .filter(({ spec, header: name }) => bareHeader(name) !== spec.key.toLowerCase())
    .toSorted((a, b) => a.index - b.index)
    .map(({ spec, header: name }) => `${quote(name)} as ${spec.key}`);
  if (renamed.length > 0) warn(findings, header, `Columns are read so: ${renamed.join(', ')}.`);

  const [power, rsPower] = ['powerW', 'rsPowerDbm'].map((key) => columns.find(({ spec }) => spec.key === key));
  // 40 is a usual power both in watts and in dBm.
  if (power) doubtUnit(table, power, 'dBm', findings);
  if (power && rsPower) {
    warn(findings, header, `Where a row has ${quote(rsPower.header)}, its ${quote(power.header)} is not used.`);
  }
  const radiated = headers.find((name) => RADIATED_POWER.test(bareHeader(name)));
  if (radiated && !power && !rsPower) {
    const cause = `The column ${quote(radiated)} includes the antenna gain, so the cells take the scenario's power.`;
    warn(findings, header, `${cause} Take the gain off, and call it "Power (dBm)".`);
  }
}

/** Rows that are most likely not one network. */
export function doubtRows(
  rows: readonly RowInReach[],
  cells: readonly ListedCell[],
  source: string,
  findings: Findings,
): void {
  const operators = new Set(rows.flatMap(({ lookup }) => lookup('operator')?.text ?? []));
  if (operators.size > 1) {
    const names = listOf([...operators].map(quote), 'and');
    warn(findings, { source }, `The cells of ${names} count as one network. Keep the rows of one operator.`);
  }
  const seen = new Map<string, ListedCell>();
  for (const [at, cell] of cells.entries()) {
    const { latDeg, lonDeg, azimuthDeg, values, pci, identity, line } = cell;
    // A list without azimuths tells a site's sectors apart by their names alone.
    const beam = azimuthDeg ?? [rows[at]!.lookup('cell')?.text, rows[at]!.lookup('cellId')?.text, pci, identity];
    const key = JSON.stringify([latDeg, lonDeg, beam, values.frequencyMHz, values.technology]);
    const twin = seen.get(key);
    seen.set(key, cell);
    if (!twin) continue;
    const same = `The cells ${quote(twin.cell)} and ${quote(cell.cell)} have the same position, azimuth and frequency`;
    warn(findings, { source, line }, `${same}, so they interfere. If they are one cell, delete a row.`);
    return;
  }
}
