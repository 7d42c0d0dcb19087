import { catalogueOf } from '../../engine/catalogues.ts';
import type { RunRef } from '../../engine/results/paths.ts';
import { InputError } from '../../engine/text/problems.ts';
import { diffRuns } from '../../functions/runs/diff.ts';
import { listRunIds, resolveRun } from '../../functions/runs/runs.ts';
import { openRun } from '../../functions/runs/stored-run.ts';
import type { Store } from '../../functions/store/store.ts';
import { EXIT } from '../exit.ts';
import { openStore, type StoreOptions } from '../open-store.ts';
import { diffMarkdown, diffText } from '../output/diff.ts';

interface DiffOptions extends StoreOptions {
  readonly tolerance: number;
  readonly format: 'table' | 'markdown' | 'json';
}

export default async function showDiff(first: string, second: string | undefined, options: DiffOptions): Promise<void> {
  const store = await openStore(options);
  const [before, after] = await runsToCompare(store, first, second);
  const [earlier, later] = [await openRun(store, before), await openRun(store, after)];
  const diff = await diffRuns(earlier, later, options.tolerance);
  const describe = options.format === 'table' ? diffText : diffMarkdown;
  console.log(options.format === 'json' ? JSON.stringify(diff) : describe(diff, catalogueOf(later.record.study)));
  if (diff.differs) process.exitCode = EXIT.unexpectedResult;
}

async function runsToCompare(store: Store, first: string, second: string | undefined): Promise<[RunRef, RunRef]> {
  const run = await resolveRun(store, first);
  if (second !== undefined) return [run, await resolveRun(store, second)];
  const { study } = run;
  const runIds = await listRunIds(store, study);
  const runId = runIds[runIds.indexOf(run.runId) - 1];
  if (runId !== undefined) return [{ study, runId }, run];
  throw new InputError(
    runIds.length === 1
      ? `${study} has only one complete run. Run it again, or name another study to compare it with.`
      : `${study} has no run before ${run.runId}. To compare that with the newest: roadcell diff ${first} ${study}`,
  );
}
