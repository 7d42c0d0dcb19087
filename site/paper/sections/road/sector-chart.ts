import { line, type Markish, rect, ruleY, text } from '@observablehq/plot';
import type { SectorView } from '../../../../engine/paper/describe/views/sector.ts';
import { type Chart, fitText, type LegendItem, textWidth } from '../../../charts/chart.ts';
import { DASHES } from '../../../charts/legend.ts';
import { GRID, WASH } from '../../../charts/palette.ts';

export type Point = readonly [x: number, y: number];

export type Quantity = 'sinrDb' | 'rateMbps';

export interface Trace {
  readonly points: readonly Point[];
  readonly colour: string;
  readonly dashed?: boolean;
  readonly thin?: boolean;
  readonly stepped?: boolean;
}

export interface SectorChartOptions {
  readonly label: string;
  readonly quantity: Quantity;
  /** Gives the modulation steps and the SINR at which coverage ends. */
  readonly view: SectorView;
  readonly traces: readonly Trace[];
  readonly legend: readonly LegendItem[];
  /** Drawn under and over the traces. `alsoSpan` lists values of theirs that the axis must reach. */
  readonly under?: readonly Markish[];
  readonly over?: readonly Markish[];
  readonly alsoSpan?: readonly number[];
}

export const DISTANCE_AXIS = { label: 'Distance from the site (m)' };
export const QUANTITY_TITLES = { sinrDb: 'SINR (dB)', rateMbps: 'Throughput (Mbit/s)' } as const;

const WIDEST_STEP_LABEL = 80;
/** Two labels need this share of the axis between them. */
const LABEL_SPACING = 0.07;

/** SINR or throughput against distance, ruled where each modulation begins. */
export function sectorChart(options: SectorChartOptions): Chart {
  const { label, legend, quantity, view, traces, under = [], over = [], alsoSpan = [] } = options;
  const points = traces.flatMap((trace) => trace.points);
  const rangeM = Math.max(...points.map(([xM]) => xM));
  const values = [...points.map(([, value]) => value), ...alsoSpan];
  const [low, high] = quantity === 'sinrDb' ? sinrDomain(view, values) : [0, 1.05 * Math.max(...values) || 1];
  const steps = view.steps.filter((step) => step[quantity] >= low && step[quantity] <= high);
  const labelled: typeof steps = [];
  for (const step of steps) {
    const above = step[quantity] - (labelled.at(-1)?.[quantity] ?? -Infinity);
    if (above / (high - low) >= LABEL_SPACING) labelled.push(step);
  }
  const names = labelled.map(({ name }) => fitText(name, WIDEST_STEP_LABEL));
  const uncoveredDb = quantity === 'sinrDb' ? Math.min(view.serviceDb ?? high, high) : low;
  return {
    label,
    legend,
    plot: () => ({
      marginLeft: 36,
      marginRight: Math.max(18, 8 + Math.max(0, ...names.map(textWidth))),
      x: { ...DISTANCE_AXIS, domain: [0, rangeM], tickSpacing: rangeM < 10_000 ? 75 : 110 },
      y: { label: QUANTITY_TITLES[quantity], domain: [low, high], tickSize: 4, tickPadding: 3 },
      marks: [
        uncoveredDb > low && rect([0], { x1: 0, x2: rangeM, y1: low, y2: uncoveredDb, fill: WASH }),
        uncoveredDb > low && text(['No coverage'], { frameAnchor: 'bottom-left', dx: 6, dy: -4 }),
        ruleY(steps, { y: quantity, stroke: GRID }),
        ruleY([low]),
        text(labelled, { y: quantity, text: names, frameAnchor: 'right', textAnchor: 'start', dx: 6 }),
        ...under,
        ...traces.map(traceMark),
        ...over,
      ].map((mark) => mark || null),
    }),
  };
}

export function traceMark({ points, colour, dashed, thin, stepped }: Trace): Markish {
  return line(withoutFlats(points), {
    stroke: colour,
    strokeWidth: thin ? 0.8 : 1.8,
    strokeDasharray: dashed ? DASHES : undefined,
    curve: stepped ? 'step' : 'linear',
  });
}

export function zip(xs: readonly number[], ys: readonly number[]): Point[] {
  return xs.map((x, at) => [x, ys[at]!]);
}

/** The end of coverage is always in sight, with room under it for its words. */
function sinrDomain({ serviceDb }: SectorView, valuesDb: readonly number[]): [number, number] {
  const spanned = serviceDb === null ? valuesDb : [...valuesDb, serviceDb];
  const [least, most] = [Math.min(...spanned), Math.max(...spanned)];
  const paddingDb = Math.max(1, 0.12 * (most - least));
  return [Math.min(least - paddingDb / 3, (serviceDb ?? least) - paddingDb), most + paddingDb / 3];
}

/** Points in the middle of a level run add bytes and nothing else. */
export function withoutFlats(points: readonly Point[]): Point[] {
  return points.filter(([, y], at) => y !== points[at - 1]?.[1] || y !== points[at + 1]?.[1]);
}
