import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { STARTER_STUDY } from '../../../../cli/init/starter-study.ts';
import { CATALOGUES } from '../../../../engine/catalogues.ts';
import { PAPER } from '../../../../engine/paper/model.ts';
import { parseStudy } from '../../../../engine/parse-study.ts';
import { studySchema } from '../../../../engine/study/parse/study-schema.ts';

const STUDIES = new URL('../../../../studies/', import.meta.url);
const checker = (catalogues) => {
  const options = { allowUnionTypes: true, strictTypes: false, inlineRefs: false, code: { optimize: false } };
  const validate = new Ajv(options).compile(studySchema(catalogues));
  return (source) => (validate(parse(source, { merge: true })) ? [] : validate.errors);
};
const errorsIn = checker(CATALOGUES);

test('the schema changes only on purpose', async () => {
  await expect(`${JSON.stringify(studySchema([PAPER]), null, 1)}\n`).toMatchFileSnapshot(
    '../../../fixtures/study.schema.json',
  );
});

test.each(readdirSync(STUDIES).filter((name) => name.endsWith('.yaml')))('the bundled %s meets it', (name) => {
  expect(errorsIn(readFileSync(new URL(name, STUDIES), 'utf8'))).toEqual([]);
});

test('the starter study is valid, also with its examples switched on', () => {
  const switchedOn = STARTER_STUDY.replace(/^# (?=[a-z]+:| )/gm, '');
  expect(Object.keys(parse(switchedOn))).toEqual(expect.arrayContaining(['expect', 'report', 'schedule']));
  for (const source of [STARTER_STUDY, switchedOn]) {
    expect(errorsIn(source)).toEqual([]);
    expect(parseStudy(source).warnings).toEqual([]);
  }
});

test.each([
  'base: { powr: 2 }',
  'base: { bandwidthMHz: 55 }',
  'base: { frequencyMHz: 2.6 }',
  'base: { road: sites }',
  'grid: { powerW: [] }',
  'grid: { powerW: { from: 1, to: 2 } }',
  'expect: [{ metric: maxRangeM }]',
  'name: ../up',
])('it rejects %j, as the parser does', (source) => {
  expect(errorsIn(source)).not.toEqual([]);
  expect(() => parseStudy(source)).toThrow();
});

test("a study that names another model's parameter is held to that model's names and limits", () => {
  const { road, powerW } = PAPER.parameters;
  const parameters = { line: { ...road, name: 'line' }, powerW: { ...powerW, range: { min: 1e5, max: 1e6 } } };
  const errorsOfTwo = checker([PAPER, { ...PAPER, name: 'other', chosenBy: 'line', parameters }]);
  const isValid = (source) => errorsOfTwo(source).length === 0;
  for (const choice of ['grid: { line: [a.gpx] }', 'cases: [{ label: a }, { line: a.gpx }]']) {
    expect(isValid(`${choice}\nbase: { powerW: 200000 }`)).toBe(true);
    expect(isValid(`${choice}\nbase: { powerW: 2 }`)).toBe(false);
    expect(isValid(`${choice}\nbase: { reuse: 3 }`)).toBe(false);
  }
  expect(isValid('base: { line: a.gpx, powerW: 200000 }')).toBe(true);
  expect(isValid('base: { powerW: 200000 }')).toBe(false);
  expect(isValid('base: { powerW: 2, reuse: 3 }\ngrid:\ncases:')).toBe(true);
});
