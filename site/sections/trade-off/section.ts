import { dot, text } from '@observablehq/plot';
import { extent } from 'd3-array';
import { rowCount } from '../../../engine/study/grid.ts';
import type { KeyName, Where } from '../../../engine/study/study.ts';
import { inkOnShade, PAPER, SHADES, shadeOf } from '../../charts/palette.ts';
import { type Exhibit, type Figure, type Table, tabulated, textOf } from '../../exhibits/exhibit.ts';
import { settingsFinder } from '../../report/reference.ts';
import { tickFormatOf } from '../../wording/labels.ts';
import { significant } from '../../wording/numbers.ts';
import { listed, paragraph } from '../../wording/phrases.ts';
import type { Section, StudyPage } from '../section.ts';
import { logCost, type TradeOff, type TradeOffPoint, tradeOffOf } from './points.ts';

const GOALS = ['reach', 'throughput', 'cost'] as const;

/** With its goals under any names. */
type Stored = TradeOff<never>;

/** `fields` names the goals in `report.json`, in the order of `GOALS`. `remark` ends the introduction. */
export function tradeOffSection(fields: readonly string[] = GOALS, remark = ''): Section<Stored> {
  return {
    key: 'tradeOff',
    collect: (run) => renamed(tradeOffOf(run), GOALS, fields),
    render(page, stored) {
      const { throughput, cost, costInFiles } = page.catalogue.goals;
      const goals = listed([page.report.reach, throughput, cost].map(page.nounOf));
      const { points, thinned } = renamed(stored, fields, GOALS) as TradeOff;
      // Older reports have the parameter's value, even where a file overrules it.
      const settingsOf = settingsFinder(page.study);
      const inFiles = points.map(({ keys }) => costInFiles?.costOf(settingsOf(keys), page.study));
      const costed = points.map((point, at) => ({ ...point, cost: inFiles[at] ?? point.cost }));
      const mean =
        inFiles.some(Boolean) && `Where sites have their own ${page.nounOf(cost)}, the mean over the sites counts.`;
      return {
        id: 'trade-off',
        short: 'Trade-off',
        heading: 'The trade-off',
        intro: paragraph(`No other scenario beats these on ${goals} together.`, mean, remark),
        exhibits: rowCount(page.study) > 1 ? tradeOffExhibits(page, { points: costed, thinned }) : [],
      };
    },
  };
}

function renamed({ points, thinned }: Stored, from: readonly string[], to: readonly string[]): Stored {
  const valuesIn = (point: Record<string, unknown>): object =>
    Object.fromEntries(to.map((field, at) => [field, point[from[at]!]]));
  return { points: points.map((point) => ({ keys: point.keys, ...valuesIn(point) })), thinned };
}

function tradeOffExhibits(page: StudyPage, tradeOff: TradeOff): Exhibit[] {
  const { points } = tradeOff;
  if (points.length === 0) return [];
  const table = tradeOffTable(page, tradeOff);
  // Along the cost alone the table is already in order, and a chart adds nothing.
  if (points.length <= 2 || namesOf(page, points, false).length === 0) return [{ ...table, wide: true }];
  const key = [...table.rows.map(([name]) => textOf(name!)), table.caption!];
  return [{ ...tradeOffFigure(page, points, table.wide), key }, table];
}

/** What the points share, or what tells them apart, besides the cost. A value that moves nothing won only a tie. */
function namesOf({ report, catalogue }: StudyPage, points: readonly TradeOffPoint[], shared: boolean): KeyName[] {
  const { summary, reach } = report;
  const { throughput, cost } = catalogue.goals;
  const first = points[0]!.keys;
  return Object.keys(first)
    .filter((name) => name !== cost && (summary[reach]!.shares[name] || summary[throughput]!.shares[name]))
    .filter((name) => points.every(({ keys }) => keys[name] === first[name]) === shared);
}

function letterOf(index: number): string {
  return String.fromCharCode('A'.charCodeAt(0) + index);
}

function tradeOffFigure(page: StudyPage, points: readonly TradeOffPoint[], wide?: boolean): Figure {
  const { catalogue, labelOf, nounOf, titleOf, valueText } = page;
  const { reach } = page.report;
  const { throughput, cost } = catalogue.goals;
  const [least, most] = extent(points, (point) => point.cost) as [number, number];
  const dots = points.map((point, at) => ({
    ...point,
    letter: letterOf(at),
    shade: shadeOf(logCost(catalogue, point.cost), logCost(catalogue, least), logCost(catalogue, most)),
  }));
  const ramp = [
    { label: `${labelOf(cost)} ${valueText(cost, least)}` },
    { label: valueText(cost, most), colour: PAPER, mark: 'ramp' as const },
  ];
  const place = { x: 'reach', y: 'throughput' };
  const title = `${labelOf(throughput)} against ${nounOf(reach)}`;
  return {
    title,
    caption: 'The letters are those of the table.',
    chart: {
      label: `${title} for the unbeaten scenarios, shaded by ${nounOf(cost)}.`,
      wide,
      legend: least < most ? ramp : [],
      plot: () => ({
        height: 320,
        x: { label: titleOf(reach), inset: 16, tickFormat: tickFormatOf(catalogue, reach), grid: true },
        y: { label: titleOf(throughput), inset: 16, grid: true },
        marks: dots.map((each) => [
          dot([each], { ...place, r: 9.5, fill: SHADES[each.shade], stroke: SHADES.at(-1), strokeWidth: 0.75 }),
          text([each], { ...place, text: 'letter', fill: inkOnShade(each.shade), fontWeight: 600, fontSize: '0.9em' }),
        ]),
      }),
    },
  };
}

function tradeOffTable(page: StudyPage, { points, thinned }: TradeOff): Table {
  const { catalogue, titleOf, metricNumber, settingsText, open } = page;
  const { reach } = page.report;
  const { throughput, cost } = catalogue.goals;
  const names = Object.keys(points[0]!.keys).filter((name) => name !== cost);
  const text = (keys: Where, shared: boolean): string =>
    settingsText(Object.fromEntries(namesOf(page, points, shared).map((name) => [name, keys[name]])));
  const shared = text(points[0]!.keys, true);
  const differs = text(points[0]!.keys, false) !== '';
  const nameOf = ({ keys }: TradeOffPoint, at: number): string =>
    letterOf(at) + (differs ? ` · ${text(keys, false)}` : '');
  return {
    title: 'Unbeaten scenarios',
    caption: paragraph(
      thinned && `${points.length} of them, spread from end to end.`,
      shared && `In common: ${shared}.`,
    ),
    wide: points.some(({ keys }) => text(keys, false).length > 24),
    ...tabulated(points, [
      {
        head: 'Scenario',
        cell: (point, at) => ({ text: nameOf(point, at), href: open(point.keys), className: 'quiet' }),
      },
      { head: titleOf(reach), number: true, cell: (point) => metricNumber(reach, point.reach) },
      { head: titleOf(throughput), number: true, cell: (point) => metricNumber(throughput, point.throughput) },
      { head: titleOf(cost), number: true, cell: (point) => significant(point.cost, 4) },
    ]),
    data: [
      [...names, cost, reach, throughput],
      ...points.map((point) => [...names.map((name) => point.keys[name]), point.cost, point.reach, point.throughput]),
    ],
  };
}
