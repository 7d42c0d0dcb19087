import { prune } from '../../functions/steps/prune.ts';
import { openStore, type StoreOptions } from '../open-store.ts';
import { countText, sizeText } from '../output/amounts.ts';
import { printWarning } from '../warnings.ts';

export default async function pruneStore(options: StoreOptions & { keep: number }): Promise<void> {
  const { runs, shards, bytes } = await prune(await openStore(options), options.keep, printWarning);
  const freed = sizeText(bytes) + (runs + shards === 0 ? ' of other files that no run uses' : '');
  const removed = `Removed ${countText(runs, 'run')} and ${countText(shards, 'shard')}, which frees ${freed}.`;
  console.log(runs + bytes > 0 ? removed : 'Nothing to remove.');
}
