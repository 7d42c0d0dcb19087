import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { METRIC_NAMES } from '../../../engine/corridor/catalogue/metrics.ts';
import { PARAMETER_NAMES, scenarioOf } from '../../../engine/corridor/catalogue/parameters.ts';
import { STAGES } from '../../../engine/corridor/catalogue/stages.ts';
import { Corridor } from '../../../engine/corridor/corridor.ts';
import { describeCorridor } from '../../../engine/corridor/describe/describe.ts';
import { evaluateRows, openCorridor } from '../../../engine/corridor/evaluate.ts';
import { STATE } from '../../../engine/corridor/service/coverage.ts';
import { Service } from '../../../engine/corridor/service/service.ts';
import { rowCount, settingsAt } from '../../../engine/study/grid.ts';
import { loadCorridorStudy, REFERENCE_BASE, REFERENCE_FILES } from '../../support/corridor.ts';

const BASE = { ...REFERENCE_BASE, stepM: 200 };
const corridor = await withEveryFile();
const { files } = corridor;
const run = (settings = {}, on = corridor) => describeCorridor(on, scenarioOf({ ...BASE, ...settings }));

/** A straight road along the equator, 11 km long, with made-up cells. */
async function onTheEquator(cells, settings = {}, structures = []) {
  const route = { latDeg: [0, 0, 0, 0], lonDeg: [0, 0.04, 0.06, 0.1], structures };
  const listed = cells.map((cell, at) => ({
    site: `S${at}`,
    cell: `C${at}`,
    line: at + 2,
    latDeg: 0.001,
    values: {},
    ...cell,
  }));
  const made = await Corridor.open({ route: { r: route }, cells: { c: { cells: listed, antennas: {} } } });
  return describeCorridor(
    made,
    scenarioOf({ route: 'r', cells: 'c', stepM: 100, pathLoss: 'hata-rural', ...settings }),
  );
}

async function withEveryFile() {
  const { study, blobs } = await loadCorridorStudy(
    {
      base: { ...BASE, landCover: 'land-cover.tif', addedCells: 'candidates.csv', antenna: '../inputs/panel.msi' },
      cases: [{ label: 'one' }, { label: 'other', cells: 'candidates.csv', route: 'short.csv' }],
    },
    { ...REFERENCE_FILES, 'short.csv': 'lat,lon\n47.314,15.25\n47.3,15.35\n' },
  );
  return openCorridor(study.inputs, blobs);
}

describe('on one carrier', () => {
  const share = fc.double({ min: 0, max: 1, noNaN: true });

  it('more power or less load never lowers the SINR', () => {
    const steps = fc.record({
      carriers: fc.constantFrom('806', '1815', '3650'),
      load: share,
      less: share,
      more: share,
    });
    fc.assert(
      fc.property(steps, ({ carriers, load, less, more }) => {
        const before = run({ carriers, load }).coverage.sinr;
        const after = run({ carriers, load: load * less, powerChangeDb: 6 * more }).coverage.sinr;
        expect(after.filter((sinr, point) => sinr < before[point] * (1 - 1e-12))).toHaveLength(0);
      }),
      { numRuns: 40 },
    );
  });
});

describe('reversing the route', () => {
  it.each([{}, { pathLoss: 'p1812', landCover: 'land-cover.tif', tunnels: 'excluded', targetRateMbps: 50 }])(
    'changes no metric of %j',
    async (settings) => {
      const { latDeg, lonDeg, structures } = files.route[BASE.route];
      const last = latDeg.length - 1;
      const reversed = {
        latDeg: latDeg.toReversed(),
        lonDeg: lonDeg.toReversed(),
        structures: structures
          .map(({ kind, fromVertex, toVertex }) => ({ kind, fromVertex: last - toVertex, toVertex: last - fromVertex }))
          .reverse(),
      };
      const back = run(settings, await Corridor.open({ ...files, route: { [BASE.route]: reversed } })).metrics;
      const forth = run(settings).metrics;
      for (const name of Object.keys(forth)) expect(back[name], name).toBeCloseTo(forth[name], 4);
    },
  );
});

