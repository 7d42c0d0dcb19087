import { expect, test } from 'vitest';
import { scenarioOf } from '../../../engine/paper/catalogue/scenario.ts';
import { scenarioView } from '../../../engine/paper/describe/scenario-view.ts';
import { serverDocument } from '../../../site/charts/server-document.ts';
import { exhibitsElement } from '../../../site/exhibits/elements.ts';
import { scenarioExhibits } from '../../../site/paper/scenario-exhibits.ts';
import { layoutExhibits } from '../../../site/paper/sections/layouts/figures.ts';
import { GAP_COLOUR } from '../../../site/paper/sections/road/strips.ts';
import { motorwayScenario } from '../../support/motorway.ts';

const drawn = (exhibits) => exhibitsElement(exhibits, serverDocument);
const shown = (scenario) => drawn(scenarioExhibits(JSON.parse(JSON.stringify(scenarioView(scenario)))));
const texts = (element, selector) => [...element.querySelectorAll(selector)].map((each) => each.textContent);
const gapMarks = (svg) => svg.querySelectorAll(`g[fill="${GAP_COLOUR}"]:not([fill-opacity]) > rect`);

test('a sector is drawn with its directions, its modulations and its units', () => {
  const [sinr, rate] = shown(scenarioOf({})).querySelectorAll('svg');
  const common = ['Toward the site', 'Away from the site', 'QPSK', '16QAM', '64QAM', 'Distance from the site (m)'];
  expect(texts(sinr, 'text')).toEqual(expect.arrayContaining([...common, 'SINR (dB)', 'No coverage']));
  expect(texts(rate, 'text')).toEqual(expect.arrayContaining([...common, 'Throughput (Mbit/s)']));
});

test('draws add a band for each direction and the distribution at the edge', () => {
  expect(texts(shown(scenarioOf({ draws: 2000 })), 'strong')).toEqual([
    'SINR along the sector',
    'Throughput along the sector',
    'What limits the link at the edge',
    'Simulated SINR, driving toward the site',
    'Simulated SINR, driving away from the site',
    'The distribution of SINR at the edge',
  ]);
});

test('a listed road has a strip for each direction with its sites and gaps, the gap table and the antenna', () => {
  const page = shown(motorwayScenario());
  const [increasing, decreasing] = page.querySelectorAll('svg.chart-full');
  expect([gapMarks(increasing).length, gapMarks(decreasing).length]).toEqual([3, 3]);
  expect(texts(increasing, 'text')).toEqual(expect.arrayContaining(['Alder', 'Maple', 'Yew', 'Target']));
  expect(texts(page, 'tbody th')).toHaveLength(6);
  expect(texts(page, 'strong').slice(-2)).toEqual(['The antenna from above', 'The antenna from the side']);
});

test('layouts share one chart and one table', () => {
  const layouts = ['existing', 'infill'].map((label) => ({
    label,
    road: scenarioView(motorwayScenario({ road: `motorway/${label}.csv` })).road,
  }));
  const page = drawn(layoutExhibits(layouts));
  expect(gapMarks(page.querySelector('svg'))).toHaveLength(6 + 2);
  expect(texts(page, 'tbody td:nth-child(3)')).toEqual(['16', '18']);
});

test.each([
  { speedKmh: 0, reuse: 1, sitesHeard: 1 },
  { sectorRangeM: 10, breakpointM: 1, roadOffsetM: 0 },
  { sectorRangeM: 100_000, powerW: 0.001, riceK: 0 },
  { targetRateMbps: 10_000, downlinkShare: 1e-9, interferenceVariance: 'exact' },
  { nearSigmaDb: 0, farSigmaDb: 0, availability: 0.5, draws: 1000 },
])('an extreme scenario still draws without a hole: %o', (settings) => {
  expect(shown(scenarioOf(settings)).outerHTML).not.toMatch(/NaN|Infinity|undefined|null|(?:width|height)="-/);
});
