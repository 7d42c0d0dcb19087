import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { DEFAULTS } from '../../../../engine/paper/catalogue/parameters.ts';
import { parseStudy } from '../../../../engine/parse-study.ts';
import { formatStudy } from '../../../../engine/study/parse/format-study.ts';
import { STUDY_NAME } from '../../../../engine/study/parse/study-name.ts';
import { damaged, mistakesOf, resultOrRefusal, SAVINGS } from '../../../support/saving.ts';

const SOURCE = `title: Málaga – Cádiz
description: |
  Two lines,
  of 5 € each.
base:
  R: 1.2 km
cases:
  - { label: High band, frequency: 2.6 GHz }
  - { frequencyMHz: 800, Rb: 80 }
grid:
  powerW: { from: 1, to: 2, step: 0.5 }
  riceK: [5, none]
expect:
  - { metric: maxRangeM, where: { power: 2, case: High band }, atLeast: 1.2 km }
  - { metric: outageAway, where: { reuse: 2 }, atLeast: 0, atMost: 5% }
schedule: { cron: "0  3 * * MON", timezone: europe/madrid }
report:
  through: { K: 5 }
  tables: [{ metric: maxRangeM, rows: power, columns: case }]
  plots: [{ metric: meanratembps, x: powerW }]
`;

const read = (source, options = {}) => parseStudy(source, { fileName: 'a7.yaml', ...options });
const STUDY = read(SOURCE).study;

test("resolves a study into the catalogue's names and units", () => {
  expect(read(SOURCE)).toEqual({
    blobs: new Map(),
    cautions: [],
    expectLines: [14, 15],
    warnings: [],
    study: {
      name: 'a7',
      title: 'Málaga – Cádiz',
      description: 'Two lines,\nof 5 € each.',
      base: { sectorRangeM: 1200 },
      cases: [
        { label: 'High band', settings: { frequencyMHz: 2600 } },
        { label: 'breakpointM 80, frequencyMHz 800', settings: { frequencyMHz: 800, breakpointM: 80 } },
      ],
      axes: [
        { name: 'riceK', values: ['none', 5] },
        { name: 'powerW', values: [1, 1.5, 2] },
      ],
      inputs: { road: {}, antenna: {}, rateTable: {} },
      expect: [
        { metric: 'maxRangeM', where: { case: 'High band', powerW: 2 }, atLeast: 1200 },
        { metric: 'outageAway', where: {}, atLeast: 0, atMost: 0.05 },
      ],
      schedule: { cron: '0 3 * * MON', timezone: 'Europe/Madrid' },
      report: {
        through: { riceK: 5 },
        tables: [{ metric: 'maxRangeM', rows: 'powerW', columns: 'case' }],
        plots: [{ metric: 'meanRateMbps', x: 'powerW' }],
      },
    },
  });
});

