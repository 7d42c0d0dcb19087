import { extent, groups, max, min, range, ticks } from 'd3-array';
import type { Series } from '../../../engine/corridor/describe/view/bins.ts';
import type { SiteView } from '../../../engine/corridor/describe/view/sites.ts';
import type { CorridorView } from '../../../engine/corridor/describe/view/view.ts';
import { textWidth } from '../../charts/chart.ts';
import { DASHES } from '../../charts/legend.ts';
import { GRID, INK, MUTED, seriesColour } from '../../charts/palette.ts';
import type { Pen } from '../../charts/pen.ts';
import { significant, tick } from '../../wording/numbers.ts';
import { binAt, middleKm, overlaps, runsOf, spanOfBins } from '../along.ts';
import { LabelRoom } from '../label-room.ts';
import { kindOf } from '../map/features.ts';
import { serverLayer } from '../map/layers.ts';
import { HALO, type Pixel, pathThrough } from '../pen.ts';
import { type Quantity, quantitiesOf } from '../quantities.ts';
import { siteLabels } from '../site-names.ts';
import { boxesOver, type KmAxis } from './km-axis.ts';

/** One band of the figure along the km. */
export interface Strip {
  readonly title: string;
  /** Follows the title, each in its colour. */
  readonly key?: readonly { readonly label: string; readonly colour: string }[];
  readonly height: number;
  /** Between 0 and `height`. */
  draw(pen: Pen, axis: KmAxis): Element[];
}

const HEIGHT = 62;
const LINE = { 'stroke-width': 1.25, 'stroke-linejoin': 'round', 'stroke-linecap': 'round' };
const LINE_COLOURS = [0, 2, 3, 1, 4, 5].map(seriesColour);
/** A mast farther off would tower over the road, or lie under it, for no reason that the strip could show. */
const FARTHEST_MAST_M = 3000;
/** How far a scale runs on under a threshold, in dB. */
const BELOW_LIMIT = 10;
const MOST_BOLD_MASTS = 60;

export function stripsOf(view: CorridorView): Strip[] {
  return [groundStrip(view), ...quantitiesOf(view).map((each) => quantityStrip(view, each)), serverStrip(view)];
}

function groundStrip(view: CorridorView): Strip {
  const { bins, road } = view;
  const draw: Strip['draw'] = (pen, axis) => {
    const ground = thinned(view, bins.groundM, axis, min);
    const near = view.sites.filter(
      ({ km, offRoadM }) => km >= axis.fromKm && km <= axis.toKm && offRoadM <= FARTHEST_MAST_M,
    );
    const mastsM = near.flatMap(({ groundM, heightM }) => [groundM, groundM + heightM]);
    const [lowM, highM] = extent([...ground.map(([, m]) => m!), ...mastsM]) as [number, number];
    const spreadM = Math.max(20, highM - lowM);
    const yOf = (m: number): number => HEIGHT - 6 - ((HEIGHT - 9) * (m - lowM)) / spreadM;
    const line = ground.map(([x, m]): Pixel => [x, yOf(m!)]);
    const isCrowded = near.length > MOST_BOLD_MASTS;
    const mastOf = ({ km, groundM, heightM }: SiteView): string =>
      `M${axis.xOf(km)},${yOf(groundM)}V${yOf(groundM + heightM)}m-2,0h4`;
    const masts = groups(near, (site) => kindOf(site).colour).map(([colour, sites]) =>
      pen('path', { d: sites.map(mastOf).join(''), stroke: colour, 'stroke-width': isCrowded ? 0.5 : 1.5 }),
    );
    // A mast stands on its own ground, which may lie above the road or below it.
    const feet = isCrowded ? [] : near.map(({ km, groundM }) => `M${axis.xOf(km)},${HEIGHT}V${yOf(groundM)}`);
    const outline = `${pathThrough(line)}V${HEIGHT}H${line[0]![0]}z`;
    return [
      ...drawScale(pen, axis, ticks(lowM, lowM + spreadM, 2), yOf),
      pen('path', { d: outline, fill: GRID, stroke: seriesColour(7), 'stroke-width': 0.75 }),
      pen('path', { d: feet.join(''), stroke: MUTED, 'stroke-dasharray': '1 2' }),
      pen('path', { d: boxesOver(road.tunnels, axis, HEIGHT - 5, 5, 1), fill: INK }),
      ...masts,
    ];
  };
  const key = [
    { label: 'masts', colour: seriesColour(0) },
    ...(road.tunnels.length ? [{ label: '▬ tunnels', colour: INK }] : []),
  ];
  return { title: 'Road’s height (m)', key, height: HEIGHT, draw };
}

