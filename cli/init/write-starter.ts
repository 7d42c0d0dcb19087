import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parse } from 'yaml';
import { InputError } from '../../engine/text/problems.ts';
import { pathFailure } from '../../functions/studies/read-file.ts';
import { STARTER_CORRIDOR, STARTER_STUDY } from './starter-study.ts';

// These start from dist/, where the build puts this code.
const SCHEMA_PATH = fileURLToPath(new URL('study.schema.json', import.meta.url));
const BUNDLED_CORRIDOR = new URL('../studies/corridor/', import.meta.url);
const EXAMPLE_FILES = ['route.geojson', 'cells.csv', 'new-sites.csv', 'terrain.tif'];

/** Writes YAML, or JSON for a name that asks for it, and gives the paths that it wrote. It replaces no file. */
export function writeStarter(path: string, corridor: boolean): string[] {
  const examples = (corridor ? EXAMPLE_FILES : []).map((name) => ({
    path: join(dirname(path), `example-${name}`),
    content: readFileSync(new URL(name, BUNDLED_CORRIDOR)),
  }));
  try {
    // A second study in one folder shares the examples of the first.
    const missing = examples.filter((file) => !existsSync(file.path) || !file.content.equals(readFileSync(file.path)));
    const files = [{ path, content: studyText(path, corridor ? STARTER_CORRIDOR : STARTER_STUDY) }, ...missing];
    const taken = files.find((file) => existsSync(file.path));
    if (taken) throw alreadyThere(taken.path, taken.path === path ? 'Give another name.' : 'Use another folder.');
    mkdirSync(dirname(path), { recursive: true });
    for (const file of files) writeFileSync(file.path, file.content, { flag: 'wx' });
    return files.map((file) => file.path);
  } catch (error) {
    const { code, path: taken = path } = error as NodeJS.ErrnoException;
    throw code === 'EEXIST' ? alreadyThere(taken, 'Give another name.') : pathFailure(error, 'write', path);
  }
}

function alreadyThere(path: string, fix: string): InputError {
  return new InputError(`${path} already exists, and is left as it is. ${fix}`);
}

function studyText(path: string, yaml: string): string {
  const schema = schemaReference(dirname(resolve(path)));
  return /\.json$/i.test(path)
    ? `${JSON.stringify({ $schema: schema, ...parse(yaml) }, null, 2)}\n`
    : `# yaml-language-server: $schema=${schema}\n${yaml}`;
}

/** Relative inside the project that holds Roadcell, so that it works in a colleague's checkout too. */
function schemaReference(folder: string): string {
  const project = resolve(SCHEMA_PATH, '../..').split(`${sep}node_modules${sep}`)[0]!;
  if (!`${folder}${sep}`.startsWith(`${project}${sep}`)) return pathToFileURL(SCHEMA_PATH).href;
  return relative(folder, SCHEMA_PATH)
    .split(sep)
    .join('/')
    .replace(/^(?!\.\.\/)/, './');
}
