import { existsSync, realpathSync, statSync } from 'node:fs';
import { lastSourcePath } from '../../engine/results/paths.ts';
import { readIfSound, writeRecord } from '../../functions/store/records.ts';
import { LAST_SOURCE } from '../../functions/store/shapes.ts';
import type { Store } from '../../functions/store/store.ts';
import { readStudyFiles, type StudyFile } from '../../functions/studies/study-files.ts';
import { printWarnings } from '../warnings.ts';

/** Reads study files and prints their warnings. A mistake in any of them refuses them all. */
export async function readStudies(paths: readonly string[], set: readonly string[] = []): Promise<StudyFile[]> {
  const { files, warnings } = await readStudyFiles(paths, set);
  printWarnings(warnings);
  return files;
}

/**
 * Warns if another file last ran under this study's name. Gives the function that records this file as the last.
 * It is only advice, so a store that denies it stops nothing.
 */
export async function warnOfNamesake(store: Store, { path, study: { name } }: StudyFile): Promise<() => Promise<void>> {
  // A study that came through a pipe has no path to remember.
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return async () => {};
  const ours = realpathSync(path);
  const last = (await readIfSound(store, lastSourcePath(name), LAST_SOURCE).catch(() => null))?.path ?? ours;
  // A project that has been moved, or checked out on another machine, still has the file in a folder of the same name.
  const ending = (file: string): string => file.split(/[/\\]/).slice(-2).join();
  if (last !== ours && (existsSync(last) || ending(last) !== ending(ours))) {
    const message =
      `The study ${name} last ran from ${last}. This run takes over its page, and \`prune\` counts the runs of ` +
      'both as one study. If they are two, give one its own `name:`.';
    printWarnings([{ source: path, message }]);
  }
  return () => writeRecord(store, lastSourcePath(name), { path: ours }).catch(() => {});
}
