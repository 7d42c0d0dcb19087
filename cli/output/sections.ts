// The parts that a command's text is made of. One that has nothing to say is empty, and is left out.

import { highest } from '../../engine/collections/highest.ts';
import { toDb } from '../../engine/radio/decibels.ts';
import type { Catalogue } from '../../engine/study/catalogue.ts';
import type { Settings } from '../../engine/study/study.ts';
import { withUnit } from '../../engine/text/units.ts';
import { isShort } from '../../site/wording/numbers.ts';
import { type Column, foldedTable, formatTable, INDENT, type Table, tableOf } from './table.ts';

export function sectionsText(...sections: readonly string[]): string {
  return sections.filter(Boolean).join('\n\n');
}

export function section(title: string, table: Table): string {
  return table.rows.length > 0 ? `${title}\n${formatTable({ ...table, indent: INDENT })}` : '';
}

/** For a table whose last column may be long. It is folded in a pipe too. */
export function foldedSection(title: string, table: Table): string {
  const columns = process.stdout.columns || 80;
  return table.rows.length > 0 ? `${title}\n${foldedTable({ ...table, indent: INDENT }, columns)}` : '';
}

export const STRETCH_COLUMNS: readonly Column<{ fromKm: number; toKm: number }>[] = [
  ['From km', 'right', ({ fromKm }) => fromKm.toFixed(3)],
  ['To km', 'right', ({ toKm }) => toKm.toFixed(3)],
];

/** In their order along the road. */
export function longest<Stretch extends { lengthM: number }>(stretches: readonly Stretch[], most: number): Stretch[] {
  return highest(stretches, most, ({ lengthM }) => lengthM);
}

/** With the unit on a line of its own. A column that has none holds words. */
export type ProfileColumn<Point> = readonly [label: string, unit: string, cellOf: Column<Point>[2]];

export function profileText<Point>(points: readonly Point[], columns: readonly ProfileColumn<Point>[]): string {
  const sided = columns.map(([label, unit, cellOf]): Column<Point> => [label, unit ? 'right' : 'left', cellOf]);
  const table = tableOf(points, sided);
  return formatTable({ ...table, rows: [columns.map(([, unit]) => unit), ...table.rows] });
}

/** The values that differ from the defaults; nothing if none does. */
export function settingsText(parameters: Catalogue['parameters'], values: Settings): string {
  const rows = Object.values(parameters).flatMap(({ name, label, unit, default: fallback }) => {
    const value = values[name] ?? fallback;
    return value === fallback ? [] : [[label, typeof value === 'number' ? amountText(value, unit) : value, name]];
  });
  return section('In place of the defaults', { rows });
}

/** Power is as often given in dBm, and is then no round number of watts. */
function amountText(value: number, unit: string): string {
  if (unit !== 'W') return withUnit(Number(value.toPrecision(10)), unit);
  return `${Number(value.toPrecision(isShort(value) ? 6 : 4))} W (${Number((30 + toDb(value)).toFixed(1))} dBm)`;
}
