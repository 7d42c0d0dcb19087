import { attempt, conclude, noFindings, refusal, refuse } from '../../text/findings.ts';
import type { Problem } from '../../text/problems.ts';
import { positionOf, type Shape } from '../positions/geojson.ts';
import { rowsAsText } from '../sheets/rows-as-text.ts';

/** GeoJSON points as a table: a header, and then a line for each feature. */
export function pointsAsText(shapes: readonly Shape[], source: string): string {
  const findings = noFindings();
  if (!shapes.some(({ type }) => /Point$/i.test(type))) {
    const fix = shapes.some(({ type }) => /Line/i.test(type)) ? ' A road goes in route.' : '';
    throw refusal({ source }, `The file has no points, and a cell list has one for each cell.${fix}`);
  }
  // A GIS keeps the columns from which it made the points.
  const isOwn = (name: string): boolean => !/^(?:lat|latitude|lon|longitude)$/i.test(name);
  const names = [...new Set(shapes.flatMap(({ properties }) => Object.keys(properties)))].filter(isOwn);
  const rows: unknown[][] = [['lat', 'lon', ...names]];
  for (const { feature, type, coordinates, properties } of shapes) {
    const place = { source, line: feature + 1 };
    // A GIS may save each point as a collection of one.
    const [point, ...more] = /^MultiPoint$/i.test(type) && Array.isArray(coordinates) ? coordinates : [coordinates];
    if (!/Point$/i.test(type) || more.length > 0 || rows[feature]) refuse(findings, place, 'It is not one point.');
    else {
      const position = attempt(findings, place, () => positionOf(point));
      rows[feature] = [position?.latDeg, position?.lonDeg, ...names.map((name) => properties[name])];
    }
  }
  conclude(findings);
  return rowsAsText(Array.from(rows, (row) => row ?? []));
}

/** A line of that table means nothing in the file. */
export function byFeature(problems: readonly Problem[], source: string): Problem[] {
  return problems.map((problem) => {
    if (problem.source !== source || problem.line === undefined) return problem;
    return { source, message: problem.line > 1 ? `Feature ${problem.line - 1}: ${problem.message}` : problem.message };
  });
}
