import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { catalogueFor } from '../../engine/catalogues.ts';
import { CORRECTIONS } from '../../engine/corridor/calibration/comparison.ts';
import { CORRIDOR_CATALOGUE } from '../../engine/corridor/catalogue/catalogue.ts';
import { MAX_STUDY_BYTES } from '../../engine/inputs/text.ts';
import { namesIn } from '../../engine/study/parse/assignments.ts';
import { editedStudy } from '../../engine/study/parse/edit-study.ts';
import { findParameter } from '../../engine/study/parse/names.ts';
import { readStudyBase } from '../../engine/study/parse/open-study.ts';
import type { Settings } from '../../engine/study/study.ts';
import { noFindings } from '../../engine/text/findings.ts';
import type { Problem } from '../../engine/text/problems.ts';
import { namesFile, plainPath } from '../../engine/text/value.ts';
import { listOf, plural } from '../../engine/text/wording.ts';
import { readUpTo } from '../../functions/studies/read-file.ts';
import { writeText } from './write-output.ts';

/** A fit is of one loss model over one ground. */
const FITTED_FOR = ['pathLoss', 'buildingHeightM', 'terrain', 'landCover', 'forestHeightM', 'builtUpHeightM'];

/** Saves the study with the fitted values, and those of `--set`, on which they rest. Gives its warnings. */
export async function writeFittedStudy(
  { study, set, output }: { study: string; set: readonly string[]; output: string },
  scenario: Settings,
  fitted: Settings,
): Promise<Problem[]> {
  const content = readUpTo(study, MAX_STUDY_BYTES);
  const { varied } = readStudyBase(catalogueFor, content, { fileName: study, set }, noFindings());
  const setNames = namesIn(set).map((name) => findParameter(CORRIDOR_CATALOGUE, name)!);
  const chosen = setNames.filter((name) => !varied.includes(name)).map((name) => [name, scenario[name]!]);
  const [from, to] = [study, output].map((path) => resolve(dirname(path))) as [string, string];
  const moved = (path: string): string => {
    if (from === to || isAbsolute(path) || !namesFile(path)) return path;
    const fromOutput = plainPath(relative(to, resolve(from, plainPath(path))));
    return namesFile(fromOutput) ? fromOutput : `./${fromOutput}`;
  };
  const values = { ...Object.fromEntries(chosen), ...fitted };
  await writeText([editedStudy(CORRIDOR_CATALOGUE, content, study, values, moved)], output);

  const overridden = varied.filter((name) => name in fitted);
  const unfitted = varied.filter((name) => FITTED_FOR.includes(name));
  const fittedFor = listOf(
    unfitted.map((name) => `${name}=${scenario[name] ?? CORRIDOR_CATALOGUE.parameters[name]!.default}`),
    'and',
  );
  const messages = [
    overridden.length > 0 &&
      `The study's grid or cases set ${listOf(overridden, 'and')}, which ${plural(overridden.length, 'overrides', 'override')} the fit in those rows.`,
    unfitted.length > 0 &&
      `The study varies ${listOf(unfitted, 'and')}, and the fitted ${listOf(CORRECTIONS, 'and')} hold only for ${fittedFor}.`,
  ];
  return messages.flatMap((message) => (message ? [{ source: output, message }] : []));
}
