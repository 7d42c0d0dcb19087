// Every stored record is read here, through its shape. What an earlier version wrote otherwise is migrated in the shape.
import * as z from 'zod/mini';
// `z.core` would bring all of zod into the bundle, with its sixty languages.
import { toDotPath } from 'zod/v4/core';
import { DamagedFile } from './errors.ts';
import type { Store } from './store.ts';

type Shape<Content> = z.ZodMiniType<Content>;

/** Null when there is no such file. */
export async function readRecord<Content>(store: Store, path: string, shape: Shape<Content>): Promise<Content | null> {
  const bytes = await store.read(path);
  return bytes && parseRecord(bytes, shape, `${path} in ${store.location}`);
}

/** For a file that can be made again: a damaged one counts as missing. */
export function readIfSound<Content>(store: Store, path: string, shape: Shape<Content>): Promise<Content | null> {
  return readRecord(store, path, shape).catch((error) => (error instanceof DamagedFile ? null : Promise.reject(error)));
}

export function parseRecord<Content>(bytes: Uint8Array, shape: Shape<Content>, place: string, remedy = ''): Content {
  const damaged = (how: string): DamagedFile => new DamagedFile(`${place} is damaged: ${how}. ${remedy}`.trim());
  let content: unknown;
  try {
    content = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw damaged('it is not JSON');
  }
  const { success, data, error } = z.safeParse(shape, content);
  if (success) return data;
  const field = toDotPath(error.issues[0]!.path);
  throw damaged(field ? `its ${field} is missing or wrong` : 'it holds something else');
}

export function writeRecord(store: Store, path: string, content: unknown): Promise<void> {
  return store.write(path, `${JSON.stringify(content)}\n`);
}

/** Writes only if there is no such file, and says whether it did. */
export function createRecord(store: Store, path: string, content: unknown): Promise<boolean> {
  return store.create(path, `${JSON.stringify(content)}\n`);
}
