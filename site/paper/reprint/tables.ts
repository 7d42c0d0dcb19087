import { scenarioOf } from '../../../engine/paper/catalogue/scenario.ts';
import type { Rounding } from '../../../engine/study/catalogue.ts';
import { type Cell, numberColumns, type Table } from '../../exhibits/exhibit.ts';
import { explorerLink } from '../../explorer/permalink.ts';
import { PAPER_PATH, rootFrom } from '../../navigation.ts';
import { fixed, NO_VALUE, signed, tick, toDecimals } from '../../wording/numbers.ts';
import { settingsText, titleOf } from '../labels.ts';
import type { Comparison } from './comparison.ts';
import { RANGE_TABLES } from './printed.ts';

const COMPARED = numberColumns('Printed', 'Ours', 'Difference', 'Relative');

/** As many decimals as the paper gives. */
export function asPrinted(value: number, unit: string, rounding?: Rounding): string {
  return fixed(value, decimalsOf(unit), rounding);
}

export function rangeTables(all: readonly Comparison[]): Table[] {
  return RANGE_TABLES.map(({ where, settings }) => {
    const { frequencyMHz, breakpointM } = scenarioOf(settings);
    return {
      title: `${where}. ${titleOf('maxRangeM')}`,
      caption: `With ${settingsText({ frequencyMHz, breakpointM })}.`,
      columns: [{ head: titleOf('powerW') }, ...COMPARED],
      rows: all.filter((each) => each.where === where).map((each) => [tick(each.settings.powerW!), ...compared(each)]),
    };
  });
}

export function everyNumberTable(all: readonly Comparison[]): Table {
  return {
    title: 'The paper beside Roadcell',
    caption: 'A difference is ours less the printed one. Each of our numbers opens its scenario in the explorer.',
    wide: true,
    stacked: true,
    columns: [{ head: 'Where' }, { head: 'Quantity' }, ...COMPARED, { head: 'Changed from the defaults' }],
    rows: all.map((each) => [
      { text: each.where, className: 'unbroken' },
      { text: `${each.label} (${each.unit})`, className: 'unbroken' },
      ...compared(each),
      settingsText(each.settings),
    ]),
  };
}

function compared({ printed, ours, unit, rounding, settings }: Comparison): Cell[] {
  // A ratio of two levels in decibels means nothing.
  const relative = unit === 'dB' || printed === 0 ? NO_VALUE : `${signed(100 * (ours / printed - 1), 1)}%`;
  return [
    asPrinted(printed, unit),
    { text: asPrinted(ours, unit, rounding), href: rootFrom(PAPER_PATH) + explorerLink(settings) },
    signed(toDecimals(ours, decimalsOf(unit), rounding) - printed, decimalsOf(unit)),
    relative,
  ];
}

function decimalsOf(unit: string): number {
  return unit === 'm' ? 0 : 2;
}
