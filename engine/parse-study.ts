import { catalogueFor, withOthers } from './catalogues.ts';
import type { FileContent } from './inputs/text.ts';
import { loadModel } from './models.ts';
import { PAPER } from './paper/model.ts';
import { openStudy, type ParsedStudy, readStudy, type StudyOptions } from './study/parse/open-study.ts';

/** Reads a YAML or JSON study of any model. Throws an `InputError` with every mistake in it and in its input files. */
export async function loadStudy(source: FileContent, options: StudyOptions = {}): Promise<ParsedStudy> {
  const written = readStudy(catalogueFor, source, options);
  return openStudy(await loadModel(written.catalogue), written).load();
}

/** The same, for a study of the straight road, whose files need no waiting. */
export function parseStudy(source: FileContent, options: StudyOptions = {}): ParsedStudy {
  const model = withOthers(PAPER);
  const written = readStudy(() => model, source, options);
  return openStudy(model, written).read();
}
