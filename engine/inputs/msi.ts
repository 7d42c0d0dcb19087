import type { AntennaCut, AntennaPattern } from '../radio/antenna-pattern.ts';
import {
  attempt,
  conclude,
  type Findings,
  noFindings,
  type Parsed,
  type Place,
  refusal,
  refuse,
  warn,
} from '../text/findings.ts';
import { rounded } from '../text/number.ts';
import { InputError } from '../text/problems.ts';
import { checkedNumber } from '../text/value.ts';
import { plainLine, quote } from '../text/wording.ts';
import { type CutRow, checkedCut, doubtPattern, type ListedCut } from './msi-cut.ts';
import { decodeText, type FileContent, MAX_INPUT_BYTES } from './text.ts';

interface HeaderLine {
  readonly text: string;
  readonly place: Place;
}

const NUMBER = String.raw`[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?`;
const ROW = new RegExp(`^(${NUMBER})°?(?:,? |,(?=[^,]*$))(${NUMBER})(?: ?dB)?$`, 'i');
const GAIN = new RegExp(
  String.raw`^GAIN[ _:=,]*(?:[([]?(dB[id]?)[)\]]?[ :=,]*)?(${NUMBER})[ ,]*[([]?(dB[id]?)?[)\]]?(?: (.*))?$`,
  'i',
);
const CUT_START = /^(HORIZONTAL|VERTICAL)[ :=,]*(\d+)?(?:[.,]0*)?$/i;
const PEAK_GAIN = { name: 'antennaGainDbi', unit: 'dBi', range: { min: -10, max: 40 } };
const LONGEST_LINE = 300;
const MOST_LINES = 100_000;
const DEEPEST_NULL_DB = 300;
const WIDEST_BAND_RATIO = 15;

/** Reads an MSI (Planet) antenna pattern. Throws an `InputError` with every mistake. */
export function read(content: FileContent, fileName: string): Parsed<AntennaPattern> {
  const findings = noFindings();
  const file = { source: fileName };
  const { headers, cuts } = readLines(decodeText(content, fileName, MAX_INPUT_BYTES), fileName, findings);
  const [horizontal, vertical] = ['HORIZONTAL', 'VERTICAL'].map((name) => {
    const [cut, second] = cuts.filter((each) => each.name === name);
    if (second) refuse(findings, second.place, `This is a second ${name} cut. A file holds one pattern.`);
    if (cut) return checkedCut(cut, findings);
    return refuse(findings, file, `There is no ${name} cut: a line "${name} 360", then rows of angle and loss.`);
  }) as [AntennaCut, AntennaCut];
  const gainDbi = readGain(headers, file, findings)!;
  conclude(findings);
  const name = plainLine(valueAfter(/^NAME\b[ :=,]*/i, headers));
  const bandMHz = bandIn(valueAfter(/^FREQ(?:UENCY)?(?:_?[kMG]Hz)?\b/i, headers));
  const value = { ...(name && { name }), ...(bandMHz && { bandMHz }), gainDbi, horizontal, vertical };
  doubtPattern(value, (cut) => cuts.find((each) => each.name === cut)?.place ?? file, findings);
  return { value, warnings: conclude(findings) };
}

export const extension = 'msi';

export function write({ name, bandMHz, gainDbi, horizontal, vertical }: AntennaPattern): string {
  const cut = (title: string, { anglesDeg, lossesDb }: AntennaCut): string[] => [
    `${title} ${anglesDeg.length}`,
    ...anglesDeg.map((angleDeg, at) => `${angleDeg} ${lossesDb[at]}`),
  ];
  const headers = [name && `NAME ${name}`, bandMHz && `FREQUENCY ${bandMHz.join(' - ')} MHz`, `GAIN ${gainDbi} dBi`];
  return `${[...headers.filter(Boolean), ...cut('HORIZONTAL', horizontal), ...cut('VERTICAL', vertical)].join('\n')}\n`;
}

