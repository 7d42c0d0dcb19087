import type { ProfileRow } from '../../../engine/paper/describe/profile.ts';
import type { SectorProfileRow } from '../../../engine/paper/plain/profile.ts';
import type { OverSignal } from '../../../engine/paper/plain/sinr.ts';
import { csvText } from '../../../engine/results/csv-output.ts';
import { type ProfileColumn, profileText } from '../sections.ts';

const LIMITS: Readonly<Record<keyof OverSignal, string>> = {
  noise: 'noise',
  ici: 'Doppler',
  coChannel: 'co-channel',
  adjacent: 'adjacent',
  spread: 'spread',
};

/** A table for each direction of travel, so that each reads as one drive. */
export function profileTable(rows: readonly ProfileRow[]): string {
  const directions = [...new Set(rows.map(({ direction }) => direction))];
  return directions.map((direction) => driveTable(rows.filter((row) => row.direction === direction))).join('\n\n');
}

/** `overSignal` becomes a column for each of its terms. */
export function profileCsv(rows: readonly ProfileRow[]): string {
  const flat = rows.map(({ overSignal, ...row }) => [
    ...Object.entries(row),
    ...Object.entries(overSignal).map(([term, ratio]) => [`${term}OverSignal`, ratio] as const),
  ]);
  const cells = flat.map((entries) => entries.map(([name, value]) => printed(name, value)));
  return csvText([flat[0]!.map(([name]) => name), ...cells]);
}

export function printedRow(row: ProfileRow): object {
  return JSON.parse(JSON.stringify(row, printed));
}

/** Seven digits keep a level of −100 dBm to a ten-thousandth of a decibel. A position stays as it was asked for. */
function printed<Cell>(name: string, value: Cell): Cell | number {
  return typeof value === 'number' && !/^(?:km|siteKm|distanceM)$/.test(name) ? Number(value.toPrecision(7)) : value;
}

/** As many as fit a terminal of 80; CSV and JSON have the rest. */
const LINK_COLUMNS: readonly ProfileColumn<ProfileRow>[] = [
  ['Loss', 'dB', ({ pathLossDb }) => pathLossDb.toFixed(1)],
  ['RSRP', 'dBm', ({ rsrpDbm }) => rsrpDbm.toFixed(1)],
  ['SINR', 'dB', ({ sinrDb }) => sinrDb.toFixed(1)],
  ['Downlink', 'Mbit/s', ({ rateMbps }) => rateMbps.toFixed(2)],
  ['Covered', '%', ({ service }) => (100 * service).toFixed(2)],
  ['MCS', '', ({ scheme }) => scheme],
  ['Limited by', '', ({ overSignal }) => limitOf(overSignal)],
];

function driveTable(rows: readonly ProfileRow[]): string {
  const { direction } = rows[0]!;
  if (rows.every((row) => 'km' in row)) {
    const table = profileText(rows, [
      ['At', 'km', ({ km }) => km.toFixed(3)],
      ['Site', 'km', ({ siteKm }) => siteKm.toFixed(3)],
      ...LINK_COLUMNS,
    ]);
    return `Driving toward ${direction} km\n${table}`;
  }
  const table = profileText(rows as readonly SectorProfileRow[], [
    ['At', 'm', ({ distanceM }) => distanceM],
    ['Gain', 'dBi', ({ patternGainDbi }) => patternGainDbi.toFixed(1)],
    ...LINK_COLUMNS,
  ]);
  return `Driving ${direction === 'away' ? 'away from' : 'toward'} the site\n${table}`;
}

function limitOf(overSignal: OverSignal): string {
  const terms = Object.keys(LIMITS) as (keyof OverSignal)[];
  return LIMITS[terms.reduce((a, b) => (overSignal[b] > overSignal[a] ? b : a))];
}
