import { coordinatesOf, type Feature, type Layer } from './layer.ts';

/** RFC 7946, with a feature to a line. Colours are in the properties that the simplestyle convention names. */
export function* geoJsonText(layer: Layer): Generator<string> {
  yield `{"type":"FeatureCollection","name":${JSON.stringify(layer.title)},"features":[`;
  for (const [at, feature] of layer.features.entries()) {
    yield `${at > 0 ? ',' : ''}\n${JSON.stringify(geoJsonOf(feature, layer))}`;
  }
  yield '\n]}\n';
}

function geoJsonOf({ style, positions, values }: Feature, { fields, colours }: Layer): object {
  const coordinates = positions.map(coordinatesOf);
  const properties: Record<string, unknown> = {};
  for (const name in fields) properties[name] = values[name];
  if (coordinates.length === 1) {
    properties['marker-color'] = colours[style];
    return { type: 'Feature', geometry: { type: 'Point', coordinates: coordinates[0] }, properties };
  }
  Object.assign(properties, { stroke: colours[style], 'stroke-width': 5 });
  return { type: 'Feature', geometry: { type: 'LineString', coordinates }, properties };
}
