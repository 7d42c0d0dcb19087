import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Study } from '../../engine/study/study.ts';
import type { Submission } from '../store/shapes.ts';
import type { StudyFile } from './study-files.ts';

/** A study with what a run records of its origin. A run's record is public, so it has the file's name and not its path. */
export function withProvenance({ path, study, expectLines, cautions }: StudyFile): Submission {
  return { study, commit: commitOf(path, study), studyFile: { name: basename(path), expectLines }, cautions };
}

/** The git commit that a study file and its input files are at. Null if one has changed, or git does not know it. */
function commitOf(path: string, { inputs }: Study): string | null {
  const cwd = dirname(path);
  const named = [resolve(path), ...Object.values(inputs).flatMap(Object.keys)];
  const files = named.map((file) => targetOf(resolve(cwd, file)));
  const git = (...args: string[]): string | null => {
    const call = ['--no-optional-locks', '--literal-pathspecs', ...args, '--', ...files];
    const { status, stdout } = spawnSync('git', call, { cwd, timeout: 5000, encoding: 'utf8' });
    return status === 0 ? stdout : null;
  };
  // `status` is silent about a file of another repository, as it is about one that is unchanged.
  if (git('ls-files', '--error-unmatch') === null) return null;
  const status = git('status', '--porcelain=v2', '--branch', '--no-ahead-behind');
  if (status === null || /^[^#\n]/m.test(status)) return null;
  return /^# branch\.oid ([0-9a-f]+)$/m.exec(status)?.[1] ?? null;
}

/** Git tracks a link, and not what it leads to. A study that came through a pipe has no target. */
function targetOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

export function isInCi(): boolean {
  return !['', '0', 'false'].includes(process.env.CI ?? '');
}
