import type { InputFile } from '../inputs/input-file.ts';
import type { Catalogue } from './catalogue.ts';
import { gridsOfCases, valuesOf } from './grid.ts';
import type { BlobRef, Blobs, InputKind, Reading } from './input-kind.ts';
import type { Grid, Inputs } from './study.ts';

/** The kind of each parameter that can name a file, in the order of reading. */
export function kindsOf({ parameters }: Catalogue): Map<string, InputKind> {
  const kindOf = (name: string): InputKind => parameters[name]!.kind!;
  const withEarlier = (name: string): string[] => [...(kindOf(name).after ?? []).flatMap(withEarlier), name];
  const names = Object.keys(parameters)
    .filter(kindOf)
    .sort((a, b) => Number('open' in kindOf(a)) - Number('open' in kindOf(b)));
  return new Map(names.flatMap(withEarlier).map((name) => [name, kindOf(name)]));
}

/** A file that every row overrides is still read, for them all. */
export function readingOf(catalogue: Catalogue, name: string, file: InputFile, grid: Grid, blobs: Blobs): Reading {
  const all = gridsOfCases(grid).map((part) => (parameter: string) => valuesOf(catalogue, part, parameter));
  const uses = all.filter((values) => values(name).includes(file.path));
  return { name, parameters: catalogue.parameters, uses: uses.length > 0 ? uses : all, inputs: grid.inputs, blobs };
}

/** A study's inputs, with what each blob holds in place of its reference. */
export async function openInputs(catalogue: Catalogue, inputs: Inputs, blobs: Blobs): Promise<Inputs> {
  const opened = { ...inputs };
  for (const [name, kind] of kindsOf(catalogue)) {
    if (!('open' in kind)) continue;
    const refs = Object.entries(inputs[name] ?? {}) as [string, BlobRef][];
    const files = refs.map(async ([path, { blob }]) => [path, await kind.open(blobs.get(blob)!)]);
    opened[name] = Object.fromEntries(await Promise.all(files));
  }
  return opened;
}
