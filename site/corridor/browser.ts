// The script of a corridor's page, which is complete without it.

import { html } from '../charts/pen.ts';
import { entriesInAddress, keepInAddress } from '../study/address.ts';
import { mapQuery, readMapChoice } from './live/map-address.ts';
import { viewIn } from './report.ts';
import '../study/browser.ts';
import { overlaps } from './along.ts';
import { selectField } from './live/controls.ts';
import { CorridorViewer } from './live/viewer.ts';
import { unpacked } from './packing.ts';
import { sceneOf } from './scenarios.ts';
import type { MapScriptData } from './sections/map/section.ts';

/** Enough to bring a gap's neighbours into sight. */
const LEAST_AROUND_GAP_KM = 3;
const NOT_ON_MAP = 'This address names a scenario that this run’s map does not have, so the reference is shown.';

const section = document.getElementById('map')!;
const { atlas, names, basemap } = unpacked(JSON.parse(section.querySelector('script')!.textContent)) as MapScriptData;
if (atlas.hillshade) Object.assign(atlas.hillshade, { image: section.querySelector('image')!.getAttribute('href') });

const viewer = new CorridorViewer(basemap);
const scenarioField = selectField('Scenario', names, show);
const menu = scenarioField.querySelector('select')!;
const notice = html('p', { className: 'note bad', role: 'status' });
section.querySelector('.columns')!.replaceWith(viewer.element);
if (names.length > 1) viewer.controls.prepend(scenarioField);
viewer.controls.append(notice);

function show(scenario: number, layerLabel?: string): void {
  menu.selectedIndex = scenario;
  notice.replaceChildren();
  viewer.show(sceneOf(atlas, names, scenario), layerLabel);
}

let choice = readMapChoice(atlas, entriesInAddress('map'));
show(Math.max(0, choice.scenario), choice.layerLabel);
const { road } = sceneOf(atlas, names, menu.selectedIndex).view;
if (choice.span && overlaps(choice.span, road)) viewer.zoomTo(choice.span);
if (choice.scenario < 0) notice.append(NOT_ON_MAP);

viewer.onDrawn = (sight) => {
  const before = String(mapQuery(atlas, choice));
  choice = { ...sight, scenario: menu.selectedIndex };
  const query = mapQuery(atlas, choice);
  // A gap's link must first leave its step in the history, so that Back returns to the table.
  if (String(query) !== before) setTimeout(() => keepInAddress('map', query));
};
// Going back leaves the map as it is, and the address must still say so.
addEventListener('popstate', () => keepInAddress('map', mapQuery(atlas, choice), location.hash));

for (const [row, link] of document.querySelectorAll('#gaps a[href="#map"]').entries()) {
  link.addEventListener('click', () => {
    const { fromKm, toKm } = viewIn(atlas).gaps[row]!;
    const aroundKm = Math.max(LEAST_AROUND_GAP_KM, toKm - fromKm);
    show(0);
    viewer.zoomTo({ fromKm: fromKm - aroundKm, toKm: toKm + aroundKm });
  });
}
