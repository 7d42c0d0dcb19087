import { areaY, dot, ruleY } from '@observablehq/plot';
import { catalogueOf } from '../../../engine/catalogues.ts';
import type { Metrics } from '../../../engine/paper/catalogue/metrics.ts';
import { DEFAULTS, type Settings } from '../../../engine/paper/catalogue/parameters.ts';
import { type Scenario, scenarioOf } from '../../../engine/paper/catalogue/scenario.ts';
import { sectorView } from '../../../engine/paper/describe/views/sector.ts';
import { type SimulationView, simulationView } from '../../../engine/paper/describe/views/simulation.ts';
import { pointMetrics } from '../../../engine/paper/fast/point.ts';
import { DIRECTIONS, type Direction } from '../../../engine/paper/road/sector.ts';
import { parseStudy } from '../../../engine/parse-study.ts';
import { valuesOf } from '../../../engine/study/grid.ts';
import { BAND_OPACITY } from '../../charts/legend.ts';
import { INK, MUTED, seriesColour } from '../../charts/palette.ts';
import { type Exhibit, type Figure, numberColumns, type Table } from '../../exhibits/exhibit.ts';
import { valueLabels } from '../../wording/labels.ts';
import { exactPercent, percent, significant } from '../../wording/numbers.ts';
import { labelOf, metricNumber, metricText, titleOf } from '../labels.ts';
import { traceMark, zip } from '../sections/road/sector-chart.ts';
import { bandFigure, handoverText } from '../sections/simulation/figures.ts';
import type { Remarks } from './remarks.ts';

/** The two extremes of handover. */
interface Extremes<Result> {
  readonly without: Result;
  readonly instant: Result;
}

export interface FadingSection {
  readonly draws: string;
  readonly remarks: Remarks;
  readonly exhibits: readonly Exhibit[];
}

/** What the bundled study `fading` says of the formula. A row is the same wherever it is computed, so it is here. */
export function fadingSection(studyFile: string): FadingSection {
  const { study } = parseStudy(studyFile, { fileName: 'fading.yaml' });
  const extremes = <Result>(settings: Settings, of: (scenario: Scenario) => Result): Extremes<Result> => ({
    without: of(scenarioOf({ ...study.base, ...settings, handoverMarginDb: 'none' })),
    instant: of(scenarioOf({ ...study.base, ...settings })),
  });
  const powersW = valuesOf(catalogueOf(study), study, 'powerW') as readonly number[];
  const riceKs = valuesOf(catalogueOf(study), study, 'riceK') as readonly Scenario['riceK'][];
  const byPower = powersW.map((powerW) => extremes({ powerW }, pointMetrics));
  const byFading = riceKs.map((riceK) => extremes({ riceK }, pointMetrics));
  const views = extremes({}, simulationView);
  const sector = sectorView(scenarioOf(study.base));
  const bands = [views.without, views.instant].map((view) => ({
    ...bandFigure(view, view.bands.find(({ direction }) => direction === 'away')!, sector),
    title: `SINR driving away, with ${view === views.without ? 'no' : 'instant'} handover`,
  }));
  return {
    draws: significant(scenarioOf(study.base).draws),
    remarks: remarksOn(extremes({}, pointMetrics), extremes({ riceK: 0 }, pointMetrics).instant, views),
    exhibits: [...bands, rangeFigure(powersW, byPower), rangeTable(riceKs, byFading)],
  };
}

