import type { ShardEvent } from '../aws/messages.ts';
import { createEvaluator } from '../steps/evaluate.ts';
import { RunFailed } from '../store/errors.ts';
import { handlerOf, store } from './handler.ts';

const evaluate = createEvaluator(store);

export const handler = handlerOf('evaluate', async (_, { run, index, deadline }: ShardEvent) => {
  if (Date.now() > Date.parse(deadline)) {
    throw new RunFailed(`${run.study} passed the stack's timeoutHours. Submit it again: finished shards are reused.`);
  }
  await evaluate({ ...run, index });
  // The map gathers its items' outputs, and 25 000 of anything larger would pass the limit on a state's size.
  return {};
});
