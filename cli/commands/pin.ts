import { runName, runPagePath } from '../../engine/results/paths.ts';
import { resolveRun } from '../../functions/runs/runs.ts';
import { pinRun, unpinRun } from '../../functions/steps/pin.ts';
import { hasFile } from '../../functions/store/store.ts';
import { openStore, type StoreOptions } from '../open-store.ts';
import { printWarning } from '../warnings.ts';

export default async function pin(reference: string, options: StoreOptions & { remove?: boolean }): Promise<void> {
  const store = await openStore(options);
  const run = await resolveRun(store, reference);
  const name = runName(run);
  if (options.remove) {
    const wasPinned = await unpinRun(store, run, printWarning);
    console.log(wasPinned ? `Unpinned ${name}.` : `${name} is not pinned. \`roadcell status\` shows which runs are.`);
    return;
  }
  console.log((await pinRun(store, run, printWarning)) ? `Pinned ${name}.` : `${name} is already pinned.`);
  if (await hasFile(store, runPagePath(run))) console.log(`  Report: ${store.addressOf(runPagePath(run))}`);
}
