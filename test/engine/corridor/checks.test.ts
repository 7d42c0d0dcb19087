import { describe, expect, it } from 'vitest';
import { CORRIDOR } from '../../../engine/corridor/model.ts';
import { cautionsAbout } from '../../../engine/study/cautions.ts';
import { loadCorridorStudy, REFERENCE_FILES } from '../../support/corridor.ts';

const ROUTE = 'lat,lon\n47.314,15.25\n47.3,15.35\n';
const CELLS = 'site,cell,lat,lon,azimuthDeg\nEast,E1,47.305,15.33,270\nWest,W1,47.31,15.27,90\n';
const withColumns = (names, east, west = east) =>
  `site,cell,lat,lon,azimuthDeg,${names}\nEast,E1,47.305,15.33,270,${east}\nWest,W1,47.31,15.27,90,${west}\n`;

function load({ base, ...study }, files = {}) {
  const all = { ...REFERENCE_FILES, 'r.csv': ROUTE, 'c.csv': CELLS, ...files };
  return loadCorridorStudy(
    { base: { route: 'r.csv', cells: 'c.csv', terrain: 'terrain.tif', ...base }, ...study },
    all,
  );
}
const warnings = async (...given) => (await load(...given)).warnings.map(({ message }) => message);

describe('a corridor study is refused', () => {
  it.each([
    ['without its cells', { cells: undefined }, /needs its cells.*cells: none/],
    [
      'with a bandwidth that LTE lacks',
      { bandwidthMHz: 40 },
      /"E1" \(c\.csv:2\).*LTE is 1\.4, 3, 5, 10, 15 or 20 MHz wide, not 40/,
    ],
    ['with a spacing that LTE lacks', { subcarrierSpacingKHz: 30 }, /15 kHz, not 30 kHz.*technology to nr/],
    [
      'with a bandwidth that NR lacks in that band',
      { technology: 'nr', bandwidthMHz: 100 },
      /spacing of 15 kHz.*not 100 MHz/,
    ],
    [
      'with a power changed beyond its limit',
      { powerChangeDb: 20 },
      /powerChangeDb 20, the cell "E1".*4000 W.*0\.001 to 1000 W/,
    ],
    ['with a tilt changed beyond its limit', { downtiltDeg: 10, tiltChangeDeg: 25 }, /tiltChangeDeg 25.*35°/],
    ['with a mast raised beyond its limit', { heightChangeM: 180 }, /heightChangeM 180.*210 m/],
    [
      'with a mast lowered to the mobile',
      { heightChangeM: -28.5 },
      /higher than the mobile.*1\.5 m high with heightChangeM -28\.5/,
    ],
    [
      'with an unknown site off',
      { withoutSite: 'west' },
      /"west", which is no site within reach\. Did you mean "West"\?/,
    ],
    ['with an unknown carrier', { carriers: '800+1800' }, /names 1800 MHz.*The cells are on 800 MHz/],
    ['with carriers that are no frequencies', { carriers: 'low band' }, /joined by \+/],
  ])('%s', async (_title, base, message) => {
    await expect(load({ base })).rejects.toThrow(message);
  });

  it("when an axis gives a cell's own bandwidth a technology that lacks it", async () => {
    const files = { 'c.csv': withColumns('bandwidthMHz', 10, 40) };
    await expect(load({ grid: { technology: ['lte', 'nr'] } }, files)).rejects.toThrow(/"W1" \(c\.csv:3\).*not 40 MHz/);
  });

  it('when the power of one subcarrier comes to too much over the carrier', async () => {
    await expect(load({}, { 'c.csv': withColumns('rsPowerDbm', 18, 35) })).rejects.toThrow(
      /rsPowerDbm 35.*"W1".*1897 W/,
    );
  });

  it('when one of its routes has no cell within reach', async () => {
    const study = { base: { route: undefined, terrain: 'none' }, grid: { route: ['r.csv', 'far.csv'] } };
    await expect(load(study, { 'far.csv': 'lat,lon\n10,10\n10.1,10\n' })).rejects.toThrow(
      /No cell of c\.csv is within 15 km of far\.csv/,
    );
  });

  it('when its links would not fit in memory', async () => {
    const cells = Array.from({ length: 2000 }, (_, at) => `0.01,${at / 400}`).join('\n');
    const files = { 'r.csv': 'lat,lon\n0,0\n0,5\n', 'c.csv': `lat,lon\n${cells}\n` };
    await expect(load({ base: { terrain: 'none', stepM: 5, reachKm: 50 } }, files)).rejects.toThrow(
      /1\.7 GB.*Raise stepM/,
    );
  });
});

