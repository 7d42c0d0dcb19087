import type { SectorView } from '../../../../engine/paper/describe/views/sector.ts';
import type { Heading } from '../../../../engine/paper/road/road.ts';
import { DIRECTIONS, type Direction } from '../../../../engine/paper/road/sector.ts';
import type { Chart, LegendItem } from '../../../charts/chart.ts';
import { MUTED, seriesColour } from '../../../charts/palette.ts';
import type { Figure } from '../../../exhibits/exhibit.ts';
import { quantity } from '../../../wording/labels.ts';
import { exactPercent } from '../../../wording/numbers.ts';
import { type Quantity, sectorChart, type Trace, zip } from './sector-chart.ts';

export const DIRECTION_LABELS: Readonly<Record<Direction | Heading, string>> = {
  toward: 'Toward the site',
  away: 'Away from the site',
  increasing: 'Increasing km',
  decreasing: 'Decreasing km',
};

export const DIRECTION_COLOURS: Readonly<Record<Direction, string>> = {
  toward: seriesColour(0),
  away: seriesColour(1),
};

export const DIRECTION_LEGEND: readonly LegendItem[] = DIRECTIONS.map((direction) => ({
  label: DIRECTION_LABELS[direction],
  colour: DIRECTION_COLOURS[direction],
}));

export function sectorTrace(view: SectorView, name: Quantity, direction: Direction): Trace {
  return {
    points: zip(view.distancesM, view[name][direction]),
    colour: DIRECTION_COLOURS[direction],
    stepped: name === 'rateMbps' && !view.faded,
  };
}

/** SINR and throughput in both directions. A second scenario, B, is dashed over the first, A. */
export function sectorFigures(view: SectorView, second?: SectorView): Figure[] {
  const atEdge = (name: Quantity, unit: string): string => {
    const [toward, away] = DIRECTIONS.map((direction) => quantity(view[name][direction].at(-1)!, unit));
    return `At the edge${second ? ' of A' : ''}, ${toward} driving toward the site and ${away} driving away.`;
  };
  const margin = `With the shadowing margin for a location probability of ${exactPercent(view.availability)}.`;
  const shape = view.faded ? 'The mean over fades.' : 'Each step is an MCS.';
  const rate = second ? 'The ruled steps are those of A.' : shape;
  const [sinr, rates] = [atEdge('sinrDb', 'dB'), atEdge('rateMbps', 'Mbit/s')];
  return [
    {
      title: 'SINR along the sector',
      caption: `${sinr} ${second ? rate : margin}`,
      chart: bothDirections(`SINR against distance from the site. ${sinr}`, 'sinrDb', view, second),
    },
    {
      title: 'Throughput along the sector',
      caption: `${rates} ${rate}`,
      chart: bothDirections(`Throughput against distance from the site. ${rates}`, 'rateMbps', view, second),
    },
  ];
}

function bothDirections(label: string, name: Quantity, view: SectorView, second?: SectorView): Chart {
  const traces = DIRECTIONS.map((direction) => sectorTrace(view, name, direction));
  if (!second) return sectorChart({ label, quantity: name, view, traces, legend: DIRECTION_LEGEND });
  const dashed = DIRECTIONS.map((direction) => ({ ...sectorTrace(second, name, direction), dashed: true }));
  const legend: LegendItem[] = [
    { label: 'Toward', colour: DIRECTION_COLOURS.toward },
    { label: 'Away', colour: DIRECTION_COLOURS.away },
    { label: 'A', colour: MUTED },
    { label: 'B', colour: MUTED, mark: 'dashed' },
  ];
  return sectorChart({ label, quantity: name, view, traces: [...traces, ...dashed], legend });
}
