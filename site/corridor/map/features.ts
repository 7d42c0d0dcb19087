import { groups, range, sort, tickStep } from 'd3-array';
import type { RoadView } from '../../../engine/corridor/describe/view/road.ts';
import type { SiteView } from '../../../engine/corridor/describe/view/sites.ts';
import type { CorridorView } from '../../../engine/corridor/describe/view/view.ts';
import { type LegendItem, textWidth } from '../../charts/chart.ts';
import { INK, MUTED, PAPER, seriesColour } from '../../charts/palette.ts';
import type { Pen } from '../../charts/pen.ts';
import { tick } from '../../wording/numbers.ts';
import { middleKm, positionAt, verticesOf } from '../along.ts';
import { CAUSE_STYLES, SITE_COLOUR } from '../causes.ts';
import { LabelRoom } from '../label-room.ts';
import { badge, badgeWidth, HALO, type Pixel, pathThrough } from '../pen.ts';
import { siteLabels } from '../site-names.ts';
import { type Frame, isWithin } from './frame.ts';
import type { MapLayer } from './layers.ts';
import { drawRoute } from './route.ts';

const SITE_KINDS = {
  serving: { label: 'Site', colour: SITE_COLOUR },
  added: { label: 'Added site', colour: INK },
  idle: { label: 'Site that serves none of the road', colour: seriesColour(7) },
};
const MOST_BADGES = 15;
const PIXELS_PER_KM_MARK = 110;
const SECTOR = { length: 13, halfAngleDeg: 20 };
/** With less room than this for each site, sectors and names would hide the road. */
const LEAST_PIXELS_PER_SITE = 22;

/** Draws all that stands on the ground. A printed map and one that pans share it, and its labels never overlap. */
export function drawFeatures(pen: Pen, view: CorridorView, layer: MapLayer, frame: Frame): Element {
  const room = new LabelRoom(frame.size);
  // The zoom buttons, the north arrow and the scale bar.
  room.block([25, 40], 50, 80);
  room.block([frame.size[0] - 18, 22], 24, 44);
  room.block([70, frame.size[1] - 18], 140, 30);
  const road = verticesOf(view.road).map(frame.pixelOf);
  const cells = groups(
    road.filter((pixel) => isWithin(frame, pixel)),
    ([x, y]) => `${Math.round(x / 6)} ${Math.round(y / 6)}`,
  );
  for (const [, [pixel]] of cells) room.block(pixel!, 6, 6);

  const sites = view.sites
    .map((site, at) => ({
      site,
      at,
      pixel: frame.pixelOf(site),
      colour: layer.siteColours?.get(at) ?? kindOf(site).colour,
    }))
    .filter(({ pixel }) => isWithin(frame, pixel));
  const isCrowd = (count: number): boolean => LEAST_PIXELS_PER_SITE * count > Math.max(...frame.size) * 1.5;
  const isCrowded = isCrowd(sites.filter(({ site }) => site.servedKm > 0).length);
  // In a crowd the sites are dots under the road, but a few added ones still stand out.
  const added = sites.filter(({ site }) => site.isAdded);
  const standing = isCrowded ? (isCrowd(added.length) ? [] : added) : sites;
  const pixels = standing.map(({ pixel }) => pixel);
  for (const pixel of pixels) room.block(pixel, 14, 14);

  const badges = drawBadges(pen, view, frame, room);
  const kmMarks = drawKmMarks(pen, view, frame, room);
  const labels = standing.length > 0 ? siteLabels(view) : [];
  const names = sort(standing, ({ site }) => -site.servedKm).flatMap(({ at, pixel }) =>
    drawName(pen, labels[at]!, pixel, pixels, room),
  );
  const dots = (isCrowded ? sites : []).map(({ pixel: [cx, cy], colour }) =>
    pen('circle', { cx, cy, r: 1.5, fill: colour }),
  );
  return pen(
    'g',
    { 'text-anchor': 'middle', 'font-size': 12 },
    pen('g', {}, ...dots),
    drawRoute(pen, view, layer, frame, isCrowded ? 0.7 : 1),
    pen('g', {}, ...standing.map(({ site, pixel, colour }) => drawMast(pen, site, pixel, colour))),
    pen('g', { ...HALO, fill: INK }, ...names),
    pen('g', { ...HALO, fill: MUTED, 'font-size': 11 }, ...kmMarks),
    ...badges,
  );
}

/** The layer's key, and then that of the sites. */
export function legendOf({ sites }: CorridorView, { legend, siteColours }: MapLayer): LegendItem[] {
  const kinds = siteColours
    ? []
    : Object.values(SITE_KINDS).filter((kind) => sites.some((site) => kindOf(site) === kind));
  return [...legend, ...kinds.map((kind): LegendItem => ({ ...kind, mark: 'dot' }))];
}

export function kindOf({ isAdded, servedKm }: SiteView): { label: string; colour: string } {
  return SITE_KINDS[isAdded ? 'added' : servedKm > 0 ? 'serving' : 'idle'];
}