describe('reads the same', () => {
  test.each(SAVINGS)('with %s', (_, save) => {
    expect(read(save(SOURCE)).study).toEqual(STUDY);
  });

  test.each([
    ['as compact JSON', JSON.stringify(parse(SOURCE))],
    [
      'as JSON with tabs and comments',
      `// Notes\n${JSON.stringify(parse(SOURCE), null, '\t').replace('{', '{ /* a\nb */')}`,
    ],
    ['between document markers', `---\n${SOURCE}---\n`],
    ['indented with no-break spaces', SOURCE.replaceAll('\n  ', '\n\u00a0\u00a0')],
    ['with curly quotes', SOURCE.replace(/"(.*)"/, '“$1”')],
    ['with a decimal comma', SOURCE.replace('R: 1.2', 'R: 1,2')],
  ])('%s', (_, source) => {
    expect(read(source).study).toEqual(STUDY);
  });

  test('to the byte, in whatever order its keys are typed', () => {
    const reversed = (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
    expect(JSON.stringify(read(JSON.stringify(parse(SOURCE), reversed)).study)).toBe(JSON.stringify(STUDY));
  });
});

test('reports every mistake at once, each with its line, column and fix', () => {
  const source = `name: My Study
base:
  powr: 2
  frequencyMHz: 2.6
  __proto__: 1
grid:
  reuse: [2, 2]
  Reuse: [3]
  K: [1, 2]
cases:
  - { riceK: 3 }
expect:
  - { metric: range, atLeast: 1 }
speedKmh: 80`;
  expect(mistakesOf(() => read(source))).toEqual([
    'a7.yaml:1:7: name cannot be "My Study": it takes up to 64 lower-case letters, digits and hyphens. Did you mean my-study?',
    'a7.yaml:3:3: "powr" is not a parameter. Did you mean powerW?',
    'a7.yaml:4:17: frequencyMHz cannot be 2.6. It takes 100 to 10000 MHz. Did you mean 2600 (2.6 GHz)?',
    'a7.yaml:5:3: "__proto__" is not a parameter. `roadcell point --help` lists them.',
    'a7.yaml:7:14: reuse has the value 2 twice.',
    'a7.yaml:8:3: reuse is given twice: it is also on line 7.',
    'a7.yaml:9:3: riceK is in both grid and a case (line 11). Keep one of them.',
    'a7.yaml:13:15: "range" is not a metric. Did you mean maxRangeM?',
    'a7.yaml:14:1: A study has no key "speedKmh". A parameter goes under base or grid, indented.',
  ]);
});

test.each([
  ['', 'The study is empty'],
  ['base:\n\tpowerW: 2', '2:1: YAML cannot be indented with tabs'],
  ['base:\n  powerW:2', 'a space after the colon'],
  ['base: { powerW: 1,5 }', 'Write 1.5.'],
  ['base: { powerW: [1, 2] }', 'put it under grid'],
  ['title: Bands: low and high', 'put quotes around text'],
  ['{"base": {"powerW": 4\n"reuse": 2}}', 'missing comma'],
  ['base: {}\n---\nbase: {}', 'A file holds one study'],
  ['grid: !include grid.yaml', 'no YAML tags'],
  ['grid: { powerW: !!pairs [a: 1] }', 'A range has no key'],
  ['base: &self { powerW: *self }', 'No anchor "self"'],
  ['PK\x03\x04', 'workbook'],
  ['grid:\n  powerW: [30, 33] dBm', 'write it after each'],
  ['grid: { powerW: { from: 1, stop: 4, step: 1 } }', 'Did you mean to?'],
  ['expect: [{ metric: maxRangeM, min: 1 }]', 'Did you mean atLeast?'],
  ['report: { through: { maxRangeM: 1 } }', '"maxRangeM" is a metric'],
  ['cases: []', 'a list of one or more'],
  ['cases: [{ label: A }, { label: A, reuse: 3 }]', 'has the label "A"'],
  ['cases: [{ power: 1 }, { powerW: 30 dBm }]', 'has the same values'],
  ['cases: [{ name: A }]', 'Did you mean label?'],
  ['cases: [{ label: low, rural, reuse: 3 }]', 'Put quotes around text that has a comma'],
  ['expect: [{ metric: maxRangeM }]', 'needs a metric, and atLeast or atMost'],
  ['expect: [{ metric: maxRangeM, atLeast: 2, atMost: 1 }]', 'Nothing is at least 2 and at most 1'],
  ['expect: [{ metric: outageAway, atMost: 5 }]', 'Did you mean 5%?'],
  ['expect: [{ metric: simMaxRangeM, atLeast: 1 }]', 'no row has draws'],
  ['expect: [{ metric: maxRangeM, where: { powerW: 3 }, atLeast: 1 }]', 'The study holds it at 2'],
  ['report: { tables: [{ metric: maxRangeM, rows: reuse }] }', 'does not vary reuse'],
  ['grid: { K: [1, 2] }\nreport: { plots: [{ metric: maxRangeM, x: K, series: riceK }] }', 'cannot both be riceK'],
  ['schedule: 0 3 * * *', 'schedule needs cron'],
])('%j is refused: %s', (source, message) => {
  expect(() => read(source)).toThrow(message);
});

test("YAML's guesses at types change nothing", () => {
  const { study } = read('%YAML 1.1\n---\ntitle: no\ncases: [{ label: 1.10, seed: 010, draws: 1e4 }]');
  expect(study).toMatchObject({ title: 'no', cases: [{ label: '1.10', settings: { seed: 10, draws: 10_000 } }] });
});

test('a case may take values from an anchor, and override them', () => {
  const { cases } = read('cases:\n- &low { frequencyMHz: 800, power: 1 }\n- { <<: *low, powerW: 4 }').study;
  expect(cases[1].settings).toEqual({ frequencyMHz: 800, powerW: 4 });
});

test('a case with too many values to be named for them is numbered', () => {
  expect(read(JSON.stringify({ cases: [{}, DEFAULTS] })).study.cases.map(({ label }) => label)).toEqual([
    'base',
    'case 2',
  ]);
});

test('a title that a # cuts short gets a warning', () => {
  expect(read('title: Site #4').warnings[0].message).toContain('# starts a comment');
  expect(read('title: Site # four').warnings).toEqual([]);
});

test('titles and labels lose their control characters, and keep their markup as text', () => {
  const { study } = read('title: "\\e[31m<b>A\\u202e\\a</b>\\nB"\ncases: [{ label: "=1+1\\e]0;x\\r" }]');
  expect([study.title, study.cases[0].label]).toEqual(['<b>A</b> B', '=1+1]0;x']);
});

describe('a name', () => {
  test.each(['../up', 'a/b', 'a\\b', '.', '-flag', 'c:', 'con', 'lpt1', 'a'.repeat(65)])('cannot be %s', (name) => {
    expect(() => read(JSON.stringify({ name }))).toThrow('name cannot be');
  });

  test.each([
    ['C:\\Studies\\Väg 73 (north).YAML', 'vag-73-north'],
    ['studies/nul.json', 'nul-study'],
    ['../道路.yaml', 'study'],
  ])('from the file %s is %s', (fileName, name) => {
    expect(read('{}', { fileName }).study.name).toBe(name);
  });

  test('from any file is safe', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (fileName) => STUDY_NAME.test(read('{}', { fileName }).study.name)),
    );
  });
});

