import { type RunRef, reportPath, runPagePath } from '../../engine/results/paths.ts';
import { renderPage } from '../../site/render.ts';
import { historyEntry } from '../../site/study/history.ts';
import { indexEntry } from '../../site/study/index-entry.ts';
import { hasChecksum } from '../runs/report-file.ts';
import { damaged, readReport, readRun } from '../runs/run-files.ts';
import type { Store } from '../store/store.ts';

/**
 * Refuses a report with no checksum if any page fails to draw it, since only that shows damage deep inside one.
 * One that matches its checksum is as it was written, so a failure to draw it is the site's own, and is not hidden.
 */
export async function checkDrawable(store: Store, ref: RunRef): Promise<void> {
  if (await hasChecksum(store, ref)) return;
  const run = { record: await readRun(store, ref), report: await readReport(store, ref) };
  const { study, expectations } = run.record;
  const links = { root: '', run: '', runFolder: '' };
  const offers = { shards: [], hasCsv: false, hasArchive: false };
  try {
    await renderPage('home', { studies: [indexEntry(run)] });
    const analysisHtml = await renderPage('analysis', { study, report: run.report, expectations, ...links });
    const history = historyEntry(run, run);
    await renderPage('study', { ...run, ...offers, path: runPagePath(ref), analysisHtml, history });
  } catch {
    throw damaged(store, reportPath(ref), 'its page cannot be drawn');
  }
}
