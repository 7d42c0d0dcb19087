import { areaY, dot, type PlotOptions, ruleY } from '@observablehq/plot';
import type { SectorView } from '../../../../engine/paper/describe/views/sector.ts';
import type { BandView, SimulationView } from '../../../../engine/paper/describe/views/simulation.ts';
import { DIRECTIONS } from '../../../../engine/paper/road/sector.ts';
import type { LegendItem } from '../../../charts/chart.ts';
import { BAND_OPACITY, DASHES } from '../../../charts/legend.ts';
import { INK, MUTED, PAPER } from '../../../charts/palette.ts';
import type { Figure } from '../../../exhibits/exhibit.ts';
import { inSentence } from '../../../wording/labels.ts';
import { exactPercent, percent, significant } from '../../../wording/numbers.ts';
import { valueText } from '../../labels.ts';
import { DIRECTION_COLOURS, DIRECTION_LABELS, DIRECTION_LEGEND } from '../road/sector.ts';
import { QUANTITY_TITLES, sectorChart, type Trace, traceMark, zip } from '../road/sector-chart.ts';
import { KM_AXIS, RATE_COLOUR } from '../road/strips.ts';

const ROAD_BAND: PlotOptions = {
  height: 220,
  marginLeft: 32,
  marginRight: 14,
  x: KM_AXIS,
  y: { label: QUANTITY_TITLES.sinrDb, grid: true },
};

/** The bands in each direction, then the edge. `sector` is null on a listed road. */
export function simulationFigures(view: SimulationView, sector: SectorView | null): Figure[] {
  return [...view.bands.map((band) => bandFigure(view, band, sector)), edgeFigure(view, sector === null)];
}

export function handoverText({ handoverMarginDb }: Pick<SimulationView, 'handoverMarginDb'>): string {
  if (handoverMarginDb === 'none') return 'no handover';
  return `instant handover at ${valueText('handoverMarginDb', handoverMarginDb)}`;
}

export function bandFigure(view: SimulationView, band: BandView, sector: SectorView | null): Figure {
  const { places, bands, bandDraws, bandAvailability } = view;
  const { direction } = band;
  const onSector = direction === 'toward' || direction === 'away';
  const title = `Simulated SINR, driving ${onSector ? '' : 'toward '}${inSentence(DIRECTION_LABELS[direction])}`;
  const colour = onSector ? DIRECTION_COLOURS[direction] : RATE_COLOUR;
  const [low, high] = [1 - bandAvailability, bandAvailability].map(exactPercent);
  const legend: LegendItem[] = [
    { label: 'Median', colour },
    { label: `${low} to ${high}`, colour, mark: 'band' },
    { label: 'Formula', colour: INK, mark: onSector ? 'dashed' : 'line' },
  ];
  const area = areaY(places, { x: places, y1: band.lowDb, y2: band.highDb, fill: colour, fillOpacity: BAND_OPACITY });
  const traces: Trace[] = [
    { points: zip(places, band.medianDb), colour },
    { points: zip(places, band.formulaDb), colour: INK, dashed: onSector, thin: !onSector },
  ];
  const label = `${title}: its median and band, with the formula's curve.`;
  // Both directions share one scale.
  const alsoSpan = bands.flatMap(({ lowDb, highDb, formulaDb }) => [...lowDb, ...highDb, ...formulaDb]);
  const reading =
    bandAvailability === view.availability
      ? 'The formula aims at the foot of the band: where it runs higher, it is optimistic.'
      : `That is too few to show the ${exactPercent(view.availability)} level, at which the formula aims.`;
  return {
    title,
    caption: `With ${handoverText(view)}, from ${significant(bandDraws)} draws at each point${view.partial ? ' of the part of the road around its longest stretch' : ''}. ${reading}`,
    chart: sector
      ? sectorChart({ label, legend, quantity: 'sinrDb', view: sector, traces, under: [area], alsoSpan })
      : { label, legend, wide: true, plot: () => ({ ...ROAD_BAND, marks: [area, ...traces.map(traceMark)] }) },
  };
}

function edgeFigure(view: SimulationView, listed: boolean): Figure {
  const { edges, edgeDraws, availability } = view;
  const title = `The distribution of SINR at the ${listed ? 'worst ' : ''}edge`;
  const [toward, away] = DIRECTIONS.map((direction) => heldText(view, direction));
  const finding = `The formula’s SINR is meant to hold in ${exactPercent(availability)} of draws. It holds in ${toward} driving toward the site, and in ${away} driving away.`;
  const least = Math.min(edges.toward.points[0]![1], 1 - availability);
  const decades = [1e-5, 1e-4, 1e-3, 0.01, 0.1, 1].filter((share) => share >= least);
  return {
    title,
    caption: `${finding} With ${handoverText(view)}, from ${significant(edgeDraws)} draws.`,
    chart: {
      label: `${title}. ${finding}`,
      wide: true,
      legend: [
        ...DIRECTION_LEGEND,
        { label: 'The formula’s SINR', colour: MUTED, mark: 'dot' },
        { label: `${exactPercent(availability)} location probability`, colour: MUTED, mark: 'dashed' },
      ],
      plot: () => ({
        height: 260,
        marginLeft: 54,
        x: { label: QUANTITY_TITLES.sinrDb, tickSize: 4, nice: true },
        y: {
          label: 'Draws with a lower SINR',
          type: 'log',
          domain: [least, 1],
          ticks: decades,
          tickFormat: exactPercent,
          grid: true,
        },
        marks: [
          ruleY([1 - availability], { strokeDasharray: DASHES }),
          DIRECTIONS.map((direction) => {
            const { points, formulaDb, formulaHolds } = edges[direction];
            const colour = DIRECTION_COLOURS[direction];
            const formula = [formulaDb, Math.max(least, 1 - formulaHolds)];
            return [traceMark({ points, colour }), dot([formula], { r: 5, fill: colour, stroke: PAPER })];
          }),
        ],
      }),
    },
  };
}

/** Beyond the ends of the distribution, the draws give only a bound. */
function heldText({ edges }: SimulationView, direction: keyof SimulationView['edges']): string {
  const { points, formulaDb, formulaHolds } = edges[direction];
  const bound = formulaDb < points[0]![0] ? 'at least ' : formulaDb > points.at(-1)![0] ? 'at most ' : '';
  return bound + percent(formulaHolds).replace(/^[<>]/, (sign) => (bound ? '' : sign));
}
