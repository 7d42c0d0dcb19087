import type { FilesOf } from '../../study/input-kind.ts';
import type { SPECS } from './parameters.ts';

type Files = FilesOf<typeof SPECS>;

/** What was read of the files, under the parameter that names them and then by their path. */
export type CorridorFiles = Partial<Files>;

/** The files whose values travel in a study. The others travel beside it, as blobs. */
export type StudyFiles = Partial<FilesOf<typeof SPECS, { extension: string }>>;

export function fileOf<Name extends keyof Files>(files: CorridorFiles, name: Name, path: string): Files[Name][string] {
  const content = files[name]?.[path];
  if (content === undefined) throw new Error(`The ${name} file ${path} did not travel with its scenario.`);
  return content as Files[Name][string];
}
