import { type Calibration, calibrate } from '../../engine/corridor/calibration/calibrate.ts';
import { calibrationDoubts } from '../../engine/corridor/calibration/doubts.ts';
import { suspectCells } from '../../engine/corridor/calibration/suspects.ts';
import { fileOf } from '../../engine/corridor/catalogue/files.ts';
import { scenarioOf } from '../../engine/corridor/catalogue/parameters.ts';
import { describeCorridor } from '../../engine/corridor/describe/describe.ts';
import { openCorridor } from '../../engine/corridor/evaluate.ts';
import { CORRIDOR } from '../../engine/corridor/model.ts';
import { leftOutText } from '../../engine/inputs/drive-tests/drive-test.ts';
import { describeProblem, InputError } from '../../engine/text/problems.ts';
import { writeFittedStudy } from '../files/fitted-study.ts';
import { refuseInputAsOutput } from '../files/output-names.ts';
import { readScenario, type ScenarioOptions } from '../files/read-scenario.ts';
import { calibrationText } from '../output/corridor/calibration.ts';
import { printWarnings } from '../warnings.ts';

interface CalibrateOptions extends ScenarioOptions {
  readonly json?: boolean;
  readonly output?: string;
}

const NO_STUDY =
  'calibrate fits a corridor, which names a route, its cells and a driveTest. Give one with --study FILE.';
const NO_DRIVE_TEST = "There is no drive test to fit. Name a log in the study's base, or with --set driveTest=FILE.";

export default async function calibrateStudy({ json, output, ...options }: CalibrateOptions): Promise<void> {
  const { study } = options;
  if (output !== undefined && study === undefined) {
    throw new InputError('--output saves a study with the fitted values in it. Name that study with --study FILE.');
  }
  const { grid, blobs, filesRead, warnings, ...read } = await readScenario(options);
  if (read.output.model.name !== CORRIDOR.name) throw new InputError(NO_STUDY);
  // The study itself may be replaced.
  const inputs = filesRead.filter((path) => path !== study);
  if (output !== undefined) refuseInputAsOutput('--output', output, inputs);
  const scenario = scenarioOf(grid.base);
  const corridor = await openCorridor(grid.inputs, blobs);
  const comparison = corridor.compare(scenario);
  if (!comparison) throw new InputError(NO_DRIVE_TEST);
  const { samples, bins } = comparison;
  if (bins === 0)
    throw new InputError(`All of the drive test's samples are left out: ${leftOutText(samples.leftOut)}.`);

  const calibration = rounded(calibrate(comparison));
  const { before, after, heldOut, base } = calibration;
  const suspects = suspectCells(comparison);
  const fitted = describeCorridor(corridor, { ...scenario, ...base });
  const doubts = calibrationDoubts(comparison, calibration, fitted).map((message) => ({ message }));
  if (output !== undefined)
    doubts.push(...(await writeFittedStudy({ ...options, study: study!, output }, grid.base, base)));
  printWarnings(doubts);
  if (json) {
    const all = [...warnings, ...doubts].map(describeProblem);
    console.log(JSON.stringify({ samples, bins, before, after, heldOut, base, suspects, warnings: all }));
    return;
  }
  const { columns } = fileOf(corridor.files, 'driveTest', scenario.driveTest);
  const servedShares = [describeCorridor(corridor, scenario), fitted].map(({ metrics }) => metrics.servedShare);
  console.log(calibrationText({ comparison, calibration, suspects, columns, servedShares, output }));
}

/** The values that are printed, saved and used for the coverage are the same. */
function rounded(calibration: Calibration): Calibration {
  const { before, after, heldOut, base } = calibration;
  const round = (_: string, value: unknown): unknown => (typeof value === 'number' ? Number(value.toFixed(3)) : value);
  return { ...calibration, ...JSON.parse(JSON.stringify({ before, after, heldOut, base }, round)) };
}
