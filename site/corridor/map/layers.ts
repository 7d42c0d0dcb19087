import { bisectRight, pairs } from 'd3-array';
import type { KmSpan } from '../../../engine/corridor/describe/view/road.ts';
import type { CorridorView } from '../../../engine/corridor/describe/view/view.ts';
import type { Position } from '../../../engine/geo/geodesic.ts';
import type { LegendItem } from '../../charts/chart.ts';
import { GRID, INK, SHADES, seriesColour } from '../../charts/palette.ts';
import { significant } from '../../wording/numbers.ts';
import { runsOf } from '../along.ts';
import { CAUSE_STYLES, COVERED_COLOUR, causeLegend } from '../causes.ts';
import { type Quantity, quantitiesOf } from '../quantities.ts';

export interface Stretch extends KmSpan {
  readonly colour: string;
}

/** One way to colour the map. The ground, the sites, the gaps' numbers, the tunnels and the km marks are on all. */
export interface MapLayer {
  readonly label: string;
  readonly legend: readonly LegendItem[];
  readonly stretches: readonly Stretch[];
  /** Drawn wider, over the stretches. Without them, each gap gets a dark outline. */
  readonly gaps?: readonly Stretch[];
  /** What lies off the road, or at single places on it. */
  readonly dots?: readonly (Position & { readonly colour: string })[];
  /** By a site's place in the view. */
  readonly siteColours?: ReadonlyMap<number, string>;
}

/** What the reader can choose from, the first by default. */
export function layersOf(view: CorridorView): MapLayer[] {
  return [
    coverageLayer(view),
    ...quantitiesOf(view).map((each) => quantityLayer(view, each)),
    serverLayer(view),
    ...residualLayers(view),
  ];
}

export function coverageLayer(view: Pick<CorridorView, 'road' | 'gapSpans'>): MapLayer {
  const { fromKm, toKm } = view.road;
  return {
    label: 'Coverage',
    legend: [{ label: 'Covered', colour: COVERED_COLOUR, mark: 'box' }, ...causeLegend([view])],
    stretches: [{ fromKm, toKm, colour: COVERED_COLOUR }],
    gaps: view.gapSpans.map((gap) => ({ ...gap, colour: CAUSE_STYLES[gap.cause].colour })),
  };
}

const FAILING_COLOUR = seriesColour(1);
const GAP_OUTLINE: LegendItem = { label: 'Outline: a gap', colour: INK };

export function quantityLayer(view: CorridorView, quantity: Quantity): MapLayer {
  const { label, unit, values, steps, limit, lowerIsBetter } = quantity;
  const colours = limit ? SHADES.slice(-steps.length) : SHADES.slice(-steps.length - 1);
  if (limit) colours.splice(lowerIsBetter ? steps.length : 0, 0, FAILING_COLOUR);
  const bounds = steps.map((step) => significant(step, 4));
  const last = lowerIsBetter && limit ? limit.label : `from ${bounds.at(-1)}`;
  const classLabels = [`under ${bounds[0]}`, ...pairs(bounds, (from, to) => `${from} to ${to}`), last];
  const classes = values.map((value) => (value === null ? null : bisectRight(steps, value)));
  return {
    label,
    legend: [
      { label: unit ? `${label} (${unit})` : label },
      ...colours.map((colour, at): LegendItem => ({ label: classLabels[at]!, colour, mark: 'box' })),
      GAP_OUTLINE,
    ],
    stretches: runsOf(view, classes).map((run) => ({ ...run, colour: colours[run.value]! })),
    siteColours: inInk(view),
  };
}

/** For a layer whose road is blue, on which a site's own blue would not show. */
function inInk({ sites }: CorridorView): Map<number, string> {
  return new Map(sites.map((_, site) => [site, INK]));
}

/** None is the colour of a gap's cause. */
const SERVER_COLOURS = [0, 2, 5, 7].map(seriesColour);

/** Colours go round in the order in which a driver meets the sites, so that neighbours differ. */
export function serverLayer(view: CorridorView): MapLayer {
  const runs = runsOf(view, view.bins.site);
  const met = [...new Set(runs.map(({ value }) => value))];
  const siteColours = new Map(met.map((site, at) => [site, SERVER_COLOURS[at % SERVER_COLOURS.length]!]));
  return {
    label: 'Serving site',
    legend: [{ label: 'Each stretch has the colour of its site.' }, GAP_OUTLINE],
    stretches: runs.map((run) => ({ ...run, colour: siteColours.get(run.value)! })),
    siteColours,
  };
}

const RESIDUAL_STEPS_DB = [-12, -5, 5, 12];
const RESIDUAL_LABELS = [
  'over 12 dB stronger',
  '5 to 12 dB stronger',
  'within 5 dB',
  '5 to 12 dB weaker',
  'over 12 dB weaker',
];
const RESIDUAL_COLOURS = [0, 5, 7, 4, 1].map(seriesColour);

/** A dot for each measured square. A view with no drive test has no such layer. */
export function residualLayers(view: CorridorView): MapLayer[] {
  const { road, measuredSquares } = view;
  if (!measuredSquares) return [];
  // The largest residuals are drawn last, so that their neighbours do not hide them.
  const dots = measuredSquares
    .toSorted((a, b) => Math.abs(a[2]) - Math.abs(b[2]))
    .map(([latDeg, lonDeg, residualDb]) => ({
      latDeg,
      lonDeg,
      colour: RESIDUAL_COLOURS[bisectRight(RESIDUAL_STEPS_DB, residualDb)]!,
    }));
  const classes = RESIDUAL_LABELS.map(
    (label, at): LegendItem => ({ label, colour: RESIDUAL_COLOURS[at], mark: 'dot' }),
  );
  const legend = [{ label: 'Measured RSRP, against the prediction' }, ...classes];
  const stretches = [{ fromKm: road.fromKm, toKm: road.toKm, colour: GRID }];
  return [{ label: 'Drive test', legend, stretches, gaps: [], dots, siteColours: inInk(view) }];
}
