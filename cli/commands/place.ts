import { dirname, relative } from 'node:path';
import { CORRIDOR } from '../../engine/corridor/model.ts';
import { buildList } from '../../engine/corridor/placing/build-list.ts';
import { loadPlacing } from '../../engine/corridor/placing/load.ts';
import { place, poseProblem } from '../../engine/corridor/placing/place.ts';
import { type PlacingOptions, readRequest } from '../../engine/corridor/placing/request.ts';
import { FILE_FORMATS } from '../../engine/results/maps/layer.ts';
import { layerText } from '../../engine/results/maps/layer-text.ts';
import { describeProblem, InputError } from '../../engine/text/problems.ts';
import { plainPath } from '../../engine/text/value.ts';
import { EXIT } from '../exit.ts';
import { formatByExtension, refuseInputAsOutput } from '../files/output-names.ts';
import { readAssignments, type ScenarioOptions } from '../files/read-scenario.ts';
import { writeText } from '../files/write-output.ts';
import { countText } from '../output/amounts.ts';
import { placingText } from '../output/corridor/placing.ts';
import { withProgress } from '../progress.ts';
import { printWarning, printWarnings } from '../warnings.ts';

interface PlaceOptions extends ScenarioOptions, PlacingOptions {
  readonly json?: boolean;
  readonly output?: string;
}

export default async function placeSites({ json, output: path, ...options }: PlaceOptions): Promise<void> {
  const request = readRequest(options, (name) => `--${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`);
  const output = path === undefined ? null : { path, format: formatByExtension('--output', path, FILE_FORMATS) };
  const { catalogue, assignments, findInput, findings, filesRead } = await readAssignments(options);
  if (catalogue.name !== CORRIDOR.name) {
    throw new InputError('Sites are placed on a corridor. Give a study whose base has a route, or --set route=FILE.');
  }
  const inputs = await loadPlacing(CORRIDOR, assignments, request, findInput, findings);
  printWarnings(inputs.warnings);
  if (output) refuseInputAsOutput('--output', output.path, filesRead);

  const problem = withProgress('Tracing', 'cells', (onProgress) => poseProblem(inputs, request, onProgress));
  if (process.stderr.isTTY) console.error(`Choosing among ${countText(problem.candidates.length, 'candidate')}…`);
  const placing = await place(problem);
  const { results, cells, warnings } = placing;
  printWarnings(warnings.slice(inputs.warnings.length));
  const allWarnings = warnings.map(describeProblem);
  console.log(json ? JSON.stringify({ ...results, warnings: allWarnings }) : placingText(problem, placing));
  if (!results.reached) process.exitCode = EXIT.unexpectedResult;
  if (!output) return;

  const list = buildList(inputs, cells, (listPath, antenna) =>
    plainPath(relative(dirname(output.path), findInput(listPath, 'study').beside(antenna).source)),
  );
  await writeText(layerText(list, output.format), output.path);
  const { addedCells } = inputs.scenario;
  const earlier = addedCells === 'none' ? '' : `, after the cells of ${addedCells}, whose place it takes`;
  console.error(`Wrote ${countText(results.chosen.length, 'site')} to ${output.path}${earlier}.`);
  if (list.features.length === 0) printWarning('The list is empty. In its place, write addedCells: none.');
}
