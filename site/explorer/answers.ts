// What a model's worker does with each scenario: it reads the files, checks the whole, and evaluates it.
import type { Blobs } from '../../engine/study/input-kind.ts';
import { kindsOf } from '../../engine/study/inputs.ts';
import type { Model } from '../../engine/study/model.ts';
import { loadInput } from '../../engine/study/parse/input-files.ts';
import type { Grid, Inputs, Settings } from '../../engine/study/study.ts';
import { noFindings, type Parsed } from '../../engine/text/findings.ts';
import { describeProblem, InputError, type Problem } from '../../engine/text/problems.ts';
import type { Mistake } from './check.ts';
import { type HeldFile, identityOf, type RunFile } from './files.ts';
import { inputFileOf } from './input-file.ts';
import type { Evaluation } from './model.ts';

export interface Question {
  readonly settings: Settings;
  /** By the parameter that names each. */
  readonly files: Readonly<Record<string, HeldFile>>;
}

/** How far a scenario has come. Each answer replaces the one before, and the first tells whether it can be used. */
export interface Answer<Own extends Evaluation = Evaluation> {
  readonly mistakes: readonly Mistake[];
  readonly warnings: readonly string[];
  readonly evaluation?: Own;
  /** An error of the program's, or of the browser's. */
  readonly failure?: string;
}

export interface Solver<Own extends Evaluation> {
  readonly model: Model;
  /** The parameters, beside the files, that decide what is kept of a file. */
  readWith?(settings: Settings): readonly string[];
  /** What a scenario may need of a file, and the run that read it did not keep. */
  doubtAbout?(name: string, file: RunFile, question: Question): string | undefined;
  /** What it gives is kept for as long as the files stay the same. */
  open(inputs: Inputs, blobs: Blobs): Evaluate<Own> | Promise<Evaluate<Own>>;
}

type Evaluate<Own> = (settings: Settings) => Iterable<Own>;

interface ReadFiles {
  readonly inputs: Inputs;
  readonly blobs: Blobs;
  readonly mistakes: Mistake[];
  readonly warnings: string[];
}

export function answerQuestions<Own extends Evaluation>(solver: Solver<Own>): void {
  const answersTo = answerer(solver);
  addEventListener('message', async ({ data }: MessageEvent<Question>) => {
    try {
      for await (const answer of answersTo(data)) postMessage(answer);
    } catch (error) {
      postMessage({ mistakes: [], warnings: [], failure: String(error) } satisfies Answer);
    }
  });
}

export function answerer<Own extends Evaluation>(
  solver: Solver<Own>,
): (question: Question) => AsyncGenerator<Answer<Own>> {
  const { model } = solver;
  let kept: (ReadFiles & { key: string; evaluate?: Evaluate<Own> }) | undefined;
  return async function* (question) {
    const { settings, files } = question;
    const named = Object.entries(files).map(([name, file]) => [name, settings[name], identityOf(file)]);
    const key = JSON.stringify([named, solver.readWith?.(settings).map((name) => settings[name])]);
    if (kept?.key !== key) kept = { key, ...(await readFiles(model, question)) };
    const checked = kept.mistakes.length > 0 ? { ...kept, warnings: [] } : check(model, settings, kept.inputs);
    const { mistakes } = checked;
    const ofRuns = Object.entries(files).flatMap(
      ([name, file]) => ('run' in file && solver.doubtAbout?.(name, file, question)) || [],
    );
    const warnings = [...ofRuns, ...kept.warnings, ...checked.warnings];
    yield { mistakes, warnings };
    if (mistakes.length > 0) return;
    kept.evaluate ??= await solver.open(kept.inputs, kept.blobs);
    for (const evaluation of kept.evaluate(settings)) {
      yield { mistakes, warnings: [...warnings, ...(evaluation.warnings ?? [])], evaluation };
    }
  };
}

async function readFiles(model: Model, { settings, files }: Question): Promise<ReadFiles> {
  const inputs: Record<string, Record<string, object>> = {};
  const blobs = new Map<string, Uint8Array>();
  const read: ReadFiles = { inputs, blobs, mistakes: [], warnings: [] };
  const grid: Grid = { base: settings, cases: [], axes: [], inputs };

  async function parsed(file: HeldFile, name: string): Promise<Parsed<object>> {
    if ('run' in file) return { value: file.input, warnings: [] };
    return loadInput(model, { name, file: inputFileOf(String(settings[name]), file) }, grid, blobs, () => name);
  }

  for (const [name, kind] of kindsOf(model)) {
    inputs[name] = {};
    // A file that is loaded needs those before it.
    if (!files[name] || ('load' in kind && read.mistakes.length > 0)) continue;
    try {
      const { value, warnings } = await parsed(files[name], name);
      inputs[name] = { [settings[name]!]: value };
      read.warnings.push(...warnings.map(describeProblem));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      read.mistakes.push(...error.problems.map((problem) => ({ name, message: describeProblem(problem) })));
    }
  }
  return read;
}

/** Each value's place is its field, so that the model's checks say where a mistake of several values belongs. */
function check(model: Model, settings: Settings, inputs: Inputs): Pick<Answer, 'mistakes' | 'warnings'> {
  const findings = noFindings();
  const base = Object.entries(settings).map(([name, value]) => ({ name, value: value!, place: { source: name } }));
  model.check({ base, cases: [], axes: [], inputs }, findings);
  const fieldOf = ({ source }: Problem): string | undefined =>
    base.find(({ name, value }) => source === name || source === value)?.name;
  const textOf = (problem: Problem): string =>
    problem.source === fieldOf(problem) ? problem.message : describeProblem(problem);
  return {
    mistakes: findings.errors.map((error) => ({ name: fieldOf(error) ?? base[0]!.name, message: textOf(error) })),
    warnings: findings.warnings.map(textOf),
  };
}
