import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as rateTable from '../../../engine/inputs/rate-table.ts';
import { damaged, resultOrRefusal, SAVINGS } from '../../support/saving.ts';

const CLEAN = 'name,sinrDb,bitsPerSymbol\nlow,-6.5,0.2\nmiddle,4,1.176\nhigh,13,3.4\n';
const SCHEMES = [
  { name: 'low', sinrDb: -6.5, bitsPerSymbol: 0.2 },
  { name: 'middle', sinrDb: 4, bitsPerSymbol: 1.176 },
  { name: 'high', sinrDb: 13, bitsPerSymbol: 3.4 },
];
const read = (content) => rateTable.read(content, 'rates.csv');

test.each([
  ...SAVINGS.map(([how, save]) => [how, save(CLEAN)]),
  ['a title, semicolons and decimal commas', `Vendor table\n\n${CLEAN.replaceAll(',', ';').replaceAll('.', ',')}`],
  [
    'other headers, in another order',
    'Efficiency (bit/symbol)\tMCS\tMin SINR [dB]\n3.4\thigh\t13\n0.2\tlow\t−6.5\n1.176\tmiddle\t4 dB',
  ],
])('reads the same with %s', (_, content) => {
  expect(read(content)).toEqual({ value: { schemes: SCHEMES }, warnings: [] });
});

test('passes over a code rate that the bits already count', () => {
  const { schemes } = read('SINR,Efficiency,Code rate\n2,1,1/2\n8,2.4,0.6').value;
  expect(schemes.map(({ bitsPerSymbol }) => bitsPerSymbol)).toEqual([1, 2.4]);
});

test.each(['0,out of range,,', '0,,out of range,', '0,out of range,-,N/A'])("passes over 3GPP's row %j", (row) => {
  const { value, warnings } = read(`CQI,Modulation,SINR,Efficiency\n${row}\n1,QPSK,-6.7,0.1523\n2,QPSK,-4.7,0.2344`);
  expect(value.schemes.map(({ sinrDb }) => sinrDb)).toEqual([-6.7, -4.7]);
  expect(warnings).toContainEqual(
    expect.objectContaining({ line: 2, message: expect.stringContaining('is left out') }),
  );
});

test('numbers the schemes that have no name', () => {
  expect(read('sinrDb,bitsPerSymbol\n5,2\n0,1').value.schemes.map(({ name }) => name)).toEqual([
    'Scheme 1',
    'Scheme 2',
  ]);
});

test.each([
  ['sinrDb,bitsPerSymbol\n0,2\n5,1', 'rates.csv:3: sinrDb and bitsPerSymbol must both rise'],
  ['sinrDb,bitsPerSymbol\n0,1\n0,2', 'must both rise'],
  ['sinrDb,bitsPerSymbol\n0,0', 'bitsPerSymbol cannot be "0"'],
  ['sinrDb,bitsPerSymbol\n0,', 'rates.csv:2: This row has no "bitsPerSymbol"'],
  ['sinrDb,bitsPerSymbol', 'There is no MCS'],
  ['SINR (linear),bitsPerSymbol\n1,1', 'is in "linear", and sinrDb takes dB'],
  ['SINR,Efficiency (bit/s/Hz)\n1,1', '"Efficiency (bit/s/Hz)" is in bit/s/Hz, which may count overheads'],
  [
    'SINR,Bits per symbol,Code rate\n2,2,1/2\n8,4,1/2',
    ':1: The column "Bits per symbol" holds the bits of the modulation alone',
  ],
  ['SINR,Throughput (Mbps)\n1,10', 'holds a throughput'],
  ['name,bitsPerSymbol\nlow,1', 'There is no column sinrDb'],
])('%j is refused: %s', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('a damaged file gives a rising table or a clear refusal', () => {
  fc.assert(
    fc.property(damaged(CLEAN), (text) => {
      const schemes = resultOrRefusal(() => read(text))?.value.schemes;
      if (!schemes) return;
      expect(schemes.length).toBeGreaterThan(0);
      for (const [at, { sinrDb, bitsPerSymbol }] of schemes.entries()) {
        expect(sinrDb).toBeGreaterThan(schemes[at - 1]?.sinrDb ?? -Infinity);
        expect(bitsPerSymbol).toBeGreaterThan(schemes[at - 1]?.bitsPerSymbol ?? 0);
      }
    }),
    { numRuns: 200 },
  );
});
