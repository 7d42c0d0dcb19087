import { noFindings } from '../text/findings.ts';
import type { Model } from './model.ts';
import type { Assignment } from './parse/assignments.ts';
import type { Grid, Settings } from './study.ts';

/** The model's warnings about a stored study, for a reader who never saw those of its run. They have no places. */
export function cautionsAbout(model: Model, { base, cases, axes, inputs }: Grid): string[] {
  const assignmentsOf = (settings: Settings): Assignment[] =>
    Object.entries(settings).map(([name, value]) => ({ name, value: value!, place: {} }));
  const draft = {
    base: assignmentsOf(base),
    cases: cases.map(({ settings, ...each }) => ({ ...each, assignments: assignmentsOf(settings) })),
    axes: axes.map((axis) => ({ ...axis, place: {} })),
    inputs,
  };
  const findings = noFindings();
  model.check(draft, findings);
  return [...new Set(findings.warnings.map(({ message }) => message))];
}