describe('a row', () => {
  /** For each parameter of a stage that is kept, a value that changes the results. */
  const OTHER_VALUES = {
    heightChangeM: 9,
    siteHeightM: 50,
    mobileHeightM: 4,
    forestHeightM: 30,
    builtUpHeightM: 40,
    landCover: 'none',
    reachKm: 3,
    cells: 'candidates.csv',
    stepM: 330,
    terrain: 'none',
    route: 'short.csv',
    lossOffsetDb: 5,
    lossSlopeDb: 5,
    terrainWeight: 0.5,
    buildingHeightM: 20,
    frequencyMHz: 2100,
    pathLoss: 'hata-rural',
    tiltChangeDeg: 3,
    downtiltDeg: 6,
    electricalTiltDeg: 9,
    antennaGainDbi: 10,
    beamwidthDeg: 30,
    verticalBeamwidthDeg: 20,
    frontToBackDb: 10,
    antenna: '../inputs/panel.msi',
    withoutSite: 'S3',
    carriers: '800',
    addedCells: 'candidates.csv',
  };

  it('has each parameter in one stage', () => {
    expect(STAGES.flatMap(({ reads }) => reads).sort()).toEqual([...PARAMETER_NAMES].sort());
    expect(STAGES.slice(0, -2).flatMap(({ reads }) => reads)).toEqual(Object.keys(OTHER_VALUES));
  });

  it.each(Object.entries(OTHER_VALUES))('is computed again when %s changes', async (name, value) => {
    const { cells, antennas } = files.cells[BASE.cells];
    const bare = {
      cells: cells.filter(({ cell }) => cell.includes('806')).map((cell) => ({ ...cell, values: {} })),
      antennas,
    };
    const open = () => Corridor.open({ ...files, cells: { ...files.cells, [BASE.cells]: bare } });
    const from =
      name === 'buildingHeightM' ? { pathLoss: 'rma-nlos' } : { pathLoss: 'p1812', landCover: 'land-cover.tif' };
    const settings = { ...from, ...(name === 'carriers' && { addedCells: 'candidates.csv' }) };
    const kept = await open();
    const before = run(settings, kept).metrics;
    const after = run({ ...settings, [name]: value }, kept).metrics;
    expect(after).not.toEqual(before);
    expect(after).toEqual(run({ ...settings, [name]: value }, await open()).metrics);
  });

  it('is the same in any grid', async () => {
    const { study, blobs } = await loadCorridorStudy({
      base: { ...BASE, landCover: 'land-cover.tif' },
      grid: {
        load: [0.2, 0.8],
        addedCells: ['none', 'candidates.csv'],
        tiltChangeDeg: [0, 2],
        pathLoss: ['hata-rural', 'p1812'],
        reachKm: [4, 15],
      },
    });
    const together = await evaluateRows(await openCorridor(study.inputs, blobs), study, METRIC_NAMES);
    for (let row = 0; row < rowCount(study); row += 3) {
      const grid = { ...study, base: settingsAt(study, row), axes: [] };
      const alone = await evaluateRows(await Corridor.open(files), grid, METRIC_NAMES);
      expect(METRIC_NAMES.map((name) => alone[name][0])).toEqual(METRIC_NAMES.map((name) => together[name][row]));
    }
  });

  it('keeps the gains when only power, load or a target changes, and traces only the cells that are added', () => {
    const gainsOf = (settings) => run(settings).field.cells[0].columns[0].gains;
    expect(gainsOf({ powerChangeDb: 3, load: 0.1, targetRateMbps: 9, addedCells: 'candidates.csv' })).toBe(gainsOf({}));
  });
});

describe("a site's lost length", () => {
  it.each([{}, { carrierAggregation: 'off', targetRateMbps: 40, load: 0.9 }])(
    'is what is covered with it and not without it, for %j',
    (settings) => {
      const { sites, coverage, field, metrics, lengthKm } = run(settings);
      for (const { site, lostKm } of sites) {
        const { state } = run({ ...settings, withoutSite: site }).coverage;
        const lost = state.filter((each, point) => each !== STATE.served && coverage.state[point] === STATE.served);
        expect(lostKm, site).toBeCloseTo((lost.length * field.road.points.pieceM) / 1000, 9);
      }
      expect(sites.reduce((sum, { servedKm }) => sum + servedKm, 0)).toBeCloseTo(lengthKm - metrics.unservedKm, 9);
    },
  );
});

describe('switching a site', () => {
  it('needs only the points that it reaches to be judged again', () => {
    const scenario = scenarioOf({ ...BASE, reachKm: 4 });
    const field = corridor.field(scenario);
    const service = new Service(field, scenario, files);
    const coverage = service.judge();
    service.isOn[service.network.sites.indexOf('S4')] = 0;
    for (const { links } of field.cells.find(({ listed }) => listed.site === 'S4').columns)
      service.judge(coverage, links);
    const { state, rateMbps } = run({ reachKm: 4, withoutSite: 'S4' }).coverage;
    expect([coverage.state, coverage.rateMbps]).toEqual([state, rateMbps]);
  });
});

