import { describe, expect, it } from 'vitest';
import { fitTexts } from '../../../site/charts/chart.ts';
import { chartElement } from '../../../site/charts/draw.ts';
import { serverDocument } from '../../../site/charts/server-document.ts';
import { csvFileOf } from '../../../site/exhibits/csv-file.ts';
import { exhibitElement } from '../../../site/exhibits/elements.ts';
import { PAPER_LABELS } from '../../../site/paper/labels.ts';
import { axisScale } from '../../../site/slices/axis-scale.ts';
import { slicePlot } from '../../../site/slices/plot.ts';
import { sliceTables } from '../../../site/slices/table.ts';
import { plain } from '../../support/report.ts';

const axis = (name, values, total = values.length) => ({ name, values, total });

describe('a table of a slice', () => {
  const [table] = sliceTables(
    {
      metrics: ['maxRangeM'],
      rows: axis('availability', [0.991, 0.992], 40),
      columns: axis('case', ['=low', 'high']),
      through: { powerW: 2 },
      values: { maxRangeM: [0, 1000.44, null, 2000] },
    },
    { ...PAPER_LABELS, open: (keys) => JSON.stringify(keys), rowKeys: (keys) => keys },
  );

  it('says what is held fixed, what is left out, and what is not a plain number', () => {
    expect(plain(table.caption)).toBe(
      'Held fixed: power 2 W. Shows 2 of the 40 values of location probability. A range of 0 means that every inter-site distance leaves some of the road uncovered. A dash means no value.',
    );
  });

  it('tells close values apart, shades by value, and leaves no service unshaded', () => {
    expect(table.rows).toMatchObject([
      ['0.991', { text: '0', className: 'unshaded' }, { text: '1000', className: 'shade-0' }],
      ['0.992', { text: '–', className: 'unshaded' }, { text: '2000', className: 'shade-6' }],
    ]);
  });

  it('links each cell to its own scenario', () => {
    expect(JSON.parse(table.rows[1][2].href)).toEqual({ powerW: 2, availability: 0.992, case: 'high' });
  });

  it('says in its link and in the name of its file that rows are left out', () => {
    const link = exhibitElement(table, serverDocument, { study: 'a7', run: 'a7@1' }).querySelector('.save');
    expect(link.textContent).toContain('CSV, 4 of 80 rows');
    expect(link.getAttribute('download')).toBe('a7-maximum-range-m-by-location-probability-and-case-4-of-80-rows.csv');
  });

  it('is saved with every digit and every key, and with no formula', () => {
    expect(csvFileOf(table)).toBe(
      "powerW,availability,case,maxRangeM\n2,0.991,'=low,0\n2,0.991,high,1000.44\n2,0.992,'=low,\n2,0.992,high,2000\n",
    );
  });
});

it('saves any other table with numbers that a spreadsheet reads', () => {
  const columns = [{ head: 'Site' }, { head: 'Level', number: true }];
  const rows = [
    ['007', '−12\u202f345.5'],
    ['B', '–'],
  ];
  expect(csvFileOf({ title: '', columns, rows })).toBe('Site,Level\n007,-12345.5\nB,\n');
});

it('saves numbers without their units, which go in the head or in a column of their own', () => {
  const columns = [{ head: 'Row' }, { head: 'Relative', number: true }, { head: 'Value', number: true }];
  const rows = [
    ['A', '−2.2%', '1331\u00a0m'],
    ['B', '+1.0%', '36.5\u00a0Mbit/s'],
  ];
  expect(csvFileOf({ title: '', columns, rows })).toBe(
    'Row,Relative (%),Value,Value unit\nA,-2.2,1331,m\nB,1,36.5,Mbit/s\n',
  );
});

describe('the axis of a plot', () => {
  it('is linear or logarithmic, as its values are spaced', () => {
    expect(axisScale('', [1, 2, 3, 4], 300).positions).toEqual([1, 2, 3, 4]);
    expect(axisScale('', [0.1, 1, 10, 100], 300).positions).toEqual([0.1, 1, 10, 100].map(Math.log));
  });

  const labelsIn = (rows, values, columns = null) => {
    const slice = { metrics: ['minPowerW'], rows, columns, through: {}, values: { minPowerW: values } };
    const drawn = chartElement(slicePlot(slice, PAPER_LABELS).chart, serverDocument);
    return [...drawn.querySelectorAll('text')].map((text) => plain(text.textContent));
  };

  it('keeps its labels when it is logarithmic', () => {
    const labels = labelsIn(axis('powerW', [0.008, 0.08, 0.8, 8, 80, 800]), [0.002, 0.02, 0.3, 4, 50, 600]);
    expect(labels).toEqual(expect.arrayContaining(['0.008', '0.8', '8', '800', '0.001', '0.1', '10', '1000']));
    expect(labels).not.toContain('');
  });

  it('keeps the least number after a word, as a tick and as a line', () => {
    const breakpoints = axis('breakpointM', ['auto', ...Array.from({ length: 30 }, (_, at) => 60 + 10 * at)]);
    expect(labelsIn(breakpoints, Array(31).fill(1))).toEqual(expect.arrayContaining(['auto', '60']));
    expect(labelsIn(axis('powerW', [1]), Array(31).fill(1), breakpoints)).toContain('60 m');
  });

  it('cuts long names so that they still differ', () => {
    const names = ['north', 'south'].map(
      (side) => `Existing sites with one more on the ${side} side of the long viaduct`,
    );
    expect(labelsIn(axis('case', names), [1, 2])).toEqual(expect.arrayContaining(['…north…', '…south…']));
    expect(
      new Set(
        fitTexts(
          ['a', 'b'].map((letter) => 'x'.repeat(50) + letter + 'x'.repeat(50)),
          100,
        ),
      ).size,
    ).toBe(2);
  });

  it.each([[[0.9, 0.99, 0.991, 0.992]], [['none', 0, 5, 10]]])('steps evenly through %j, and labels each', (values) => {
    const { positions, options } = axisScale('', values, 300);
    expect(positions).toEqual([0, 1, 2, 3]);
    expect(options.ticks.map(options.tickFormat)).toEqual(values.map(String));
  });
});
