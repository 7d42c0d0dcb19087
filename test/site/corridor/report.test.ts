import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { runFilePath } from '../../../engine/results/paths.ts';
import { readReport } from '../../../functions/runs/run-files.ts';
import { penOf } from '../../../site/charts/pen.ts';
import { serverDocument } from '../../../site/charts/server-document.ts';
import { corridorFindings, corridorKeyFigures } from '../../../site/corridor/findings.ts';
import { drawGapNumbers, drawGaps, kmAxis } from '../../../site/corridor/strips/km-axis.ts';
import { exhibitElement } from '../../../site/exhibits/elements.ts';
import { loadCorridorStudy } from '../../support/corridor.ts';
import { runStudy, scratchStore } from '../../support/pipeline.ts';
import { plain, sectionsOf } from '../../support/report.ts';

const sitesAt = (...lonsDeg) => `site,lat,lon\n${lonsDeg.map((lon) => `At ${lon},50.001,${lon}`).join('\n')}\n`;
const piece = (from, to, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: {
    type: 'LineString',
    coordinates: [
      [from, 50],
      [to, 50],
    ],
  },
});
const route = (...features) => JSON.stringify({ type: 'FeatureCollection', features });
const FILES = {
  'road.geojson': route(piece(9, 9.1)),
  'tunnel.geojson': route(piece(9, 9.04), piece(9.04, 9.05, { tunnel: 'yes' }), piece(9.05, 9.1)),
  'under.geojson': route(piece(9, 9.1, { tunnel: 'yes' })),
  'ends.csv': sitesAt(9.01, 9.09),
  'alike.csv': sitesAt(9.01, 9.05, 9.09).replace(/At ([\d.]+)/g, 'Autobahnmeisterei km $1 Oberfranken Nord'),
  'close.csv': sitesAt(9.03, 9.04, 9.05, 9.06, 9.07).replaceAll('At', 'Bridge'),
  'crowd.csv': sitesAt(...Array.from({ length: 33 }, (_, site) => (9.001 + 0.003 * site).toFixed(3))),
  'middle.csv': sitesAt(9.05),
  'many.csv': sitesAt(9.005, 9.015, 9.025, 9.035, 9.045, 9.055, 9.065, 9.075, 9.13),
};

/** 7.17 km of flat road, with a gap between the sites at its ends. */
async function reported({ base = {}, ...content } = {}) {
  const { study } = await loadCorridorStudy(
    { base: { route: 'road.geojson', cells: 'ends.csv', ...base }, ...content },
    FILES,
  );
  const store = scratchStore();
  const run = await runStudy(store, study, { shardRows: 5 });
  const report = await readReport(store, run);
  const findings = plain(
    corridorFindings(study, report)
      .flatMap(({ lead, detail }) => [lead, detail])
      .join(' '),
  );
  const csvOf = async (name) =>
    parse(Buffer.from(await store.read(runFilePath(run, name))), { columns: true, bom: true });
  return { study, report, findings, csvOf, sections: sectionsOf({ study, report }) };
}

