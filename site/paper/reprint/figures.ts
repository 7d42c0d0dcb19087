import { dot, ruleY } from '@observablehq/plot';
import type { Settings } from '../../../engine/paper/catalogue/parameters.ts';
import { scenarioOf } from '../../../engine/paper/catalogue/scenario.ts';
import { fadingRun } from '../../../engine/paper/describe/fading-run.ts';
import { drawnDistancesM, sectorView } from '../../../engine/paper/describe/views/sector.ts';
import { sectorProfile } from '../../../engine/paper/plain/profile.ts';
import type { Direction } from '../../../engine/paper/road/sector.ts';
import { INK, MUTED, seriesColour } from '../../charts/palette.ts';
import type { Figure } from '../../exhibits/exhibit.ts';
import { inSentence, quantity } from '../../wording/labels.ts';
import { fixed, significant, withUnit } from '../../wording/numbers.ts';
import { paragraph } from '../../wording/phrases.ts';
import { settingsText, titleOf } from '../labels.ts';
import { DIRECTION_COLOURS, DIRECTION_LABELS, sectorTrace } from '../sections/road/sector.ts';
import { DISTANCE_AXIS, type Point, type Quantity, sectorChart, traceMark } from '../sections/road/sector-chart.ts';
import { type Comparison, ourBudget } from './comparison.ts';
import { RANGE_TABLES } from './printed.ts';
import { asPrinted } from './tables.ts';

/** Figures 3 to 11. Each takes its scenario from the numbers printed with it. */
const CURVES: readonly (readonly [number, Quantity, Direction])[] = [
  [3, 'sinrDb', 'toward'],
  [4, 'rateMbps', 'toward'],
  [5, 'sinrDb', 'away'],
  [6, 'rateMbps', 'away'],
  [7, 'sinrDb', 'away'],
  [8, 'rateMbps', 'away'],
  [9, 'sinrDb', 'away'],
  [10, 'rateMbps', 'away'],
  [11, 'rateMbps', 'toward'],
];

export function curveFigures(all: readonly Comparison[]): Figure[] {
  return CURVES.map(([number, name, direction]) => {
    const printed = all.filter(({ where }) => where === `Fig. ${number}`);
    const { settings } = printed[0]!;
    const view = sectorView(scenarioOf(settings));
    const title = `Figure ${number}. ${name === 'sinrDb' ? 'SINR' : 'Throughput'}, driving ${inSentence(DIRECTION_LABELS[direction])}`;
    const marked = printed.flatMap((each) => placeOf(each, view.distancesM.at(-1)!));
    return {
      title,
      caption: paragraph(changesText(settings), ...printed.map(besideText)),
      chart: sectorChart({
        label: `${title}, with the points that the paper prints.`,
        quantity: name,
        view,
        traces: [sectorTrace(view, name, direction)],
        legend: [
          { label: 'Roadcell', colour: DIRECTION_COLOURS[direction] },
          { label: 'Printed in the paper', colour: INK, mark: 'dot' },
        ],
        over: [dot(marked, { r: 3.5, fill: INK })],
      }),
    };
  });
}

function changesText(settings: Settings): string {
  return Object.keys(settings).length > 0 ? `With ${settingsText(settings)}.` : '';
}

function besideText({ label, unit, rounding, ours, printed }: Comparison): string {
  return `${label.replace(/, (toward|away)$/, '')} ${withUnit(asPrinted(ours, unit, rounding), unit)} (printed ${asPrinted(printed, unit)}).`;
}

/** A mean has no place on a curve. */
function placeOf({ quantity: name, at, printed }: Comparison, rangeM: number): Point[] {
  if (at) return [[at.distanceM, printed]];
  if (name === 'serviceEndsM') return [[printed, 0]];
  if (name === 'peakRateMbps') return [[0, printed]];
  return name.startsWith('edge') ? [[rangeM, printed]] : [];
}

