import { group } from 'd3-array';
import type { Position } from '../../geo/geodesic.ts';
import { plainLine } from '../../text/wording.ts';
import type { Lookup } from './cell-row.ts';
import type { CellKey } from './columns.ts';

export interface RowToName {
  readonly lookup: Lookup;
  readonly position: Position;
  /** Such as `line 7`. */
  readonly rowName: string;
}

/**
 * Each row's site and cell. Rows without a site belong together when their coordinates are equal. Cells that share a
 * name, as sectors called A, B and C do, get their site's before it.
 */
export function namesOf(rows: readonly RowToName[]): { site: string; cell: string }[] {
  const textOf = ({ lookup }: RowToName, ...keys: CellKey[]): string | undefined =>
    keys.map((key) => plainLine(lookup(key)?.text ?? '')).find(Boolean);
  const placeOf = ({ position }: RowToName): string => `${position.latDeg},${position.lonDeg}`;

  const named = rows.filter((row) => textOf(row, 'site'));
  const sitesByPlace = new Map(named.toReversed().map((row) => [placeOf(row), textOf(row, 'site')]));
  const takenSites = new Set(rows.map((row) => textOf(row, 'site')));
  const sites = rows.map((row) => {
    const known = textOf(row, 'site') ?? sitesByPlace.get(placeOf(row));
    if (known !== undefined) return known;
    const wanted = textOf(row, 'name', 'enodeb') ?? row.rowName;
    const site = takenSites.has(wanted) ? `${wanted} (${row.rowName})` : wanted;
    takenSites.add(site);
    sitesByPlace.set(placeOf(row), site);
    return site;
  });

  const given = rows.map((row) => textOf(row, 'cell', 'name', 'eci', 'cellId') ?? row.rowName);
  const withSites = apart(given, (name, at) => (name === sites[at] ? name : `${sites[at]}-${name}`));
  const cells = apart(withSites, (name, at) => `${name} (${rows[at]!.rowName})`);
  return cells.map((cell, at) => ({ site: sites[at]!, cell }));
}

function apart(names: readonly string[], lengthen: (name: string, at: number) => string): string[] {
  const namesakes = group(names, (name) => name);
  return names.map((name, at) => (namesakes.get(name)!.length > 1 ? lengthen(name, at) : name));
}
