// Set ROADCELL_FUZZ_RUNS for a longer search.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CELL_COLUMNS } from '../../../engine/corridor/inputs/cell-list.ts';
import { readCellList } from '../../../engine/inputs/cells/read-cell-list.ts';
import { positionsOf, rsrpDbmOf } from '../../../engine/inputs/drive-tests/drive-test.ts';
import { decodeDriveTest, encodeDriveTest } from '../../../engine/inputs/drive-tests/drive-test-blob.ts';
import { readDriveTest } from '../../../engine/inputs/drive-tests/read-drive-test.ts';
import { inputsInMemory } from '../../../engine/inputs/input-file.ts';
import { parseDegrees } from '../../../engine/inputs/positions/degrees.ts';
import { HEIGHTS } from '../../../engine/inputs/rasters/quantities.ts';
import { decodeRaster, encodeRaster } from '../../../engine/inputs/rasters/raster-blob.ts';
import { readRaster } from '../../../engine/inputs/rasters/read-raster.ts';
import { readRoute } from '../../../engine/inputs/routes/read-route.ts';
import { InputError } from '../../../engine/text/problems.ts';

const RUNS = Number(process.env.ROADCELL_FUZZ_RUNS ?? 150);
const ROUTE = { latDeg: [50.5, 50.51], lonDeg: [9.5, 9.52], structures: [] };
const PIECES = [
  ...'"\',;|\t\n\r -.09eNW°#<>/[]{}:\0\ufeff',
  ...['', '""', '1e999', '-1e9', 'NaN', 'null', '[]', '{}', '__proto__', 'constructor', '9'.repeat(30)],
];
const fileOf = (path, content) => inputsInMemory({ [path]: content })(path);

/** A few edits, each of which replaces some characters, or a whole word or number. */
const mutationsOf = (text) =>
  fc
    .array(fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(4), fc.constantFrom(...PIECES)), { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits.reduce((edited, [place, length, piece]) => {
        const parts = edited.split(length < 3 ? '' : /([\w.]+)/);
        return parts.toSpliced(place % (parts.length + 1), length < 3 ? length : 1, piece).join('');
      }, text),
    );

async function expectSoundOrRefused(inputs, check, numRuns = RUNS) {
  const property = fc.asyncProperty(inputs, async (input) => {
    try {
      await check(input);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/\bundefined\b|\[object/);
    }
  });
  await fc.assert(property, { seed: 21, numRuns });
}

function expectOnGlobe(latDeg, lonDeg) {
  expect(Math.abs(latDeg)).toBeLessThanOrEqual(90);
  expect(Math.abs(lonDeg)).toBeLessThanOrEqual(180);
}

const way = (tunnel, coordinates) =>
  `{"type":"Feature","properties":{"tunnel":"${tunnel}"},"geometry":{"type":"LineString","coordinates":${coordinates}}}`;

test.each(
  Object.entries({
    GeoJSON: `{"type":"FeatureCollection","features":[${way('no', '[[9.5,50.5],[9.51,50.5]]')},${way('yes', '[[9.51,50.5],[9.52,50.51]]')}]}`,
    GPX: '<gpx><trk><trkseg><trkpt lat="50.5" lon="9.5"/><trkpt lat="50.5" lon="9.51"/><trkpt lat="50.51" lon="9.52"/></trkseg></trk></gpx>',
    KML: '<kml><Placemark><LineString><coordinates>9.5,50.5,0 9.51,50.5,0 9.52,50.51,0</coordinates></LineString></Placemark></kml>',
    CSV: 'lat,lon\n50.5,9.5\n50.5,9.51\n50.51,9.52\n',
  }),
)('a damaged %s route is a line on the globe, or is refused', async (_, text) => {
  await readRoute(text, 'road');
  await expectSoundOrRefused(mutationsOf(text), async (damaged) => {
    const { latDeg, lonDeg } = (await readRoute(damaged, 'road')).value;
    expect(latDeg.length).toBeGreaterThan(1);
    for (const [at, lat] of latDeg.entries()) expectOnGlobe(lat, lonDeg[at]);
  });
});

test.each(['50.0411', `50°02'28.5" N`, 'N 50 02.47', '500228N'])('a damaged %s is a number, or is refused', (text) =>
  expectSoundOrRefused(mutationsOf(text), (damaged) => expect(parseDegrees(damaged, 'latitude')).not.toBeNaN()),
);