/** Tables 2 to 4 in one picture. */
export function rangesFigure(all: readonly Comparison[]): Figure {
  const tables = RANGE_TABLES.map(({ where }, place) => {
    const rows = all.filter((each) => each.where === where);
    const points = (whose: 'ours' | 'printed'): Point[] => rows.map((row) => [row.settings.powerW!, row[whose]]);
    return { label: where, colour: seriesColour(place), ours: points('ours'), printed: points('printed') };
  });
  return {
    title: 'Tables 2 to 4, drawn',
    caption: 'The lines are ours, and the dots are printed in the paper.',
    chart: {
      label: 'Maximum range against power for Tables 2 to 4, with the printed ranges.',
      legend: tables.map(({ label, colour }) => ({ label, colour })),
      plot: () => ({
        height: 210,
        x: { label: titleOf('powerW'), ticks: tables[0]!.ours.map(([powerW]) => powerW), inset: 8 },
        y: { label: titleOf('maxRangeM'), grid: true, nice: true },
        marks: tables.map(({ colour, ours, printed }) => [
          traceMark({ points: ours, colour }),
          dot(printed, { r: 3, fill: colour }),
        ]),
      }),
    },
  };
}

/** The paper says that both curves of its appendix have all but levelled off by here. */
const LEVEL_BY_M = 400;

export function appendixFigures(): Figure[] {
  const scenario = scenarioOf({});
  const distancesM = drawnDistancesM({ ...scenario, sectorRangeM: LEVEL_BY_M });
  const rows = sectorProfile(scenario, distancesM).filter((row) => row.direction === 'away');
  const curves = [
    ['A1', 'patternGainDbi', 'Antenna gain', 'dBi'],
    ['A2', 'dopplerHz', 'Doppler shift', 'Hz'],
  ] as const;
  return curves.map(([number, name, label, unit]) => {
    const [level, last] = [LEVEL_BY_M, scenario.sectorRangeM].map(
      (xM) => `${withUnit(fixed(ourBudget({}, xM, 'away')[name], 2), unit)} at ${quantity(xM, 'm')}`,
    );
    const points = rows.map((row): Point => [row.distanceM, row[name]]);
    return {
      title: `Figure ${number}. ${label}`,
      caption: `It has all but levelled off by ${quantity(LEVEL_BY_M, 'm')}, as the paper says: ${level}, and ${last}.`,
      chart: {
        label: `${label} against distance from the site.`,
        plot: () => ({
          x: DISTANCE_AXIS,
          y: { label: `${label} (${unit})`, grid: true, nice: true },
          marks: [ruleY([0]), traceMark({ points, colour: seriesColour(0) })],
        }),
      },
    };
  });
}

/** Each figure's scenario, and how many points without coverage the paper reports in it. */
const FADING_FIGURES: readonly (readonly [number, Settings, string])[] = [
  [12, { riceK: 10 }, 'one'],
  [13, { riceK: 5 }, 'many'],
  [14, { riceK: 5, breakpointM: 500, antennaGainDbi: 14, powerW: 4 }, 'none'],
];

export function fadingFigures(): Figure[] {
  return FADING_FIGURES.map(([number, settings, reported]) => {
    const scenario = scenarioOf(settings);
    const view = sectorView(scenario);
    const { points, expectedLosses } = fadingRun(scenario);
    const losses = points.filter(([, rateMbps]) => rateMbps === 0);
    const title = `Figure ${number}. Throughput under fading, driving away`;
    return {
      title,
      caption: `${changesText(settings)} Of ${points.length} points, this run loses coverage at ${losses.length || 'none'}, and the average run at ${significant(expectedLosses, 2)}. The paper reports ${reported}.`,
      chart: sectorChart({
        label: `${title}: one run of fades, over the expected throughput.`,
        quantity: 'rateMbps',
        view,
        traces: [{ points, colour: MUTED, thin: true }, sectorTrace(view, 'rateMbps', 'away')],
        legend: [
          { label: 'Expected', colour: DIRECTION_COLOURS.away },
          { label: 'One run', colour: MUTED },
          { label: 'No coverage', colour: INK, mark: 'dot' },
        ],
        over: [dot(losses, { r: 3, fill: INK })],
      }),
    };
  });
}
