import type { CloudFormationCustomResourceEvent, Context } from 'aws-lambda';
import { finishRun } from '../aws/finish-run.ts';
import type { PublishEvent, PublishedState } from '../aws/messages.ts';
import { startSite } from '../site/publish-site.ts';
import { answerDeploy } from './custom-resource.ts';
import { handlerOf } from './handler.ts';

const finish = handlerOf('publish', finishRun);
const writeFirstPages = handlerOf('first pages', startSite);

/** The state machine calls it for each run, and CloudFormation once, for the site's first pages. */
export async function handler(
  event: PublishEvent | CloudFormationCustomResourceEvent,
  context: Context,
): Promise<PublishedState | undefined> {
  if (!('RequestType' in event)) return finish(event, context);
  await answerDeploy(event, async () => {
    // A failure is logged. It is not worth undoing a deploy for, since the first run writes the pages too.
    if (event.RequestType === 'Create') await writeFirstPages({}, context).catch(() => {});
    return undefined;
  });
  return undefined;
}