test.each(
  Object.entries({
    CSV: 'site,cell,lat,lon,height (m),azimuth,tilt,earfcn,bandwidth,pci,eci,RS power (dBm),technology\nA,A1,50.5,9.5,30,120,2,6300,10,101,256001,15.2,4G\nB,"B 1",50.51,9.52,25,0,4,1300,20,7,512001,18,LTE\n',
    GeoJSON:
      '{"type":"FeatureCollection","features":[{"type":"Feature","properties":{"site":"A","azimuthDeg":120,"powerW":40},"geometry":{"type":"Point","coordinates":[9.5,50.5]}}]}',
  }),
)('a damaged %s cell list has finite values, or is refused', async (_, text) => {
  const options = { parameters: CELL_COLUMNS, routes: [ROUTE], reachM: 15_000 };
  await readCellList(fileOf('cells.txt', text), options);
  await expectSoundOrRefused(mutationsOf(text), async (damaged) => {
    const { cells } = (await readCellList(fileOf('cells.txt', damaged), options)).value;
    for (const { latDeg, lonDeg } of cells) expectOnGlobe(latDeg, lonDeg);
    const numbers = cells.flatMap(({ values }) => Object.values(values)).filter((each) => typeof each === 'number');
    expect(numbers.every(Number.isFinite)).toBe(true);
  });
});

test.each([
  'note,cell,lat,lon,rsrp\n"a\nb",A1,50.5,9.5,-97.5\n,A1,50.51,9.51,-80\n',
  'Latitude;Longitude;ECI;PCI;EARFCN;RSRP\n50,5;9,5;256001;11;6300;-97,5\n50,51;9,51;;11;6300;-80\n',
])('a damaged drive test comes back from its blob with real samples, or is refused: %#', async (text) => {
  const values = { frequencyMHz: 806, technology: 'lte' };
  const cells = [{ site: 'A', cell: 'A1', line: 2, latDeg: 50.5, lonDeg: 9.49, identity: 256_001, pci: 11, values }];
  const read = (log) => readDriveTest(fileOf('log.csv', log), { list: cells }, 15_000);
  await read(text);
  await expectSoundOrRefused(mutationsOf(text), async (damaged) => {
    const { value } = await read(damaged);
    const { groups } = decodeDriveTest(encodeDriveTest(value)).byList.list;
    expect(groups).toEqual(value.byList.list.groups);
    for (const group of groups) {
      const { latDeg, lonDeg } = positionsOf(group);
      for (const [at, lat] of latDeg.entries()) {
        expectOnGlobe(lat, lonDeg[at]);
        expect(rsrpDbmOf(group, at)).toBeLessThan(0);
        expect(rsrpDbmOf(group, at)).toBeGreaterThan(-200);
      }
    }
  });
});

test('a damaged .hgt tile comes back from its blob with finite heights, or is refused', async () => {
  const read = (name, bytes) => readRaster(fileOf(name, bytes), HEIGHTS, [{ route: ROUTE, sites: [], reachM: 1000 }]);
  const flat = new Uint8Array(2 * 1201 * 1201).fill(1);
  await read('N50E009.hgt', flat);
  const tiles = fc.record({
    name: fc.oneof(fc.constant('N50E009.hgt'), mutationsOf('N50E009.hgt')),
    start: fc.integer({ min: 2 * 1201 * 570, max: 2 * 1201 * 610 }),
    length: fc.nat(50_000),
    byte: fc.constantFrom(0, 0x7f, 0x80, 0xff),
    cutBytes: fc.constantFrom(0, 0, 0, 1),
  });
  const check = async ({ name, start, length, byte, cutBytes }) => {
    const { value } = await read(name, flat.slice(cutBytes).fill(byte, start, start + length));
    const heights = decodeRaster(encodeRaster(value)).tiles.filter(Boolean);
    expect(heights.length).toBeGreaterThan(0);
    expect(heights.every((tile) => tile.every((heightM) => Math.abs(heightM) !== Infinity))).toBe(true);
  };
  await expectSoundOrRefused(tiles, check, Math.ceil(RUNS / 10));
});