function remarksOn(metrics: Extremes<Metrics>, rayleigh: Metrics, views: Extremes<SimulationView>): Remarks {
  const { without, instant } = metrics;
  const holds = (view: SimulationView, direction: Direction): string => percent(view.edges[direction].formulaHolds);
  const [toward, away] = DIRECTIONS.map((direction) => holds(views.without, direction));
  const [formula, shortest, longest] = [without.maxRangeM, without.simMaxRangeM, instant.simMaxRangeM].map((rangeM) =>
    metricText('maxRangeM', rangeM),
  );
  const [formulaRate, simulatedRate] = [without.meanRateAwayMbps, without.simMeanRateAwayMbps].map((rateMbps) =>
    metricText('meanRateAwayMbps', rateMbps),
  );
  return {
    'It is optimistic for a car that keeps its site.': `The SINR that it promises at the edge for ${exactPercent(DEFAULTS.availability)} of the time holds in ${toward} of draws driving toward the site, and in ${away} driving away. The formula stops counting a neighbour once shadowing makes it the stronger, which is when it does most harm. With no handover the range is ${shortest}, not ${formula}.`,
    'It is cautious for a car that hands over at once.': `A neighbour that has become the stronger then serves the car instead of jamming it. With ${handoverText(views.instant)} the range is ${longest}.`,
    'It is optimistic about deep fades.': `It lets a fade weaken the signal against the noise alone, though a fade lets interference in too. Under Rayleigh fading it gives ${metricText('maxRangeM', rayleigh.maxRangeM)}, and the simulation gives ${metricText('maxRangeM', rayleigh.simMaxRangeM)} even with instant handover.`,
    'It is cautious about the mean throughput.': `It takes the margin for bad shadowing off every point, while most points do better. Driving away it gives ${formulaRate}, and the simulation gives ${simulatedRate} even with no handover.`,
    'Real handover lies between the two extremes.': `It takes time and sometimes fails, so without fading expect a range between ${shortest} and ${longest}. Where in that span a network lands matters more than anything in the paper’s tables, and this model cannot tell.`,
  };
}

function rangeFigure(powersW: readonly number[], rows: readonly Extremes<Metrics>[]): Figure {
  const longest = rows.map(({ instant }) => instant.simMaxRangeM!);
  const shortest = rows.map(({ without }) => without.simMaxRangeM!);
  const lines = [
    { label: 'Instant handover', colour: seriesColour(2), rangesM: longest },
    { label: 'Formula', colour: INK, dashed: true, rangesM: rows.map(({ without }) => without.maxRangeM!) },
    { label: 'No handover', colour: seriesColour(3), rangesM: shortest },
  ].map((each) => ({ ...each, points: zip(powersW, each.rangesM) }));
  return {
    title: 'Range against power',
    caption: 'With no small-scale fading. Real handover lies in the shaded span.',
    chart: {
      label: 'Range against power: by the formula, and simulated with instant handover and with none.',
      legend: lines.map(({ label, colour, dashed }) => ({ label, colour, mark: dashed ? 'dashed' : 'line' })),
      plot: () => ({
        x: { label: titleOf('powerW'), type: 'log', ticks: powersW, inset: 6 },
        y: { label: titleOf('maxRangeM'), grid: true, nice: true },
        marks: [
          areaY(powersW, { x: powersW, y1: shortest, y2: longest, fill: MUTED, fillOpacity: BAND_OPACITY / 2 }),
          ruleY([0]),
          lines.map((each) => [traceMark(each), dot(each.points, { r: 2.5, fill: each.colour })]),
        ],
      }),
    },
  };
}

function rangeTable(riceKs: readonly Scenario['riceK'][], rows: readonly Extremes<Metrics>[]): Table {
  const labels = valueLabels(riceKs);
  return {
    title: 'Range under small-scale fading',
    caption:
      'At the paper’s power. A K of 0 is Rayleigh fading, and a range of 0 means that every inter-site distance leaves some of the road uncovered.',
    spanning: titleOf('maxRangeM'),
    columns: [{ head: labelOf('riceK') }, ...numberColumns('No handover', 'Formula', 'Instant handover')],
    rows: rows.map(({ without, instant }, row) => [
      labels[row]!,
      ...[without.simMaxRangeM, without.maxRangeM, instant.simMaxRangeM].map((m) => metricNumber('maxRangeM', m)),
    ]),
  };
}