test('doubts a bound on a range that looks like kilometres', () => {
  const warningsAt = (bound) => read(`expect: [{ metric: maxRangeM, atLeast: ${bound} }]`).warnings;
  expect(warningsAt('1.5')).toMatchObject([{ message: expect.stringContaining('Did you mean 1.5 km?') }]);
  expect(['1', '1.5 km', '1.5 m', '1500.5'].flatMap(warningsAt)).toEqual([]);
});

describe('--set', () => {
  test('says that a comma made one value, which may have been meant as two', () => {
    const { warnings } = read('{}', { set: ['frequency=800,1800', 'breakpointM=80', 'power=0,5', 'draws=10,000'] });
    expect(warnings).toMatchObject([{ message: expect.stringContaining('is read as the one value 800.18') }]);
  });

  test('overrides base, and a file that it replaces is never opened', () => {
    const { study } = read('base: { powerW: 1, road: gone.csv }', { set: ['POWER=40 dBm', 'road=regular'] });
    expect(study.base).toEqual({ powerW: 10, road: 'regular' });
  });

  test.each([
    [['power=4'], '--set: powerW is an axis of the grid'],
    [['Rb=100'], '--set: breakpointM is set by a case'],
    [['reuse=3', 'Reuse=4'], 'reuse is set twice'],
    [['reuse'], 'is not NAME=VALUE'],
  ])('%j is refused: %s', (set, message) => {
    expect(() => read(SOURCE, { set })).toThrow(message);
  });
});

describe('limits', () => {
  const list = (count, item) => Array.from({ length: count }, (_, at) => item(at)).join('');
  const axis = (name, count) => `  ${name}: { from: 10, to: 20, count: ${count} }\n`;

  test.each([
    ['1 MB', `#${' '.repeat(2 ** 20)}`],
    ['100 YAML aliases', `title: &a x\ncases: [${list(101, () => '*a, ')}]`],
    ['10000 values', `grid: { seed: [${list(10_001, (at) => `${at}, `)}] }`],
    ['10000 cases', `cases:\n${list(10_001, () => '- {}\n')}`],
    ['10000 cases', `{"cases": [${list(10_001, () => '{}, ')}]}`],
    ['the limit is 1,000,000,000', `grid:\n${axis('K', 1001)}${axis('R', 1000)}${axis('power', 1000)}`],
    ['at most 200 characters', `cases: [{ label: ${'a'.repeat(201)} }]`],
    ['nested deeper', '['.repeat(100_000)],
  ])('a study is refused beyond: %s', (message, source) => {
    expect(() => read(source)).toThrow(message);
  });

  test('a study at the limits is read', () => {
    const seeds = `grid: { draws: 2000, seed: [${list(10_000, (at) => `${at}, `)}] }`;
    expect(read(seeds).study.axes.find(({ name }) => name === 'seed').values).toHaveLength(10_000);
    expect(read(`grid:\n${axis('K', 1000)}${axis('R', 1000)}${axis('power', 1000)}`).study.axes).toHaveLength(3);
  });

  test('a file that is wrong throughout gets its first 50 mistakes', () => {
    const mistakes = mistakesOf(() => read(`grid: { reuse: [${list(500, (at) => `${100 + at}, `)}] }`));
    expect([mistakes.length, mistakes.at(-1)]).toEqual([51, 'a7.yaml: There are more mistakes. Mend these first.']);
  });
});

describe('formatStudy', () => {
  test('writes a file that reads back as the same study', () => {
    expect(read(formatStudy(STUDY))).toEqual({
      study: STUDY,
      blobs: new Map(),
      cautions: [],
      expectLines: [15, 16],
      warnings: [],
    });
  });

  test('keeps any title, description and label', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a1 :#,"\'“”«»-[]{}*&!~|>`\n\\', 'null', '```') });
    fc.assert(
      fc.property(text, (title) => {
        const { study } = read(JSON.stringify({ title, description: title, cases: [{ label: title }] }));
        expect(read(formatStudy(study)).study).toEqual(study);
      }),
      { numRuns: 200 },
    );
  });
});

test('a damaged study is refused clearly, or else reads back as it is written', () => {
  fc.assert(
    fc.property(fc.oneof(damaged(SOURCE), damaged(JSON.stringify(parse(SOURCE)))), (source) => {
      const study = resultOrRefusal(() => read(source).study);
      if (study) expect(read(formatStudy(study)).study).toEqual(study);
    }),
    { numRuns: 200 },
  );
});

test('a file that is indented with tabs is told of nothing else', () => {
  expect(() => parseStudy('base:\n\tpowerW: 2\n\treuse: 3\n')).toThrow(/^(?:.*indented with tabs.*\n?)+$/);
});

test('a word may be typed in full-width letters', () => {
  expect(parseStudy('base: { breakpointM: ａｕｔｏ }').study.base).toEqual({ breakpointM: 'auto' });
});
