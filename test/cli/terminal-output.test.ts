import { afterEach, expect, test, vi } from 'vitest';
import { costText, durationText, sizeText } from '../../cli/output/amounts.ts';
import { foldedTable, formatTable } from '../../cli/output/table.ts';
import { showProgress } from '../../cli/progress.ts';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test('a table aligns text left and numbers right, whatever the width of the letters', () => {
  const rows = [
    ['東京', 5],
    ['two\nlines', 1200],
    ['none', null],
  ];
  expect(formatTable({ rows, header: ['site', 'm'] }).split('\n')).toEqual([
    'site          m',
    '東京          5',
    'two lines  1200',
    'none          –',
  ]);
});

test('amounts are rounded to what a reader needs', () => {
  expect([0.01, 2.34, 45.6, 600, 9000].map(durationText)).toEqual(['under 0.1 s', '2.3 s', '46 s', '10 min', '2.5 h']);
  expect([0, 2400, 31.2e6, 3e12].map(sizeText)).toEqual(['0 bytes', '2.4 kB', '31 MB', '3 TB']);
  expect([0.001, 1.234].map(costText)).toEqual(['under $0.01', '$1.23']);
});

test('off a terminal, progress is plain lines, with the time left judged by the shards that took work', () => {
  vi.useFakeTimers();
  const print = vi.spyOn(console, 'error').mockImplementation(() => {});
  const progress = showProgress('survey', 100);
  progress.update(50, 50);
  vi.advanceTimersByTime(4000);
  progress.update(60, 50);
  vi.advanceTimersByTime(1000);
  progress.stop();
  vi.advanceTimersByTime(60_000);
  expect(print.mock.calls).toEqual([['survey: 60 of 100 shards, about 15 s left']]);
});

test('folds the last column under its row only where the terminal is too narrow', () => {
  const at = (columns) => foldedTable({ rows: [['range', 'powerW=1']], header: ['Metric', 'Where'] }, columns);
  expect([at(16), at(15)]).toEqual(['Metric  Where\nrange   powerW=1', 'Metric\nrange\n  powerW=1']);
});