describe('a corridor study warns', () => {
  it('of nothing when it is plain', async () => {
    expect(await warnings({ grid: { frequencyMHz: [800, 806], withoutSite: ['none', 'East'] } })).toEqual([]);
  });

  it.each([
    ['of flat ground', { terrain: 'none' }, {}, /taken as flat/],
    ['of p1812 without land cover', { pathLoss: 'p1812' }, {}, /20 dB too hopeful/],
    ['of land cover without p1812', { landCover: 'land-cover.tif' }, {}, /landCover has no effect.*only with p1812/],
    [
      'of a loss model beyond its source',
      { frequencyMHz: 3500, siteHeightM: 12 },
      {},
      /hata-suburban is defined for frequencies of 150 to 3000 MHz and site heights of 30 to 200 m, and is extended here to 3500 MHz and 12 m/,
    ],
    ['of carriers that overlap', {}, { 'c.csv': withColumns('frequencyMHz', 800, 806) }, /800 and 806 MHz overlap/],
    [
      'of a value that every cell overrides',
      { powerW: 20 },
      { 'c.csv': withColumns('powerW', 40) },
      /powerW has no effect.*use powerChangeDb/,
    ],
    [
      'of a value that only some cells have',
      {},
      { 'c.csv': withColumns('siteHeightM', 40, '') },
      /1 of the 2 cells has no site height, and takes the default 30 m/,
    ],
    [
      'of a tilt on omnidirectional cells',
      { downtiltDeg: 3 },
      { 'c.csv': 'lat,lon\n47.305,15.33\n' },
      /downtiltDeg has no effect.*omnidirectional/,
    ],
    ['of a building height that no model reads', { buildingHeightM: 9 }, {}, /only with rma-los and rma-nlos/],
    [
      'of an added site with the name of a far one',
      { addedCells: 'a.csv' },
      { 'a.csv': 'site,lat,lon\nEast,47.31,15.29\n' },
      /both have a site "East", 3\.1 km apart/,
    ],
  ])('%s', async (_title, base, files, message) => {
    expect(await warnings({ base }, files)).toEqual([expect.stringMatching(message)]);
  });

  it('not of neighbouring carriers that only touch', async () => {
    expect(await warnings({}, { 'c.csv': withColumns('frequencyMHz', 796, 806) })).toEqual([]);
  });

  it('the readers of its page as well', async () => {
    const { study } = await load({ base: { terrain: 'none' } });
    expect(cautionsAbout(CORRIDOR, study)).toEqual([expect.stringMatching(/taken as flat/)]);
  });
});

describe("a corridor's cost", () => {
  it('counts each stage once for each value of its own axes and the earlier ones', async () => {
    const base = { route: 'route.geojson', cells: 'cells.csv', stepM: 5 };
    const seconds = async (grid) => CORRIDOR.seconds((await load({ base, grid })).study);
    const one = await seconds({});
    const [load3, tilt3, height3] = await Promise.all(
      ['load', 'tiltChangeDeg', 'heightChangeM'].map((name) => seconds({ [name]: [0, 0.5, 1] })),
    );
    expect([one, load3, tilt3, height3]).toEqual([one, load3, tilt3, height3].toSorted((a, b) => a - b));
    expect(load3 / one).toBeLessThan(1.1);
    expect(height3 / one).toBeGreaterThan(2.8);
  });
});
