import { catalogueFor, withOthers } from './catalogues.ts';
import type { FileContent } from './inputs/text.ts';
import { loadModel } from './models.ts';
import { PAPER } from './paper/model.ts';
import { openStudy, type ParsedStudy, readStudy, type StudyOptions } from './study/parse/open-study.ts';

/** Reads a YAML or JSON study of any model. Throws an `InputError` with every mistake in it and in its input files. */
export async function loadStudy(source: FileContent, options: StudyOptions = {}): Promise<ParsedStudy> {
  const { model, open } = readStudy(catalogueFor, source, options);
  const { loader, grid, finish } = open(await loadModel(model));
  await loader.load(grid);
  return finish();
}

/** The same, for a study of the straight road, whose files need no waiting. */
export function parseStudy(source: FileContent, options: StudyOptions = {}): ParsedStudy {
  const { loader, finish } = openStudy(() => withOthers(PAPER), source, options);
  loader.read();
  return finish();
}
