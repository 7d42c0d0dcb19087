import type { NamedMeasure } from '../../text/units.ts';
import type { ColumnSpec } from '../csv/header.ts';
import type { CellValues } from './cell-list.ts';

/** The limits and units of what a row may give. */
export type CellParameters = Readonly<Record<keyof CellValues, NamedMeasure>>;

export type CellKey = keyof typeof HEADERS;

const OWNER = '(?:tx)?(?:antenna|antennen|ant)?';
const ABOVE_GROUND = '(?:agl|above(?:the)?ground)?';
const DOWNLINK = '(?:dl|downlink|tx|transmit)?';

/**
 * The headers of planning tools, network managers and regulators, in lower case and without spaces or units. The
 * second of a pair counts only when no column has the first.
 */
const HEADERS = {
  site: [
    'site(?:name)?|(?:enb|enodeb|gnb|gnodeb|bts|station|tower|mast)name|standort(?:name)?',
    '(?:site|station|tower|mast|standort|sup)(?:id|code|no|nr|number|ref)|station|location',
  ],
  cell: [
    'cell(?:name)?|sectorname|zelle|zellname|eutrancell(?:fdd|tdd)?|nrcell(?:du)?',
    'transmitter(?:name)?|txid|userlabel',
  ],
  name: ['name|nom|nombre|label'],
  eci: ['eci|nci|(?:eutran|nr|global|long)?cellidentity|(?:eutran|nr|global|long)cell?id|identity'],
  enodeb: ['(?:enb|enodeb)(?:id)?'],
  cellId: ['cellid|cid|ci', 'localcellid|lcid|lcrid|cell(?:no|number)|sector(?:id|no|number)?'],
  pci: ['(?:nr|lte)?pci|phy(?:s|sical)?(?:layer)?(?:cell)?id(?:entity)?'],
  operator: ['operator|operateur|betreiber|netzbetreiber|mno|licensee(?:name)?|admlbnom|plmn|mnc'],
  technology: [
    '(?:radio|access|radioaccess|network)?tech(?:nology|nologie|no)?|rat|emrlbsysteme',
    'radio|system|standard|generation|networktype',
  ],
  earfcn: ['(?:dl|downlink)?earfcn(?:dl|downlink)?'],
  nrarfcn: ['(?:dl|downlink)?nr?arfcn(?:dl|downlink)?', '(?:nr)?ssbn?r?arfcn'],
  channel: ['(?:dl)?arfcn(?:dl)?|earfcnnrarfcn|(?:dl)?channel(?:number|no)'],
  frequencyMHz: [`${DOWNLINK}(?:carrier)?(?:cent(?:re|er))?(?:freq|frequency|frequenz|frequence|frecuencia)(?:dl)?`],
  band: ['(?:freq|frequency|frequenz)?band'],
  bandwidthMHz: [`${DOWNLINK}(?:channel|carrier|cell)?(?:bandwidth|bw|bandbreite)(?:dl)?|channelwidth`],
  subcarrierSpacingKHz: ['subcarrierspacing|scs'],
  rsPowerDbm: [
    '(?:cell|lte)?(?:c?rs|ref|reference|refsig|refsignal|referencesignal)(?:tx)?(?:power|pwr)|(?:c?rs|sss)?epre(?:perantennaport)?|ss(?:b|pbchblock)power',
  ],
  powerW: [
    '(?:total|max|maximum)?(?:tx|transmit|transmitter|transmission|output|sector|cell|pa|sende)?(?:power|pwr|leistung|puissance|potencia)|ptx',
  ],
  feederLossDb: ['(?:tx)?(?:feeder|cable|line|transmission)loss(?:es)?|kabeldae?mpfung'],
  siteHeightM: [
    `(?:site|${OWNER})(?:height|ht|hgt|hoe?he|hauteur|altura)${ABOVE_GROUND}|${OWNER}cent(?:re|er)line|montagehoe?he`,
    `(?:mast|tower|pole|structure|support)(?:height|ht|hgt|hoe?he)${ABOVE_GROUND}`,
  ],
  azimuthDeg: [
    `(?:${OWNER}|cell|sector)(?:azimuth?|azim|azi|az)|hauptstrahlrichtung`,
    `${OWNER}(?:bearing|direction|dir|orientation)`,
  ],
  electricalTiltDeg: [
    `${OWNER}(?:e|el|elec|elect|electric|electrical|elektrischer)(?:down)?tilt|(?:down)?tilt(?:e|elec|electrical)|edt|ret`,
  ],
  downtiltDeg: [
    `${OWNER}(?:m|mech|mechanical|mechanischer)(?:down)?tilt|(?:down)?tilt(?:m|mech|mechanical)|mdt`,
    `${OWNER}(?:down)?tilt`,
  ],
  antenna: ['antenna|(?:antenna)?(?:pattern|msi)(?:file)?|antennafile', 'antenna(?:type|model|name)|antenne'],
  antennaGainDbi: [`${OWNER}(?:gain|gewinn)`],
  beamwidthDeg: [`${OWNER}(?:(?:h|hor|horiz|horizontal|azimuth)?beamwidth|hbw|h?hpbw)`],
  verticalBeamwidthDeg: [`${OWNER}(?:(?:v|ver|vert|vertical|elevation)beamwidth|vbw|vhpbw)`],
  frontToBackDb: ['front(?:to)?back(?:ratio)?|ftb|fbr'],
  beamformingGainDb: ['(?:beamforming|bf)gain'],
  mimoLayers: ['(?:max)?(?:dl)?(?:mimo)?layers'],
  load: ['(?:dl)?(?:cell|traffic)?load(?:dl)?'],
  downlinkShare: ['(?:dl|downlink)share'],
  uplinkShare: ['(?:ul|uplink)share'],
  cost: ['(?:site)?(?:cost|capex|price|kosten)(?:k?(?:eur|usd|gbp))?'],
} as const;

export const AZIMUTH = { name: 'azimuthDeg', unit: '°', range: { min: -360, max: 360 } };
export const RS_POWER = { name: 'rsPowerDbm', unit: 'dBm', range: { min: -60, max: 50 } };
export const COST = { name: 'cost', unit: '', range: { min: 0, max: 1e12 } };

export function cellColumns(parameters: CellParameters): ColumnSpec<CellKey>[] {
  const measures: Partial<Record<string, NamedMeasure>> = { ...parameters, azimuthDeg: AZIMUTH, rsPowerDbm: RS_POWER };
  return Object.entries(HEADERS).map(([key, [plain, vague]]) => ({
    key: key as CellKey,
    header: new RegExp(`^(?:${plain})$`),
    vagueHeader: vague === undefined ? undefined : new RegExp(`^(?:${vague})$`),
    // `Bandwidth (UL)` would pass for a bandwidth in an unknown unit.
    lookalikes: [{ header: new RegExp(`^(?:${plain})ul(?:mhz|%)?$`), cause: "is the uplink's. Give the downlink's." }],
    measure: key === 'technology' || key === 'antenna' ? undefined : measures[key],
  }));
}
