import { isPathPart, runName } from '../../engine/results/paths.ts';
import { InputError } from '../../engine/text/problems.ts';
import { listRunStatuses, type RunStatus } from '../../functions/runs/run-status.ts';
import { openStore, type StoreOptions } from '../open-store.ts';
import { elapsedText } from '../output/amounts.ts';
import { type Column, fitsTerminal, formatTable, tableOf, terminalText } from '../output/table.ts';

const COLUMNS: readonly Column<RunStatus>[] = [
  ['Study', 'left', ({ study }) => study],
  ['Run', 'left', ({ runId }) => runId],
  ['State', 'left', ({ state, pinned }) => (pinned ? `${state}, pinned` : state)],
  ['Scenarios', 'right', ({ scenarios }) => scenarios?.toLocaleString('en')],
  ['Shards', 'right', ({ shards }) => shards && `${shards.done}/${shards.total}`],
  ['Time', 'right', ({ startedAt, finishedAt }) => startedAt && finishedAt && elapsedText(startedAt, finishedAt)],
  ['Expectations', 'left', ({ expectations }) => expectations && verdictText(expectations)],
];

export default async function showStatus(
  name: string | undefined,
  options: StoreOptions & { json?: boolean },
): Promise<void> {
  if (name !== undefined && !isPathPart(name)) throw new InputError(`${JSON.stringify(name)} is not a study's name.`);
  const stack = options.stack === undefined ? null : await (await import('../aws/stack.ts')).openStack(options.stack);
  const store = stack?.store ?? (await openStore(options));
  const statuses = stack
    ? await (await import('../aws/stack-status.ts')).listStackStatuses(stack, name)
    : await listRunStatuses(store, name);
  if (options.json) console.log(JSON.stringify(statuses));
  else if (statuses.length === 0) console.log(`No runs${name ? ` of ${name}` : ''} in ${store.location}.`);
  else console.log(describeStatuses(statuses));
}

function describeStatuses(statuses: readonly RunStatus[]): string {
  const without = (dropped: readonly string[]): string => {
    const columns = COLUMNS.filter(([header]) => !dropped.includes(header));
    return formatTable(tableOf(statuses, columns));
  };
  const table = [[], ['Time']].map(without).find((each) => fitsTerminal(each)) ?? without(['Time', 'Scenarios']);
  const causes = statuses.flatMap((run) => (run.cause ? terminalText(`${runName(run)}: ${run.cause}`) : []));
  return [table, ...causes].join('\n\n');
}

function verdictText({ passed, failed }: { passed: number; failed: number }): string | null {
  if (failed > 0) return `${failed} failed`;
  return passed > 0 ? `${passed} passed` : null;
}
