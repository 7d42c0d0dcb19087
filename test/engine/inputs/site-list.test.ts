import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as siteList from '../../../engine/inputs/site-list.ts';
import { PARAMETERS } from '../../../engine/paper/catalogue/parameters.ts';
import { damaged, mistakesOf, resultOrRefusal, SAVINGS } from '../../support/saving.ts';

const CLEAN = 'name,km,heightM,offsetM,powerW\nMálaga – Este,12.35,9.5,,10\nRío,14,,1250,\nPeaje,16.005,30,5,1\n';
const SITES = [
  { name: 'Málaga – Este', km: 12.35, siteHeightM: 9.5, powerW: 10 },
  { name: 'Río', km: 14, roadOffsetM: 1250 },
  { name: 'Peaje', km: 16.005, siteHeightM: 30, roadOffsetM: 5, powerW: 1 },
];
const [HEADER, ...ROWS] = CLEAN.trim().split('\n');
const headed = (header) => [header, ...ROWS].join('\n');
const inDbm = (text) => text.replace(/,10$/m, ',40').replace(/,1$/m, ',30');
const european = (text) => text.replaceAll(',', ';').replaceAll('.', ',');

const read = (content) => siteList.read(content, 'a7.csv', PARAMETERS);

describe('reads the same, with no warning,', () => {
  test.each(SAVINGS)('with %s', (_, save) => {
    expect(read(save(CLEAN))).toEqual({ value: { sites: SITES }, warnings: [] });
  });

  test.each([
    ['semicolons and decimal commas', european(CLEAN)],
    ['points between thousands', european(CLEAN).replace('1250', '1.250')],
    ['commas between thousands', CLEAN.replace('1250', '"1,250"')],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['tabs and decimal commas', european(CLEAN).replaceAll(';', '\t')],
    ['quoted decimal commas', CLEAN.replace(/(\d+)\.(\d+)/g, '"$1,$2"')],
    ['spaces and quotes around every cell', CLEAN.replace(/[^,\n]+/g, ' "$&" ')],
    ["Excel's sep line", `sep=;\n${european(CLEAN)}`],
    ['titles above the header', `Sites of the A-7, 5" masts\nChainage,12 to 17\n\n${CLEAN}`],
    ['empty rows and columns', `,,,,,,\n${CLEAN.replace(/^.+$/gm, ',$&,\n,,,,,,\n')}`],
    ['a comma after each row', `${HEADER}\n${ROWS.join(',\n')},`],
    ['a repeated header and a comment', `${CLEAN.replace('Río', `${HEADER}\n# second page\nRío`)}`],
    ['rows in any order', [HEADER, ROWS[1], ROWS[2], ROWS[0]].join('\n')],
    ['columns in any order', CLEAN.replace(/^.+$/gm, (row) => row.split(',').reverse().join())],
    ['headers in capitals', headed(HEADER.toUpperCase())],
    ['the usual other headers', inDbm(headed('Site name,Chainage (km),Height [m],Distance to road,Power (dBm)'))],
    ['longer headers', headed('Name,Distance along the highway (km),Height above road,Offset,Sendeleistung (W)')],
    ['short headers', headed('Name,Km-Stand,Ant. Ht (m),Offset,Pwr (W)')],
    ['a station in km', headed('Station,Station (km),Height,Lateral distance,Power W')],
    ['km+m for a unit', headed('Name,Chainage (km+m),Height,Offset,Power [W]')],
    ['units joined to the headers', inDbm(headed('site,position_km,"Antenna height, m AGL",Offset in m,txPowerDbm'))],
    ['headers on two lines', inDbm(headed('Name,"Chainage\n(km)",Height,Offset,"Power\n(dBm)"'))],
    ['a row of units', inDbm(headed('Name,Chainage,Height,Offset,Power\n,km,[m],m,dBm'))],
    ['units in the cells', CLEAN.replace('9.5', '9.5 m').replace(/,10$/m, ',40 dBm').replace('14', 'km 14')],
    ['chainage', CLEAN.replace('12.35', '12+350').replace('14', 'PK 14+000').replace('16.005', 'K16 + 005')],
    [
      'metres',
      CLEAN.replace('km', 'Chainage (m)').replace('12.35', '12350').replace('14', '14 000').replace('16.005', '16005'),
    ],
    ['an offset to the other side of the road', CLEAN.replace('1250', '-1250')],
    ['single quotes around every cell', CLEAN.replace(/[^,\n]+/g, "'$&'")],
    ['numbers kept as text', CLEAN.replace('12.35', "'12.35").replace('14', '"=""14"""')],
  ])('with %s', (_, text) => {
    expect(read(text)).toEqual({ value: { sites: SITES }, warnings: [] });
  });
});

test.each([
  ['km\n1,5\n3,250', [{ km: 1.5 }, { km: 3.25 }]],
  ['Chainage (m),Offset\n"12,350",\n"14,100",', [{ km: 12.35 }, { km: 14.1 }]],
  ['Chainage (m);Offset\n950;\n1.500;\n3.200;', [{ km: 0.95 }, { km: 1.5 }, { km: 3.2 }]],
  ['Chainage (m),Offset\n450.250,\n900.125,', [{ km: 0.45025 }, { km: 0.900125 }]],
  ['km,Tower height,Antenna height\n1,40,30\n2,,', [{ km: 1, siteHeightM: 30 }, { km: 2 }]],
  ['km,Mast height\n1,40\n2,', [{ km: 1, siteHeightM: 40 }, { km: 2 }]],
  [
    'name,km\n#REF!,0\nB,2',
    [
      { km: 0, name: '#REF!' },
      { km: 2, name: 'B' },
    ],
  ],
  ['Name;Chainage (m)\n;500\n;3,400', [{ km: 0.5 }, { km: 3.4 }]],
  ['Chainage (m),Offset\n500,\n3.400,', [{ km: 0.5 }, { km: 3.4 }]],
  [
    "km,Height\n1,30'\n2,100 ′",
    [
      { km: 1, siteHeightM: 9.144 },
      { km: 2, siteHeightM: 30.48 },
    ],
  ],
  ['Station,Height\n12+350,9\n14+000,', [{ km: 12.35, siteHeightM: 9 }, { km: 14 }]],
  [
    'Station,km\n12+350,1\n14+000,2',
    [
      { name: '12+350', km: 1 },
      { name: '14+000', km: 2 },
    ],
  ],
  ['km\n-0+200\n1+000.5', [{ km: -0.2 }, { km: 1.0005 }]],
  ['Milepost,Height (ft)\n10,100\n11,', [{ km: 16.09344, siteHeightM: 30.48 }, { km: 17.702784 }]],
  [
    'name,km\n#1,0\n#2,1',
    [
      { km: 0, name: '#1' },
      { km: 1, name: '#2' },
    ],
  ],
])('%j gives %j', (text, sites) => {
  expect(read(text).value.sites).toEqual(sites);
});

test('names each ignored column, and keeps nothing of it', () => {
  const { value, warnings } = read('km,powr,Landlord,\n0,5,Ms Ruiz,x\n2,5,,');
  expect(value).toEqual({ sites: [{ km: 0 }, { km: 2 }] });
  expect(warnings.map(({ message }) => message)).toEqual([
    'The column "powr" is ignored. Did you mean powerW?',
    'The column "Landlord" is ignored.',
    'Column 4 has no header, and is ignored.',
  ]);
});

test.each([
  ['km,Power\n0,43\n2,43', 'has no unit, and is read as W'],
  ['Position\n1\n2', 'has no unit, and is read as km'],
  ['km,Site preparation\n0,done\n2,', 'is ignored'],
  ['km,Road,Site no.,Status\n0,A7,1,live\n2,A7,2,', 'These columns are ignored: "Road", "Site no.", "Status".'],
  ['Distance (km)\n0\n3\n2', 'not from the site before'],
  ['km\n1.01\n1.013', 'only 3 m from'],
  ['Name;km\nA;1.001\nB;1.030\nC;1.061', '"1.001" is read as km 1.001. If it is 1001, write it with no separator.'],
  ['Name;Chainage (m);Height\nA;500;9,5\nB;3,400;', '"3,400" is read as km 0.0034.'],
  ['name,km\nAlpha,1\nBravo,3\nSummerfield,4', 'gives the sum of the rows above, and is read as one more'],
  ['name,km\nA,1\nB,3\n,4', 'gives the sum of the rows above'],
  ['name,km\nA,1\nB,3\nSurveyed in May 2024', 'is left out'],
  ['km,name\n1,A\n3,B\nNotes: heights are rough, and so on, to be checked', 'is left out'],
  ['km,name\n1,A\n3,B\n2024 survey by the county,', 'is left out'],
  ['name,km\nA,0\n#B,1\nC,2', 'starts with #, and is left out'],
  ['km,heightM\n0,9\n#####,12\n2,9', 'starts with #, and is left out'],
  ['km,Power (W),RS power\n0,20,15\n2,20,15', '"RS power" is ignored'],
])('%j warns: %s', (text, message) => {
  expect(read(text).warnings).toEqual([expect.objectContaining({ message: expect.stringContaining(message) })]);
});

test.each([
  ['name,km\nA,1\nB,3\nTotal length,4', [1, 3], ['sum']],
  ['name;km\nA;1\nB;3\nMittelwert;2', [1, 3], ['mean']],
  ['name;km\nA;1\nB;3\nC;6\nMoyenne;3,33\nSomme;10', [1, 3, 6], ['mean', 'sum']],
  ['name,km\nA,12+350\nB,14+000\nLänge,1+650', [12.35, 14], ['span']],
  ['name,km\nA,1\nB,3\n合计,4', [1, 3], ['sum']],
  ['name,km\nA,1\nB,3\nTotal services,5', [1, 3, 5], []],
])('a row whose name and number both say that it is a summary is no site: %j', (text, km, statistics) => {
  const { value, warnings } = read(text);
  expect(value.sites.map((site) => site.km)).toEqual(km);
  expect(warnings.map(({ message }) => message)).toEqual(
    statistics.map((statistic) => `This row gives the ${statistic} of the rows above, and is left out.`),
  );
});

test.each([
  'name,km\nA,1\nB,2\nC,3',
  'name,km\nSite 1,1\nSite 2,3\nSite 3,2',
  'km\n1\n2\n3',
  'name,km\nNorth,0\nMiddle,1\nSouth,2',
  'name,km\nA,1.250\nB,3.400\nC,6.125',
  'name,km\n"Depot,\nbehind gate 2",1\nB,3',
])('%j is a road like any other', (text) => {
  expect(read(text).warnings).toEqual([]);
});

test('a list with a row for each sector gets one error', () => {
  const rows = Array.from({ length: 180 }, (_, at) => `S${at},${Math.floor(at / 3)}`);
  expect(mistakesOf(() => read(['name,km', ...rows].join('\n')))).toEqual([
    'a7.csv:3: This site and the one on line 2 are both at km 0. 119 more rows repeat a km. Give each site one row, for both its sectors.',
  ]);
});

test.each([
  ['GPX', '<?xml version="1.0"?>\n<gpx version="1.1"><trk><trkseg><trkpt lat="50" lon="11"/></trkseg></trk></gpx>'],
  ['KML', new TextEncoder().encode('\ufeff<kml>\n<Placemark><name>"A70</name></Placemark></kml>')],
  ['GeoJSON', '{\n  "type": "LineString", "coordinates": [[11, 50], [11.1, 50]] }'],
  ['KMZ or XLSX', Uint8Array.of(80, 75, 3, 4, 20, 0)],
  ['points', 'lat,lon\n50,11\n50,11.1'],
  ['cells', 'Site,km,Azimuth\nA,1,0\nA,1,120\nB,2,0'],
])('a file of %s is refused with a pointer to route and cells', (_, content) => {
  expect(mistakesOf(() => read(content))).toEqual([expect.stringContaining('set route to its line, and cells to')]);
});

test.each([
  ['name,km\nZ,0\n"A,1\nB,2\nC",3', ':3: A quotation mark (") joins lines 3 to 5 into one row.'],
  ['km,name\n1,"A\n2,B"\n3,C', ':2: A quotation mark (") joins lines 2 to 3'],
  ['name,km,height\nA,1,\nB,2,\nC,,30', ':4: This row has no "km".'],
  ['A,12+350\nB,14+000\nC,15+000', 'There is no column km.'],
  ['km\n1\n2\n1.0', ':4: This site and the one on line 2 are both at km 1.'],
  ['km,heightM\n1,tall\n2,', ':2: "tall" under "heightM" is not a number.'],
  ['"Site\nname",km\n"a\nb",1\nc,x', ':5: "x" under "km" is not a number.'],
  ['km,name\n1,A\n#DIV/0!,B\n3,C', ':3: "#DIV/0!" under "km" is not a number.'],
  ['km\n1\n#N/A\n3', ':3: "#N/A" under "km" is not a number.'],
  ['km;name\n1;A\n#¡VALOR!;B\n3;C', ':3: "#¡VALOR!" under "km" is not a number.'],
  ['name,km\nA,1\nB,\nC,3', ':3: This row has no "km".'],
  ['Site,Latitude,Longitude\nA,36.7,-4.4', ':1: The column "Latitude" holds coordinates'],
  ['km\n40\n41.0+150', ':3: "41.0+150" is an overlength post'],
  ['km\n40\n41+1150', ':3: "41+1150" is an overlength post'],
  ['km\n10+00\n12+50', ':3: "12+50" could be a station in feet'],
  ['km,RS Power (dBm)\n1,18\n2,18', ':1: The column "RS Power (dBm)" holds reference-signal power'],
  ['km,Power (dBm/RE)\n1,18\n2,18', 'holds reference-signal power'],
  ['km,EIRP (dBm)\n1,58\n2,58', 'includes the antenna gain'],
  ['km,Height (m ASL)\n1,100\n2,100', 'is in "m ASL"'],
  ['km,powerW (dBm)\n1,40\n2,40', 'has two units'],
  ['km,Power W,Power dBm\n1,1,30\n2,1,30', 'each give powerW'],
  ['km,heightM\n1,300\n2,9', ':2: siteHeightM cannot be 300 m. It takes 1 to 200 m.'],
  ['name,km,heightM\nA,12,5,\nB,14,', ':2: This row has 4 cells, and the header has 3. If 12,5 is one number'],
  ['Chainage (m)\tName\n1,000\tA\n300,500\tB', ':2: "1,000" under "Chainage (m)" could be 1000 or 1.'],
  ['Chainage\n0\n1800', 'For metres, say so in the header'],
  ['name,km\nA,1\nB,2\nTotal,3', ':4: "Total" looks like a row of totals'],
  ['name,km\nA,1\n"B,2\nC,3', ':3: A quotation mark'],
  ['x,y\n1,1\n2,5', 'There is no column km.'],
  ['1,9\n2,9', 'There is no column km.'],
  ['km\n1', 'at least two sites'],
  ['\n\n', 'The file is empty.'],
  ['PK\x03\x04', 'Save the sheet as CSV'],
])('%j is refused: %s', (text, message) => {
  expect(mistakesOf(() => read(text)).join('\n')).toContain(message);
});

test('takes 5000 sites and 5 MB, and no more', () => {
  const road = (count) => `km\n${Array.from({ length: count }, (_, km) => km).join('\n')}`;
  expect(read(road(5000)).value.sites).toHaveLength(5000);
  expect(() => read(road(5001))).toThrow('the limit of 5000 sites');
  expect(() => read(new Uint8Array(5 * 2 ** 20 + 1))).toThrow('the limit of 5 MB');
});

test('a damaged file gives a sound road or a clear refusal', () => {
  fc.assert(
    fc.property(fc.oneof(damaged(CLEAN), damaged(european(CLEAN)), fc.uint8Array({ maxLength: 60 })), (content) => {
      const sites = resultOrRefusal(() => read(content))?.value.sites;
      if (!sites) return;
      expect(sites.length).toBeGreaterThan(1);
      for (const [at, { name: _, ...numbers }] of sites.entries()) {
        expect(Object.values(numbers).every(Number.isFinite)).toBe(true);
        expect(numbers.km).toBeGreaterThan(sites[at - 1]?.km ?? -Infinity);
      }
    }),
    { numRuns: 300 },
  );
});