export function quantityStrip(view: CorridorView, quantity: Quantity): Strip {
  const { label, unit, values, limit, logFrom, lowerIsBetter, lines = [{ label: '', values }] } = quantity;
  const warp = (value: number): number => (logFrom ? Math.log(Math.max(value, logFrom)) : value);
  const [least = 0, most = 1] = extent(
    [...values, ...lines.map((line) => max(line.values, (each) => each)), limit?.value],
    (each) => each ?? undefined,
  );
  const low = logFrom ?? (limit && !lowerIsBetter ? Math.min(Math.floor(least), limit.value - BELOW_LIMIT) : least);
  const high = Math.max(most, logFrom ? 10 * low : low + 1);
  const yOf = (value: number): number =>
    (HEIGHT * (warp(high) - warp(Math.max(value, low)))) / (warp(high) - warp(low));
  const marks = logFrom
    ? range(Math.ceil(Math.log10(low)), Math.log10(high)).map((power) => 10 ** power)
    : ticks(low, high, 3);
  const draw: Strip['draw'] = (pen, axis) => [
    ...drawScale(pen, axis, marks, yOf, logFrom),
    ...lines.map((line, at) => {
      // A weak carrier leaves the strip, as a line along its floor would pass for a level.
      const inScale = logFrom ? line.values : line.values.map((value) => (value! < low ? null : value));
      const d = brokenLine(thinned(view, inScale, axis, lowerIsBetter ? max : min), yOf);
      return pen('path', { d, fill: 'none', stroke: LINE_COLOURS[at], ...LINE });
    }),
    ...(limit
      ? [pen('path', { d: `M${axis.left},${yOf(limit.value)}H${axis.right}`, stroke: INK, 'stroke-dasharray': DASHES })]
      : []),
  ];
  const key = [
    ...lines.map((line, at) => ({ label: line.label, colour: LINE_COLOURS[at]! })).filter((item) => item.label),
    ...(limit ? [{ label: `╌ ${limit.label} ${significant(limit.value, 4)}`, colour: MUTED }] : []),
  ];
  return { title: unit ? `${label} (${unit})` : label, key, height: HEIGHT, draw };
}

function serverStrip(view: CorridorView): Strip {
  const draw: Strip['draw'] = (pen, axis) => {
    const runs = runsOf(view, view.bins.site).filter((run) => overlaps(run, axis));
    const { siteColours } = serverLayer(view);
    const boxes = groups(runs, ({ value }) => siteColours!.get(value)!).map(([fill, spans]) =>
      pen('path', { d: boxesOver(spans, axis, 0, 10), fill }),
    );
    const room = new LabelRoom([axis.right + 8, Infinity]);
    const wide = runs
      .map(({ fromKm, toKm, value }) => ({ from: axis.xOf(fromKm), to: axis.xOf(toKm), site: value }))
      .filter(({ from, to }) => to - from > 24)
      .sort((a, b) => b.to - b.from - (a.to - a.from));
    const labels = wide.length > 0 ? siteLabels(view) : [];
    const names = wide.flatMap(({ from, to, site }) => {
      const centre = room.claim([[(from + to) / 2, 23]], 0.9 * textWidth(labels[site]!), 12);
      return centre ? [pen('text', { x: centre[0], y: centre[1] }, labels[site]!)] : [];
    });
    return [...boxes, pen('g', { ...HALO, fill: INK, 'font-size': 11 }, ...names)];
  };
  return { title: 'Serving site', height: 28, draw };
}

type Sample = readonly [x: number, value: number | undefined];

/** About one sample to a pixel, each the worst of the bins that it stands for. */
function thinned(
  view: CorridorView,
  series: Series,
  axis: KmAxis,
  worst: (values: number[]) => number | undefined,
): Sample[] {
  const [first, end] = [binAt(view, axis.fromKm), binAt(view, axis.toKm) + 1];
  const merged = Math.ceil((end - first) / (axis.right - axis.left));
  return range(first, end, merged).map((bin) => [
    axis.xOf(middleKm(spanOfBins(view, bin, bin + merged))),
    worst(series.slice(bin, bin + merged).filter((value) => value !== null)),
  ]);
}

function brokenLine(samples: readonly Sample[], yOf: (value: number) => number): string {
  const pieces: Pixel[][] = [[]];
  for (const [x, value] of samples) {
    if (value === undefined) pieces.push([]);
    else pieces.at(-1)!.push([x, yOf(value)]);
  }
  return pieces
    .filter(({ length }) => length > 0)
    .map((piece) => `${pathThrough(piece, 2)}h0`)
    .join('');
}

function drawScale(
  pen: Pen,
  { left, right }: KmAxis,
  values: readonly number[],
  yOf: (value: number) => number,
  floor?: number,
): Element[] {
  return values.flatMap((value) => {
    const [y, text] = [yOf(value), (value === floor ? '≤' : '') + tick(value)];
    const label = pen('text', { x: left - 5, y: y + 4, 'text-anchor': 'end', 'font-size': 11 }, text);
    return [pen('path', { d: `M${left},${y}H${right}`, stroke: GRID }), label];
  });
}
