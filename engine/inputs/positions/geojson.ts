import type { Position } from '../../geo/geodesic.ts';
import { refusal } from '../../text/findings.ts';
import { InputError } from '../../text/problems.ts';
import { quote } from '../../text/wording.ts';
import { checkedPosition } from './degrees.ts';

/** One geometry of a GeoJSON file. Its coordinates have not been checked. */
export interface Shape {
  /** Of its feature in the file, from 1. */
  readonly feature: number;
  /** Empty where a feature has no geometry. */
  readonly type: string;
  readonly coordinates: unknown;
  readonly properties: Readonly<Record<string, unknown>>;
}

type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null;
}

export function parseGeoJson(text: string, source: string): Shape[] {
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch (error) {
    const offset = /position (\d+)/.exec((error as Error).message)?.[1];
    const before = text.slice(0, offset === undefined ? undefined : Number(offset));
    const isCutOff = !/[}\]]\s*$/.test(text) || (offset !== undefined && before.length >= text.trimEnd().length);
    const message = isCutOff ? 'The file is cut off. Save or download it again.' : 'This is not valid JSON.';
    throw new InputError([{ source, message, ...(offset && { line: before.split('\n').length }) }]);
  }
  const shapes = shapesIn(document);
  if (shapes.some(({ type }) => type !== '') || (isObject(document) && document.type === 'FeatureCollection')) {
    return shapes;
  }
  throw refusal({ source }, 'This is JSON, but not GeoJSON. Export it as GeoJSON.');
}

/** Takes a collection, a list of features, one feature or a bare geometry. */
export function shapesIn(document: unknown): Shape[] {
  const features = isObject(document) && 'features' in document ? document.features : document;
  return (Array.isArray(features) ? features : [features]).flatMap((feature: unknown, index) => {
    if (!isObject(feature)) return [];
    const properties = isObject(feature.properties) ? feature.properties : {};
    const flattened = (geometry: unknown): Shape[] => {
      const { type, coordinates, geometries } = isObject(geometry) ? geometry : ({} as JsonObject);
      if (Array.isArray(geometries)) return geometries.flatMap(flattened);
      return [{ feature: index + 1, type: coordinates ? String(type) : '', coordinates, properties }];
    };
    return flattened('geometry' in feature ? feature.geometry : feature);
  });
}

/** GeoJSON puts the longitude first. */
export function positionOf(coordinates: unknown): Position {
  const [lonDeg, latDeg] = (Array.isArray(coordinates) ? coordinates : []).map((each: unknown) =>
    typeof each === 'number' || (typeof each === 'string' && each !== '') ? Number(each) : NaN,
  );
  if (Number.isFinite(lonDeg) && Number.isFinite(latDeg)) return checkedPosition(latDeg!, lonDeg!);
  throw new InputError(`${quote(String(JSON.stringify(coordinates)))} is not a longitude and a latitude.`);
}
