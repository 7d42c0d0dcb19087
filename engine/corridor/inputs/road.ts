// The part of the world to which a file is cut down. Cases may each have their own road, with its own cells and rasters.
import { max } from 'd3-array';
import type { Route } from '../../geo/route.ts';
import type { Reading } from '../../study/input-kind.ts';
import type { Value } from '../../text/parameter-spec.ts';
import { InputError } from '../../text/problems.ts';

/** Those that a parameter takes in the rows that name the file. */
export function valuesUsed({ uses }: Reading, parameter: string): Value[] {
  return [...new Set(uses.flatMap((values) => values(parameter)))];
}

/** What has been read of the files that a parameter names in those rows. */
export function filesUsed<Content>(reading: Reading, parameter: string): Content[] {
  return valuesUsed(reading, parameter).flatMap((path) => reading.inputs[parameter]?.[path] ?? []) as Content[];
}

export function routesOf(reading: Reading): Route[] {
  const routes = filesUsed<Route>(reading, 'route');
  if (routes.length > 0) return routes;
  throw new InputError(`${reading.name} needs a route. Name the road's file as route.`);
}

export function reachMOf(reading: Reading): number {
  return 1000 * max(valuesUsed(reading, 'reachKm'), Number)!;
}
