import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as msi from '../../../engine/inputs/msi.ts';
import { damaged, resultOrRefusal, SAVINGS } from '../../support/saving.ts';

const lossDb = (angleDeg) => Math.min(Math.abs(((angleDeg + 540) % 360) - 180) / 4, 25);
const angles = (stepDeg, fromDeg = 0, count = 360 / stepDeg) =>
  Array.from({ length: count }, (_, at) => fromDeg + at * stepDeg);
const rows = (anglesDeg, loss = lossDb) => anglesDeg.map((angle) => `${angle} ${loss(angle)}\n`).join('');
const file = (horizontal = `12\n${rows(angles(30))}`) =>
  `NAME Panel – 65°\nFREQUENCY 1800\nGAIN 10 dBd\nTILT ELECTRICAL\nHORIZONTAL ${horizontal}VERTICAL 12\n${rows(angles(30))}`;

const CLEAN = file();
const CUT = { anglesDeg: angles(30), lossesDb: angles(30).map(lossDb) };
const PATTERN = { name: 'Panel – 65°', bandMHz: [1800, 1800], gainDbi: 12.15, horizontal: CUT, vertical: CUT };
const withGain = (line) => CLEAN.replace('GAIN 10 dBd', line);
const read = (content) => msi.read(content, 'panel.msi');

describe('reads the same, with no warning,', () => {
  test.each([
    ...SAVINGS.map(([how, save]) => [how, save(CLEAN)]),
    ...[
      'GAIN 12.15 dBi',
      'GAIN 10',
      'GAIN (dBi) 12.15',
      'gain: 12,15dbi',
      'GAIN_DBI 12.15',
      'GAIN 12.15\nGAIN_UNIT dBi',
    ].map((line) => [JSON.stringify(line), withGain(line)]),
    ['tabs', CLEAN.replaceAll(' ', '\t')],
    ['semicolons and decimal commas', CLEAN.replaceAll(' ', ';').replaceAll('.', ',')],
    ['commas', CLEAN.replace(/^(\d+|GAIN|HORIZONTAL|VERTICAL) (.*)/gm, '$1,$2,')],
    ['no row counts', CLEAN.replaceAll('AL 12', 'AL')],
    ['360 for the degrees of the circle', CLEAN.replaceAll('AL 12', 'AL 360')],
    ['a closing row at 360°', file(`12\n${rows(angles(30, 0, 13))}`)],
    ['angles from −180° to 180°', file(`13\n${rows(angles(30, -180, 13))}`)],
    [
      'unknown headers and units',
      `HORIZONTAL_BEAMWIDTH 65 deg\nGAIN_TOLERANCE 1\n${CLEAN.replace('1800', '1.8 GHz')}COMMENT end`,
    ],
  ])('with %s', (_, content) => {
    expect(read(content)).toEqual({ value: PATTERN, warnings: [] });
  });
});

test('reads half-degree steps, and a band', () => {
  const { horizontal, bandMHz } = read(file(`720\n${rows(angles(0.5))}`).replace('1800', '140-146')).value;
  expect([horizontal.anglesDeg, bandMHz]).toEqual([angles(0.5), [140, 146]]);
});

test.each(['1 800', '1.800 MHz', '1,800', '1.800 GHz', '1800 (Band 3)'])('reads FREQUENCY %s as 1800 MHz', (text) => {
  expect(read(CLEAN.replace('1800', text)).value.bandMHz).toEqual([1800, 1800]);
});

test.each([
  ['peaks 90° off the horizon', `${CLEAN.split('VERTICAL')[0]}VERTICAL\n${rows(angles(30), (at) => lossDb(at - 90))}`],
  ['as relative field would', CLEAN.replace(/^(\d+) (.*)/gm, (_, angle, loss) => `${angle} ${1 - loss / 25}`)],
  ['GAIN is read as dBd', withGain('GAIN 10\nCOMMENT All gains in dBi')],
])('doubts another convention, and says: %s', (message, text) => {
  expect(read(text).warnings).toEqual([expect.objectContaining({ message: expect.stringContaining(message) })]);
});

test('takes a cut of negative numbers as gain below the peak, and says so', () => {
  const { value, warnings } = read(file(`12\n${rows(angles(30), (angle) => -lossDb(angle))}`));
  expect([value, warnings[0].message]).toEqual([PATTERN, expect.stringContaining('negative throughout')]);
});

test('warns of a directional pattern that peaks over 10° off its axis', () => {
  const warningsAt = (peakDeg, scale) =>
    read(file(`\n${rows(angles(1), (angle) => scale * lossDb(angle - peakDeg))}`)).warnings;
  expect(warningsAt(-11, 1)).toEqual([
    { source: 'panel.msi', line: 5, message: expect.stringContaining('peaks 11° off') },
  ]);
  expect([warningsAt(10, 1), warningsAt(90, 0.2)]).toEqual([[], []]);
});

test.each([
  ['There is no VERTICAL cut', CLEAN.split('VERTICAL')[0]],
  ['panel.msi:18: The VERTICAL cut is cut short: it has 11 of its 12 rows', CLEAN.replace(/.*\n$/, '')],
  ['it has 359 of its 360 rows', file(`360\n${rows(angles(1, 0, 359))}`)],
  ['it has nothing between 300° and 360°', file(`\n${rows(angles(30, 0, 11))}`)],
  ['it has nothing between 90° and 270°', file(`7\n${rows(angles(30, -90, 7))}`)],
  ['The file is empty.', '\n'],
  ['it has no rows', file('12\n')],
  ['panel.msi:7: "30" is not an angle', CLEAN.replace('30 7.5', '30')],
  ['"30 7.5 90" is not an angle', CLEAN.replace('30 7.5', '30 7.5 90')],
  ['has 30° twice', CLEAN.replace('60 15', '30 15')],
  ['values of both signs', file(`12\n${rows(angles(30), (angle) => 12 - lossDb(angle))}`)],
  ['a second HORIZONTAL cut', CLEAN + CLEAN],
  ['There is no line such as "GAIN', withGain('')],
  ['is not one gain', withGain('GAIN (dBd) 10 dBi')],
  ['is not one gain', withGain('GAIN 10 linear')],
  ['cannot be 170 dBd', withGain('GAIN 170')],
])('refuses a file, and says: %s', (message, text) => {
  expect(() => read(text)).toThrow(message);
});

test('a damaged file gives whole cuts or a clear refusal', () => {
  fc.assert(
    fc.property(damaged(CLEAN), (text) => {
      const pattern = resultOrRefusal(() => read(text))?.value;
      for (const { anglesDeg, lossesDb } of pattern ? [pattern.horizontal, pattern.vertical] : []) {
        expect(anglesDeg.length).toBeGreaterThanOrEqual(12);
        expect(anglesDeg.every((angle, at) => angle > (anglesDeg[at - 1] ?? -1) && angle < 360)).toBe(true);
        expect([pattern.gainDbi, ...lossesDb].every(Number.isFinite)).toBe(true);
      }
    }),
    { numRuns: 300 },
  );
});
