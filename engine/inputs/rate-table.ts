import type { Scheme } from '../radio/rate-table.ts';
import { attempt, conclude, noFindings, type Parsed, refusal, refuse } from '../text/findings.ts';
import { rounded } from '../text/number.ts';
import { InputError } from '../text/problems.ts';
import { allows, describeAllowed, inUnitOf } from '../text/value.ts';
import { plainLine, quote } from '../text/wording.ts';
import { bareHeader } from './csv/header.ts';
import { type NumberReader, numberReader } from './csv/numbers.ts';
import { readTable, type TableColumn, type TableSpec } from './csv/table.ts';
import type { FileContent } from './text.ts';

/** At least one scheme; `sinrDb` and `bitsPerSymbol` both rise. */
export interface SchemeList {
  readonly schemes: readonly Scheme[];
}

const RATE_TABLE: TableSpec<keyof Scheme> = {
  rowsAre: 'MCSs',
  maxRows: 256,
  columns: [
    {
      key: 'sinrDb',
      required: true,
      measure: { unit: 'dB', range: { min: -50, max: 100 } },
      header: /^(?:min|minimum|required|req|least)?(?:sinr|snr|snir|cinr)(?:threshold|min|required|req)?$/,
      vagueHeader: /^threshold$/,
    },
    {
      key: 'bitsPerSymbol',
      required: true,
      measure: { unit: 'bit/symbol', range: { min: 0, max: 100, aboveMin: true } },
      header: /^(?:(?:information|info|net)?bits?(?:per)?(?:symbol|sym|re)|(?:spectral)?efficiency)$/,
      vagueHeader: /^(?:bits|se)$/,
      lookalikes: [
        {
          header: /^(?:throughput|(?:data|bit)?rate[kmg]b)/,
          cause:
            'holds a throughput, which depends on the bandwidth. Give bitsPerSymbol: bits of the modulation × code rate.',
        },
        {
          header: /(?:bits?s?|bp?s)(?:per)?hz$/,
          cause:
            'is in bit/s/Hz, which may count overheads. If it is bits of the modulation × code rate, as in a CQI table, call it "bitsPerSymbol".',
        },
      ],
    },
    {
      key: 'name',
      header: /^(?:name|scheme|schemename)$/,
      vagueHeader: /^(?:label|modulation|(?:mcs|cqi)(?:index)?)$/,
    },
  ],
};

const CODE_RATE = /^(?:target|fec)?cod(?:e|ing)rate|^coding$|^fec$/;
const MODULATION_BITS = [2, 4, 6, 8, 10];

/** Reads a CSV of modulation and coding schemes. Throws an `InputError` with every mistake. */
export function read(content: FileContent, fileName: string): Parsed<SchemeList> {
  const findings = noFindings();
  const table = readTable(content, fileName, RATE_TABLE, findings);
  const readNumber = numberReader(table);
  const [sinrColumn, bitsColumn, nameColumn] = table.columns;
  const rows = table.rows.flatMap(({ line, cells }) => {
    const place = { source: fileName, line };
    const [sinrDb, bitsPerSymbol] = [sinrColumn!, bitsColumn!].map((column) =>
      attempt(findings, place, () => parseCell(cells[column.index] ?? '', column, readNumber)),
    );
    const name = plainLine(cells[nameColumn?.index ?? -1] ?? '');
    return sinrDb === undefined || bitsPerSymbol === undefined ? [] : [{ place, name, sinrDb, bitsPerSymbol }];
  });
  const codeRate = table.headers.find((header) => CODE_RATE.test(bareHeader(header)));
  if (codeRate && rows.length > 0 && rows.every(({ bitsPerSymbol }) => MODULATION_BITS.includes(bitsPerSymbol))) {
    const message = `The column ${quote(bitsColumn!.header)} holds the bits of the modulation alone. Multiply it by ${quote(codeRate)}, and delete that column.`;
    throw refusal(table.header, message);
  }
  rows.sort((a, b) => a.sinrDb - b.sinrDb);
  for (const [at, { place, sinrDb, bitsPerSymbol }] of rows.entries()) {
    const slower = rows[at - 1];
    if (!slower || (slower.sinrDb < sinrDb && slower.bitsPerSymbol < bitsPerSymbol)) continue;
    const other = `line ${slower.place.line} has ${slower.bitsPerSymbol} at ${slower.sinrDb} dB`;
    const own = `this row has ${bitsPerSymbol} at ${sinrDb} dB`;
    refuse(findings, place, `sinrDb and bitsPerSymbol must both rise, but ${own} and ${other}.`);
  }
  if (table.rows.length === 0) refuse(findings, table.header, 'There is no MCS under the header.');
  const schemes = rows.map(({ name, sinrDb, bitsPerSymbol }, at) => ({
    name: name || `Scheme ${at + 1}`,
    sinrDb,
    bitsPerSymbol,
  }));
  return { value: { schemes }, warnings: conclude(findings) };
}

export const extension = 'csv';

export const write = ({ schemes }: SchemeList): readonly Scheme[] => schemes;

function parseCell(cell: string, column: TableColumn, readNumber: NumberReader): number {
  const { key, measure } = column.spec;
  if (cell === '') throw new InputError(`This row has no ${quote(column.header)}. Fill it in, or delete the row.`);
  const value = rounded(inUnitOf(key, measure!, readNumber(cell, column)));
  if (allows(measure!, value)) return value;
  throw new InputError(`${key} cannot be ${quote(cell)}. It takes ${describeAllowed(measure!)}.`);
}