describe('a scenario', () => {
  const TUNNEL = [{ kind: 'tunnel', fromVertex: 1, toVertex: 2 }];

  it('with no cell at all is one gap for want of signal', () => {
    const { metrics, gaps, sites, points, limitingLink } = run({ cells: 'none', route: 'short.csv' });
    expect(metrics).toMatchObject({ servedShare: 0, gapCount: 1, meanRateMbps: 0, lowRsrpDbm: null });
    expect(gaps).toMatchObject([{ fromKm: 0, cause: 'signal', lowRsrpDbm: null, sites: [], fromLat: 47.314 }]);
    expect([sites, limitingLink]).toEqual([[], 'downlink']);
    expect(points()[0]).toMatchObject({ cell: null, rsrpDbm: null, pathLossDb: null, rateMbps: 0, served: false });
  });

  it('names the ends of a gap, and the sites on either side', async () => {
    const { gaps, limitingLink } = await onTheEquator([{ lonDeg: 0.02 }, { lonDeg: 0.08 }], { startKm: 100 }, TUNNEL);
    const near = (value) => expect.closeTo(value, 3);
    expect(gaps).toMatchObject([{ cause: 'tunnel', fromLon: near(0.04), toLon: near(0.06), sites: ['S0', 'S1'] }]);
    expect(gaps[0].fromKm).toBeCloseTo(104.45, 1);
    expect(limitingLink).toBeNull();
  });

  it('leaves an excluded tunnel out of every metric, even when it is the whole route', async () => {
    const cells = [{ lonDeg: 0.02 }, { lonDeg: 0.08 }];
    const { metrics, points } = await onTheEquator(cells, { tunnels: 'excluded' }, TUNNEL);
    expect(metrics).toMatchObject({ servedShare: 1, gapCount: 0 });
    expect(metrics.lowRateMbps).toBeGreaterThan(0);
    expect(points()[55]).toMatchObject({ served: false, cause: 'tunnel' });
    const whole = await onTheEquator(cells, { tunnels: 'excluded' }, [{ kind: 'tunnel', fromVertex: 0, toVertex: 3 }]);
    expect(whole.metrics).toMatchObject({ servedShare: null, unservedKm: 0, meanRateMbps: null, lowRsrpDbm: null });
  });

  it('says when the uplink is the limit', async () => {
    const { limitingLink, unservedKmByCause } = await onTheEquator([{ lonDeg: 0.05 }], { targetUplinkMbps: 2 });
    expect(limitingLink).toBe('uplink');
    expect(unservedKmByCause.uplink).toBeGreaterThan(5);
  });

  it('counts a point where both links fail for both, so the link that gives out first is the limit', async () => {
    const settings = { targetUplinkMbps: 0.25, targetRateMbps: 5 };
    const { limitingLink, shortKm, unservedKmByCause } = await onTheEquator([{ lonDeg: -0.02 }], settings);
    const { signal, uplink } = unservedKmByCause;
    expect(uplink).toBeGreaterThan(0);
    expect(signal).toBeGreaterThan(uplink);
    expect(shortKm).toEqual({ downlink: signal, uplink: expect.closeTo(signal + uplink, 9) });
    expect(limitingLink).toBe('uplink');
  });

  it('does not blame the uplink for a point that only misses minRsrpDbm', async () => {
    const { limitingLink, shortKm } = await onTheEquator([{ lonDeg: 0.05 }], { targetUplinkMbps: 0, minRsrpDbm: -80 });
    expect([limitingLink, shortKm.uplink]).toEqual(['downlink', 0]);
  });

  it('puts a gap down to interference when it would close with no load', async () => {
    const cells = [{ lonDeg: 0.045 }, { lonDeg: 0.055 }];
    const { points } = await onTheEquator(cells, { targetRateMbps: 30, load: 1 });
    expect(points()[56]).toMatchObject({ served: false, cause: 'interference' });
  });

  it('gives a tie to the first cell in the list', async () => {
    const { points } = await onTheEquator([{ lonDeg: 0.05 }, { lonDeg: 0.05 }]);
    expect(new Set(points().map(({ cell }) => cell))).toEqual(new Set(['C0']));
  });

  it('takes the power of one subcarrier in place of the total', async () => {
    const rsrpDbm = async (cell) => (await onTheEquator([{ lonDeg: 0.05, ...cell }])).metrics.lowRsrpDbm;
    expect(await rsrpDbm({ rsPowerDbm: 20 })).toBeCloseTo(await rsrpDbm({ values: { powerW: 60 } }), 9);
  });

  it('has finite results under a mast that stands on the road', async () => {
    const { points } = await onTheEquator([{ latDeg: 0, lonDeg: 0.05 }], { pathLoss: 'p1812', stepM: 5, reachKm: 1 });
    const heard = points().filter(({ cell }) => cell !== null);
    expect(heard).toHaveLength(401);
    expect(heard.filter(({ rsrpDbm, sinrDb }) => !Number.isFinite(rsrpDbm + sinrDb))).toEqual([]);
  });

  it('warns of coverage from farther than its loss model is defined for', async () => {
    const settings = { pathLoss: 'rma-nlos', lossOffsetDb: -40 };
    expect((await onTheEquator([{ lonDeg: 0 }], settings)).warnings).toEqual([
      { message: 'rma-nlos is defined up to 5 km, and 6.16 km of the route is covered from farther away.' },
    ]);
    expect((await onTheEquator([{ lonDeg: 0 }], { ...settings, reachKm: 5 })).warnings).toEqual([]);
  });

  it('reports its progress', () => {
    const calls = [];
    describeCorridor(corridor, scenarioOf({ ...BASE, carriers: '806' }), (...call) => calls.push(call));
    expect([calls[0], calls.at(-1)]).toEqual([
      [1, 24],
      [24, 24],
    ]);
  });
});
