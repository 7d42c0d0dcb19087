import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { CATALOGUES } from '../../engine/catalogues.ts';
import { studySchema } from '../../engine/study/parse/study-schema.ts';
import { withoutInputKinds } from './input-kinds.ts';
import { notingFiles } from './licences.ts';

/** The library runs in a browser too, so it takes nothing from Node. */
const LIBRARY_BUNDLE: BuildOptions = {
  bundle: true,
  format: 'esm',
  platform: 'browser',
  target: 'es2023',
  logLevel: 'warning',
};

/** Leaves a module out of a bundle, which then imports it from `path`. */
export function apart(filter: RegExp, path: string): Plugin {
  return { name: 'apart', setup: ({ onResolve }) => onResolve({ filter }, () => ({ path, external: true })) };
}

export async function buildLibrary(): Promise<void> {
  await build({
    ...LIBRARY_BUNDLE,
    entryPoints: ['engine/index.ts'],
    outfile: 'dist/index.js',
    plugins: [
      // So that index.js stays one file, with no geographic library in it.
      apart(/\/corridor-library\.ts$/, './corridor/index.js'),
      apart(/\/placing-library\.ts$/, './corridor/placing.js'),
      withoutInputKinds((module) => module.startsWith(resolve('engine/corridor'))),
      notingFiles(),
    ],
  });
  await build({
    ...LIBRARY_BUNDLE,
    entryPoints: { index: 'engine/corridor-library.ts', placing: 'engine/placing-library.ts' },
    outdir: 'dist/corridor',
    splitting: true,
    plugins: [apart(/^highs$/, './highs.js'), notingFiles()],
  });
  await writeFile('dist/study.schema.json', `${JSON.stringify(studySchema(CATALOGUES), null, 2)}\n`);
  await buildSolver();
}

/** With its WebAssembly inside, it has no file to find, in Node, in a browser or in a user's own bundle. */
const SOLVER_ENTRY = `
  import loadHighs from 'highs';
  import bytes from 'highs/runtime';
  export default () => new Promise((resolve, reject) => {
    const instantiateWasm = (imports, done) =>
      WebAssembly.instantiate(bytes, imports).then(({ instance }) => done(instance), reject);
    loadHighs({ instantiateWasm }).then(resolve, reject);
  });`;

/** HiGHS needs nothing of Node once it has its bytes. */
const withoutNode: Plugin = {
  name: 'without-node',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'absent' }));
    onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: '' }));
  },
};

/** The command line and the library share this one copy. */
async function buildSolver(): Promise<void> {
  await build({
    ...LIBRARY_BUNDLE,
    stdin: { contents: SOLVER_ENTRY, resolveDir: '.' },
    outfile: 'dist/corridor/highs.js',
    loader: { '.wasm': 'binary' },
    define: { 'globalThis.process': 'undefined' },
    plugins: [withoutNode, notingFiles()],
  });
}
