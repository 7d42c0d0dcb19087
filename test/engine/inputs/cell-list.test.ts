import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CELL_PARAMETER_NAMES, PARAMETERS } from '../../../engine/corridor/catalogue/parameters.ts';
import { readCellList } from '../../../engine/inputs/cells/read-cell-list.ts';
import { inputsInMemory } from '../../../engine/inputs/input-file.ts';
import { earfcnMHz, nrArfcnMHz } from '../../../engine/radio/channel-numbers.ts';
import { describeProblem, InputError } from '../../../engine/text/problems.ts';
import { refusalOf, workbookOf } from '../../support/corridor-files.ts';
import { damaged, SAVINGS } from '../../support/saving.ts';

const OPTIONS = {
  parameters: Object.fromEntries(CELL_PARAMETER_NAMES.map((name) => [name, PARAMETERS[name]])),
  routes: [{ latDeg: [50, 50], lonDeg: [11.4, 11.6], structures: [] }],
  reachM: 15_000,
};

async function read(content, beside = {}) {
  const { value, warnings } = await readCellList(
    inputsInMemory({ 'net/cells': content, ...beside })('net/cells'),
    OPTIONS,
  );
  return { ...value, warnings: warnings.map(describeProblem).map((text) => text.replace('net/', '')) };
}

/** A list whose rows are all at one place. */
const here = (header, ...rows) => [`lat,lon,${header}`, ...rows.map((row) => `50.01,11.5,${row}`)].join('\n');
const firstOf = async (header, row) => (await read(here(header, row))).cells[0];
const withoutLines = ({ cells }) => cells.map(({ line, ...cell }) => cell);

const ROWS = [
  [
    'Site Name',
    'Cell Name',
    'Latitude',
    'Longitude',
    'Antenna Height (m)',
    'Azimuth',
    'Mechanical Tilt',
    'DL EARFCN',
    'NR-ARFCN',
    'Bandwidth (MHz)',
    'PCI',
    'RS Power (dBm)',
    'Technology',
    'TAC',
  ],
  ['Höhe', 'Höhe A', 50.025, 11.5, 32.125, 120, 2, 6300, null, 10, 101, 15.2, '4G', 7],
  ['Höhe', 'Höhe N', 50.025, 11.5, null, null, null, null, 632628, 100, 900, null, '5G', 7],
];
const CSV = ROWS.map((row) => `${row.join(',')}\n`).join('');
const AT = { site: 'Höhe', latDeg: 50.025, lonDeg: 11.5 };
const CELLS = [
  {
    ...AT,
    cell: 'Höhe A',
    azimuthDeg: 120,
    rsPowerDbm: 15.2,
    pci: 101,
    values: { frequencyMHz: 806, bandwidthMHz: 10, technology: 'lte', siteHeightM: 32.125, downtiltDeg: 2 },
  },
  { ...AT, cell: 'Höhe N', pci: 900, values: { frequencyMHz: 3489.42, bandwidthMHz: 100, technology: 'nr' } },
];
const pointsOf = (rows) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: rows.slice(1).map((row) => ({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [row[3], row[2]] },
      properties: Object.fromEntries(rows[0].map((name, at) => [name, row[at]]).toSpliced(2, 2)),
    })),
  });