describe("a corridor's findings", () => {
  it('name the gap, its neighbours and what was assumed', async () => {
    const { findings } = await reported();
    expect(findings).toMatch(/1 gap leaves .* It runs from km [\d.]+ to [\d.]+, between At 9.01 and At 9.09\./);
    expect(findings).toContain('The ground is taken as flat.');
    expect(findings).toContain('the default power of 40 W');
    expect(findings).toContain('about half of the time');
  });

  it('give the length of a single cause once', async () => {
    const { findings } = await reported({ base: { targetUplinkMbps: 'none' } });
    expect(findings).toMatch(/uncovered: all of it for weak signal\./);
  });

  it('name the link that falls short on more road, with the length for each', async () => {
    const findingsAt = async (targetUplinkMbps) =>
      (await reported({ base: { minRsrpDbm: -100, targetUplinkMbps } })).findings;
    expect(await findingsAt(20)).toMatch(/The uplink is the limiting link.*, and the downlink on .*would not help/);
    expect(await findingsAt(0.25)).toMatch(
      /The downlink is the limiting link\. It falls short on .*, and the uplink on/,
    );
    expect(await findingsAt('none')).not.toContain('the uplink on');
  });

  it("say that a report of version 0.2.0 has the uplink's length alone", async () => {
    const { study, report } = await reported({ base: { minRsrpDbm: -100, targetUplinkMbps: 20 } });
    const { view } = report.corridor.scenarios[0];
    Object.assign(view, { shortKm: undefined, limitingLink: 'downlink' });
    const { detail } = corridorFindings(study, report).find(({ lead }) => lead.includes('limiting link'));
    expect(detail).toMatch(/^It falls short on .*, and the uplink alone on /);
  });

  it('give each way to close the gaps with one change, by its smallest step', async () => {
    const grid = { addedCells: ['none', 'middle.csv'], windowLossDb: [0, 1, 8, 9], speedKmh: [50, 120] };
    const { report, findings } = await reported({ grid });
    expect(report.corridor.choices.nearest.map(({ keys }) => keys)).toEqual(
      expect.arrayContaining([
        { addedCells: 'middle.csv', windowLossDb: 8, speedKmh: 120 },
        { addedCells: 'none', windowLossDb: 1, speedKmh: 120 },
      ]),
    );
    expect(report.corridor.choices.nearest).toHaveLength(2);
    expect(findings).toContain('It takes 1 change to close every gap:');
  });

  it('do not ask for coverage of a tunnel', async () => {
    const { findings } = await reported({ base: { route: 'tunnel.geojson' }, grid: { windowLossDb: [0, 8] } });
    expect(findings).toContain('to close every gap outside tunnels');
  });

  it("take the study's expectation for the goal, and say when no scenario reaches it", async () => {
    const { findings } = await reported({
      grid: { load: [0.2, 0.5] },
      expect: [{ metric: 'servedShare', atLeast: '99.5%' }],
    });
    expect(findings).toContain('That is short of 99.5%');
    expect(findings).toContain('No scenario reaches 99.5%.');
  });
});

it('a reference that meets the goal is not named for its changes', async () => {
  const { sections } = await reported({ base: { cells: 'many.csv' }, grid: { speedKmh: [50, 120] } });
  expect(plain(sections.map.scriptData.names[0])).toBe('Reference: speed 120 km/h');
});

it('of too many layouts, the page has the best and the worst, and says so', async () => {
  const withoutSite = ['none', ...FILES['many.csv'].match(/At [\d.]+/g)];
  const { report, sections } = await reported({ base: { cells: 'many.csv', windowLossDb: 15 }, grid: { withoutSite } });
  const shares = report.corridor.scenarios.map(({ view }) => view.metrics.servedShare);
  expect(Math.min(...shares)).toBeCloseTo(report.summary.servedShare.min, 5);
  expect(Math.max(...shares)).toBeCloseTo(report.summary.servedShare.max, 5);
  expect(sections.layouts.intro).toContain('Of its 9 other layouts, these are the 6 best and the worst.');
});

it("a run publishes the reference scenario's gaps, points and sites", async () => {
  const { report, csvOf } = await reported();
  const [gaps, points, sites] = await Promise.all(['gaps.csv', 'points.csv', 'sites.csv'].map(csvOf));
  expect(gaps.map(({ lengthM }) => Math.round(lengthM))).toEqual([Math.round(report.reference.metrics.longestGapM)]);
  expect(points.filter(({ cause }) => !cause).length / points.length).toBeCloseTo(
    report.reference.metrics.servedShare,
    5,
  );
  expect(sites.map(({ site }) => site)).toEqual(['At 9.01', 'At 9.09']);
});

it.each([
  ['no gap', { windowLossDb: 0, targetUplinkMbps: 'none' }],
  ['no coverage', { targetRateMbps: 1000 }],
  ['no cell that is on', { cells: 'middle.csv', withoutSite: 'At 9.05' }],
  ['nothing but an excluded tunnel', { route: 'under.geojson', tunnels: 'excluded' }],
  ['few points', { stepM: 1000, startKm: 412.5 }],
])('a road with %s is drawn and worded whole', async (_, base) => {
  const { study, report, findings, sections } = await reported({ base });
  const exhibits = Object.values(sections).flatMap((section) => section.exhibits);
  const drawn = exhibits.map((exhibit) => exhibitElement(exhibit, serverDocument).outerHTML);
  const all = [findings, JSON.stringify(corridorKeyFigures(study, report)), ...drawn].join();
  expect(sections.map.exhibits).toHaveLength(2);
  expect(all.match(/.{0,60}(NaN|undefined|Infinity|null).{0,20}/)?.[0]).toBeUndefined();
});

