import { rm, writeFile } from 'node:fs/promises';
import { buildCdk, buildCli, buildLambdas } from './build/bundle.ts';
import { buildDeclarations } from './build/declarations.ts';
import { buildLibrary } from './build/library.ts';
import { bundledFiles, licencesOf } from './build/licences.ts';
import { buildSite } from './build/site.ts';

await rm('dist', { recursive: true, force: true });

// The site comes first: the bundles that render pages include it.
await buildSite();
await buildCli();
await buildLibrary();
await buildDeclarations();
await buildLambdas();
await buildCdk();
await writeFile('dist/THIRD-PARTY-LICENSES.txt', licencesOf(bundledFiles));
