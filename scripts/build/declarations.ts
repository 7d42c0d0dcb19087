import { execFileSync } from 'node:child_process';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

const ENTRY_POINTS = ['engine/index.ts', 'infra/roadcell.ts'];
const EMITTED = '.cache/types';
const RELATIVE_IMPORT = /(?<=from ['"]|import\(['"])(\.[^'"]*)\.ts(?=['"])/g;

/** Ships only the declarations that an export reaches: the others import libraries which users do not have. */
export async function buildDeclarations(): Promise<void> {
  await rm(EMITTED, { recursive: true, force: true });
  await mkdir(EMITTED, { recursive: true });
  const project = {
    extends: '../../tsconfig.json',
    compilerOptions: {
      noEmit: false,
      noCheck: true,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: '../..',
      outDir: '.',
    },
    include: [],
    files: ENTRY_POINTS.map((path) => `../../${path}`),
  };
  await writeFile(join(EMITTED, 'tsconfig.json'), JSON.stringify(project));
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--project', EMITTED], { stdio: 'inherit' });

  const reached = new Set(ENTRY_POINTS.map((path) => join(path.replace(/\.ts$/, ''))));
  for (const module of reached) {
    const text = await readFile(join(EMITTED, `${module}.d.ts`), 'utf8');
    for (const [, imported] of text.matchAll(RELATIVE_IMPORT)) reached.add(join(dirname(module), imported!));
    const path = join('dist/types', `${module}.d.ts`);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text.replace(RELATIVE_IMPORT, '$1.js'));
  }
}
