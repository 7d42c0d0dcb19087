import { readReport, readRun } from '../../functions/runs/run-files.ts';
import { presentationOf } from '../../site/presentations.ts';
import { renderSections } from '../../site/sections/section.ts';
import { displayOf } from '../../site/slices/display.ts';
import { runStudy, scratchStore } from './pipeline.ts';
import { studyOf } from './studies.ts';

/** Runs a study without a site, and gives what its page would be rendered from. */
export async function publishedRun(content, { files = {}, ...options } = {}) {
  const store = scratchStore();
  const run = await runStudy(store, studyOf(content, files), options);
  const record = await readRun(store, run);
  return { store, run, record, study: record.study, report: await readReport(store, run) };
}

/** The sections of a run's page, by their ids. */
export function sectionsOf({ study, report }) {
  const page = { ...displayOf(study, '', 'study@run'), study, report, runFolder: '' };
  return Object.fromEntries(
    renderSections(presentationOf(study).sections(report.reach), page).map((each) => [each.id, each]),
  );
}

/** With its special spaces as plain ones. */
export const plain = (text: string) => text.replace(/\s+/g, ' ').trim();
