// What `cdk deploy` runs. Its settings are the construct's props, from the context in cdk.json or after `-c`.
import { App, Stack } from 'aws-cdk-lib';
import { describeProblem, InputError } from '../engine/text/problems.ts';
import { DEFAULT_STACK_NAME } from '../functions/aws/stack-contract.ts';
import featureFlags from './feature-flags.json' with { type: 'json' };
import { Roadcell } from './roadcell.ts';
import { refuseUnknown } from './settings.ts';

// The flags that the CDK recommends, less its usage data. They are a copy, so that no upgrade changes a stack unasked.
const app = new App({ context: featureFlags });
try {
  const { stackName = DEFAULT_STACK_NAME, ...context } = app.node.getAllContext();
  // A misspelt `webAclArn` would otherwise leave the site open. The CDK's own keys all have a colon, slash or hyphen.
  const named = Object.keys(context).filter((key) => /^\w+$/.test(key));
  refuseUnknown(named, ['stackName']);
  const stack = new Stack(app, stackName, { description: 'Roadcell: runs radio studies and serves their reports' });
  new Roadcell(stack, 'Roadcell', context);
  app.synth();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  for (const problem of error.problems) console.error(`error: ${describeProblem(problem)}`);
  process.exit(2);
}
