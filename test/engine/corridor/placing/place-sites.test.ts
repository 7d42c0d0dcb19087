import { describe, expect, it } from 'vitest';
import { evaluateCorridor, InputError, placeSites } from '../../../../engine/index.ts';
import { REFERENCE_BASE, REFERENCE_FILES } from '../../../support/corridor.ts';

const FLAT = { route: 'road.csv', cells: 'none', stepM: 100 };
const ROAD = { 'road.csv': 'lat,lon\n0,0\n0,0.1\n' };
const REFERENCE = { ...REFERENCE_BASE, stepM: 100 };

const rowsOf = (csv) => {
  const [header, ...rows] = csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));
};
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message).join('\n');
const onTheFlat = (candidates, settings = {}, files = {}) =>
  placeSites(
    { ...FLAT, ...settings },
    { candidates: 'plots.csv', files: { ...ROAD, 'plots.csv': candidates, ...files } },
  );

describe('candidates', () => {
  it('without azimuths get two cells along the road, also at its end, and cost 1', async () => {
    const placed = await onTheFlat('site,lat,lon\nEnd,0,0\nMiddle,0,0.07\n');
    expect(placed).toMatchObject({ chosen: ['Middle', 'End'], cost: 2, before: { servedShare: 0 } });
    expect(rowsOf(placed.cellList).map(({ cell, azimuthDeg }) => `${cell} ${azimuthDeg}`)).toEqual([
      'Middle-1 90',
      'Middle-2 270',
      'End-1 90',
      'End-2 270',
    ]);
    expect(placed.sites.map(({ km }) => km)).toEqual([expect.closeTo(7.792, 3), expect.closeTo(0, 3)]);
  });

  it('that say omni stay one cell with no azimuth', async () => {
    const placed = await onTheFlat('site,lat,lon,azimuth\nA,0,0.03,omni\nB,0,0.08,\n');
    const cells = rowsOf(placed.cellList).map(({ site, azimuthDeg }) => `${site} ${azimuthDeg}`);
    expect(cells.sort()).toEqual(['A ', 'B 270', 'B 90']);
    expect(messagesOf(placed)).toContain('1 of the 2 candidates has no azimuth');
  });

  it("without a frequency take the network's lowest carrier, with its bandwidth and technology", async () => {
    const cells = 'site,lat,lon,frequencyMHz,bandwidthMHz,technology\nA,0,0,1815,10,lte\nA,0,0,773,15,nr\n';
    const placed = await onTheFlat('lat,lon\n0,0.07\n', { cells: 'cells.csv' }, { 'cells.csv': cells });
    expect(rowsOf(placed.cellList)[0]).toMatchObject({ frequencyMHz: '773', bandwidthMHz: '15', technology: 'nr' });
    expect(messagesOf(placed)).toContain("the network's lowest carrier: 773 MHz, 15 MHz wide, NR");
  });

  it("are taken whole at their first row's cost, and one that lacks a cost is named", async () => {
    const placed = await onTheFlat('site,lat,lon,azimuthDeg,cost\nA,0,0.03,90,70\nA,0,0.03,270,5\nB,0,0.08,90,\n');
    expect(placed).toMatchObject({ chosen: ['A', 'B'], cost: 71 });
    expect(messagesOf(placed)).toContain('1 of the 2 candidates has no cost, so each costs 1: "B".');
  });

  it("that lack a power are counted by site, and apart from the network's cells", async () => {
    const cells = 'site,lat,lon,powerW\nA,0,0,20\nB,0,0.01,20\nC,0,0.02,\n';
    const warningsWith = async (plots) =>
      messagesOf(await onTheFlat(plots, { cells: 'cells.csv' }, { 'cells.csv': cells }));
    const bare = await warningsWith('lat,lon\n0,0.05\n0,0.07\n');
    expect(bare).toContain('1 of the 3 cells has no power, and takes the default 40 W.');
    expect(bare).toContain('The candidates have no power, and take the default 40 W.');
    expect(await warningsWith('lat,lon,powerW\n0,0.05,10\n0,0.07,\n')).toContain('1 of the 2 candidates has no power');
  });

  it('on a carrier that is off are named, and passed over', async () => {
    const placed = await onTheFlat('site,lat,lon,frequencyMHz\nA,0,0.03,806\nB,0,0.08,1815\n', { carriers: '806' });
    expect(placed.chosen).toEqual(['A']);
    expect(messagesOf(placed)).toContain('passed over: "B".');
  });

  it('at every step stand outside tunnels, and are named for their km', async () => {
    const piece = (from, to, properties) => ({
      type: 'Feature',
      properties,
      geometry: { type: 'LineString', coordinates: [from, to].map((lon) => [lon, 0]) },
    });
    const features = [piece(0, 0.005, {}), piece(0.005, 0.02, { tunnel: 'yes' }), piece(0.02, 0.03, {})];
    const files = { 'road.geojson': JSON.stringify({ type: 'FeatureCollection', features }) };
    const settings = { ...FLAT, route: 'road.geojson', startKm: 40, reachKm: 1 };
    const { chosen, unreachable } = await placeSites(settings, { every: '1 km', files });
    expect(chosen).toEqual(['km 43', 'km 40']);
    expect(unreachable).toMatchObject([{ cause: 'tunnel' }]);
  });

  it('are refused beyond 5000, and where a cell cannot be', async () => {
    const files = { 'road.csv': 'lat,lon\n0,0\n0,0.5\n' };
    await expect(placeSites(FLAT, { every: 10, files })).rejects.toThrow('5566 candidate sites, and the limit is 5000');
    const tooWide = onTheFlat('site,lat,lon,bandwidthMHz\nA,0,0.03,40\n');
    await expect(tooWide).rejects.toThrow(/plots.csv:2.*no such carrier/);
    await expect(tooWide).rejects.toBeInstanceOf(InputError);
  });
});

describe('on the reference corridor', () => {
  const options = { candidates: 'candidates.csv', files: REFERENCE_FILES };

  it('the running coverage ends at what the written list gives, and the gains never rise', async () => {
    const settings = { ...REFERENCE, load: 0 };
    const { sites, after, cellList } = await placeSites(settings, options);
    const files = { ...REFERENCE_FILES, 'build.csv': cellList };
    expect((await evaluateCorridor({ ...settings, addedCells: 'build.csv' }, { files })).metrics).toEqual(after);
    expect(sites.at(-1).servedShare).toBe(after.servedShare);
    const gains = sites.map(({ gainedKm }) => gainedKm);
    expect(gains).toEqual(gains.toSorted((a, b) => b - a));
  });

  it('without load, what no candidate covers is what all of them together leave', async () => {
    const settings = { ...REFERENCE, load: 0, carriers: '806' };
    const { unreachable } = await placeSites(settings, { ...options, budget: 0 });
    const { gaps } = await evaluateCorridor({ ...settings, addedCells: 'candidates.csv' }, options);
    expect(gaps.length).toBeGreaterThan(1);
    expect(gaps).toMatchObject(unreachable);
  });

  it('a target that is met already needs no site', async () => {
    const placed = await placeSites(REFERENCE, { ...options, cover: '10%' });
    expect(placed).toMatchObject({ chosen: [], cost: 0, reached: true, provenOptimal: true, after: placed.before });
  });
});
