import type { Rounding } from '../../engine/study/catalogue.ts';
import { plural } from '../../engine/text/wording.ts';
import { durationText } from '../../site/wording/amounts.ts';
import { toDecimals } from '../../site/wording/numbers.ts';

export { costText, durationText, sizeText } from '../../site/wording/amounts.ts';

/** `1 shard`, `12,000 shards`. */
export function countText(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${plural(count, noun)}`;
}

export function elapsedText(startedAt: string, finishedAt: string): string {
  return durationText((Date.parse(finishedAt) - Date.parse(startedAt)) / 1000);
}

/** A road with a gap never shows as 100% covered. */
export function percentText(share: number, decimals: number, rounding?: Rounding): string {
  const most = share < 1 ? 100 - 10 ** -decimals : 100;
  return Math.min(toDecimals(100 * share, decimals, rounding), most).toFixed(decimals);
}

/** Rounded up, as coverage is rounded down. */
export function gapKmText(km: number): string {
  return `${toDecimals(km, 2, 'up').toFixed(2)} km`;
}
