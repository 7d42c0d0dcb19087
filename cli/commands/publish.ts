import { INDEX_PATH } from '../../engine/results/paths.ts';
import { publishSite } from '../../functions/site/publish-site.ts';
import { requireStore } from '../../functions/store/marker.ts';
import { openStore, type StoreOptions } from '../open-store.ts';
import { printWarning } from '../warnings.ts';

export default async function publishAgain(options: StoreOptions): Promise<void> {
  const store = await openStore(options);
  await requireStore(store);
  await publishSite(store, { again: true, warn: printWarning });
  console.log(`All reports: ${store.addressOf(INDEX_PATH)}`);
}
