import type { PlotOptions } from '@observablehq/plot';
import { tickStep } from 'd3-array';
import type { Hillshade } from '../../../engine/corridor/describe/view/hillshade.ts';
import type { KmSpan } from '../../../engine/corridor/describe/view/road.ts';
import type { CorridorView } from '../../../engine/corridor/describe/view/view.ts';
import { type Chart, HALF_WIDTH, PHONE_WIDTH } from '../../charts/chart.ts';
import { GRID, INK } from '../../charts/palette.ts';
import type { Pen } from '../../charts/pen.ts';
import type { Figure } from '../../exhibits/exhibit.ts';
import { inSentence } from '../../wording/labels.ts';
import { tick } from '../../wording/numbers.ts';
import { counted, paragraph } from '../../wording/phrases.ts';
import { lineOf } from '../along.ts';
import { drawing, HALO } from '../pen.ts';
import { coverageText } from '../wording.ts';
import { drawFeatures, legendOf } from './features.ts';
import { type Frame, frameAround, subjectOf } from './frame.ts';
import { coverageLayer, type MapLayer } from './layers.ts';
import { drawRoute } from './route.ts';

/** All that a map shows. */
export interface Scene {
  readonly view: CorridorView;
  readonly hillshade: Hillshade | null;
  /** Which scenario it is, as a sentence; empty where there is only one. */
  readonly scenario: string;
  /** Whose terrain it is. */
  readonly credit: string;
}

const SCALE_BAR_PIXELS = 90;
/** In characters of its address. */
const LONGEST_REPEATED_IMAGE = 12_000;

/** A finished map, which needs no script. Without a span, of the whole road. */
export function mapFigure(scene: Scene, layer: MapLayer = coverageLayer(scene.view), span?: KmSpan): Figure {
  const { view, hillshade, scenario, credit } = scene;
  const title = `The road by ${inSentence(layer.label)}`;
  const caption = paragraph(
    scenario,
    view.sites.some(({ azimuthsDeg }) => azimuthsDeg.length > 0) &&
      'Where there is room, wedges show where a site’s sectors point.',
    view.road.tunnels.length > 0 && 'Tunnels are dashed.',
    view.siteCount > view.sites.length &&
      `Of ${counted(view.siteCount, 'site')}, the ${view.sites.length} that serve most are shown.`,
    credit,
  );
  const plot = (width: number): PlotOptions => {
    const frame = mapFrame(view, width, span);
    return drawing(frame.size, (pen) => [
      onGround(pen, hillshade, frame, drawFeatures(pen, view, layer, frame)),
      drawScaleAndNorth(pen, frame),
    ]);
  };
  return {
    title,
    caption,
    chart: { label: `${title}. ${coverageText(view)}`, legend: legendOf(view, layer), wide: true, plot },
  };
}

/**
 * A map beside a page's main one. It numbers no gaps, which would hide its own subject or be another scenario's.
 * A page holds each map's ground up to three times, so it has the hillshade only if that is small.
 */
export function furtherMap({ view, hillshade, credit }: Omit<Scene, 'scenario'>, layer?: MapLayer): Figure {
  const ground = hillshade && hillshade.image.length <= LONGEST_REPEATED_IMAGE ? hillshade : null;
  const figure = mapFigure({ view: { ...view, gaps: [] }, hillshade: ground, scenario: '', credit }, layer);
  return { ...figure, caption: ground ? credit : '' };
}

export function mapFrame(view: CorridorView, width: number, span?: KmSpan): Frame {
  const subject = span ? lineOf(view.road, span) : subjectOf(view);
  return width > HALF_WIDTH ? frameAround(subject, width, [340, 560], 44) : frameAround(subject, width, [260, 480], 26);
}

/** The road and its gaps alone, for the index. */
export function smallMap(view: CorridorView): Chart {
  const frame = frameAround(subjectOf({ road: view.road, sites: [] }), HALF_WIDTH, [110, 170], 16);
  const layer = coverageLayer(view);
  return {
    label: `A map of the road. ${coverageText(view)}`,
    plot: () => drawing(frame.size, (pen) => [onGround(pen, null, frame, drawRoute(pen, view, layer, frame, 0.85))]),
  };
}

/** An inner drawing clips to the frame without an id, which would have to be unique on the page. */
function onGround(pen: Pen, hillshade: Hillshade | null, frame: Frame, features: Element): Element {
  const [width, height] = frame.size;
  return pen(
    'svg',
    { role: 'none', width, height, style: `overflow:hidden;width:${width}px;height:${height}px` },
    pen('rect', { width, height, fill: GRID }),
    ...(hillshade ? [drawHillshade(pen, hillshade, frame)] : []),
    features,
  );
}

function drawHillshade(pen: Pen, { southWest, northEast, image }: Hillshade, { pixelOf }: Frame): Element {
  const [[left, bottom], [right, top]] = [pixelOf(southWest), pixelOf(northEast)];
  const box = { x: left, y: top, width: right - left, height: bottom - top };
  return pen('image', { ...box, class: 'hillshade', href: image, preserveAspectRatio: 'none' });
}

export function drawScaleAndNorth(pen: Pen, { size: [width, height], metresPerPixel }: Frame): Element {
  const barM = tickStep(0, SCALE_BAR_PIXELS * metresPerPixel * Math.min(1, width / PHONE_WIDTH / 1.5), 1);
  const barPixels = barM / metresPerPixel;
  const text = barM < 1000 ? `${tick(barM)} m` : `${tick(barM / 1000)} km`;
  return pen(
    'g',
    { fill: INK, 'font-size': 11, 'text-anchor': 'middle' },
    pen('path', { d: `M12,${height - 17}v5h${barPixels}v-5`, fill: 'none', stroke: INK, 'stroke-width': 1.5 }),
    pen('text', { ...HALO, x: 12 + barPixels / 2, y: height - 18 }, text),
    pen('path', { d: `M${width - 18},22l6,16l-6,-4l-6,4z` }),
    pen('text', { ...HALO, x: width - 18, y: 18, 'font-weight': 650 }, 'N'),
  );
}
