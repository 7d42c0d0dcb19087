import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { parseDegrees } from '../../../engine/inputs/positions/degrees.ts';
import { readRoute } from '../../../engine/inputs/routes/read-route.ts';
import { describeProblem, InputError } from '../../../engine/text/problems.ts';
import { refusalOf, workbookOf } from '../../support/corridor-files.ts';
import { damaged, SAVINGS } from '../../support/saving.ts';

const LINE = [
  [11.5, 50],
  [11.51, 50.001],
  [11.52, 50.003],
  [11.53, 50.004],
];
const ROUTE = { latDeg: LINE.map(([, lat]) => lat), lonDeg: LINE.map(([lon]) => lon), structures: [] };

const way = (coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'LineString', coordinates },
});
const geoJson = (...features) => `${JSON.stringify({ type: 'FeatureCollection', features }, null, 1)}\n`;
const points = (tag, line) =>
  line.map(([lon, lat]) => `<${tag} lat="${lat}" lon="${lon}"><ele>1</ele></${tag}>`).join('\n');
const gpx = (body) =>
  `<?xml version="1.0"?>\n<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">${body}</gpx>\n`;
const kml = (body) =>
  `<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2"><Document><Placemark><name>Süd</name>${body}</Placemark></Document></kml>\n`;
const lineString = (comma = ',') =>
  `<LineString><coordinates>\n${LINE.map((each) => [...each, 0].join(comma)).join(' ')}</coordinates></LineString>`;
const routeOf = async (content) => (await readRoute(content, 'road')).value;

const CLEAN = {
  GeoJSON: geoJson(way(LINE)),
  GPX: gpx(`<trk><trkseg>${points('trkpt', LINE)}</trkseg></trk>`),
  KML: kml(lineString()),
  CSV: `lat,lon\n${LINE.map(([lon, lat]) => `${lat},${lon}\n`).join('')}`,
};