describe("an operator's export", () => {
  it('keeps what each row gives, and says how its columns were read', async () => {
    const list = await read(CSV);
    expect(list.cells).toEqual(CELLS.map((cell, at) => ({ ...cell, line: at + 2 })));
    expect(list.warnings).toEqual([
      'cells:1: The column "TAC" is ignored.',
      expect.stringMatching(
        /^cells:1: Columns are read so: "Site Name" as site, .*"Mechanical Tilt" as downtiltDeg, "DL EARFCN" as earfcn/,
      ),
    ]);
  });

  it("gets no warning under the catalogue's own names, each of which is a column", async () => {
    const values = Object.fromEntries(CELL_PARAMETER_NAMES.map((name) => [name, PARAMETERS[name].default]));
    const { cells, warnings } = await read(here(Object.keys(values).join(), Object.values(values).join()));
    expect([cells[0].values, warnings]).toEqual([values, []]);
  });

  it.each([
    ...SAVINGS.map(([name, save]) => [`saved with ${name}`, save(CSV)]),
    ['with semicolons and decimal commas', CSV.replaceAll(',', ';').replaceAll('.', ',')],
    ['in degrees, minutes and seconds', CSV.replaceAll('50.025,11.5', `50°01'30"N,"11°30'00""E"`)],
    ['with NULL for what is empty', CSV.replaceAll(/,(?=,)/g, ',NULL')],
    [
      'as a workbook, under a title and after a sheet of notes',
      workbookOf({ Notes: [['Site', 'Read me']], Cells: [['Export'], [], ...ROWS] }),
    ],
    ['as GeoJSON', pointsOf(ROWS)],
  ])('reads the same %s', async (_, content) => {
    expect(withoutLines(await read(content))).toEqual(CELLS);
  });

  it("names a workbook's row, and GeoJSON's feature", async () => {
    const wrong = ROWS.with(2, ROWS[2].with(4, 900));
    expect(await refusalOf(read(workbookOf({ Cells: [[], ['Two\nlines'], [], ...wrong] })))).toMatch(
      /^net\/cells:6: siteHeightM cannot be 900/,
    );
    expect(await refusalOf(read(pointsOf(wrong)))).toMatch(/^net\/cells: Feature 2: siteHeightM cannot be 900/);
  });

  it('names the sheets that it does not read', async () => {
    const { warnings } = await read(workbookOf({ Sites: ROWS.map((row) => row.slice(0, 4)), Cells: ROWS }));
    expect(warnings[0]).toMatch('Only the sheet "Cells" is read, and not "Sites".');
  });

  it('is read or refused, however it is damaged', async () => {
    const property = fc.asyncProperty(fc.oneof(damaged(CSV), damaged(pointsOf(ROWS))), async (broken) => {
      const outcome = await read(broken).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      expect(outcome.message ?? JSON.stringify(outcome.cells)).not.toMatch(/undefined|NaN|:null/);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe('columns', () => {
  it.each([
    [
      'tx_ant_azimuth,tx_ant_height,structure_height,tx_line_loss',
      '-90,25,40,2',
      { azimuthDeg: 270, values: { siteHeightM: 25, feederLossDb: 2 } },
    ],
    [
      'M_TILT,E_TILT,Total tilt,HEIGHT (ft)',
      '1,6,7,100',
      { values: { downtiltDeg: 1, electricalTiltDeg: 6, siteHeightM: 30.48 } },
    ],
    [
      'Max Power (dBm),Traffic Load (DL) (%),Traffic Load (UL) (%),Gain (dBd)',
      '40,35,90,15',
      { values: { powerW: 10, load: 0.35, antennaGainDbi: 17.15 } },
    ],
    ['PCI', '"1,001"', { pci: 1001 }],
    ['PCI', '1.000', { pci: 1 }],
    ['eNodeB ID,Cell ID,PHYCELLID', '103068,2,17.0', { identity: 26385410, pci: 17 }],
    ['ECI,Cost (EUR)', '"26,385,410","€ 120,500.50"', { identity: 26385410, cell: '26,385,410', cost: 120500.5 }],
    ['Azimuth,Bandwidth', '360,20M', { azimuthDeg: 0, values: { bandwidthMHz: 20 } }],
    ['Azimuth', '"80,5"', { azimuthDeg: 80.5 }],
    ['Band', 'L1800', { values: { frequencyMHz: 1800 } }],
    ['Frequency', 'NR 700', { values: { technology: 'nr', frequencyMHz: 700 } }],
    ['Band,Frequency', 'n78,3600', { values: { technology: 'nr', frequencyMHz: 3600 } }],
    ['Band,EARFCN', 'GSM 900,3500', { values: { technology: 'lte', frequencyMHz: 930 } }],
    ['emr_lb_systeme', '5G NR 3500', { values: { technology: 'nr', frequencyMHz: 3500 } }],
    ['EARFCN,Band', '1300,B3', { values: { technology: 'lte', frequencyMHz: 1815 } }],
    ['ARFCN', '152690', { values: { technology: 'nr', frequencyMHz: 763.45 } }],
  ])('may be %s', async (header, row, expected) => {
    expect(await firstOf(header, row)).toMatchObject(expected);
  });

  it('leave a cell omnidirectional where the azimuth says so', async () => {
    expect(await firstOf('azimuth', 'Omni')).not.toHaveProperty('azimuthDeg');
    expect(await firstOf('azimuth', 'Omni')).toHaveProperty('omni', true);
  });

  it.each([
    [here('Power', '40'), 'The column "Power" has no unit, and is read as W.'],
    [here('Band', 'L800', 'GSM 900', 'U2100'), 'Passed over: 2 of "GSM 900" and "U2100".'],
    [here('configuredMaxTxPower', '40'), 'Did you mean rsPowerDbm or powerW?'],
    [here('EIRP (dBm)', '62'), 'includes the antenna gain'],
    [here('frequencyMHz,earfcn', '800,6300'), "cells:2: Channel 6300 is 806 MHz, and the row's frequency is 800 MHz."],
    [here('operator,azimuthDeg', 'Red,0', 'Blue,90'), 'The cells of "Red" and "Blue" count as one network.'],
    [
      here('cell,azimuthDeg', 'A,0', 'B,0'),
      'cells:3: The cells "A" and "B" have the same position, azimuth and frequency',
    ],
    [
      `${here('cell', 'A')}\n11.5,50.01,B`,
      'cells:3: This row is out of reach, and its latitude and longitude look swapped.',
    ],
  ])('raise a doubt (%#)', async (content, message) => {
    expect((await read(content)).warnings.join('\n')).toMatch(message);
  });

  it.each([
    [
      here('technology,bandwidthMHz', 'LTE,40'),
      'cells:2: LTE has no bandwidth of 40 MHz, only 1.4, 3, 5, 10, 15 or 20 MHz.',
    ],
    [here('nrarfcn,bandwidthMHz', '632628,3'), 'cells:2: NR has no bandwidth of 3 MHz'],
    [here('earfcn', '24300'), 'It is an uplink channel, whose downlink is 6300.'],
    [here('nrarfcn', '2070833'), 'frequencyMHz cannot be 27500.04 MHz'],
    [here('earfcn,frequencyMHz', '6300,1800'), 'Correct one of them.'],
    [here('earfcn,nrarfcn', '6300,632628'), 'both an EARFCN and an NR-ARFCN'],
    [here('Band', '20'), 'does not say where the carrier lies'],
    [here('technology', '4G/5G'), 'names both 4G and 5G'],
    [here('technology', 'WiFi'), '"WiFi" is not a technology'],
    [here('Azimuth', '"90,270"'), 'cells:2: "90,270" looks like several azimuths.'],
    [here('Azimuth', '0/120/240'), 'Give each cell its own row.'],
    [here('pci', '2000'), 'is not a whole number from 0 to 1007'],
    [here('rsPowerDbm', '152'), 'rsPowerDbm cannot be 152'],
    [`${here('cell', 'A')}\n,,B\n50,11.5,C`, 'cells:3: This row has no position.'],
    ['lat,lon\n11.5,50.01', 'No cell is within 15 km of the route. Latitude and longitude look swapped'],
    ['lat,lon\n50.27,11.5', 'No cell is within 15 km of the route. The nearest is about 30 km away.'],
    ['X,Y\n679000,5542000', 'cells:2: Latitude 5542000 and longitude 679000 look like metres'],
    [here('technology', 'GSM 900'), 'No LTE or NR cell is within 15 km of the route, only cells of "GSM 900".'],
    ['lat,lon', 'no cells'],
    ['km,name\n1,A', 'There is no column lat.'],
    [
      JSON.stringify({
        type: 'LineString',
        coordinates: [
          [11, 50],
          [12, 50],
        ],
      }),
      'A road goes in route.',
    ],
    [workbookOf({ Cells: ROWS }).slice(0, 500), 'cut off'],
  ])('are refused with the place and the cause (%#)', async (content, message) => {
    expect(await refusalOf(read(content))).toMatch(message);
  });
});

describe('rows', () => {
  it('that are out of reach, or of GSM and UMTS, are counted and not checked', async () => {
    const { cells, warnings } = await read(
      `${here('technology,bandwidthMHz', 'LTE,10', 'GSM,0.2', '3G,5')}\n48,11.5,LTE,wide`,
    );
    expect(cells).toHaveLength(1);
    expect(warnings).toEqual([
      'cells: Of 4 rows, 1 is used. Passed over: 1 not within 15 km of the route, and 2 of "GSM" and "3G".',
    ]);
  });

  it('may be 20 000 within reach, and no more', async () => {
    const list = (count) => `lat,lon\n${'50.01,11.5\n'.repeat(count)}`;
    expect((await read(list(20_000))).cells).toHaveLength(20_000);
    expect(await refusalOf(read(list(20_001)))).toMatch(
      '20001 cells are within 15 km of the route, and the limit is 20000.',
    );
  });

  const namesIn = async (content) => (await read(content)).cells.map(({ site, cell }) => `${site}: ${cell}`);

  it('without names belong together by their coordinates, and are named for their lines', async () => {
    expect(await namesIn('lat,lon\n50,11.5\n50.01,11.5\n50,11.5')).toEqual([
      'line 2: line 2',
      'line 3: line 3',
      'line 2: line 4',
    ]);
  });

  it('that share a name are told apart', async () => {
    expect(await namesIn(here('site,cell', 'N,A', 'S,A', 'S,B', 'S,B'))).toEqual([
      'N: N-A',
      'S: S-A',
      'S: S-B (line 4)',
      'S: S-B (line 5)',
    ]);
    expect(await namesIn('name,lat,lon\nMast,50,11.5\nMast,50.01,11.5')).toEqual([
      'Mast: Mast',
      'Mast (line 3): Mast (line 3)-Mast',
    ]);
  });
});

describe('antennas', () => {
  const cut = (name) =>
    `${name} 360\n${Array.from({ length: 360 }, (_, angle) => `${angle} ${Math.min(angle, 360 - angle) / 9}\n`).join('')}`;
  const MSI = `NAME P\nGAIN 16 dBi\n${cut('HORIZONTAL')}${cut('VERTICAL')}`;

  it("are read from the list's folder, by their path or their model, and travel with it", async () => {
    const list = here('antenna,azimuthDeg', 'msi\\a.msi,0', 'K742,90', 'Unknown 65°,180', 'builtin,270');
    const { cells, antennas, warnings } = await read(list, { 'net/msi/a.msi': MSI, 'net/K742.msi': MSI });
    expect(cells.map(({ values }) => values.antenna)).toEqual(['msi/a.msi', 'K742.msi', undefined, 'builtin']);
    expect(Object.entries(antennas).map(([path, { gainDbi }]) => [path, gainDbi])).toEqual([
      ['msi/a.msi', 16],
      ['K742.msi', 16],
    ]);
    expect(warnings).toEqual([expect.stringContaining('no pattern file for "Unknown 65°"')]);
  });

  it('are refused at their row when a file is missing', async () => {
    expect(await refusalOf(read(here('antenna', 'a.msi')))).toBe(
      'net/cells:2: "net/a.msi" is not in files. Pass its content there.',
    );
  });
});

it('turns channel numbers into the frequencies of the standards', () => {
  expect([0, 1575, 3350, 9360, 38000, 66786, 68761, 5000].map(earfcnMHz)).toEqual([
    2110,
    1842.5,
    2680,
    773,
    2595,
    2145,
    634.5,
    undefined,
  ]);
  expect([428000, 600000, 640000, 2016667].map(nrArfcnMHz)).toEqual([2140, 3000, 3600, 24250.08]);
});
