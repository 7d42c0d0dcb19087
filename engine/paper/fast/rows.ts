import type { Value } from '../../text/parameter-spec.ts';
import { DEFAULTS, type ParameterName } from '../catalogue/parameters.ts';
import { type Scenario, scenarioAt } from '../catalogue/scenario.ts';
import { stageOf } from '../catalogue/stages.ts';
import type { PaperGrid } from '../catalogue/study.ts';

/** What has changed since the row before. Each implies those after it. */
export type Changes = Record<'geometry' | 'spacing' | 'target', boolean>;

/** Visits a grid's rows in order, through one scenario object that is changed in place. */
export function forEachRow(grid: PaperGrid, visit: (scenario: Scenario, row: number, changes: Changes) => void): void {
  const { base, cases } = grid;
  const axes = grid.axes.filter((axis) => axis.values.length > 1);
  const scenario = scenarioAt(grid, 0);
  const values: Record<ParameterName, Value> = scenario;
  const changes = { geometry: true, spacing: true, target: true };
  let row = 0;

  function changesBy(name: ParameterName): Changes {
    const stage = stageOf(name, scenario);
    // The bandwidth moves the noise, but also each MCS's throughput.
    const target = name === 'bandwidthMHz' || (stage !== 'level' && stage !== 'uplink');
    return { geometry: stage === 'geometry', spacing: stage === 'geometry' || stage === 'spacing', target };
  }

  function note({ geometry, spacing, target }: Changes): void {
    changes.geometry ||= geometry;
    changes.spacing ||= spacing;
    changes.target ||= target;
  }

  function walk(depth: number): void {
    const axis = axes[depth];
    if (!axis) {
      visit(scenario, row++, changes);
      changes.geometry = changes.spacing = changes.target = false;
      return;
    }
    const step = changesBy(axis.name);
    for (const value of axis.values) {
      values[axis.name] = value;
      note(step);
      walk(depth + 1);
    }
  }

  if (cases.length === 0) walk(0);
  for (const [at, { settings }] of cases.entries()) {
    for (const name of Object.keys({ ...cases[at - 1]?.settings, ...settings }) as ParameterName[]) {
      const value = settings[name] ?? base[name] ?? DEFAULTS[name];
      if (values[name] !== value) note(changesBy(name));
      values[name] = value;
    }
    walk(0);
  }
}
