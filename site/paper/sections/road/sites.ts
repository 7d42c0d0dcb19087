import { dot, type Markish, text } from '@observablehq/plot';
import { groups } from 'd3-array';
import type { RoadView } from '../../../../engine/paper/describe/views/road.ts';
import { fitTexts, type LegendItem, textWidth } from '../../../charts/chart.ts';
import { INK } from '../../../charts/palette.ts';

type Sites = RoadView['sites'];

export const SITE_LEGEND: LegendItem = { label: 'Site', colour: INK, mark: 'dot' };

const WIDEST_NAME = 130;
const LINE_HEIGHT = 15;
const SMALL_DOT = 1.2;
const LARGE_DOT = 2.5;

export function siteRadius(sites: Sites): number {
  return sites.length > 50 ? SMALL_DOT : LARGE_DOT;
}

/**
 * Dots and names above a strip, and the margin that they take. Every name is shown if two lines hold them all.
 * Otherwise one line has as many as fit, and their sites have the larger dots.
 */
export function siteMarks(view: RoadView, kmPerPixel: number): { marks: Markish; marginTop: number } {
  const { sites } = view;
  const onTwoLines = placedNames(view, kmPerPixel, 2, 6);
  const allFit = onTwoLines.length === sites.filter(({ name }) => name).length;
  const names = allFit ? onTwoLines : placedNames(view, kmPerPixel, 1, 16);
  const lines = groups(names, ({ line }) => line);
  const dots = (kms: readonly number[], r: number): Markish =>
    dot(kms, { x: kms, frameAnchor: 'top', dy: -5, r, fill: INK });
  const allKms = sites.map(({ km }) => km);
  const namedKms = names.map(({ siteKm }) => siteKm);
  return {
    marginTop: 12 + LINE_HEIGHT * lines.length,
    marks: [
      allFit ? dots(allKms, siteRadius(sites)) : [dots(allKms, SMALL_DOT), dots(namedKms, LARGE_DOT)],
      lines.map(([line, onLine]) =>
        text(onLine, { x: 'km', text: 'name', frameAnchor: 'top', lineAnchor: 'bottom', dy: -14 - LINE_HEIGHT * line }),
      ),
    ],
  };
}

interface PlacedName {
  readonly name: string;
  readonly siteKm: number;
  /** Its middle. A name at either end slides inward, to stay on the page. */
  readonly km: number;
  readonly line: number;
}

function placedNames({ sites, spanKm }: RoadView, kmPerPixel: number, lines: number, spacing: number): PlacedName[] {
  const [leftKm, rightKm] = [spanKm[0] - 12 * kmPerPixel, spanKm[1] + 12 * kmPerPixel];
  const freeFromKm = new Array<number>(lines).fill(-Infinity);
  const whole = sites.map(({ name }) => name);
  const names = fitTexts(whole, WIDEST_NAME);
  return sites.flatMap((site, at) => {
    const name = names[at]!;
    const halfKm = (kmPerPixel * textWidth(name)) / 2;
    const km = Math.max(leftKm + halfKm, Math.min(rightKm - halfKm, site.km));
    const line = freeFromKm.findIndex((freeKm) => km - halfKm >= freeKm);
    if (name === '' || line < 0) return [];
    freeFromKm[line] = km + halfKm + spacing * kmPerPixel;
    return [{ name, siteKm: site.km, km, line }];
  });
}
