// A program that the construct runs: pack-studies CODE_FOLDER MAX_COST_USD STUDY_OR_FOLDER…
import { readdirSync, statSync } from 'node:fs';
import { join, normalize } from 'node:path';
import type { Schedule } from '../engine/study/study.ts';
import { InputError, type Problem } from '../engine/text/problems.ts';
import { checkFitsAws, readersOfOpenSite, warningsOfInputs } from '../functions/aws/limits.ts';
import { writeScheduled } from '../functions/aws/scheduled-studies.ts';
import { withProvenance } from '../functions/studies/provenance.ts';
import { mayBeStudy, readStudyFiles } from '../functions/studies/study-files.ts';

export interface ScheduledStudy extends Schedule {
  readonly name: string;
  /** What to say if the site has no sign-in. */
  readonly ifOpen: readonly Problem[];
}

/** What the program prints. */
export interface PackedStudies {
  readonly scheduled: ScheduledStudy[];
  readonly warnings: readonly Problem[];
  readonly errors: readonly Problem[];
}

/** Lambda's limit on a function's files, once unzipped. */
const MAX_CODE_MB = 250;

/** A study that the stack would refuse at each firing is refused now. */
async function packStudies([codeFolder = '', maxCostUsd, ...places]: string[]): Promise<PackedStudies> {
  const { files, warnings } = await readStudyFiles([...new Set(places.flatMap(studyFilesAt))]);
  const scheduled: ScheduledStudy[] = [];
  for (const file of files) {
    const { path, study, blobs } = file;
    if (!study.schedule) continue;
    await checkFitsAws(study, Number(maxCostUsd));
    await writeScheduled(codeFolder, withProvenance(file), blobs);
    const codeMb = readdirSync(codeFolder).reduce((sum, name) => sum + statSync(join(codeFolder, name)).size / 1e6, 0);
    if (codeMb > MAX_CODE_MB) {
      const message =
        `With this one, the scheduled studies and their input files take ${Math.ceil(codeMb)} MB, and Lambda allows ` +
        `${MAX_CODE_MB}. Use coarser rasters or a shorter route, or start it with \`roadcell submit\` instead.`;
      throw new InputError([{ source: path, message }]);
    }
    const ifOpen = warningsOfInputs(study, readersOfOpenSite("the site's address"));
    scheduled.push({ name: study.name, ...study.schedule, ifOpen });
  }
  return { scheduled, warnings, errors: [] };
}

function studyFilesAt(path: string): string[] {
  if (!isFolder(path)) return [normalize(path)];
  const names = readdirSync(path).filter((name) => !name.startsWith('.') && name !== 'node_modules');
  const entries = names.sort().map((name) => join(path, name));
  return entries.filter((entry) => isFolder(entry) || mayBeStudy(entry)).flatMap(studyFilesAt);
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

const packed = await packStudies(process.argv.slice(2)).catch((error): PackedStudies => {
  if (!(error instanceof InputError)) throw error;
  return { scheduled: [], warnings: [], errors: error.problems };
});
console.log(JSON.stringify(packed));
