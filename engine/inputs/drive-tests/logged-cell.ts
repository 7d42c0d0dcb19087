import type { Technology } from '../../radio/carrier.ts';
import { ifKnown } from '../../text/findings.ts';
import { plainLine, quote } from '../../text/wording.ts';
import { channelOf, technologyOf } from '../cells/carrier-columns.ts';
import { CELLS_OF_AN_ENODEB, HIGHEST_PCI, plainDigits } from '../cells/identity.ts';

/** What tells a sample's cell, in the order in which `loggedCellOf` takes it. */
export const CELL_FIELDS = [
  'cell',
  'site',
  'eci',
  'enodeb',
  'cellId',
  'pci',
  'channel',
  'frequencyMHz',
  'technology',
] as const;

export type CellField = (typeof CELL_FIELDS)[number];

/** What a log says of a sample's cell. */
export interface LoggedCell {
  /** What the cell list may call it. */
  readonly names: readonly string[];
  /** The ECI or NCI. */
  readonly identity?: number;
  readonly pci?: number;
  readonly frequencyMHz?: number;
  readonly technology?: Technology | 'other';
}

const HIGHEST_NCI = 2 ** 36 - 1;
/** Android's and the modems' ways of saying that they do not know. */
const UNKNOWN = [2 ** 28 - 1, 2 ** 31 - 1, 2 ** 32 - 1, HIGHEST_NCI];
const PLACEHOLDER = /^(?:[-–—?]*|n\/?a|null|nan|none|unknown)$/i;

export function loggedCellOf(written: readonly string[]): LoggedCell {
  const texts = written.map((text) => plainLine(text).replace(/^="(.*)"$|^'(?=\d)/, '$1'));
  const text = (field: CellField): string => texts[CELL_FIELDS.indexOf(field)]!.replace(PLACEHOLDER, '');
  const whole = (field: CellField): number | undefined => wholeNumber(text(field));
  // One odd value among a million must not refuse a log.
  const named = ifKnown(() => (text('technology') ? technologyOf(text('technology')) : undefined));
  const channel = whole('channel');
  const carrier = channel === undefined || named === 'other' ? undefined : ifKnown(() => channelOf(channel, undefined));
  const technology = named ?? carrier?.technology;
  const pci = whole('pci');
  const cell = text('cell') || (whole('cellId') === undefined ? '' : text('cellId'));
  const site = text('site') || text('enodeb');
  return {
    // A number such as 1 names a cell only within its eNodeB.
    names: cell === '' ? [] : [...(site ? [`${site}-${cell}`] : []), ...(site && /^\d{1,3}$/.test(cell) ? [] : [cell])],
    identity: whole('eci') || identityOf(whole('enodeb'), whole('cellId') ?? whole('cell'), technology),
    pci: pci !== undefined && pci <= HIGHEST_PCI ? pci : undefined,
    frequencyMHz: carrier?.frequencyMHz ?? (Number.parseFloat(text('frequencyMHz').replace(',', '.')) || undefined),
    technology,
  };
}

/** `ECI 28371201, PCI 12 on 1815 MHz` */
export function loggedCellText({ names, identity, pci, frequencyMHz }: LoggedCell): string {
  const parts = [
    names.length > 0 && identity === undefined && quote(names.at(-1)!),
    identity !== undefined && `identity ${identity}`,
    pci !== undefined && `PCI ${pci}${frequencyMHz === undefined ? '' : ` on ${frequencyMHz} MHz`}`,
  ];
  return parts.filter(Boolean).join(' with ');
}

/** A gNB's part of an NCI has no fixed length, so only LTE's two parts can be joined. */
function identityOf(enodeb: number | undefined, cell: number | undefined, technology?: string): number | undefined {
  if (cell === undefined) return undefined;
  if (enodeb && technology === 'nr' && cell < enodeb) return undefined;
  if (cell >= CELLS_OF_AN_ENODEB) return cell;
  return enodeb ? CELLS_OF_AN_ENODEB * enodeb + cell : undefined;
}

function wholeNumber(text: string): number | undefined {
  const digits = plainDigits(text);
  const number = /^\d+$|^0x[\da-f]+$/i.test(digits) ? Number(digits) : Infinity;
  return number > HIGHEST_NCI || UNKNOWN.includes(number) ? undefined : number;
}
