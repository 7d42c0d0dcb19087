import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scenarioOf } from '../../engine/corridor/catalogue/parameters.ts';
import { describeCorridor } from '../../engine/corridor/describe/describe.ts';
import { openCorridor } from '../../engine/corridor/evaluate.ts';
import { inputsInMemory } from '../../engine/inputs/input-file.ts';
import { loadStudy } from '../../engine/parse-study.ts';

export const filesIn = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));

const fixtures = fileURLToPath(new URL('../fixtures/reference/', import.meta.url));

export const REFERENCE_FILES = {
  ...filesIn(join(fixtures, 'corridor')),
  '../inputs/panel.msi': readFileSync(join(fixtures, 'inputs/panel.msi')),
};

export const REFERENCE_BASE = { route: 'route.geojson', cells: 'cells.csv', terrain: 'terrain.tif' };

/** Reads a study, given as an object, with the product's own readers and checks. */
export async function loadCorridorStudy(study, files = REFERENCE_FILES) {
  return loadStudy(JSON.stringify(study), { findInput: inputsInMemory(files) });
}

export async function describeScenario(base, files = REFERENCE_FILES) {
  const { study, blobs } = await loadCorridorStudy({ base }, files);
  return describeCorridor(await openCorridor(study.inputs, blobs), scenarioOf(study.base));
}
