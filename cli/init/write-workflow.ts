import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join, normalize } from 'node:path';
import { InputError } from '../../engine/text/problems.ts';
import { atPath } from '../../functions/studies/read-file.ts';
import { mayBeStudy } from '../../functions/studies/study-files.ts';

const STUDIES = 'studies';
export const FIRST_STUDY_PATH = `${STUDIES}/study.yaml`;

/** From dist/: the package holds this folder. A team gets copies, which use only the released commands. */
const BUNDLED = new URL('../.github/', import.meta.url);
const SCRIPTS = ['run-studies.sh', 'compare-studies.sh', 'keep-store.sh', 'summary-table.mjs'];
const FILES = [
  { from: 'templates/roadcell.yml', to: '.github/workflows/roadcell.yml' },
  ...SCRIPTS.map((name) => ({ from: `scripts/${name}`, to: `.github/roadcell/${name}` })),
];

export function hasStudies(): boolean {
  return existsSync(STUDIES) && readdirSync(STUDIES).some((name) => mayBeStudy(join(STUDIES, name)));
}

/** Refuses to replace a file, and gives warnings of what would keep the workflow from running. */
export function checkRepository(): string[] {
  const taken = FILES.find(({ to }) => existsSync(to));
  if (taken) {
    throw new InputError(
      `${taken.to} already exists, and is left as it is. To start afresh, remove ${FILES[0]!.to} and .github/roadcell.`,
    );
  }
  const misplaced = existsSync('.git')
    ? []
    : ["This folder is not a git repository's root, where GitHub looks for workflows."];
  return [...misplaced, ...installWarnings()];
}

function installWarnings(): string[] {
  const source = lockedSource();
  if (source === undefined) {
    return [
      'The workflow installs Roadcell with `npm ci`, and no package-lock.json here has it. Install it in this folder, ' +
        'from its git URL or a tarball, and commit package.json and package-lock.json.',
    ];
  }
  const path = normalize(source.replace(/^(git\+)?file:/, ''));
  if (!path.startsWith('..') && !isAbsolute(path)) return [];
  return [
    `Roadcell is installed from ${source}, which GitHub will not have. Use its git URL, or a tarball in this folder.`,
  ];
}

function lockedSource(): string | undefined {
  try {
    const locked = JSON.parse(readFileSync('package-lock.json', 'utf8')).packages['node_modules/roadcell'];
    return locked && (locked.resolved ?? '');
  } catch {
    return undefined;
  }
}

/** Gives the paths that it wrote, the workflow's first. */
export function writeWorkflow(): string[] {
  return FILES.map(({ from, to }) => {
    // A checkout on Windows may have given the scripts line endings that bash refuses.
    const text = readFileSync(new URL(from, BUNDLED), 'utf8').replaceAll('\r\n', '\n');
    atPath('write', to, () => {
      mkdirSync(dirname(to), { recursive: true });
      writeFileSync(to, text, { flag: 'wx' });
    });
    return to;
  });
}
