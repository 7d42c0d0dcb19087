import { bandwidthsMHz, type Technology, usualSpacingKHz } from '../../radio/carrier.ts';
import { earfcnMHz, nrArfcnMHz } from '../../radio/channel-numbers.ts';
import { InputError } from '../../text/problems.ts';
import { listOf, quote } from '../../text/wording.ts';
import type { CellValues } from './cell-list.ts';

const TECHNOLOGIES = [
  ['lte', /lte(?![- ]?m\b)|4\.?5?g|e-?utra|^l\d{3,4}$|^[ft]dd$/i],
  ['nr', /(?<![a-z])nr|5gnr|(?<![\d.])5g|^n\d{2,4}$/i],
  ['other', /gsm|umts|cdma|hs[du]?pa|edge|gprs|geran|utra|dcs|evdo|tetra|iot|lte[- ]?m|[23]g|^[gu]\d{3,4}$/i],
] as const;

/** No LTE downlink has a larger number, and no NR band a smaller one. */
const LEAST_NR_ARFCN = 80_000;
const LOWEST_BAND_MHZ = 400;

/** Names a technology with its band: `L1800`, `GSM 900`, `n78`. */
export const BAND_NAME = /^(?:n\d\d|(?:[lngu]|(?:lte|nr|gsm|umts)[ -]?)\d{3,4})$/i;

/** `other` is GSM, UMTS or the like. Reads `LTE`, `4G`, `LTE 800`, `5G NR` and `n78`. */
export function technologyOf(written: string): Technology | 'other' {
  const [first, second] = TECHNOLOGIES.filter(([, pattern]) => pattern.test(written)).map(([name]) => name);
  if (!first) throw new InputError(`${quote(written)} is not a technology. Write LTE, 4G, NR or 5G.`);
  if (second === 'nr') throw new InputError(`${quote(written)} names both 4G and 5G. Give each carrier its own row.`);
  return first;
}

/** `kind` is what the row or the column says that the number is, if either does. */
export function channelOf(
  channel: number,
  kind: Technology | undefined,
): Required<Pick<CellValues, 'technology' | 'frequencyMHz'>> {
  const technology = kind ?? (channel >= LEAST_NR_ARFCN ? 'nr' : 'lte');
  const isNrArfcn = channel >= LEAST_NR_ARFCN;
  const frequencyMHz = technology === 'lte' ? earfcnMHz(channel) : isNrArfcn ? nrArfcnMHz(channel) : undefined;
  if (frequencyMHz !== undefined) return { technology, frequencyMHz };
  if (technology === 'nr') throw new InputError(`${channel} is not an NR-ARFCN. If it is an EARFCN, the cell is LTE.`);
  const downlink = channel - 18_000;
  const fix =
    downlink >= 0 && downlink < 18_000 && earfcnMHz(downlink) !== undefined
      ? `It is an uplink channel, whose downlink is ${downlink}.`
      : 'If it is an NR-ARFCN, the technology is NR.';
  throw new InputError(`${channel} is not a downlink EARFCN. ${fix}`);
}

/** The frequency in a band's name, such as `L1800` or `LTE 800`. A band's number, as in `B20`, gives none. */
export function nominalMHz(band: string): number | undefined {
  const inGHz = /(\d(?:[.,]\d)?) ?GHz/i.exec(band)?.[1];
  if (inGHz) return Math.round(1000 * Number(inGHz.replace(',', '.')));
  const [only, ...more] = (band.match(/\d+/g) ?? []).map(Number).filter((number) => number >= LOWEST_BAND_MHZ);
  return more.length === 0 ? only : undefined;
}

/** Refuses a row whose own values are no carrier, whatever the scenario's are. */
export function checkBandwidth({ technology, bandwidthMHz, frequencyMHz, subcarrierSpacingKHz }: CellValues): void {
  if (!technology || !bandwidthMHz) return;
  if (technology === 'nr' && (!frequencyMHz || typeof subcarrierSpacingKHz === 'number')) return;
  const allowed =
    technology === 'lte' ? bandwidthsMHz('lte', 15) : [15, 30, 60].flatMap((kHz) => bandwidthsMHz('nr', kHz));
  if (allowed.includes(bandwidthMHz)) return;
  const usual = bandwidthsMHz(technology, usualSpacingKHz(technology, frequencyMHz ?? 0));
  const fix =
    technology === 'lte'
      ? ' If this is a 5G cell, its technology is NR; give each aggregated carrier its own row.'
      : '';
  throw new InputError(
    `${technology.toUpperCase()} has no bandwidth of ${bandwidthMHz} MHz, only ${listOf(usual)} MHz.${fix}`,
  );
}
