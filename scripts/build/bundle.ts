import { fileURLToPath } from 'node:url';
import { type BuildOptions, build } from 'esbuild';
import manifest from '../../package.json' with { type: 'json' };
import { modelFingerprints } from './fingerprint.ts';
import { apart } from './library.ts';
import { notingFiles } from './licences.ts';

/** What every bundle that runs in Node shares. */
export const NODE_BUNDLE: BuildOptions = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
  plugins: [notingFiles()],
  define: { ROADCELL_FINGERPRINTS: JSON.stringify(await modelFingerprints()) },
  // yaml's build for Node reads the environment at every token, which slows a long study.
  alias: { yaml: fileURLToPath(new URL('browser/index.js', import.meta.resolve('yaml/package.json'))) },
  // The CommonJS libraries in a bundle call `require`, which a module does not have.
  banner: {
    js: "import { createRequire as createBundleRequire } from 'node:module'; const require = createBundleRequire(import.meta.url);",
  },
};

/** Split into chunks, so that a command loads only what it uses. */
export async function buildCli(): Promise<void> {
  await build({
    ...NODE_BUNDLE,
    entryPoints: { cli: 'cli/main.ts', worker: 'cli/local/worker.ts' },
    outdir: 'dist',
    splitting: true,
    chunkNames: '[name]-[hash]',
    plugins: [apart(/^highs$/, './corridor/highs.js'), ...NODE_BUNDLE.plugins!],
    // A proxy's configuration script needs an interpreter in WebAssembly, which cannot be bundled.
    external: [...Object.keys(manifest.dependencies), 'pac-proxy-agent'],
  });
}

/** Each function is one file that holds all it needs, the AWS SDK included, so it runs the versions that were tested. */
export async function buildLambdas(): Promise<void> {
  await build({
    ...NODE_BUNDLE,
    entryPoints: ['plan', 'evaluate', 'publish', 'sign-in'].map((name) => ({
      in: `functions/lambda/${name}.ts`,
      out: `${name}/index`,
    })),
    outdir: 'dist/lambda',
    outExtension: { '.js': '.mjs' },
    // The SDK's modules can be shaken down to the few commands in use, and its CommonJS cannot.
    mainFields: ['module', 'main'],
    minifyWhitespace: true,
  });
}

/** The construct, and the app that cdk.json runs. */
export async function buildCdk(): Promise<void> {
  await build({
    ...NODE_BUNDLE,
    entryPoints: { cdk: 'infra/roadcell.ts', 'cdk-app': 'infra/app.ts', 'cdk-pack-studies': 'infra/pack-studies.ts' },
    outdir: 'dist',
    splitting: true,
    chunkNames: 'cdk-[hash]',
    external: Object.keys(manifest.peerDependencies),
  });
}
