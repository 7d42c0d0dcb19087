import { readFileSync } from 'node:fs';
import { MAX_STUDY_BYTES } from '../../engine/inputs/text.ts';
import { loadStudy } from '../../engine/parse-study.ts';
import type { Blobs } from '../../engine/study/input-kind.ts';
import type { Study } from '../../engine/study/study.ts';
import { conclude, noFindings, noteMistakes, refuse } from '../../engine/text/findings.ts';
import type { Problem } from '../../engine/text/problems.ts';
import { inputsOnDisk, readUpTo } from './read-file.ts';

export interface StudyFile {
  readonly path: string;
  readonly study: Study;
  /** In shared memory, so that handing them to a thread copies nothing. */
  readonly blobs: Blobs;
  readonly expectLines: readonly number[];
  readonly cautions: readonly string[];
}

/** Reads study files from disk. A mistake in any of them refuses them all. */
export async function readStudyFiles(
  paths: readonly string[],
  set: readonly string[] = [],
): Promise<{ files: StudyFile[]; warnings: Problem[] }> {
  const findings = noFindings();
  const files: StudyFile[] = [];
  for (const path of paths) {
    try {
      const options = { fileName: path, set, findInput: inputsOnDisk(path) };
      const { study, blobs, warnings, ...notes } = await loadStudy(readUpTo(path, MAX_STUDY_BYTES), options);
      const other = files.find((each) => each.study.name === study.name)?.path;
      if (other)
        refuse(findings, { source: path }, `${other} is also named ${study.name}. Give one of them another name.`);
      findings.warnings.push(...warnings);
      const shared = new Map([...blobs].map(([hash, bytes]) => [hash, inSharedMemory(bytes)]));
      files.push({ path, study, blobs: shared, ...notes });
    } catch (error) {
      noteMistakes(findings, {}, error);
    }
  }
  return { files, warnings: conclude(findings) };
}

/** For a file that was found in a folder, where a route or a cell list may be saved as `.json` too. */
export function mayBeStudy(path: string): boolean {
  if (!/\.json$/i.test(path)) return /\.ya?ml$/i.test(path);
  // Every GeoJSON object has such a member, and no study has. A study with a mistake in it must still be reported.
  const geoJsonType = /"type"\s*:\s*"(Feature(Collection)?|GeometryCollection|(Multi)?(Point|LineString|Polygon))"/;
  return !geoJsonType.test(readFileSync(path, 'latin1').replaceAll('\0', ''));
}

function inSharedMemory(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}
