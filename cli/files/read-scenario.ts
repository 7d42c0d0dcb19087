import { catalogueFor } from '../../engine/catalogues.ts';
import type { FindInput } from '../../engine/inputs/input-file.ts';
import { MAX_STUDY_BYTES } from '../../engine/inputs/text.ts';
import type { Catalogue } from '../../engine/study/catalogue.ts';
import { type Assignment, namesIn, overridden, readSetOptions } from '../../engine/study/parse/assignments.ts';
import { openScenario, type ParsedScenario } from '../../engine/study/parse/open-scenario.ts';
import { type Findings, noFindings } from '../../engine/text/findings.ts';
import { inputsOnDisk, readUpTo } from '../../functions/studies/read-file.ts';
import type { ModelOutput } from '../output/model-output.ts';
import { printWarnings } from '../warnings.ts';

/** By the model's name. Each is loaded only for its own scenarios. */
const OUTPUTS: Readonly<Record<string, () => Promise<{ OUTPUT: ModelOutput }>>> = {
  paper: () => import('../output/paper/output.ts'),
  corridor: () => import('../output/corridor/output.ts'),
};

export interface ScenarioOptions {
  readonly study?: string;
  readonly set: readonly string[];
}

export interface ReadScenario extends ParsedScenario {
  readonly output: ModelOutput;
  readonly filesRead: readonly string[];
}

/** A scenario whose files are still to be read. */
export interface ReadAssignments {
  readonly catalogue: Catalogue;
  readonly assignments: readonly Assignment[];
  readonly findInput: FindInput;
  readonly findings: Findings;
  /** It grows as files are found. */
  readonly filesRead: readonly string[];
}

/** Reads a scenario with its files, and prints the warnings. */
export async function readScenario(options: ScenarioOptions): Promise<ReadScenario> {
  const { catalogue, assignments, findInput, findings, filesRead } = await readAssignments(options);
  const output = (await OUTPUTS[catalogue.name]!()).OUTPUT;
  const scenario = await openScenario(output.model, assignments, findInput, findings).load();
  printWarnings(scenario.warnings);
  return { ...scenario, output, filesRead };
}

/** The defaults, under a study's `base`, under `--set`. */
export async function readAssignments({ study, set }: ScenarioOptions): Promise<ReadAssignments> {
  const findings = noFindings();
  const filesRead = study === undefined ? [] : [study];
  const { model: catalogue, base, varied } = await readBase(study, set, findings);
  const assignments = overridden(base, readSetOptions(catalogue, set, findings));
  const unset = varied.filter((name) => !assignments.some((each) => each.name === name));
  // This comes first, as it may explain a mistake.
  if (unset.length > 0) {
    const defaults = unset.map((name) => `${name}=${catalogue.parameters[name]!.default}`).join(', ');
    console.error(`note: Only the study's base is read, so this has ${defaults}. Choose others with --set.`);
  }
  const findInput = inputsOnDisk(study, (source) => filesRead.push(source));
  return { catalogue, assignments, findInput, findings, filesRead };
}

/** The YAML reader is loaded only for a study, which keeps a plain `point` quick to start. */
async function readBase(
  path: string | undefined,
  set: readonly string[],
  findings: Findings,
): Promise<{ model: Catalogue; base: Assignment[]; varied: string[] }> {
  if (path === undefined) return { model: catalogueFor(namesIn(set)), base: [], varied: [] };
  const { readStudyBase } = await import('../../engine/study/parse/open-study.ts');
  return readStudyBase(catalogueFor, readUpTo(path, MAX_STUDY_BYTES), { fileName: path, set }, findings);
}
