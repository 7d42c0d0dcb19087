import { plainLine } from '../../text/wording.ts';
import { coordinatesOf, type Feature, type Layer } from './layer.ts';

const FIELD_TYPES = { string: 'string', number: 'double', boolean: 'bool' } as const;

/** Google Earth's own white dot, which takes a colour. Its default icon is a yellow pin. */
const DOT_ICON = 'https://maps.google.com/mapfiles/kml/shapes/shaded_dot.png';

/** KML 2.2, with a placemark to a line. The schema gives a GIS the fields' types. */
export function* kmlText(layer: Layer): Generator<string> {
  const { title, fields, colours, labelled, features } = layer;
  const schema = Object.entries(fields).map(
    ([name, type]) => `<SimpleField name="${name}" type="${FIELD_TYPES[type]}"/>`,
  );
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">\n';
  yield `<Document><name>${xmlText(title)}</name>\n`;
  for (const [name, colour] of Object.entries(colours)) yield styleOf(name, colour, labelled);
  yield `<Schema name="fields" id="fields">${schema.join('')}</Schema>\n`;
  for (const feature of features) yield placemarkOf(feature, layer);
  yield '</Document>\n</kml>\n';
}

function styleOf(name: string, colour: string, labelled: boolean): string {
  const color = `<color>${colour.replace(/#(..)(..)(..)/, 'ff$3$2$1')}</color>`;
  const icon = `<IconStyle>${color}<scale>${labelled ? 1 : 0.5}</scale><Icon><href>${DOT_ICON}</href></Icon></IconStyle>`;
  const label = `<LabelStyle><scale>${labelled ? 0.8 : 0}</scale></LabelStyle>`;
  return `<Style id="${name}">${icon}${label}<LineStyle>${color}<width>5</width></LineStyle></Style>\n`;
}

function placemarkOf({ name, style, positions, values }: Feature, { fields }: Layer): string {
  const data: string[] = [];
  for (const field in fields) {
    const value = values[field] ?? null;
    if (value === null) continue;
    // GDAL reads a boolean only as 0 or 1.
    data.push(`<SimpleData name="${field}">${typeof value === 'string' ? xmlText(value) : Number(value)}</SimpleData>`);
  }
  const coordinates = `<coordinates>${positions.map(coordinatesOf).join(' ')}</coordinates>`;
  const geometry =
    positions.length === 1
      ? `<Point>${coordinates}</Point>`
      : `<LineString><tessellate>1</tessellate>${coordinates}</LineString>`;
  const extended = `<ExtendedData><SchemaData schemaUrl="#fields">${data.join('')}</SchemaData></ExtendedData>`;
  return `<Placemark><name>${xmlText(name)}</name><styleUrl>#${style}</styleUrl>${extended}${geometry}</Placemark>\n`;
}

/** XML has no way to write a control character or a noncharacter. */
function xmlText(text: string): string {
  if (/^[\w.-]+(?: [\w.-]+)*$/.test(text)) return text;
  return plainLine(text)
    .replace(/[\ufffe\uffff]/g, '')
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
