import { ascending, pairs } from 'd3-array';
import { parseChainageKm, withoutPostPrefix } from '../text/chainage.ts';
import { attempt, conclude, type Findings, noFindings, type Parsed, refusal, refuse, warn } from '../text/findings.ts';
import { type DecimalMark, EITHER_MARK, rounded } from '../text/number.ts';
import type { NumberRange } from '../text/parameter-spec.ts';
import { InputError } from '../text/problems.ts';
import { findUnit, type Measure, unitsOf } from '../text/units.ts';
import { checkedNumber, inUnitOf } from '../text/value.ts';
import { plainLine, plural, quote } from '../text/wording.ts';
import { bareHeader } from './csv/header.ts';
import { doubtUnit, type NumberReader, numberReader } from './csv/numbers.ts';
import { readTable, type Table, type TableColumn, type TableSpec } from './csv/table.ts';
import { decodeBytes, type FileContent } from './text.ts';

/** One row of a site list. A value that is left out is the scenario's. */
export interface ListedSite {
  readonly km: number;
  readonly name?: string;
  readonly siteHeightM?: number;
  readonly roadOffsetM?: number;
  readonly powerW?: number;
}

/** At least two sites, by rising `km`. */
export interface SiteList {
  readonly sites: readonly ListedSite[];
}

type Key = keyof ListedSite;

/** The model's parameters, which limit a site's own values and the sectors between sites. */
type Limits = Readonly<Record<string, Measure>>;

/** The range only settles `12,350`, which under km is always a decimal; larger posts are allowed. */
const POSITION: Measure = { unit: 'km', range: { min: 0, max: 999 } };
const FARTHEST_KM = 1e6;

