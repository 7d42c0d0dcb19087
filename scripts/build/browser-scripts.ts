import { dirname, relative, resolve } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { withoutInputKinds } from './input-kinds.ts';
import { bundledFiles, licencesOf, notingFiles } from './licences.ts';

/** Each becomes `assets/NAME-HASH.js`, which a page loads with `<Page script="NAME">`. */
const ENTRY_POINTS: Record<string, string> = {
  explorer: 'site/explorer/paper/main.ts',
  'corridor-explorer': 'site/explorer/corridor/main.ts',
  study: 'site/study/browser.ts',
  corridor: 'site/corridor/browser.ts',
};

// Classic scripts, because a browser refuses modules in a page opened from disk.
const BROWSER_BUNDLE = {
  bundle: true,
  format: 'iife',
  platform: 'browser',
  target: 'es2022',
  minify: true,
  // A script brings the styles of what it adds to a page.
  loader: { '.css': 'text' },
  write: false,
  logLevel: 'warning',
} satisfies BuildOptions;

/** `import source from 'bundled:./worker.ts'` gives that script as text: from disk, only a blob can start a worker. */
const bundledText = (files: Set<string>): Plugin => ({
  name: 'bundled-text',
  setup(bundler) {
    bundler.onResolve({ filter: /^bundled:/ }, ({ path, importer }) => ({
      path: relative('.', resolve(dirname(importer), path.slice('bundled:'.length))),
      namespace: 'bundled',
    }));
    bundler.onLoad({ filter: /./, namespace: 'bundled' }, async ({ path }) => {
      const { outputFiles } = await build({ ...BROWSER_BUNDLE, entryPoints: [path], plugins: [notingFiles(files)] });
      return { contents: outputFiles[0]!.text, loader: 'text' };
    });
  },
});

export interface BrowserScript {
  readonly name: string;
  /** In the store. It changes with the content, so a page keeps the script that it was rendered with. */
  readonly path: string;
  readonly text: string;
}

export function buildBrowserScripts(): Promise<BrowserScript[]> {
  return Promise.all(
    Object.entries(ENTRY_POINTS).map(async ([name, entryPoint]) => {
      const files = new Set<string>();
      const { outputFiles } = await build({
        ...BROWSER_BUNDLE,
        entryPoints: { [name]: entryPoint },
        outdir: 'assets',
        entryNames: '[name]-[hash]',
        // Only the explorer's workers read files.
        plugins: [bundledText(files), withoutInputKinds(), notingFiles(files)],
      });
      const { path, text } = outputFiles[0]!;
      for (const file of files) bundledFiles.add(file);
      // A site is handed on without the package, so each script carries its libraries' licences.
      const licences = `/*!\n${licencesOf(files).replaceAll('*/', '* /')}*/\n`;
      return { name, path: relative('.', path).replaceAll('\\', '/'), text: text + licences };
    }),
  );
}
