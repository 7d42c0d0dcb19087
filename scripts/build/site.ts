import { createHash } from 'node:crypto';
import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { AstroIntegration } from 'astro';
import manifest from '../../package.json' with { type: 'json' };
import type { StaticSite } from '../../site/static.d.ts';
import { buildBrowserScripts } from './browser-scripts.ts';
import { isInputKind } from './input-kinds.ts';
import { bundledFiles } from './licences.ts';

/** package.json's `imports` point here, so every bundle that renders pages takes its own copy. */
const OUTPUT = '.cache/site';

const adapter: AstroIntegration = {
  name: 'roadcell',
  hooks: {
    'astro:config:done': ({ setAdapter }) =>
      setAdapter({
        name: 'roadcell',
        entrypointResolution: 'auto',
        serverEntrypoint: resolve('site/server.ts'),
        supportedAstroFeatures: { serverOutput: 'stable', staticOutput: 'stable', sharpImageService: 'stable' },
      }),
  },
};

const LEFT_OUT = '\0left-out';

const vitePlugin = {
  name: 'roadcell',
  enforce: 'pre' as const,
  // Where `import.meta.env` stands alone, Astro writes in each variable of this process whose name the file contains.
  transform: (code: string): string | null =>
    code.includes('import.meta.env?.') ? code.replaceAll('import.meta.env?.', 'import.meta.env.') : null,
  // Pages read no input files.
  resolveId: (path: string, importer?: string): string | null => (isInputKind(path, importer) ? LEFT_OUT : null),
  load: (id: string): string | null => (id === LEFT_OUT ? 'export {};' : null),
  renderChunk(_code: string, { moduleIds }: { moduleIds: string[] }): null {
    for (const id of moduleIds) if (!id.startsWith('\0')) bundledFiles.add(id);
    return null;
  },
};

/** Compiles the pages that show a store's runs, and renders those that are the same in every store. */
export async function buildSite(): Promise<void> {
  await rm(OUTPUT, { recursive: true, force: true });
  const scripts = await buildBrowserScripts();
  await buildPages(Object.fromEntries(scripts.map(({ name, path }) => [name, path])));
  await removeCheckoutPath();

  const files = {
    ...Object.fromEntries(scripts.map(({ path, text }) => [path, text])),
    ...(await filesIn('client', '.html')),
  };
  // The manifest pins the libraries that the compiled pages import.
  const compiled = [manifest, await filesIn('server', '.mjs')];
  const version = createHash('sha256').update(JSON.stringify(compiled)).digest('hex');
  const site: StaticSite = { version, files };
  await writeFile(join(OUTPUT, 'static.mjs'), `export default ${JSON.stringify(site)};\n`);
}

async function buildPages(scriptPaths: Record<string, string>): Promise<void> {
  process.env.ASTRO_TELEMETRY_DISABLED = '1';
  // The key encrypts server islands, of which there are none. Left unset it is random, and so is every build.
  process.env.ASTRO_KEY = Buffer.alloc(32).toString('base64');
  // The `astro` command refuses Node 20, which its API runs on.
  const { build } = await import('astro');
  await build({
    configFile: false,
    srcDir: 'site',
    publicDir: 'site/public',
    outDir: OUTPUT,
    cacheDir: '.cache/astro',
    output: 'server',
    adapter,
    logLevel: 'error',
    compressHTML: true,
    build: { inlineStylesheets: 'always' },
    image: { service: { entrypoint: 'astro/assets/services/noop' } },
    vite: { cacheDir: '.cache/vite', plugins: [vitePlugin], define: { SCRIPT_PATHS: JSON.stringify(scriptPaths) } },
  });
}

/** Astro records where it built the pages. Rendering needs none of that, and a package should not tell it. */
async function removeCheckoutPath(): Promise<void> {
  const [url, path] = [pathToFileURL('./').href, `${process.cwd().replaceAll('\\', '/')}/`];
  for (const [file, code] of Object.entries(await filesIn('server', '.mjs'))) {
    await writeFile(join(OUTPUT, 'server', file), code.replaceAll(`"${url}`, '"file:///').replaceAll(`"${path}`, '"/'));
  }
}

async function filesIn(part: string, extension: string): Promise<Record<string, string>> {
  const folder = join(OUTPUT, part);
  const paths = (await readdir(folder, { recursive: true })).filter((path) => path.endsWith(extension)).sort();
  const pages = paths.map(async (path) => [path.replaceAll('\\', '/'), await readFile(join(folder, path), 'utf8')]);
  return Object.fromEntries(await Promise.all(pages));
}
