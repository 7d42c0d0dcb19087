import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { INDEX_PATH } from '../../engine/results/paths.ts';
import { InputError } from '../../engine/text/problems.ts';
import { requireStore } from '../../functions/store/marker.ts';
import { openStore } from '../open-store.ts';
import { createSiteServer } from '../site-server.ts';
import { printWarning } from '../warnings.ts';

export default async function serve({ store: folder, port }: { store?: string; port: number }): Promise<void> {
  if (folder?.includes('://')) {
    throw new InputError(`serve takes a folder, which ${folder} is not. A stack serves its own site.`);
  }
  const store = await openStore({ store: folder });
  await requireStore(store);
  if (!(await store.read(INDEX_PATH))) printWarning('The store has no site yet. `roadcell publish` renders it.');

  const server = createSiteServer(store.location).listen(port, '127.0.0.1');
  await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = { EADDRINUSE: 'is in use', EACCES: 'is not open to this user' }[String(error.code)];
    throw cause ? new Error(`Port ${port} ${cause}. Choose another with --port; 0 picks a free one.`) : error;
  });
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  console.error(`Serving ${store.location}. Ctrl-C stops it.`);
}
