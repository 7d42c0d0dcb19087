import { fromDb } from '../radio/decibels.ts';
import type { ParameterSpec } from './parameter-spec.ts';

/** One way to write a quantity. */
export interface Unit {
  /** The usual spelling, then the others. */
  readonly names: readonly string[];
  /** Into the catalogue's unit. */
  readonly convert: (amount: number) => number;
  readonly logarithmic?: boolean;
  /** People often leave it out, so that it explains a bare number which is out of range. */
  readonly oftenImplied?: boolean;
}

const DIPOLE_GAIN_DBI = 2.15;

const times = (factor: number, ...names: string[]): Unit => ({ names, convert: (amount) => amount * factor });
const implied = (unit: Unit): Unit => ({ ...unit, oftenImplied: true });
const decibels = (referenceDb: number, name: string): Unit => ({
  names: [name],
  convert: (amountDb) => fromDb(amountDb + referenceDb),
  logarithmic: true,
});

const lengths = (perMetre: number): Unit[] => [
  times(perMetre, 'm', 'metre', 'metres', 'meter', 'meters'),
  implied(times(1000 * perMetre, 'km', 'kilometre', 'kilometres', 'kilometer', 'kilometers')),
  times(0.01 * perMetre, 'cm'),
  times(0.3048 * perMetre, 'ft', 'foot', 'feet'),
  times(1609.344 * perMetre, 'mi', 'mile', 'miles'),
];

/** By the catalogue's unit. */
const UNITS: Readonly<Record<string, readonly Unit[]>> = {
  MHz: [times(1, 'MHz'), implied(times(1000, 'GHz')), implied(times(0.001, 'kHz')), implied(times(1e-6, 'Hz'))],
  W: [
    times(1, 'W', 'watt', 'watts'),
    implied(times(0.001, 'mW')),
    times(1000, 'kW'),
    implied(decibels(-30, 'dBm')),
    decibels(0, 'dBW'),
  ],
  m: lengths(1),
  km: lengths(0.001),
  dB: [times(1, 'dB')],
  'bit/symbol': [
    times(1, 'bit/symbol', 'bits/symbol', 'bits per symbol', 'b/sym', 'bit/sym', 'bits/sym', 'bits/RE', 'bit', 'bits'),
  ],
  dBi: [times(1, 'dBi', 'dB'), { names: ['dBd'], convert: (gainDbd) => gainDbd + DIPOLE_GAIN_DBI }],
  '°': [times(1, '°', 'deg', 'degree', 'degrees')],
  'per km': [times(1, 'per km', 'veh/km', 'vehicles/km', 'veh per km', 'vehicles per km', 'cars/km')],
  'km/h': [times(1, 'km/h', 'kmh', 'kph', 'kmph'), times(1.609344, 'mph'), times(3.6, 'm/s')],
  'Mbit/s': [
    times(1, 'Mbit/s', 'Mbps', 'Mb/s', 'Mbit'),
    implied(times(0.001, 'kbit/s', 'kbps', 'kb/s', 'kbit')),
    times(1000, 'Gbit/s', 'Gbps', 'Gb/s', 'Gbit'),
    implied(times(1e-6, 'bit/s', 'bps')),
  ],
};

/** Megawatts and bytes, which differ from a known unit by letter case alone. */
const FALSE_FRIENDS = /^(?:MW|[kKMG]B(?:ps|\/s))$/;

/** What can be said of a quantity without knowing its parameter. */
export type Measure = Pick<ParameterSpec, 'unit' | 'range' | 'powerRatio' | 'choices' | 'file' | 'text'>;

/** All that is needed to read a value, and to refuse it by name. */
export type NamedMeasure = Measure & { readonly name: string };

export function unitsOf({ unit, range, powerRatio }: Measure): readonly Unit[] {
  if (unit !== '') return UNITS[unit] ?? [times(1, unit)];
  if (powerRatio) return [implied(decibels(0, 'dB'))];
  return range?.max !== undefined && range.max <= 1 ? [implied(times(0.01, '%'))] : [];
}

/** The unit that `name` spells, in any letter case. */
export function findUnit(units: readonly Unit[], name: string): Unit | undefined {
  if (FALSE_FRIENDS.test(name)) return undefined;
  const wanted = squeezed(name);
  return units.find(({ names }) => names.some((each) => squeezed(each) === wanted));
}

const KNOWN_NAMES = new Set(Object.values(UNITS).flatMap((units) => units.flatMap(({ names }) => names.map(squeezed))));

/** Whether this is the unit of any quantity. */
export function isKnownUnit(name: string): boolean {
  return KNOWN_NAMES.has(squeezed(name));
}

/** A header loses its slashes with its other punctuation. */
function squeezed(name: string): string {
  return name.toLowerCase().replace(/[ ./]/g, '');
}

/** `2.6 GHz`, `42°`, `99%` */
export function withUnit(amount: number | string, unit: string): string {
  return /^[°%]?$/.test(unit) ? `${amount}${unit}` : `${amount} ${unit}`;
}
