import { line, text } from '@observablehq/plot';
import { range } from 'd3-array';
import type { AntennaView } from '../../../../engine/paper/describe/views/antenna.ts';
import type { Chart } from '../../../charts/chart.ts';
import { BAND_OPACITY } from '../../../charts/legend.ts';
import { GRID, PAPER, seriesColour } from '../../../charts/palette.ts';
import type { Figure } from '../../../exhibits/exhibit.ts';
import { quantity } from '../../../wording/labels.ts';
import { tick } from '../../../wording/numbers.ts';
import type { Point } from './sector-chart.ts';

const DEEPEST_DB = 40;
const RINGS_DB = [0, 10, 20, 30];
const DIAMETER = 220;
const MARGIN = 24;

export function antennaFigures({ name, gainDbi, horizontalDb, verticalDb }: AntennaView): Figure[] {
  const peak = `${name}, in dB below its peak of ${quantity(gainDbi, 'dBi')}.`;
  return [
    {
      title: 'The antenna from above',
      caption: `${peak} 0° points along the road.`,
      chart: cutChart(`The horizontal cut of ${name}.`, horizontalDb),
    },
    {
      title: 'The antenna from the side',
      caption: `${peak} 0° is the horizon and 90° the ground, before any mechanical tilt.`,
      chart: cutChart(`The vertical cut of ${name}.`, verticalDb),
    },
  ];
}

/** Angles run clockwise from the right, so that 90° is down. */
function polar(angleDeg: number, lossDb: number): Point {
  const radius = Math.max(0, 1 - lossDb / DEEPEST_DB);
  return [radius * Math.cos((angleDeg * Math.PI) / 180), -radius * Math.sin((angleDeg * Math.PI) / 180)];
}

function cutChart(label: string, lossesDb: readonly number[]): Chart {
  const rings = RINGS_DB.map((lossDb) => range(0, 360, 6).map((angleDeg) => polar(angleDeg, lossDb)));
  const spokes = range(0, 180, 30).map((angleDeg) => [polar(angleDeg, 0), polar(angleDeg + 180, 0)]);
  const pattern = lossesDb.map((lossDb, angleDeg) => polar(angleDeg, lossDb));
  const angles = range(0, 360, 90).map((deg) => [...polar(deg, deg % 180 ? -5 : -7), `${deg}°`]);
  const levels = RINGS_DB.slice(1).map((lossDb) => [...polar(240, lossDb), tick(-lossDb)]);
  const colour = seriesColour(0);
  return {
    label,
    plot: (width) => ({
      height: DIAMETER + 2 * MARGIN,
      marginTop: MARGIN,
      marginBottom: MARGIN,
      marginLeft: (width - DIAMETER) / 2,
      marginRight: (width - DIAMETER) / 2,
      x: { domain: [-1, 1], axis: null },
      y: { domain: [-1, 1], axis: null },
      marks: [
        [...rings, ...spokes].map((points) => line(points, { stroke: GRID, strokeWidth: 1, curve: 'linear-closed' })),
        line(pattern, { stroke: colour, fill: colour, fillOpacity: BAND_OPACITY, curve: 'linear-closed' }),
        text(angles, { text: '2' }),
        text(levels, { text: '2', fill: 'currentColor', stroke: PAPER }),
      ],
    }),
  };
}
