import { describe, expect, it } from 'vitest';
import { paperFindings } from '../../../site/paper/findings.ts';
import { interSiteKm, paperKeyFigures } from '../../../site/paper/key-figures.ts';
import { displayOf } from '../../../site/slices/display.ts';
import { assumptionsOf } from '../../../site/study/assumptions.ts';
import { expectationsTable } from '../../../site/study/expectations.ts';
import { historyEntry } from '../../../site/study/history.ts';
import { indexEntry } from '../../../site/study/index-entry.ts';
import { plain, publishedRun, sectionsOf } from '../../support/report.ts';
import { studyOf } from '../../support/studies.ts';

const figures = ({ study, report }) =>
  Object.fromEntries(
    paperKeyFigures(study, report).map(({ label, value, unit = '' }) => [label, plain(`${value} ${unit}`)]),
  );
const prose = ({ study, report }) =>
  plain(
    paperFindings(study, report)
      .map(({ lead, detail }) => `${lead} ${detail}`)
      .join(' '),
  );

describe('the findings', () => {
  it('give the spacing of the scenarios with service, and name what leaves the others without', async () => {
    const run = await publishedRun({ grid: { reuse: [1, 2], powerW: [1, 2] } });
    // The ranges at 1 W and 2 W are 1119.55 m and 1331 m.
    expect(figures(run)).toMatchObject({
      'Longest inter-site distance': '2.23–2.66 km',
      'Sites per 100 km': '38–45',
      'Edge never covered': '50%',
    });
    for (const sentence of [
      'stand 2.66 km apart',
      'Reuse matters most',
      'No inter-site distance covers the edge with reuse 1',
      'downlink only',
    ]) {
      expect(prose(run)).toContain(sentence);
    }
  });

  it('lead with the two-way distance where some scenario has the uplink', async () => {
    const run = await publishedRun({ base: { powerW: 40 }, grid: { targetUplinkMbps: ['none', 0.25] } });
    expect(figures(run)).toMatchObject({ 'Two-way inter-site distance': '2.93 km', 'Sites per 100 km': '35' });
    expect(prose(run)).toMatch(/^With both links, sites can stand 2.93 km apart.* The uplink is the limit/);
    expect(prose(run)).not.toContain('downlink only');
    expect(sectionsOf(run).links.exhibits[0].rows.map(([, , limit]) => limit)).toEqual(['–', 'Uplink']);
  });

  it('say so where only a scenario other than the reference has the uplink', async () => {
    const run = await publishedRun({ cases: [{ label: 'down' }, { label: 'both', targetUplinkMbps: 1 }] });
    expect(prose(run)).toContain('The reference scenario is downlink only.');
    expect(sectionsOf(run).links.exhibits[0].rows.map(([, , limit]) => limit)).toEqual(['–', 'Uplink']);
  });

  it('are readable for one scenario with no service at all', async () => {
    const run = await publishedRun({ base: { reuse: 1, speedKmh: 0 } });
    expect(figures(run)).toMatchObject({ 'Longest inter-site distance': '–', 'Edge never covered': '100%' });
    expect(prose(run)).toMatch(/^No inter-site distance covers the edge\./);
    expect(prose(run)).not.toMatch(/NaN|Infinity|undefined|null/);
  });

  it('never round a spacing up, past the range', () => {
    expect([1331.44, 1349.2, 12, 7049, 100_000].map(interSiteKm)).toEqual(['2.66', '2.69', '0.02', '14.0', '200']);
  });

  it('say when the rate is given for sites that stand too far apart', async () => {
    const warns = async (sectorRangeM) =>
      /edge is not covered/.test(prose(await publishedRun({ base: { sectorRangeM } })));
    expect([await warns(1300), await warns(1400)]).toEqual([false, true]);
  });

  it('name no limit for an edge that has the peak rate', async () => {
    const run = await publishedRun({ base: { sectorRangeM: 100, sitesHeard: 1, acirDb: 100, speedKmh: 0 } });
    expect(prose(run)).toContain('the throughput is 49.1 Mbit/s either way. ');
  });

  it('name the cases by what they vary, and rank nothing where one thing varies', async () => {
    const cases = [{ frequencyMHz: 800 }, { frequencyMHz: 3500 }];
    const run = await publishedRun({ cases, grid: { powerW: [2, 3] } });
    expect(prose(run)).toContain('The choice of frequency matters most.');
    expect(indexEntry(run).scope).toBe('4 scenarios in 2 cases, varying power');
    expect(prose(await publishedRun({ grid: { powerW: [2, 3] } }))).toContain('Only power varies');
  });

  it('speak of gaps on a listed road', async () => {
    const run = await publishedRun({ base: { road: 'road.csv' } }, { files: { 'road.csv': 'km\n0\n2\n10\n' } });
    expect(figures(run)).toMatchObject({ 'Sites per 100 km': '20', 'Scenarios with a gap': '100%' });
    expect(prose(run)).toMatch(/^The road has 2 gaps in coverage\. That counts each direction separately/);
  });

  it('name the scenario that closes every gap with the least power', async () => {
    const study = { base: { road: 'road.csv' }, grid: { powerW: [2, 4, 20, 40] } };
    const run = await publishedRun(study, { files: { 'road.csv': 'km\n0\n4\n' } });
    expect(prose(run)).toContain('With power 20 W, there is no gap. 2 scenarios close them all');
  });
});

