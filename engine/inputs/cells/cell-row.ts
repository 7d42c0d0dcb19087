import type { Technology } from '../../radio/carrier.ts';
import type { DecimalMark } from '../../text/number.ts';
import { InputError } from '../../text/problems.ts';
import type { NamedMeasure } from '../../text/units.ts';
import { checkedNumber } from '../../text/value.ts';
import { plainLine, quote } from '../../text/wording.ts';
import type { NumberReader } from '../csv/numbers.ts';
import type { TableColumn } from '../csv/table.ts';
import { BAND_NAME, channelOf, checkBandwidth, nominalMHz } from './carrier-columns.ts';
import type { CellValues, ListedCell } from './cell-list.ts';
import { AZIMUTH, type CellKey, type CellParameters, COST, RS_POWER } from './columns.ts';
import { CELLS_OF_AN_ENODEB, HIGHEST_PCI, plainDigits } from './identity.ts';

/** What a row says of its cell, but for its names and its position. */
export type CellFacts = Pick<ListedCell, 'azimuthDeg' | 'omni' | 'rsPowerDbm' | 'pci' | 'identity' | 'cost' | 'values'>;

/** A row's cell under a column, or nothing if it is empty. */
export type Lookup = (key: CellKey) => { readonly text: string; readonly column: TableColumn } | undefined;

export interface RowReader {
  readonly parameters: CellParameters;
  readonly readNumber: NumberReader;
  /** That of the list's positions. */
  readonly decimalMark: DecimalMark | undefined;
  /** Notes a mistake and goes on, so that the user hears of them all. */
  readonly attempt: <Result>(read: () => Result) => Result | undefined;
  /** Warns of the first row that has this kind of doubt. */
  readonly doubt: (kind: string, message: string) => void;
}

/** A band's name, such as 700, is this near to its downlink. */
const NOMINAL_WITHIN = 0.15;

export function cellFacts(lookup: Lookup, named: Technology | undefined, reader: RowReader): CellFacts {
  const { parameters, readNumber, attempt } = reader;
  const number = (parameter: NamedMeasure, clean = (text: string) => text): number | undefined => {
    const found = lookup(parameter.name as CellKey);
    if (!found) return undefined;
    const column = { ...found.column, spec: { ...found.column.spec, measure: parameter } };
    return attempt(() => checkedNumber(parameter, readNumber(clean(found.text), column)));
  };

  const values: Record<string, number | string | undefined> = {};
  for (const parameter of Object.values(parameters)) {
    const text = lookup(parameter.name as CellKey)?.text;
    if (text === undefined || parameter.name === 'technology') continue;
    const word = parameter.choices?.find((choice) => choice === text.toLowerCase());
    const clean = parameter.unit === 'MHz' ? plainMHz : undefined;
    values[parameter.name] = word ?? (parameter.file ? plainLine(text) : number(parameter, clean));
  }
  const carrier = attempt(() => carrierOf(lookup, reader, named, values.frequencyMHz as number | undefined));
  Object.assign(values, carrier);
  attempt(() => checkBandwidth(values));

  const omni = /^(?:omni|nd$)/i.test(lookup('azimuthDeg')?.text ?? '') || undefined;
  const azimuthDeg = omni ? undefined : number(AZIMUTH, (text) => oneAzimuth(text, reader.decimalMark));
  return withoutUndefined({
    azimuthDeg: azimuthDeg === undefined ? undefined : azimuthDeg < 0 ? azimuthDeg + 360 : azimuthDeg % 360,
    omni,
    rsPowerDbm: number(RS_POWER),
    pci: attempt(() => wholeNumber(lookup, 'pci', HIGHEST_PCI)),
    identity: attempt(() => identityOf(lookup, values.technology === 'nr')),
    cost: number(COST, (text) => text.replace(/\s*(?:\p{Sc}|EUR|USD|GBP|CHF)\s*/u, '')),
    values: withoutUndefined(values),
  });
}

/** A network manager writes a bandwidth as 20M, and a planner a frequency as L1800. */
function plainMHz(cell: string): string {
  const bandMHz = BAND_NAME.test(cell) ? nominalMHz(cell) : undefined;
  return bandMHz ? `${bandMHz} MHz` : cell.replace(/(?<=\d ?)M$/, 'MHz');
}

