import { join } from 'node:path';
import { InputError } from '../engine/text/problems.ts';
import type { OpenStore } from '../functions/store/store.ts';

export interface StoreOptions {
  readonly store?: string;
  readonly stack?: string;
}

/** It writes nothing, and does not yet look at what is there. The AWS SDK is loaded only for a store in S3. */
export async function openStore({ store: place = 'results', stack }: StoreOptions): Promise<OpenStore> {
  if (stack !== undefined) return (await (await import('./aws/stack.ts')).openStack(stack)).store;
  if (/^s3:\/\//i.test(place)) return (await import('./aws/connect.ts')).openS3Store(place);
  if (place === '' || /^(s3:|[a-z][a-z0-9+.-]+:\/\/)/i.test(place)) {
    throw new InputError(`--store takes a folder or s3://BUCKET/PREFIX, and ${JSON.stringify(place)} is neither.`);
  }
  const { folderStore } = await import('../functions/store/folder-store.ts');
  const store = folderStore(place);
  return { ...store, addressOf: (path) => join(store.location, path) };
}
