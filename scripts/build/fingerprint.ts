import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { CATALOGUES } from '../../engine/catalogues.ts';
import { withoutInputKinds } from './input-kinds.ts';

const WORDING = new Set(['label', 'phrases', 'meaning', 'group', 'aliases', 'kind']);

/** The file that has a model's `evaluate`, in the model's folder, unless it is `evaluate.ts`. */
const EVALUATED_BY: Readonly<Record<string, string>> = { paper: 'fast/sweep.ts' };

/**
 * Names, for each model, the code that computes, encodes and summarises a shard, libraries included. It hashes minified
 * bundles, so comments, types, layout, unused code and the checkout's path do not count; nor does a catalogue's wording.
 * Of a kind of input, only what opens its blobs counts: what it reads is in a shard's key.
 */
export async function modelFingerprints(root = process.cwd()): Promise<Record<string, string>> {
  const options = { absWorkingDir: root, plugins: [withoutWording, withoutInputKinds()] };
  const fingerprints = CATALOGUES.map(async ({ name }) => {
    const entries = [
      'results/shard-job.ts',
      `${name}/${EVALUATED_BY[name] ?? 'evaluate.ts'}`,
      `${name}/catalogue/catalogue.ts`,
    ];
    const code = await Promise.all(entries.map((entry) => bundled(`engine/${entry}`, options)));
    code.push(await blobOpeners(`engine/${name}/catalogue/catalogue.ts`, root));
    return [name, createHash('sha256').update(code.join()).digest('hex').slice(0, 16)];
  });
  return Object.fromEntries(await Promise.all(fingerprints));
}

async function blobOpeners(catalogue: string, root: string): Promise<string> {
  const kinds = new Set<string>();
  await bundled(catalogue, {
    absWorkingDir: root,
    plugins: [withoutInputKinds((module) => Boolean(kinds.add(module)))],
  });
  const openers = [...kinds].sort().map(async (module) => {
    if (!('open' in (await import(pathToFileURL(module).href)))) return '';
    const stdin = { contents: `export { open } from ${JSON.stringify(module)};`, resolveDir: root };
    return bundled(module, { stdin, entryPoints: [] });
  });
  return (await Promise.all(openers)).join();
}

/** Replaces a catalogue's file of plain data by its values, less the wording. One with a function stays whole. */
const withoutWording: Plugin = {
  name: 'without-wording',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]catalogue[\\/][\w-]+\.ts$/ }, async ({ path }) => {
      if (!/\bmeaning:/.test(await readFile(path, 'utf8'))) return undefined;
      const exported = await import(
        `data:text/javascript,${encodeURIComponent(await bundled(path, { plugins: [withoutInputKinds()] }))}`
      );
      let hasFunction = false;
      const essential = (key: string, field: unknown): unknown => {
        hasFunction ||= typeof field === 'function';
        return WORDING.has(key) ? undefined : field;
      };
      const statements = Object.entries(exported).map(
        ([name, value]) => `export const ${name} = ${JSON.stringify(value, essential)};`,
      );
      return hasFunction ? undefined : { contents: statements.join('\n') };
    });
  },
};

async function bundled(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    ...options,
    bundle: true,
    format: 'esm',
    platform: 'node',
    minify: true,
    legalComments: 'none',
    write: false,
  });
  return outputFiles[0]!.text;
}
