import type { SiteView } from '../../../engine/corridor/describe/view/sites.ts';
import type { CorridorView } from '../../../engine/corridor/describe/view/view.ts';
import { inSentence, quantity } from '../../wording/labels.ts';
import { fixed, NO_VALUE } from '../../wording/numbers.ts';
import { binAt, positionAt } from '../along.ts';
import { CAUSE_STYLES } from '../causes.ts';
import { quantitiesOf } from '../quantities.ts';
import { coordinatesText, kmText, lengthText } from '../wording.ts';

export type Reading = readonly [label: string, value: string, className?: 'site'];

/** What the road has at a km. */
export function readingsAt(view: CorridorView, km: number): Reading[] {
  const bin = binAt(view, km);
  const isHere = ({ fromKm, toKm }: { fromKm: number; toKm: number }): boolean => fromKm <= km && km <= toKm;
  const [span, gap] = [view.gapSpans.find(isHere), view.gaps.find(isHere)];
  const { latDeg, lonDeg } = positionAt(view.road, km);
  const open = view.road.tunnels.some(isHere) ? 'Tunnel, left out' : 'Covered';
  const name = gap ? `Gap ${gap.number}` : 'Gap';
  return [
    [`km ${fixed(km, 2)}`, span ? `${name}: ${inSentence(CAUSE_STYLES[(gap ?? span).cause].label)}` : open],
    ...quantitiesOf(view).map(
      ({ label, unit, values }): Reading => [label, values[bin] === null ? NO_VALUE : quantity(values[bin]!, unit)],
    ),
    ['Site', view.sites[view.bins.site[bin] ?? -1]?.site ?? NO_VALUE, 'site'],
    ['Position', coordinatesText(latDeg, lonDeg)],
  ];
}

export function readingsOfSite(view: SiteView): Reading[] {
  const { site, isAdded, servedKm, lostKm, heightM, azimuthsDeg, latDeg, lonDeg } = view;
  return [
    [isAdded ? 'Added site' : 'Site', site, 'site'],
    ['Serves', kmText(servedKm)],
    ['Lost if it fails', kmText(lostKm)],
    ['Height', lengthText(heightM)],
    ['Azimuths', azimuthsDeg.map((deg) => `${deg}°`).join(', ') || 'Omnidirectional'],
    ['Position', coordinatesText(latDeg, lonDeg)],
  ];
}