/** GPX, KML and GeoJSON. */
const MAP_FILE = /^\s*(?:<\?xml|<gpx|<kml|\{\s*")/i;
/** An archive (KMZ, XLSX), or a header of a table of positions or of cells. */
const SIGN_OF_CORRIDOR = /^PK\p{Cc}|(?:^|[^a-z])(?:lat(?:itude)?|easting|azimuth?|e?arfcn|pci)(?![a-z])/iu;
const USE_CORRIDOR = 'For a road on the map, leave road out: set route to its line, and cells to the list of cells.';

const tableOfSites = (limits: Limits): TableSpec<Key> => ({
  rowsAre: 'sites',
  maxRows: 5000,
  columns: [
    {
      key: 'km',
      required: true,
      measure: POSITION,
      header:
        /^(?:road|route|highway|motorway|rail(?:way)?|site|line|track|station|location|strecken|betriebs)?(?:km|kilomet(?:re|er|ro)s?|kilometrage|kilometrierung|chainage|stationing|pk|kp|milepost|mileage|miles?|(?:distance|position|km)along(?:the)?(?:road|route|highway|motorway|track|line))(?:post|point|mark|marker|position|stand)?$|^(?:km|distance)from(?:the)?(?:start|origin)$/,
      vagueHeader: /^(?:position|pos|distance|dist|ch)$/,
      tellingCell: /^\D{0,4}\d+ ?\+ ?\d+(?:[.,]\d+)?$/,
      lookalikes: [
        {
          header: /^(?:lat|latitude|lon|long|lng|longitude|easting|northing)(?:deg|wgs84|dd|m)?$/,
          cause: 'holds coordinates, which do not say how far along the road a site is. Add a column km.',
        },
      ],
    },
    {
      key: 'siteHeightM',
      measure: limits.siteHeightM,
      header:
        /^(?:site|antenna|antennen|ant)?(?:height|ht|hgt|hoe?he|hauteur|altura)(?:agl|above(?:the)?(?:ground|road))?$|^(?:antenna|ant)cent(?:re|er)line$/,
      // An antenna may hang below the top of its mast.
      vagueHeader: /^(?:mast|tower|pole)(?:height|ht|hgt|hoe?he)(?:agl|above(?:the)?(?:ground|road))?$/,
    },
    {
      key: 'roadOffsetM',
      measure: limits.roadOffsetM,
      header:
        /^(?:(?:road|lateral|track|site)?offset|setback|lateraldistance|(?:offset|distance|dist)(?:to|from)(?:the)?(?:road|lane|track))$/,
    },
    {
      key: 'powerW',
      measure: limits.powerW,
      header:
        /^(?:total|max|maximum)?(?:tx|transmit|transmitter|output|sector|site|cell|pa|sende)?(?:power|pwr|leistung|puissance|potencia)(?:persector)?$|^ptx$/,
      lookalikes: [
        {
          header:
            /^(?:cell|lte)?(?:c?rs|ref|reference|refsig|refsignal|referencesignal|pilot)(?:tx)?(?:power|pwr)|^(?:c?rs)?epre(?:dbm)?$|^(?:tx)?power(?:dbm)?(?:c?rs|(?:per)?re|persubcarrier)(?:dbm)?$/,
          cause:
            'holds reference-signal power, for one subcarrier, and powerW is the total of a sector. Add 10·log₁₀(subcarriers), 27.8 dB at 10 MHz, and call it "Power (dBm)".',
        },
        {
          header: /^(?:max)?ei?rp(?:dbm|dbw|k?w)?$|^(?:tx|max)?power(?:dbm|w)?ei?rp/,
          cause:
            'includes the antenna gain, and powerW is the power before the antenna. Take the gain off, and call it "Power (dBm)".',
        },
      ],
    },
    {
      key: 'name',
      header: /^(?:site|station|cell)?name$|^(?:nom|nombre)$/,
      vagueHeader: /^(?:site|siteid|id|station|location|label|standort)$/,
    },
  ],
});

interface SiteRow {
  readonly site: ListedSite;
  readonly line: number;
}

/** Reads a CSV of sites along a road. It throws an `InputError` with every mistake. */
export function read(content: FileContent, fileName: string, limits: Limits): Parsed<SiteList> {
  try {
    return parseSiteList(content, fileName, limits);
  } catch (error) {
    throw error instanceof InputError ? pointingToCorridor(error, content, fileName) : error;
  }
}

export const extension = 'csv';

export const write = ({ sites }: SiteList): readonly ListedSite[] => sites;

function parseSiteList(content: FileContent, fileName: string, limits: Limits): Parsed<SiteList> {
  const findings = noFindings();
  const table = readTable(content, fileName, tableOfSites(limits), findings);
  // A stretch is two sectors, so the limits of a sector tell a slip of units.
  const spacingM = { min: 2 * limits.sectorRangeM!.range!.min, max: 2 * limits.sectorRangeM!.range!.max };
  const thousands = possibleThousands(table, spacingM);
  const readNumber = numberReader(table, thousands?.likelyMark);
  const rows = table.rows.flatMap(({ line, cells }): SiteRow[] => {
    const entries = table.columns.flatMap((column) => {
      const place = { source: fileName, line };
      const value = attempt(findings, place, () => parseCell(cells[column.index] ?? '', column, readNumber));
      return value === undefined ? [] : [[column.spec.key, value]];
    });
    const site: ListedSite = Object.fromEntries(entries);
    return site.km === undefined ? [] : [{ site, line }];
  });
  const doubted = rows.find(({ line }) => line === thousands?.line);
  if (doubted && thousands?.fits && doubted.site.km !== thousands.km) {
    const fix = `If it is ${thousands.cell.replace(/[.,]/, '')}, write it with no separator.`;
    const message = `${quote(thousands.cell)} is read as km ${doubted.site.km}. ${fix}`;
    warn(findings, { source: fileName, line: doubted.line }, message);
  }
  doubtOrder(table, rows, findings);
  rows.sort((a, b) => a.site.km - b.site.km);
  checkSpacing(rows, spacingM, fileName, findings);
  if (table.rows.length < 2)
    refuse(findings, table.header, `A road needs at least two sites, and this has ${table.rows.length}.`);
  for (const column of table.columns) {
    const { key, vagueHeader, measure } = column.spec;
    // 40 is a usual power both in watts and in dBm, and a bare position may only count the sites.
    const isVague = key === 'powerW' || (key === 'km' && vagueHeader!.test(bareHeader(column.header)));
    if (isVague) doubtUnit(table, column, measure!.unit, findings);
  }
  return { value: { sites: rows.map(({ site }) => site) }, warnings: conclude(findings) };
}

function pointingToCorridor(error: InputError, content: FileContent, source: string): InputError {
  const start = content.slice(0, 2000);
  const head = typeof start === 'string' ? start : decodeBytes(start);
  if (MAP_FILE.test(head.replace('\ufeff', ''))) {
    return refusal({ source }, `This is a map file, not a list of sites by km. ${USE_CORRIDOR}`);
  }
  if (!SIGN_OF_CORRIDOR.test(head)) return error;
  const [first, ...others] = error.problems;
  return new InputError([{ ...first, message: `${first!.message} ${USE_CORRIDOR}` }, ...others]);
}

/** The first position that may have a thousands separator, as `3,400` may, and what it would then be. */
interface Thousands {
  readonly line: number;
  readonly cell: string;
  readonly km: number;
  /** Read so, the sites are all within the limit of their neighbours. */
  readonly fits: boolean;
  readonly likelyMark?: DecimalMark;
}

function possibleThousands({ columns, rows }: Table<Key>, spacingM: NumberRange): Thousands | undefined {
  const column = columns.find(({ spec }) => spec.key === 'km')!;
  const cells = rows.map((row) => withoutPostPrefix(row.cells[column.index] ?? ''));
  const first = cells.findIndex((cell) => EITHER_MARK.test(cell));
  if (first < 0) return undefined;
  const unitKm = inUnitOf('km', POSITION, { amount: 1, unit: unitOfKm(column) });
  const asFraction = (cell: string): number => rounded(unitKm * Number.parseFloat(cell.replace(',', '.')));
  const asThousands = (cell: string): number => asFraction(EITHER_MARK.test(cell) ? cell.replace(/[.,]/, '') : cell);
  const stretchesM = (kmOf: typeof asFraction): number[] =>
    pairs(cells.map(kmOf).sort(ascending), (from, to) => 1000 * (to - from));
  const fits = stretchesM(asThousands).every((lengthM) => lengthM <= spacingM.max);
  // Under metres or feet, nobody gives some positions whole and others to a thousandth, or sets sites a step apart.
  const isLikely =
    unitKm < 1 &&
    ((fits && cells.some((cell) => /^\d+$/.test(cell))) ||
      stretchesM(asFraction).some((lengthM) => lengthM < spacingM.min));
  const cell = cells[first]!;
  const otherMark = cell.includes(',') ? '.' : ',';
  return { line: rows[first]!.line, cell, km: asThousands(cell), fits, likelyMark: isLikely ? otherMark : undefined };
}

function parseCell(cell: string, column: TableColumn<Key>, readNumber: NumberReader): string | number | undefined {
  const { key, measure } = column.spec;
  if (key === 'km') return parseKm(cell, column, readNumber);
  if (cell === '') return undefined;
  if (key === 'name') return plainLine(cell) || undefined;
  const { amount, unit } = readNumber(cell, column);
  // An offset's sign tells the side of the road, which makes no difference.
  return checkedNumber({ ...measure!, name: key }, { amount: key === 'roadOffsetM' ? Math.abs(amount) : amount, unit });
}

function unitOfKm({ unit, header }: TableColumn): string {
  return unit || (/mile/i.test(header) ? 'mi' : 'km');
}

function parseKm(cell: string, column: TableColumn, readNumber: NumberReader): number {
  if (cell === '') throw new InputError(`This row has no ${quote(column.header)}. Fill it in, or delete the row.`);
  const unit = unitOfKm(column);
  const text = withoutPostPrefix(cell);
  const chainageKm = parseChainageKm(text);
  if (chainageKm !== null && !['km', 'm'].includes(findUnit(unitsOf(POSITION), unit)!.names[0]!)) {
    throw new InputError(`${quote(cell)} is km and metres, but its column is in ${unit}.`);
  }
  const km = chainageKm ?? rounded(inUnitOf('km', POSITION, readNumber(text, { ...column, unit })));
  if (Math.abs(km) <= FARTHEST_KM) return km;
  throw new InputError(`${quote(cell)} is too far along any road.`);
}

function checkSpacing(rows: readonly SiteRow[], { min, max }: NumberRange, source: string, findings: Findings): void {
  const stretches = pairs(rows, (previous, { site, line }) => ({
    place: { source, line },
    km: site.km,
    apartM: Number((1000 * (site.km - previous.site.km)).toFixed(3)),
    other: `the one on line ${previous.line}`,
  }));
  const [repeat, ...more] = stretches.filter(({ apartM }) => apartM === 0);
  if (repeat) {
    const others =
      more.length > 0 ? ` ${more.length} more ${plural(more.length, 'row repeats', 'rows repeat')} a km.` : '';
    const cause = `This site and ${repeat.other} are both at km ${repeat.km}.${others}`;
    refuse(findings, repeat.place, `${cause} Give each site one row${others && ', for both its sectors'}.`);
  }
  for (const { place, apartM, other } of stretches) {
    if (apartM > 0 && apartM < min) warn(findings, place, `This site is only ${apartM} m from ${other}.`);
    if (apartM <= max) continue;
    const cause = `This site is ${rounded(apartM / 1000)} km from ${other}, and the limit is ${max / 1000} km.`;
    const fix = 'For metres, say so in the header, as in "Chainage (m)"; write 1001 km with no separator.';
    refuse(findings, place, `${cause} ${fix}`);
  }
}

/** Distances that go up and down may each be from the site before. */
function doubtOrder({ columns, header }: Table<Key>, rows: readonly SiteRow[], findings: Findings): void {
  const name = columns.find(({ spec }) => spec.key === 'km')!.header;
  const turns = new Set(rows.slice(1).map(({ site }, at) => site.km > rows[at]!.site.km));
  if (/^dist/i.test(name) && turns.size > 1) {
    warn(findings, header, `The column ${quote(name)} is read as distance from the start, not from the site before.`);
  }
}