function drawMast(pen: Pen, { azimuthsDeg }: SiteView, [x, y]: Pixel, colour: string): Element {
  const toward = (deg: number): Pixel => [
    SECTOR.length * Math.sin((deg * Math.PI) / 180),
    -SECTOR.length * Math.cos((deg * Math.PI) / 180),
  ];
  const d = azimuthsDeg
    .map((deg) => `${pathThrough([[0, 0], toward(deg - SECTOR.halfAngleDeg), toward(deg + SECTOR.halfAngleDeg)])}z`)
    .join('');
  const wedges = d ? [pen('path', { d })] : [];
  return pen(
    'g',
    { transform: `translate(${x},${y})`, fill: colour, stroke: PAPER },
    ...wedges,
    pen('circle', { r: 4 }),
  );
}

/** A name that finds room only far off, or nearer to another mast, is tied to its own by a line. */
function drawName(pen: Pen, name: string, [x, y]: Pixel, masts: readonly Pixel[], room: LabelRoom): Element[] {
  const width = 0.9 * textWidth(name);
  const aside = width / 2 + 14;
  const offsets = [19, 30, 48].flatMap((down): Pixel[] =>
    [0, 0.6, -0.6].flatMap((right): Pixel[] => [
      [right * aside, -down],
      [right * aside, down],
    ]),
  );
  offsets.splice(2, 0, [aside, 0], [-aside, 0]);
  const centres = offsets.map(([right, down]): Pixel => [x + right, y + down]);
  const isClearlyOwn = ([atX, atY]: Pixel): boolean =>
    Math.abs(atY - y) <= 30 &&
    masts.every(([mastX, mastY]) => Math.hypot(mastX - atX, mastY - atY) >= Math.hypot(x - atX, y - atY));
  const centre = room.claim(centres.filter(isClearlyOwn), width, 14) ?? room.claim(centres, width, 14);
  if (!centre) return [];
  const text = pen('text', { x: centre[0], y: centre[1] + 4 }, name);
  if (isClearlyOwn(centre)) return [text];
  const [right, down] = [centre[0] - x, centre[1] - y];
  const toEdge = 1 - Math.min(width / 2 / Math.abs(right), 6 / Math.abs(down));
  const d = pathThrough([
    [x, y],
    [x + toEdge * right, y + toEdge * down],
  ]);
  return [pen('path', { d, stroke: INK, 'stroke-width': 0.75 }), text];
}

/** The longest gaps in sight have the first choice of room. */
function drawBadges(pen: Pen, view: CorridorView, frame: Frame, room: LabelRoom): Element[] {
  return view.gaps
    .filter((gap) => isWithin(frame, frame.pixelOf(positionAt(view.road, middleKm(gap)))))
    .sort((a, b) => b.lengthM - a.lengthM)
    .slice(0, MOST_BADGES)
    .flatMap((gap) => {
      const { on, beside } = roadside(view.road, frame, middleKm(gap), [24, -24, 40, -40]);
      const centre = room.claim(beside, badgeWidth(gap.number) + 2, 20);
      if (!centre) return [];
      const { colour } = CAUSE_STYLES[gap.cause];
      const leader = pen('path', { d: pathThrough([on, centre]), stroke: colour, 'stroke-width': 1.5 });
      return [leader, badge(pen, gap.number, centre, colour)];
    });
}

function drawKmMarks(pen: Pen, view: CorridorView, frame: Frame, room: LabelRoom): Element[] {
  const { fromKm, toKm } = view.road;
  const stepKm = Math.max(0.1, tickStep(0, (PIXELS_PER_KM_MARK * frame.metresPerPixel) / 1000, 1));
  return range(Math.ceil(fromKm / stepKm), Math.floor(toKm / stepKm) + 1).flatMap((count) => {
    const km = count * stepKm;
    if (!isWithin(frame, frame.pixelOf(positionAt(view.road, km)))) return [];
    const { on, beside } = roadside(view.road, frame, km, [-17, 17, -26, 26, -34, 34]);
    const text = `km ${tick(km)}`;
    const centre = room.claim(beside, 0.8 * textWidth(text), 12);
    const dot = pen('circle', { cx: on[0], cy: on[1], r: 2, fill: INK, 'stroke-width': 2 });
    return centre ? [dot, pen('text', { x: centre[0], y: centre[1] + 4 }, text)] : [];
  });
}

/** A place on the road, and places at some pixels to its left; a negative distance is to its right. */
function roadside(road: RoadView, frame: Frame, km: number, distances: number[]): { on: Pixel; beside: Pixel[] } {
  const pixelAt = (pixelsOn: number): Pixel =>
    frame.pixelOf(positionAt(road, km + (pixelsOn * frame.metresPerPixel) / 1000));
  const [before, on, after] = [pixelAt(-10), pixelAt(0), pixelAt(10)];
  const heading = Math.atan2(after[1] - before[1], after[0] - before[0]);
  return { on, beside: distances.map((left) => [on[0] + left * Math.sin(heading), on[1] - left * Math.cos(heading)]) };
}
