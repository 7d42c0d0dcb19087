import { withOthers } from './catalogues.ts';
import { scenarioOf } from './corridor/catalogue/parameters.ts';
import { describeCorridor } from './corridor/describe/describe.ts';
import type { CorridorPoint } from './corridor/describe/points.ts';
import { openCorridor } from './corridor/evaluate.ts';
import { CORRIDOR } from './corridor/model.ts';
import { type CorridorResults, resultsOf } from './corridor/output/evaluation.ts';
import { profileRows } from './corridor/output/profile.ts';
import type { Files } from './inputs/input-file.ts';
import type { GivenSettings } from './study/parse/assignments.ts';
import { openSettings } from './study/parse/open-scenario.ts';
import type { Problem } from './text/problems.ts';

export interface CorridorEvaluation extends CorridorResults {
  /** The rows of `roadcell profile`. */
  readonly points: readonly CorridorPoint[];
  readonly warnings: readonly Problem[];
}

/** The library's corridor, which the build keeps apart so that only its users load it. */
export async function evaluateCorridor(settings: GivenSettings, files?: Files): Promise<CorridorEvaluation> {
  const { grid, blobs, warnings } = await openSettings(withOthers(CORRIDOR), settings, files).load();
  const scenario = scenarioOf(grid.base);
  const description = describeCorridor(await openCorridor(grid.inputs, blobs), scenario);
  return {
    ...resultsOf(scenario, description),
    points: profileRows(scenario, description),
    warnings: [...warnings, ...description.warnings],
  };
}