it('long names of sites are cut down to what tells them apart, on the map and on the strips', async () => {
  const { sections } = await reported({ base: { cells: 'alike.csv' } });
  for (const exhibit of sections.map.exhibits) {
    const texts = [...exhibitElement(exhibit, serverDocument).querySelectorAll('.chart-full text')];
    const names = texts.map(({ textContent }) => textContent).filter((text) => text.includes('…'));
    expect(names.sort()).toEqual(['…9.01…', '…9.05…', '…9.09…']);
  }
});

it('a name that stands nearer to another mast than to its own is tied to its own', async () => {
  const { sections } = await reported({ base: { cells: 'close.csv' } });
  const map = exhibitElement(sections.map.exhibits[0], serverDocument).querySelector('.chart-phone');
  const masts = [...map.querySelectorAll('circle[r="4"]')].flatMap(
    ({ parentElement }) =>
      parentElement
        .getAttribute('transform')
        ?.match(/[\d.]+/g)
        .map(Number)
        .join() ?? [],
  );
  const starts = [...map.querySelectorAll('path[stroke-width="0.75"]')].map(
    (tie) => /^M([^l]+)/.exec(tie.getAttribute('d'))[1],
  );
  expect(starts.length).toBeGreaterThan(0);
  expect(masts).toEqual(expect.arrayContaining(starts));
});

it('an added site is named on a map that has no room for the others', async () => {
  const { sections } = await reported({ base: { cells: 'crowd.csv', addedCells: 'middle.csv' } });
  const texts = [...exhibitElement(sections.map.exhibits[0], serverDocument).querySelectorAll('.chart-phone text')];
  expect(texts.map(({ textContent }) => textContent).filter((text) => text.startsWith('At '))).toEqual(['At 9.05']);
});

it("the hillshade is not repeated in the script's data, nor a large one on a further map", async () => {
  const { study, report } = await reported({ grid: { vehiclesPerKm: [5, 40] } });
  const copiesOf = (length) => {
    const image = `data:image/png;base64,${'A'.repeat(length)}`;
    const hillshade = { image, southWest: { latDeg: 49, lonDeg: 8 }, northEast: { latDeg: 51, lonDeg: 10 } };
    const { map, traffic } = sectionsOf({ study, report: { ...report, corridor: { ...report.corridor, hillshade } } });
    const drawn = [map, traffic].map(({ exhibits }) => exhibitElement(exhibits[0], serverDocument).outerHTML);
    return [...drawn, JSON.stringify(map.scriptData)].map((text) => text.includes(image));
  };
  expect([copiesOf(1000), copiesOf(50_000)]).toEqual([
    [true, true, false],
    [true, false, false],
  ]);
});

it("the number of a gap at the road's end is inside the strips", () => {
  const gap = { fromKm: 9.99, toKm: 10, lengthM: 10, cause: 'signal', number: 7 };
  const [badge] = drawGapNumbers(penOf(serverDocument), [gap], kmAxis({ fromKm: 0, toKm: 10 }, 0, 800), 10);
  expect(badge.getAttribute('transform')).toBe('translate(789,10)');
});

it('a gap of 5 m on 2000 km gets a mark, and one that fills its column gets all of the height', () => {
  const drawn = (lengthM) => {
    const gap = { fromKm: 1000, toKm: 1000 + lengthM / 1000, lengthM, cause: 'signal' };
    const marks = drawGaps(penOf(serverDocument), [gap], kmAxis({ fromKm: 0, toKm: 2000 }, 0, 800), 0, 20);
    return marks.querySelector('path').getAttribute('d');
  };
  expect([drawn(5), drawn(4990)]).toEqual(['M400,20h2v-5h-2z', 'M400,20h2v-20h-2z']);
});
