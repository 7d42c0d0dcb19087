import { CloudFormationClient, DescribeStacksCommand } from '@aws-sdk/client-cloudformation';
import type { EngineIdentity } from '../../engine/results/records.ts';
import { InputError } from '../../engine/text/problems.ts';
import { OUTPUTS } from '../../functions/aws/stack-contract.ts';
import type { OpenStore } from '../../functions/store/store.ts';
import { type ClientConfig, findClientConfig, openS3Store } from './connect.ts';
import { explainingFailures } from './explain-failures.ts';

export interface DeployedStack {
  readonly name: string;
  readonly clientConfig: ClientConfig;
  readonly store: OpenStore;
  readonly stateMachineArn: string;
  /** Only with CloudFront. */
  readonly siteUrl?: string;
  readonly hasSignIn: boolean;
  readonly engine: EngineIdentity;
  readonly maxCostUsd: number;
}

export async function openStack(name: string): Promise<DeployedStack> {
  if (!/^[a-z][a-z\d-]{0,127}$/i.test(name)) {
    throw new InputError(
      `--stack takes a stack's name, of letters, digits and hyphens, which ${JSON.stringify(name)} is not.`,
    );
  }
  const clientConfig = await findClientConfig();
  const client = explainingFailures(new CloudFormationClient(clientConfig), `the stack ${name}`);
  const { Stacks } = await client.send(new DescribeStacksCommand({ StackName: name })).catch(async (error: Error) => {
    if (!/does not exist/.test(error.message)) throw error;
    throw new InputError(
      `There is no stack ${name} in ${await client.config.region()}: ` +
        'deploy it with `npx cdk deploy`, or choose another with --stack or AWS_REGION.',
    );
  });
  const { Outputs = [], StackStatus } = Stacks![0]!;
  const output = (key: keyof typeof OUTPUTS): string | undefined =>
    Outputs.find(({ OutputKey }) => OutputKey === OUTPUTS[key])?.OutputValue;
  const required = (key: keyof typeof OUTPUTS): string => {
    const value = output(key);
    if (value) return value;
    throw new InputError(
      `The stack ${name} (${StackStatus}) has no output ${OUTPUTS[key]}: finish deploying it, or choose another with --stack.`,
    );
  };
  const siteUrl = output('siteUrl');
  return {
    name,
    clientConfig,
    store: await openS3Store(required('store'), siteUrl, clientConfig),
    stateMachineArn: required('stateMachineArn'),
    siteUrl,
    hasSignIn: output('signInRedirectUri') !== undefined,
    engine: { version: required('version'), fingerprint: required('fingerprint') },
    maxCostUsd: Number(required('maxCostUsd')),
  };
}