function readLines(text: string, source: string, findings: Findings): { headers: HeaderLine[]; cuts: ListedCut[] } {
  const lines = text.trimEnd().split('\n');
  if (lines.length > MOST_LINES) throw refusal({ source }, `A pattern has at most ${MOST_LINES} lines.`);
  if (text.trim() === '') throw refusal({ source }, 'The file is empty.');
  const headers: HeaderLine[] = [];
  const cuts: ListedCut[] = [];
  for (const [at, written] of lines.entries()) {
    const place = { source, line: at + 1 };
    // A spreadsheet adds quotes, semicolons and trailing commas.
    const spaced = written
      .slice(0, LONGEST_LINE)
      .replace(/","/g, ' ')
      .replace(/[\s;"]+/g, ' ')
      .replace(/[−–](?=[.,]?\d)/g, '-');
    const line = spaced.replace(/[ ,]+$/, '').trim();
    const [, name, rowCount] = CUT_START.exec(line) ?? [];
    const cut = cuts.at(-1);
    if (name) cuts.push({ name: name.toUpperCase(), place, rowCount: Number(rowCount) || undefined, rows: [] });
    else if (cut && /^[+-]?[.,]?\d/.test(line) && !written.startsWith(';')) {
      const row = attempt(findings, place, () => parseRow(line, place.line));
      if (row) cut.rows.push(row);
    } else if (line !== '') headers.push({ text: line, place });
  }
  return { headers, cuts };
}

function parseRow(text: string, line: number): CutRow {
  const [angleDeg = NaN, lossDb = NaN] =
    ROW.exec(text.replace(/ (?:#|\/\/|!).*/, ''))
      ?.slice(1)
      .map(numberIn) ?? [];
  if (Math.abs(angleDeg) <= 360 && Math.abs(lossDb) <= DEEPEST_NULL_DB) return { line, angleDeg, lossDb };
  throw new InputError(`${quote(text)} is not an angle of up to 360° and a loss of up to ${DEEPEST_NULL_DB} dB.`);
}

function readGain(headers: readonly HeaderLine[], file: Place, findings: Findings): number | undefined {
  const [header, second] = headers.filter(({ text }) => /^GAIN(?:_?dB[id]?)?(?![a-z_])(?! UNIT)/i.test(text));
  if (!header) return refuse(findings, file, 'There is no line such as "GAIN 15.2 dBd".');
  if (second) refuse(findings, second.place, `GAIN is given twice: it is also on line ${header.place.line}.`);
  return attempt(findings, header.place, () => {
    const [, before = '', amount, after = '', remark = ''] = GAIN.exec(header.text) ?? [];
    const declared = valueAfter(/^(?:GAIN[ _]?)?UNITS?\b/i, headers);
    const units = new Set(`${before} ${after} ${declared}`.toLowerCase().match(/db[id]/g));
    // Without a unit before it, a remark could be one that is not known here.
    if (amount === undefined || units.size > 1 || (remark !== '' && units.size === 0)) {
      throw new InputError(`${quote(header.text)} is not one gain in dBd or dBi, such as "GAIN 15.2 dBd".`);
    }
    if (units.size === 0 && headers.some(({ text }) => /\bdBi\b/i.test(text))) {
      warn(findings, header.place, 'GAIN is read as dBd, though the file mentions dBi. Write its unit after it.');
    }
    return checkedNumber(PEAK_GAIN, { amount: numberIn(amount), unit: units.has('dbi') ? 'dBi' : 'dBd' });
  });
}

function valueAfter(keyword: RegExp, headers: readonly HeaderLine[]): string {
  return headers.find(({ text }) => keyword.test(text))?.text.replace(keyword, '') ?? '';
}

/** `791`, `140-146` or `1.7 - 2.2 GHz`. The band only feeds a warning, so one that cannot be read is left out. */
function bandIn(text: string): [number, number] | undefined {
  const ungrouped = /GHz/i.test(text) ? text : text.replace(/(?<![\d.,a-z])(?<!band )(\d)[ .,](\d{3})(?!\d)/gi, '$1$2');
  const numbers = ungrouped.match(/\d+(?:[.,]\d+)?/g)?.map(numberIn) ?? [];
  const highest = Math.max(...numbers);
  // The 7 of "2600 (Band 7)" is no frequency.
  const amounts = numbers.filter((amount) => amount > highest / WIDEST_BAND_RATIO);
  if (!(highest > 0 && highest < Infinity)) return undefined;
  // No antenna for a road works below 30 MHz or above 100 GHz, so the size of the number tells its unit.
  const toMHz = highest < 30 && !/MHz/i.test(text) ? 1000 : highest > 1e8 ? 1e-6 : highest > 1e5 ? 0.001 : 1;
  return [rounded(Math.min(...amounts) * toMHz), rounded(highest * toMHz)];
}

function numberIn(text: string): number {
  return Number(text.replace(',', '.'));
}
