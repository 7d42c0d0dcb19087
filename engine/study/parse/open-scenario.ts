import { type Files, type FindInput, inputsInMemory } from '../../inputs/input-file.ts';
import { conclude, type Findings, noFindings } from '../../text/findings.ts';
import type { Problem } from '../../text/problems.ts';
import type { Blobs } from '../input-kind.ts';
import type { Model } from '../model.ts';
import type { Grid } from '../study.ts';
import { type Assignment, type GivenSettings, readSettings } from './assignments.ts';
import { gridOf } from './draft.ts';
import { createInputLoader, resolved, type Unread, unread } from './input-files.ts';

export interface ParsedScenario {
  /** Of one row. */
  readonly grid: Grid;
  readonly blobs: Blobs;
  readonly warnings: Problem[];
}

/** A scenario is checked as a study is. */
export function openScenario(
  model: Model,
  assignments: readonly Assignment[],
  findInput: FindInput,
  findings: Findings,
): Unread<ParsedScenario> {
  const loader = createInputLoader(model, findInput, findings);
  const draft = { base: resolved(assignments, loader.resolve), cases: [], axes: [], inputs: loader.inputs };
  const grid = gridOf(model, draft);
  return unread(loader, grid, () => {
    if (findings.errors.length === 0) model.check(draft, findings);
    return { grid, blobs: loader.blobs, warnings: conclude(findings) };
  });
}

/** The same, from what a program gives. */
export function openSettings(model: Model, settings: GivenSettings, files?: Files): Unread<ParsedScenario> {
  const findings = noFindings();
  return openScenario(model, readSettings(model, settings, findings), inputsInMemory(files), findings);
}
