import { cross, pairs, sort } from 'd3-array';
import { remembered } from '../../collections/remembered.ts';
import { type CarrierValues, carrierFor } from '../../radio/carrier.ts';
import type { Remark } from '../../study/parse/draft.ts';
import { whyNoCarrier } from '../../text/no-carrier.ts';
import { rounded } from '../../text/number.ts';
import { listOf, quote } from '../../text/wording.ts';
import { carriersMHzOf } from '../cells.ts';
import { type BlockCell, ends, type NetworkBlock, nameOf, oneOfEachKind } from './network-block.ts';

/** Subcarriers fill about this much of a channel, so that aggregated carriers may stand closer than their widths. */
const OCCUPIED_SHARE = 0.9;

const BLAMED = ['bandwidthMHz', 'technology', 'subcarrierSpacingKHz'] as const;

/** Every carrier that a cell has in some row, with only the ends of a range of frequencies. */
export function carriersOfCell(block: NetworkBlock, cell: BlockCell): CarrierValues[] {
  const spacings = cross(block.cellValuesOf(cell, 'technology'), block.cellValuesOf(cell, 'subcarrierSpacingKHz'));
  const frequenciesMHz = new Set(ends(block.cellValuesOf(cell, 'frequencyMHz')));
  const channels = cross(block.cellValuesOf(cell, 'bandwidthMHz'), frequenciesMHz);
  return spacings.flatMap(([technology, subcarrierSpacingKHz]) =>
    channels.map(([bandwidthMHz, frequencyMHz]) => ({ technology, subcarrierSpacingKHz, bandwidthMHz, frequencyMHz })),
  );
}

function oneOfEachCarrier({ cells }: NetworkBlock): BlockCell[] {
  return oneOfEachKind(cells, ({ values }) => [values.frequencyMHz, ...BLAMED.map((name) => values[name])]);
}

/** Bandwidths and subcarrier spacings that a cell's technology lacks. */
export function carrierMistakes(block: NetworkBlock): Remark[] {
  const firstByReason = new Map<string, BlockCell>();
  for (const cell of oneOfEachCarrier(block)) {
    const wrong = carriersOfCell(block, cell).filter((values) => !carrierFor(values));
    for (const values of wrong) remembered(firstByReason, whyNoCarrier(values), () => cell);
  }
  return Array.from(firstByReason, ([why, cell]) => ({
    message: `The ${nameOf(cell)} has no such carrier. ${why}`,
    blamed: [...BLAMED.filter((name) => cell.values[name] === undefined), cell.from.parameter],
  }));
}

/** Values of `carriers` that name a frequency which no cell has. */
export function unknownCarriers(block: NetworkBlock): Remark[] {
  const ofCells = oneOfEachCarrier(block).flatMap((cell) => block.cellValuesOf(cell, 'frequencyMHz'));
  const knownMHz = [...new Set(ofCells)].sort((a, b) => a - b);
  const known = knownMHz.length > 0 ? `The cells are on ${listOf(knownMHz, 'and')} MHz.` : 'There are no cells.';
  return block.valuesOf('carriers').flatMap((carriers) => {
    const unknownMHz = carriers === 'all' ? [] : carriersMHzOf(carriers).filter((each) => !knownMHz.includes(each));
    if (unknownMHz.length === 0) return [];
    const cause = unknownMHz.some(Number.isNaN)
      ? `carriers cannot be ${quote(carriers)}. It takes all, or frequencies in MHz joined by +, such as 806+1815.`
      : `carriers names ${listOf(unknownMHz, 'and')} MHz, which no cell within reach has.`;
    return [{ message: `${cause} ${known}`, blamed: ['carriers'] }];
  });
}

/** Cells interfere only on the very same frequency, so carriers that overlap look cleaner than they are. */
export function overlappingCarriers(block: NetworkBlock): Remark[] {
  const channels = new Map<number, { centreMHz: number; widthMHz: number; isOwn: boolean }>();
  for (const cell of oneOfEachCarrier(block)) {
    for (const centreMHz of block.cellValuesOf(cell, 'frequencyMHz')) {
      const channel = remembered(channels, centreMHz, () => ({ centreMHz, widthMHz: 0, isOwn: false }));
      channel.widthMHz = Math.max(channel.widthMHz, block.cellValuesOf(cell, 'bandwidthMHz').at(-1)!);
      channel.isOwn ||= cell.values.frequencyMHz !== undefined;
    }
  }
  const overlaps = pairs(sort(channels.values(), ({ centreMHz }) => centreMHz)).filter(
    // Two values of the scenario's frequency are never in one row.
    ([low, high]) =>
      (low.isOwn || high.isOwn) &&
      rounded(high.centreMHz - low.centreMHz) < (OCCUPIED_SHARE * (low.widthMHz + high.widthMHz)) / 2,
  );
  if (overlaps.length === 0) return [];
  const named = overlaps.map(([low, high]) => `${low.centreMHz} and ${high.centreMHz} MHz`);
  const effect = 'Only cells of the same frequency interfere here, so their SINR comes out too high.';
  const message = `The carriers at ${listOf(named, 'and')} overlap. ${effect} If they are one channel, give them one frequency.`;
  return [{ message, blamed: ['frequencyMHz', 'addedCells', 'cells'] }];
}
