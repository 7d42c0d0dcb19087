import { inputOf, type Scenario } from '../../../engine/paper/catalogue/scenario.ts';
import { type ItemisedBudget, itemisedBudgets } from '../../../engine/paper/describe/link-budget.ts';
import type { Cell, Table } from '../../exhibits/exhibit.ts';
import { TERM_NAMES, TERMS } from '../../paper/sections/limits/figure.ts';
import { QUANTITY_TITLES } from '../../paper/sections/road/sector-chart.ts';
import { rounded } from '../../wording/labels.ts';
import { fixed, NO_VALUE, percent, signed, significant } from '../../wording/numbers.ts';
import { SIDES } from '../fields.ts';

/** The places at which a scenario has a link budget. */
export interface Positions {
  readonly title: string;
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly initial: number;
}

export function positionsOf(scenario: Scenario): Positions {
  if (scenario.road === 'regular') {
    const max = scenario.sectorRangeM;
    return { title: 'Link budget at (m from the site)', min: 0, max, step: 1, initial: max };
  }
  const kms = inputOf(scenario, 'road').sites.map(({ km }) => km);
  const initial = Number(((3 * kms[0]! + kms[1]!) / 4).toFixed(3));
  return { title: 'Link budget at (km)', min: kms[0]!, max: kms.at(-1)!, step: 0.001, initial };
}

export function positionIn({ min, max, initial }: Positions, at: number | undefined): number {
  return Math.max(min, Math.min(max, at ?? initial));
}

/** `at` is a place on the first scenario's kind of road. A second scenario on the other kind keeps its own. */
export function budgetTable(scenarios: readonly Scenario[], at: number | undefined): Table {
  const [first] = scenarios.map(positionsOf);
  const columns = scenarios.flatMap((scenario, side) => {
    const positions = positionsOf(scenario);
    const position = positionIn(positions, positions.title === first!.title ? positionIn(first!, at) : undefined);
    const prefix = scenarios.length > 1 ? `${SIDES[side]}, ` : '';
    return itemisedBudgets(scenario, position).map((budget) => ({ head: prefix + budget.direction, budget }));
  });
  const hasUplink = columns.some(({ budget }) => budget.uplinkMbps !== null);
  return {
    title: 'Link budget',
    stacked: scenarios.length > 1,
    caption: 'From the amplifier to the throughput, for each direction of travel.',
    columns: [
      { head: 'Quantity' },
      ...columns.map(({ head }) => ({ head: head[0]!.toUpperCase() + head.slice(1), number: true })),
    ],
    rows: [...LINES, ...(hasUplink ? [UPLINK_LINE] : [])].map(([title, textOf, total]) => {
      const cell = (text: string): Cell => (total ? { text, className: 'total' } : text);
      return [cell(title), ...columns.map(({ budget }) => cell(textOf(budget)))];
    }),
  };
}

type Line = readonly [title: string, textOf: (budget: ItemisedBudget) => string, total?: boolean];

const LINES: readonly Line[] = [
  ['From the serving site (m)', ({ distanceM }) => significant(distanceM)],
  ['Power (dBm)', ({ powerDbm }) => fixed(powerDbm, 1)],
  ['Feeder (dB)', ({ feederLossDb }) => signed(-feederLossDb, 1)],
  ['Site antenna (dBi)', ({ patternGainDbi }) => signed(patternGainDbi, 1)],
  ['Path (dB)', ({ pathLossDb }) => signed(-pathLossDb, 1)],
  ['Windows and body (dB)', ({ vehicleLossDb }) => signed(-vehicleLossDb, 1)],
  ['Mobile antenna (dBi)', ({ mobileGainDbi }) => signed(mobileGainDbi, 1)],
  ['Shadowing margin (dB)', ({ shadowingMarginDb }) => signed(-shadowingMarginDb, 1)],
  ['Signal (dBm)', ({ signalDbm }) => fixed(signalDbm, 1), true],
  ...TERM_NAMES.map(
    (term): Line => [
      `${TERMS[term].short} (dBm)`,
      ({ termsDbm }) => (termsDbm[term] > -Infinity ? fixed(termsDbm[term], 1) : NO_VALUE),
    ],
  ),
  [QUANTITY_TITLES.sinrDb, ({ sinrDb }) => fixed(sinrDb, 1), true],
  ['MCS', ({ scheme }) => scheme ?? 'none'],
  [QUANTITY_TITLES.rateMbps, ({ rateMbps }) => rounded(rateMbps, 'Mbit/s'), true],
  ['Probability of coverage', ({ service }) => percent(service)],
  ['Median RSRP (dBm)', ({ rsrpDbm }) => fixed(rsrpDbm, 1)],
  ['Doppler shift (Hz)', ({ dopplerHz }) => fixed(dopplerHz, 0)],
];

const UPLINK_LINE: Line = [
  'Uplink (Mbit/s)',
  ({ uplinkMbps }) => (uplinkMbps === null ? NO_VALUE : rounded(uplinkMbps, 'Mbit/s', 'down')),
  true,
];
