import { group, groups } from 'd3-array';
import { doubtBand } from '../../inputs/antenna-band.ts';
import { hasOwn } from '../../inputs/cells/cell-list.ts';
import { MEDIAN_MODELS, modelsReading } from '../../radio/path-loss/table.ts';
import type { Remark } from '../../study/parse/draft.ts';
import { withUnit } from '../../text/units.ts';
import { listOf, plural } from '../../text/wording.ts';
import { CELL_PARAMETER_NAMES, type CellParameterName, PARAMETERS } from '../catalogue/parameters.ts';
import { type BlockCell, ends, type NetworkBlock, oneOfEachKind } from './network-block.ts';

const OF_THE_BUILT_IN_ANTENNA = [
  'antennaGainDbi',
  'beamwidthDeg',
  'verticalBeamwidthDeg',
  'frontToBackDb',
  'electricalTiltDeg',
];
const OF_A_SECTOR = ['beamwidthDeg', 'downtiltDeg'];
/** What changes every cell, whether or not it has its own value. */
const CHANGED_BY: Partial<Record<CellParameterName, string>> = {
  powerW: 'powerChangeDb',
  siteHeightM: 'heightChangeM',
  downtiltDeg: 'tiltChangeDeg',
  electricalTiltDeg: 'tiltChangeDeg',
};

const WITH_BUILDINGS = modelsReading('buildingHeightM', MEDIAN_MODELS);

/** What follows "has no effect", where the catalogue's own conditions do not tell. */
export function whyUnused(name: string, block: NetworkBlock): string | null {
  if (name === 'buildingHeightM' && !block.valuesOf('pathLoss').some((model) => WITH_BUILDINGS.includes(model))) {
    return `here: it is used only with ${listOf(WITH_BUILDINGS, 'and')}`;
  }
  const parameter = CELL_PARAMETER_NAMES.find((each) => each === name);
  if (parameter === undefined || block.cells.length === 0) return null;
  const takers = block.cells.filter((cell) => !hasOwn(cell, parameter));
  if (takers.length === 0) {
    const change = CHANGED_BY[parameter];
    return `here, as every listed cell has its own${change ? `. To change them all, use ${change}` : ''}`;
  }
  const isBuiltIn = (cell: BlockCell): boolean => block.cellValuesOf(cell, 'antenna').includes('builtin');
  if (OF_THE_BUILT_IN_ANTENNA.includes(name) && !takers.some(isBuiltIn)) return 'on cells that have an antenna file';
  if (OF_A_SECTOR.includes(name) && takers.every(({ azimuthDeg }) => azimuthDeg === undefined)) {
    return 'on cells that have no azimuth, which are omnidirectional';
  }
  return null;
}

/** A value that some cells have and others lack may have been overlooked, unless the study gives one for the rest. */
export function defaultedCells(block: NetworkBlock): Remark[] {
  const lists = groups(block.cells, ({ from }) => Boolean(from.list.isCandidates));
  return (['frequencyMHz', 'bandwidthMHz', 'powerW', 'siteHeightM'] as const).flatMap((name) => {
    if (block.given.some((each) => each.name === name) || !block.cells.some((cell) => hasOwn(cell, name))) return [];
    return lists.flatMap(([areCandidates, cells]) => {
      // A candidate is a whole site.
      const countOf = (some: BlockCell[]): number =>
        areCandidates ? group(some, ({ site }) => site).size : some.length;
      const lacking = cells.filter((cell) => !hasOwn(cell, name));
      if (lacking.length === 0) return [];
      const { label, unit, default: value } = PARAMETERS[name];
      const count = countOf(lacking);
      const noun = plural(countOf(cells), areCandidates ? 'candidate' : 'cell');
      const who = count === countOf(cells) ? `The ${noun}` : `${count} of the ${countOf(cells)} ${noun}`;
      const fact = `${who} ${plural(count, 'has', 'have')} no ${label.toLowerCase()}, and ${plural(count, 'takes', 'take')}`;
      const message = `${fact} the default ${withUnit(value, unit)}. Set ${name} to confirm or change it.`;
      return [{ message, blamed: [lacking[0]!.from.parameter] }];
    });
  });
}

/** Patterns that are used far from the band in which they were measured. */
export function bandDoubts(block: NetworkBlock): Remark[] {
  const kinds = oneOfEachKind(block.cells, ({ from, values }) => [from.path, values.antenna, values.frequencyMHz]);
  return kinds.flatMap((cell) =>
    block.cellValuesOf(cell, 'antenna').flatMap((path) => {
      const isOwn = cell.values.antenna !== undefined;
      const pattern = (isOwn ? cell.from.list.antennas : block.files.antenna)?.[path];
      const message = pattern && doubtBand(path, pattern, ends(block.cellValuesOf(cell, 'frequencyMHz')));
      return message ? [{ message, blamed: [isOwn ? cell.from.parameter : 'antenna'] }] : [];
    }),
  );
}
