import { withOthers } from './catalogues.ts';
import { CORRIDOR } from './corridor/model.ts';
import { buildList } from './corridor/placing/build-list.ts';
import { loadPlacing } from './corridor/placing/load.ts';
import { place, poseProblem } from './corridor/placing/place.ts';
import { type PlacingOptions, readRequest } from './corridor/placing/request.ts';
import type { PlacingResults } from './corridor/placing/results.ts';
import { type Files, inputsInMemory } from './inputs/input-file.ts';
import { layerText } from './results/maps/layer-text.ts';
import { type GivenSettings, readSettings } from './study/parse/assignments.ts';
import { noFindings } from './text/findings.ts';
import type { Problem } from './text/problems.ts';

export interface Placement extends PlacingResults {
  /** The list that `--output` writes, as CSV, for `addedCells`. Its antenna paths start at the top of `files`. */
  readonly cellList: string;
  readonly warnings: readonly Problem[];
}

/** Apart from the library's corridor, so that only a program which places sites takes in the solver. */
export async function placeSites(
  settings: GivenSettings,
  { files, ...options }: PlacingOptions & { files?: Files },
): Promise<Placement> {
  const request = readRequest(options);
  const model = withOthers(CORRIDOR);
  const findings = noFindings();
  const find = inputsInMemory(files);
  const inputs = await loadPlacing(model, readSettings(model, settings, findings), request, find, findings);
  const { results, cells, warnings } = await place(poseProblem(inputs, request));
  const list = buildList(inputs, cells, (listPath, antenna) => find(listPath).beside(antenna).path);
  return { ...results, cellList: [...layerText(list, 'csv')].join(''), warnings };
}
