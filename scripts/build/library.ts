import { execFileSync } from 'node:child_process';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { CATALOGUES } from '../../engine/catalogues.ts';
import { studySchema } from '../../engine/study/parse/study-schema.ts';
import { withoutInputKinds } from './input-kinds.ts';
import { notingFiles } from './licences.ts';
import { solverAt } from './solver.ts';

const ENTRY_POINTS = ['engine/index.ts', 'infra/roadcell.ts'];
const EMITTED = '.cache/types';
const RELATIVE_IMPORT = /(?<=from ['"]|import\(['"])(\.[^'"]*)\.ts(?=['"])/g;

/** The library runs in a browser too, so it takes nothing from Node. */
const LIBRARY_BUNDLE: BuildOptions = {
  bundle: true,
  format: 'esm',
  platform: 'browser',
  target: 'es2023',
  logLevel: 'warning',
};

/** So that index.js stays one file, with no geographic library in it. */
const corridorApart: Plugin = {
  name: 'corridor-apart',
  setup({ onResolve }) {
    onResolve({ filter: /\/corridor-library\.ts$/ }, () => ({ path: './corridor/index.js', external: true }));
    onResolve({ filter: /\/placing-library\.ts$/ }, () => ({ path: './corridor/placing.js', external: true }));
  },
};

export async function buildLibrary(): Promise<void> {
  await build({
    ...LIBRARY_BUNDLE,
    entryPoints: ['engine/index.ts'],
    outfile: 'dist/index.js',
    plugins: [
      corridorApart,
      withoutInputKinds((module) => module.startsWith(resolve('engine/corridor'))),
      notingFiles(),
    ],
  });
  await build({
    ...LIBRARY_BUNDLE,
    entryPoints: { index: 'engine/corridor-library.ts', placing: 'engine/placing-library.ts' },
    outdir: 'dist/corridor',
    splitting: true,
    plugins: [solverAt('./highs.js'), notingFiles()],
  });
  await writeFile('dist/study.schema.json', `${JSON.stringify(studySchema(CATALOGUES), null, 2)}\n`);
  await buildDeclarations();
}

/** Ships only the declarations that an export reaches: the others import libraries which users do not have. */
async function buildDeclarations(): Promise<void> {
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