it('does not credit an unbeaten scenario to a value that only won a tie', async () => {
  const run = await publishedRun({
    grid: { handoverMarginDb: ['none', 3], riceK: ['none', 0], powerW: [1, 2] },
  });
  expect(sectionsOf(run)['trade-off'].exhibits.map(({ caption }) => caption)).toEqual(['In common: no fading.']);
});

it('names the five worst rows of a failed expectation, as the terminal does', async () => {
  const grid = { powerW: { from: 1, to: 8, step: 1 } };
  const { study, record } = await publishedRun({ grid, expect: [{ metric: 'maxRangeM', atLeast: 1800 }] });
  const { rows } = expectationsTable(record.expectations, displayOf(study, '', ''));
  expect(rows.map((row) => plain(row[2].text))).toEqual([1, 2, 3, 4, 5].map((powerW) => `power ${powerW} W`));
});

it('lists as assumptions only the parameters that are used', () => {
  const groups = assumptionsOf(studyOf({ base: { reuse: 1 }, grid: { powerW: { from: 1, to: 20, step: 1 } } }));
  const [varied, set, defaults] = groups.map(({ facts }) => facts.map(({ label, text }) => plain(`${label}: ${text}`)));
  expect([varied, set]).toEqual([['Power: 20 values from 1 W to 20 W'], ['Reuse: 1']]);
  expect(defaults).toContain('Frequency: 2600 MHz');
  expect(defaults.join()).not.toMatch(/Adjacent-channel|Seed|Building/);
});

it("lists the sites' own values, and no default that they all replace", () => {
  const study = studyOf({ base: { road: 'road.csv' } }, { 'road.csv': 'km,powerW,heightM\n0,20,30\n2,40,\n' });
  const [own, , defaults] = assumptionsOf(study).map(({ facts }) =>
    facts.map(({ label, text }) => plain(`${label}: ${text}`)),
  );
  expect(own).toEqual(['Power: 20, 40 W', 'Site height: 30 m']);
  expect(defaults.filter((fact) => /^(Power|Site height):/.test(fact))).toEqual(['Site height: 9 m']);
});

describe('the history', () => {
  const texts = (changes) => changes.map(({ label, from, to }) => plain([label, from, to].filter(Boolean).join(' | ')));

  it('gives the settings and the findings that changed since the run before', async () => {
    const before = await publishedRun({ grid: { powerW: [1, 2] } });
    const after = await publishedRun({ base: { mimoLayers: 2 }, grid: { powerW: [2, 4] } });
    const { settings, findings } = historyEntry(after, before).changes;
    expect(texts(settings)).toEqual(['Power | added 4 W; removed 1 W', 'MIMO layers | 1 | 2']);
    expect(texts(findings)[0]).toBe('Maximum range | 1119–1331 m (mean 1225 m) | 1331–1583 m (mean 1457 m)');
    expect(historyEntry(after, after).changes).toEqual({
      since: expect.stringMatching(/UTC$/),
      settings: [],
      findings: [],
    });
  });

  it('sees two cases swap their values, and two expectations their results', async () => {
    const run = (a, b) =>
      publishedRun({
        cases: [
          { label: 'A', powerW: a },
          { label: 'B', powerW: b },
        ],
        expect: ['A', 'B'].map((label) => ({ metric: 'maxRangeM', where: { case: label }, atLeast: 1200 })),
      });
    expect(texts(historyEntry(await run(2, 1), await run(1, 2)).changes.findings)).toEqual(
      expect.arrayContaining([
        'Maximum range at least 1200 m, with case “A” | fails | holds',
        'Maximum range at least 1200 m, with case “B” | holds | fails',
        'Maximum range with case “A” | 1119 m | 1331 m',
      ]),
    );
  });

  it('sees an edited input file', async () => {
    const run = (text) => publishedRun({ base: { road: 'road.csv' } }, { files: { 'road.csv': text } });
    const { settings } = historyEntry(await run('km\n0\n2\n'), await run('km\n0\n1\n')).changes;
    expect(texts(settings)).toEqual(['road.csv | edited']);
  });
});
