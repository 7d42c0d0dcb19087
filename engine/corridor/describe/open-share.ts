import { sum } from 'd3-array';
import { cutRoute, pointsBetween } from '../../geo/route-points.ts';
import { fileOf, type StudyFiles } from '../catalogue/files.ts';
import type { CorridorScenario } from '../catalogue/parameters.ts';

/** The highest `servedShare` that any sites could give, since no signal enters a tunnel. */
export function openShare({ route, stepM, tunnels }: CorridorScenario, files: StudyFiles): number {
  const line = fileOf(files, 'route', route);
  const closed = tunnels === 'excluded' ? [] : line.structures.filter(({ kind }) => kind === 'tunnel');
  if (closed.length === 0) return 1;
  const points = cutRoute(line, stepM);
  const runs = closed.map(({ fromVertex, toVertex }) => pointsBetween(points, fromVertex, toVertex));
  return 1 - sum(runs, ({ from, to }) => to - from) / points.count;
}
