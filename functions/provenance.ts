import { spawnSync } from 'node:child_process';
import { basename, dirname } from 'node:path';
import type { Study } from '../engine/study/study.ts';

/** The git commit that a study file and its input files are at. Null if one has changed, or git does not know it. */
export function commitOf(path: string, { inputs }: Study): string | null {
  const files = [basename(path), ...Object.values(inputs).flatMap((byPath) => Object.keys(byPath))];
  const status = ['status', '--porcelain=v2', '--branch', '--no-ahead-behind', '--ignored', '--untracked-files=all'];
  const args = ['--no-optional-locks', '--literal-pathspecs', ...status, '--', ...files];
  const git = spawnSync('git', args, { cwd: dirname(path), timeout: 5000, encoding: 'utf8' });
  if (git.status !== 0 || /^[^#\n]/m.test(git.stdout)) return null;
  return /^# branch\.oid ([0-9a-f]+)$/m.exec(git.stdout)?.[1] ?? null;
}

export function isInCi(): boolean {
  return !['', '0', 'false'].includes(process.env.CI ?? '');
}
