import { catalogueOf, withOthers } from './catalogues.ts';
import type { Catalogue } from './study/catalogue.ts';
import type { Model } from './study/model.ts';
import type { Grid } from './study/study.ts';

/** By name. Each is loaded only for its own studies, with the libraries that it needs. */
const MODELS: Readonly<Record<string, () => Promise<Model>>> = {
  paper: async () => (await import('./paper/model.ts')).PAPER,
  corridor: async () => (await import('./corridor/model.ts')).CORRIDOR,
};

export async function loadModel({ name }: Catalogue): Promise<Model> {
  return withOthers(await MODELS[name]!());
}

export function modelOf(grid: Grid): Promise<Model> {
  return loadModel(catalogueOf(grid));
}