/** A list with a row for each site writes its sectors as 90,270, which would pass for 90.27. */
function oneAzimuth(cell: string, decimalMark: DecimalMark | undefined): string {
  const isFraction = (decimalMark === '.' ? /^\d+,(?:\d|0+)$/ : /^\d+,\d+$/).test(cell);
  if (isFraction || !/^\d+(?: ?[,;/] ?\d+)+$/.test(cell)) return cell;
  throw new InputError(`${quote(cell)} looks like several azimuths. Give each cell its own row.`);
}

/** A channel number says more than a frequency, which is often only the band's name, and that more than a band. */
function carrierOf(lookup: Lookup, reader: RowReader, named?: Technology, givenMHz?: number): CellValues {
  const [earfcn, nrarfcn, either] = (['earfcn', 'nrarfcn', 'channel'] as const).map((key) => wholeNumber(lookup, key));
  if (earfcn !== undefined && nrarfcn && !named) {
    throw new InputError('This row has both an EARFCN and an NR-ARFCN. Give each carrier its own row.');
  }
  const channel = named === 'nr' ? (nrarfcn ?? either ?? earfcn) : (earfcn ?? either ?? nrarfcn);
  const inLimits = (amount: number): number => checkedNumber(reader.parameters.frequencyMHz, { amount, unit: 'MHz' });
  if (channel === undefined) {
    if (lookup('frequencyMHz')) return { technology: named, frequencyMHz: givenMHz };
    const band = lookup('band')?.text;
    const bandMHz = nominalMHz(band ?? '') ?? nominalMHz(lookup('technology')?.text ?? '');
    if (bandMHz !== undefined) return { technology: named, frequencyMHz: inLimits(bandMHz) };
    if (band === undefined) return { technology: named };
    const fix = 'Add its frequency, EARFCN or NR-ARFCN.';
    throw new InputError(`The band ${quote(band)} does not say where the carrier lies. ${fix}`);
  }
  const { technology, frequencyMHz } = channelOf(channel, named ?? (channel === nrarfcn ? 'nr' : undefined));
  if (givenMHz !== undefined && Math.abs(givenMHz - frequencyMHz) > 0.1) {
    const conflict = `Channel ${channel} is ${frequencyMHz} MHz, and the row's frequency is ${givenMHz} MHz.`;
    if (Math.abs(givenMHz / frequencyMHz - 1) > NOMINAL_WITHIN)
      throw new InputError(`${conflict} Correct one of them.`);
    reader.doubt('channel', `${conflict} Wherever a row has both, the channel counts.`);
  }
  return { technology, frequencyMHz: inLimits(frequencyMHz) };
}

function identityOf(lookup: Lookup, isNr: boolean): number | undefined {
  const digits = (key: CellKey): number | undefined => {
    const text = lookup(key)?.text ?? '';
    return /^\d{1,11}$/.test(text) ? Number(text) : undefined;
  };
  if (lookup('eci')) return wholeNumber(lookup, 'eci');
  const [enodeb, cell] = [digits('enodeb'), digits('cellId') ?? digits('cell')];
  if (cell === undefined || cell >= CELLS_OF_AN_ENODEB) return cell;
  return enodeb === undefined || isNr ? undefined : CELLS_OF_AN_ENODEB * enodeb + cell;
}

function wholeNumber(lookup: Lookup, key: CellKey, highest = Infinity): number | undefined {
  const found = lookup(key);
  if (!found) return undefined;
  const { text, column } = found;
  // As a PCI, 1.000 is likelier 1 than 1000.
  const digits = plainDigits(highest > HIGHEST_PCI ? text : text.replace(/[.,]0+$/, ''));
  if (/^\d+$/.test(digits) && Number(digits) <= highest) return Number(digits);
  const limit = highest < Infinity ? ` from 0 to ${highest}` : '';
  throw new InputError(`${quote(text)} under ${quote(column.header)} is not a whole number${limit}.`);
}

function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}