describe('a route file', () => {
  it.each(Object.entries(CLEAN))('reads as %s, however it is saved', async (_, text) => {
    expect(await readRoute(text, 'road')).toEqual({ value: ROUTE, warnings: [] });
    for (const [, save] of SAVINGS) expect(await routeOf(save(text))).toEqual(ROUTE);
  });

  it.each([
    ['a bare geometry', JSON.stringify(way(LINE).geometry)],
    ['a MultiLineString', JSON.stringify({ type: 'MultiLineString', coordinates: [LINE.slice(1), LINE.slice(0, 2)] })],
    ['a line among points', geoJson({ type: 'Feature', geometry: { type: 'Point', coordinates: [1, 2] } }, way(LINE))],
    ['a line that repeats its vertices', geoJson(way(LINE.flatMap((each) => [each, each])))],
    ['a GPX route', gpx(`<wpt lat="1" lon="2"/><rte>${points('rtept', LINE)}</rte>`)],
    [
      "Garmin's route, with the road in an extension",
      gpx(
        `<rte><rtept lat="50" lon="11.5"><extensions>${points('gpxx:rpt', LINE.slice(1, 3))}</extensions></rtept>${points('rtept', LINE.slice(3))}</rte>`,
      ),
    ],
    [
      'a track with a pause',
      gpx(
        `<trk><trkseg>${points('trkpt', LINE.slice(0, 2))}</trkseg><trkseg>${points('trkpt', LINE.slice(2))}</trkseg></trk>`,
      ),
    ],
    [
      'a track whose last segment has one point',
      gpx(
        `<trk><trkseg>${points('trkpt', LINE.slice(0, 3))}</trkseg><trkseg>${points('trkpt', LINE.slice(3))}</trkseg></trk>`,
      ),
    ],
    ['KML with spaces after its commas', kml(lineString(', '))],
    [
      'KML with a prefix',
      kml(lineString())
        .replace(/<(\/?)/g, '<$1kml:')
        .replace('xmlns=', 'xmlns:kml='),
    ],
    [
      'a KML track',
      kml(`<gx:Track>${LINE.map((each) => `<gx:coord>${each.join(' ')} 0</gx:coord>`).join('')}</gx:Track>`),
    ],
    ['KMZ', zipSync({ 'files/icon.png': strToU8('x'), 'doc.kml': strToU8(CLEAN.KML) })],
    [
      'KMZ that links to its layers',
      zipSync({ 'doc.kml': strToU8(kml('')), 'layers/road.kml': strToU8(`<?xml version="1.0"?>${CLEAN.KML}`) }),
    ],
    ['a workbook', workbookOf({ Road: [['Longitude', 'Latitude'], ...LINE] })],
    ['a table with decimal commas', `X;Y\n${LINE.map((each) => each.join(';').replaceAll('.', ',')).join('\n')}`],
    ['positions in one column', `Coordinates\n${LINE.map(([lon, lat]) => `"${lat}, ${lon}"`).join('\n')}`],
  ])('may be %s', async (_, content) => {
    expect(await routeOf(content)).toEqual(ROUTE);
  });

  it.each([
    ['', 'road: The file is empty.'],
    [CLEAN.GeoJSON.slice(0, 150), /cut off/],
    [CLEAN.GPX.slice(0, 200), /cut off/],
    ['{"elements": []}', /JSON, but not GeoJSON/],
    ['<osm version="0.6"></osm>', /OpenStreetMap's own XML/],
    [gpx(points('wpt', LINE)), /only points/],
    [JSON.stringify({ type: 'Polygon', coordinates: [LINE] }), /It has areas/],
    [geoJson(way([LINE[0], LINE[0]])), /two points that differ/],
    [
      geoJson(
        way([
          [680000, 5540000],
          [681000, 5540000],
        ]),
      ),
      /Feature 1: .* look like metres/,
    ],
    [
      geoJson(
        way([
          [35, 139],
          [35.1, 139],
        ]),
      ),
      /look swapped/,
    ],
    [geoJson(way([LINE[0], [null, 50]])), /"\[null,50\]" is not a longitude and a latitude/],
    [CLEAN.GPX.replace('lat="50.003"', 'lat="5o.003"'), /road:4: "5o.003" is not a latitude/],
    [CLEAN.KML.replace('11.52,50.003', '11,52,50,003'), /road:1: "11,52,50,003,0" is not a longitude and a latitude/],
    ['Easting,Northing\n680000,5540000\n', /road:1: The column "Easting" holds metres/],
    ['lat,lon\n50,11\n5o,11\n', /road:3: "5o" is not a latitude/],
    ['lat_degrees,lat_minutes,lon\n50,1,11\n50,2,11.1\n', /"lat_minutes" holds a part of the latitude/],
    [`${CLEAN.CSV}0,0\n`, /It jumps 5\d{3}.* to 0° N, 0° E/],
    ['WKT,name\n"LINESTRING (11.5 50, 11.6 50)",A\n', /road:2: This row holds a whole line/],
    [zipSync({ 'road.shp': strToU8('x') }), /shapefile/],
    [zipSync({ 'doc.kml': strToU8(CLEAN.KML) }).slice(0, 99), /cut off/],
  ])('is refused with the cause (%#)', async (content, message) => {
    expect(await refusalOf(readRoute(content, 'road'))).toMatch(message);
  });

  it.each([
    [
      'a stray point',
      '50,11.5 50,11.501 50.1,11.502 50,11.503',
      ['turns back at 50.1° N, 11.502° E, in a jump of 11.12 km'],
    ],
    ['rows out of order', '50,11.5 50,11.501 50,11.6 50,11.502', ['turns back at 50° N, 11.6° E']],
    ['a hairpin bend', '50,11.5 50,11.505 50.0002,11.5', []],
    ['a corner', '50,11.5 50,11.6 50.1,11.6', []],
  ])('is doubted only if it jumps back: %s', async (_, rows, messages) => {
    const { warnings } = await readRoute(`lat,lon\n${rows.replaceAll(' ', '\n')}`, 'road');
    expect(warnings.map(describeProblem)).toEqual(messages.map((message) => expect.stringContaining(message)));
  });

  it('may be 2000 km long, and no longer', async () => {
    const along = (km) => geoJson(way([0, 1, 2].map((half) => [(half * km) / 2 / 111.31949079, 0])));
    expect((await routeOf(along(1999.99))).lonDeg).toHaveLength(3);
    expect(await refusalOf(readRoute(along(2000.01), 'road'))).toMatch('2000.01 km long, and the limit is 2000 km');
  });

  it.each(Object.entries(CLEAN))('as %s is read or refused, however it is damaged', async (_, text) => {
    const property = fc.asyncProperty(damaged(text), async (broken) => {
      const outcome = await routeOf(broken).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect([...outcome.latDeg, ...outcome.lonDeg].every(Number.isFinite)).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('pieces', () => {
  const vertices = Array.from({ length: 9 }, (_, at) => [11 + at / 100, 50 + Math.sin(at) / 500]);
  const tags = [
    {},
    { bridge: 'yes' },
    { bridge: 'viaduct' },
    { tunnel: 'yes' },
    { tunnel: 'no', bridge: 'F' },
    {},
    { tags: { tunnel: 'yes' } },
    { other_tags: '"bridge"=>"yes"' },
  ];

  it('join in any order and direction, and run as the first in the file does', async () => {
    const orders = fc.shuffledSubarray([...tags.keys()], { minLength: tags.length });
    const turns = fc.array(fc.boolean(), { minLength: tags.length, maxLength: tags.length });
    const property = fc.asyncProperty(orders, turns, async (order, isTurned) => {
      const ways = order.map((at, place) =>
        way(isTurned[place] ? [vertices[at + 1], vertices[at]] : vertices.slice(at, at + 2), tags[at]),
      );
      const { lonDeg, structures } = await routeOf(geoJson(...ways));
      const spans = [
        ['bridge', 1, 3],
        ['tunnel', 3, 4],
        ['tunnel', 6, 7],
        ['bridge', 7, 8],
      ];
      const turned = spans.map(([kind, from, to]) => [kind, 8 - to, 8 - from]).reverse();
      expect(lonDeg).toEqual((isTurned[0] ? vertices.toReversed() : vertices).map(([lon]) => lon));
      expect(structures.map(Object.values)).toEqual(isTurned[0] ? turned : spans);
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('join across 0.9 m, and not across 1.1 m', async () => {
    const apart = (metres) => geoJson(way(LINE.slice(0, 3)), way([[11.52, 50.003 + metres / 111_229], LINE[3]]));
    expect(await routeOf(apart(0.9))).toEqual(ROUTE);
    expect((await routeOf(apart(1.1))).latDeg).toHaveLength(3);
  });

  it('go straight on at a fork, and the slip road is named', async () => {
    const slipRoad = way([LINE[1], [11.52, 50.006]], { name: 'Exit 7' });
    const { value, warnings } = await readRoute(geoJson(way(LINE.slice(0, 2)), slipRoad, way(LINE.slice(1))), 'road');
    expect(value).toEqual({ ...ROUTE });
    expect(warnings).toHaveLength(1);
  });

  it('do not turn back along the other carriageway', async () => {
    const back = way([LINE[3], [11.52, 50.0032], [11.51, 50.0012]], { ref: 'A 70' });
    const { value, warnings } = await readRoute(geoJson(back, way(LINE)), 'road');
    expect(value).toEqual(ROUTE);
    expect(warnings.map(describeProblem)).toEqual([
      'road: The file has 2 lines that do not join. The route is the longest, 2.2 km from 50° N, 11.5° E. It leaves out 1.47 km of "A 70" from 50.004° N, 11.53° E.',
    ]);
  });

  it('of a ring start with the first in the file', async () => {
    const ring = [
      [11, 50],
      [11.01, 50],
      [11.01, 50.01],
      [11, 50.01],
      [11, 50],
    ];
    const { lonDeg, latDeg } = await routeOf(geoJson(...[0, 3, 1, 2].map((at) => way(ring.slice(at, at + 2)))));
    expect(lonDeg.map((lon, at) => [lon, latDeg[at]])).toEqual(ring);
  });

  it.each([
    ['GPX', gpx(`<rte><extensions><ogr:bridge>yes</ogr:bridge></extensions>${points('rtept', LINE)}</rte>`)],
    ['KML', kml(`<ExtendedData><Data name="bridge"><value>yes</value></Data></ExtendedData>${lineString()}`)],
  ])('of %s are bridges by their properties', async (_, text) => {
    expect((await routeOf(text)).structures).toEqual([{ kind: 'bridge', fromVertex: 0, toVertex: 3 }]);
  });

  it('of a table are tunnels between rows that both say so', async () => {
    const rows = LINE.map(([lon, lat], at) => `${lat},${lon},${['', 'yes', 'yes', 'no'][at]}`);
    expect((await routeOf(`lat,lon,tunnel\n${rows.join('\n')}`)).structures).toEqual([
      { kind: 'tunnel', fromVertex: 1, toVertex: 2 },
    ]);
  });
});

describe('degrees', () => {
  const DEGREES = 50 + 2 / 60 + 30 / 3600;

  it.each([
    `50°02'30"N`,
    '50° 2′ 30,0″ n',
    "N 50°02.5'",
    `50º2´30''`,
    '50 02 30',
    '50:02:30',
    '50-02-30.0N',
    '50d02m30s',
    '500230N',
    '50N0230',
    '50,0416666667',
    '5.00416666667E+01',
    '50.0416666667° N',
  ])('may be written %s', (written) => expect(parseDegrees(written, 'latitude')).toBeCloseTo(DEGREES, 9));

  it.each([`50°02'30"W`, `-50°02'30"`, '−50 2 30', 'W050 02.5'])('are negative as %s', (written) => {
    expect(parseDegrees(written, 'longitude')).toBeCloseTo(-DEGREES, 9);
  });

  it('keep their sign below one degree', () => expect(parseDegrees(`-0°30'`, 'longitude')).toBe(-0.5));

  it.each([
    [`50°61'00"N`, 'is not a latitude'],
    ['50.041.100', 'is not a latitude'],
    ['-50 S', 'is not a latitude'],
    [`11°29'41"E`, 'look swapped'],
    ['11°29 O', 'write E or W'],
  ])('cannot be %s', (written, message) => expect(() => parseDegrees(written, 'latitude')).toThrow(message));
});
