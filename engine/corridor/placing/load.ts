import { cutRoute } from '../../geo/route-points.ts';
import type { CellList } from '../../inputs/cells/cell-list.ts';
import { readCellList } from '../../inputs/cells/read-cell-list.ts';
import type { FindInput } from '../../inputs/input-file.ts';
import { kindsOf } from '../../study/inputs.ts';
import type { Model } from '../../study/model.ts';
import type { Assignment } from '../../study/parse/assignments.ts';
import { type Draft, gridOf } from '../../study/parse/draft.ts';
import { createInputLoader, resolved } from '../../study/parse/input-files.ts';
import { conclude, type Findings } from '../../text/findings.ts';
import { InputError, type Problem } from '../../text/problems.ts';
import { plainPath } from '../../text/value.ts';
import { fileOf, type StudyFiles } from '../catalogue/files.ts';
import { type CorridorScenario, scenarioOf } from '../catalogue/parameters.ts';
import { cellsOf } from '../cells.ts';
import type { Corridor } from '../corridor.ts';
import { openCorridor } from '../evaluate.ts';
import { CELL_COLUMNS } from '../inputs/cell-list.ts';
import { candidatesEvery, completeCandidates } from './candidates.ts';
import type { PlacingRequest } from './request.ts';

/** A scenario, and the sites that may be added to it. */
export interface PlacingInputs {
  readonly corridor: Corridor;
  readonly scenario: CorridorScenario;
  /** Where the corridor's files have the candidates, among the lists of added cells. */
  readonly candidatesPath: string;
  readonly warnings: readonly Problem[];
}

/** Azimuths come from a cut of their own, so that `stepM` does not turn them. */
const AIMING_STEP_M = 50;

/**
 * Reads a scenario with its candidates. They are read after the network, whose carrier they may take, and before the
 * rasters, which are cut to the paths from known sites. Throws an `InputError` with all that was found.
 */
export async function loadPlacing(
  model: Model,
  assignments: readonly Assignment[],
  { candidates }: PlacingRequest,
  findInput: FindInput,
  findings: Findings,
): Promise<PlacingInputs> {
  const blobNames = [...kindsOf(model)].flatMap(([name, kind]) => ('open' in kind ? name : []));
  const lists = createInputLoader(model, findInput, findings);
  const rasters = createInputLoader(model, findInput, findings);
  // A drive test is of the existing cells, and planning afresh leaves it nothing to be compared with.
  const isAfresh = assignments.some(({ name, value }) => name === 'cells' && value === 'none');
  const heeded = assignments.filter(({ name }) => !(isAfresh && name.startsWith('driveTest')));
  const base = resolved(heeded, (name, ...given) =>
    (blobNames.includes(name) ? rasters : lists).resolve(name, ...given),
  );
  const inputs = { ...lists.inputs, ...Object.fromEntries(blobNames.map((name) => [name, rasters.inputs[name]!])) };
  const network: Draft = { base, cases: [], axes: [], inputs };
  const networkGrid = gridOf(model, network);
  await lists.load(networkGrid);
  conclude(findings);

  const scenario = scenarioOf(networkGrid.base);
  const { path, source, list } = await readCandidates(candidates, scenario, inputs as StudyFiles, findInput, findings);
  // The rasters and the checks heed every list that an axis names.
  const draft: Draft = {
    ...network,
    axes: [{ name: 'addedCells', values: [scenario.addedCells, path], place: { source } }],
    inputs: { ...inputs, addedCells: { ...inputs.addedCells, [path]: list } },
  };
  await rasters.load(gridOf(model, draft));
  if (findings.errors.length === 0) model.check(draft, findings);
  const warnings = conclude(findings);
  return { corridor: await openCorridor(draft.inputs, rasters.blobs), scenario, candidatesPath: path, warnings };
}

async function readCandidates(
  candidates: PlacingRequest['candidates'],
  scenario: CorridorScenario,
  files: StudyFiles,
  findInput: FindInput,
  findings: Findings,
): Promise<{ path: string; source?: string; list: CellList }> {
  if (scenario.route === 'none') throw new InputError("Sites are placed along a route. Name the road's file as route.");
  const route = fileOf(files, 'route', scenario.route);
  const points = cutRoute(route, AIMING_STEP_M);
  const completed = (bare: CellList, source?: string): CellList => {
    const { list, assumptions } = completeCandidates(bare, cellsOf(scenario, files), scenario, points);
    findings.warnings.push(...assumptions.map((message) => ({ source, message })));
    return list;
  };
  if ('everyM' in candidates) {
    return { path: 'candidates', list: completed(candidatesEvery(candidates.everyM, points, scenario.startKm)) };
  }
  const file = findInput(plainPath(candidates.path), 'set');
  const { path, source } = file;
  if (path === scenario.addedCells || path === scenario.cells) {
    const name = path === scenario.cells ? 'cells' : 'addedCells';
    const message = `These candidates are the scenario's ${name}, so they are all on already. Set ${name} to none.`;
    throw new InputError([{ source, message }]);
  }
  const reachM = 1000 * scenario.reachKm;
  const options = { parameters: CELL_COLUMNS, routes: [route], reachM, namePrefix: 'candidate ' };
  const { value, warnings } = await readCellList(file, options);
  findings.warnings.push(...warnings);
  return { path, source, list: completed(value, source) };
}
