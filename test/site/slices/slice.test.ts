import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { keysAt, rowCount } from '../../../engine/study/grid.ts';
import { PAPER_PRESENTATION } from '../../../site/paper/presentation.ts';
import { referenceKeys } from '../../../site/report/reference.ts';
import { inRoundSteps, rowFinder, thinnedSlice } from '../../../site/slices/slice.ts';
import { studyOf } from '../../support/studies.ts';

describe('a thinned axis', () => {
  it('steps by round numbers through the held value', () => {
    const [{ values }] = studyOf({ grid: { powerW: { from: 0.2, to: 25, step: 0.2 } } }).axes;
    expect(inRoundSteps(values, 16, values.indexOf(2))).toEqual([0.2, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 25]);
  });

  it('keeps both ends and the order, within any limit', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 2000 }), fc.integer({ min: 2, max: 64 }), fc.nat(), (length, most, at) => {
        const kept = inRoundSteps([...Array(length).keys()], most, at % length);
        expect([kept[0], kept.at(-1), kept.length <= most]).toEqual([0, length - 1, true]);
        expect(kept).toEqual([...new Set(kept)].sort((a, b) => a - b));
      }),
      { numRuns: 30 },
    );
  });

  it('keeps each value with its cell', () => {
    const axis = (name, values) => ({ name, values, total: values.length });
    const values = { maxRangeM: [11, 12, 13, 21, 22, 23, 31, 32, 33] };
    const slice = {
      metrics: ['maxRangeM'],
      rows: axis('powerW', [1, 2, 3]),
      columns: axis('reuse', [1, 2, 3]),
      values,
    };
    expect(thinnedSlice(slice, 2, 2)).toMatchObject({
      rows: { values: [1, 3], total: 3 },
      values: { maxRangeM: [11, 13, 31, 33] },
    });
  });
});

it('finds every row from its keys', () => {
  const study = studyOf({ cases: [{ reuse: 2 }, { reuse: 3 }], grid: { powerW: [1, 2, 3], riceK: ['none', 0] } });
  const rows = [...Array(rowCount(study)).keys()];
  expect(rows.map((row) => rowFinder(study)(keysAt(study, row)))).toEqual(rows);
});

describe('the reference scenario', () => {
  it('takes what the author asks for, then the default, then the middle value', () => {
    const grid = { powerW: [1, 2, 4, 8], reuse: [1, 2, 3], speedKmh: [10, 20, 30] };
    const study = studyOf({ grid, report: { through: { reuse: 3 } } });
    expect(referenceKeys(study)).toEqual({ powerW: 2, reuse: 3, speedKmh: 20 });
  });

  it('is a simulated one where some are', () => {
    expect(referenceKeys(studyOf({ grid: { draws: [0, 5000] } }), PAPER_PRESENTATION.switches)).toEqual({
      draws: 5000,
    });
  });

  it('is picked among cases by a value that they set', () => {
    const cases = [800, 1800].map((frequencyMHz) => ({ label: `${frequencyMHz} MHz`, frequencyMHz }));
    expect(referenceKeys(studyOf({ cases, report: { through: { frequencyMHz: 1800 } } }))).toEqual({
      case: '1800 MHz',
    });
  });
});
