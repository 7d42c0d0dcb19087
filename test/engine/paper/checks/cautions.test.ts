import { expect, test } from 'vitest';
import { PAPER } from '../../../../engine/paper/model.ts';
import { parseStudy } from '../../../../engine/parse-study.ts';
import { cautionsAbout } from '../../../../engine/study/cautions.ts';
import { studyOf } from '../../../support/studies.ts';

const FILES = {
  'tall.csv': 'km,heightM\n0,30\n2,60\n',
  'mixed.csv': 'km,powerW\n0,2\n2,\n4,2\n',
  'askew.msi':
    'FREQUENCY 1960\nGAIN 15\nHORIZONTAL 4\n0 9\n90 0\n180 20\n270 20\nVERTICAL 4\n0 0\n90 3\n180 5\n270 3\n',
};
const cautionsOf = (study) => cautionsAbout(PAPER, studyOf(study, FILES));

// 4 × 9 m × 0.8 m over the wavelength is 173 m at 1800 MHz; at 2600 MHz, 30 m and 60 m masts give 833 m and 1665 m.
test.each([
  [{ base: { frequencyMHz: 1800 } }, 'and be 173 m.'],
  [{ base: { road: 'tall.csv' } }, 'and be 833 to 1665 m.'],
  [{ cases: [{ frequencyMHz: 1800 }, { frequencyMHz: 800, breakpointM: 80 }] }, 'and be 173 m.'],
  [{ base: { road: 'mixed.csv' } }, '1 of the 3 sites in mixed.csv has no power, and takes the default 2 W.'],
  [{ base: { antenna: 'askew.msi' } }, 'is a pattern for 1960 MHz'],
  [{ base: { pathLoss: 'rma-los' } }, 'rma-los is defined for sites 10 to 150 m high'],
])('%j is cautioned: %s', (study, text) => {
  expect(cautionsOf(study)).toContainEqual(expect.stringContaining(text));
});

test.each([
  {},
  { base: { siteHeightM: 10 } },
  { base: { road: 'tall.csv', breakpointM: 'auto' } },
  { base: { road: 'tall.csv', pathLoss: 'rma-los', mobileHeightM: 1.5 } },
  { base: { frequencyMHz: 800, breakpointM: 250 } },
  { base: { road: 'mixed.csv', powerW: 2 } },
])('%j needs no caution', (study) => {
  expect(cautionsOf(study)).toEqual([]);
});

test('a page has the warnings that the terminal gives', () => {
  const base = { siteHeightM: 40, seed: 2 };
  const { warnings } = parseStudy(JSON.stringify({ name: 'mast', base }));
  expect(warnings).toHaveLength(2);
  expect(new Set(cautionsOf({ base }))).toEqual(new Set(warnings.map(({ message }) => message)));
});
