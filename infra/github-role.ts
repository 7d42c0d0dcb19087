import { DefaultStackSynthesizer, Duration, Stack } from 'aws-cdk-lib';
import { OidcProviderNative, Role, WebIdentityPrincipal } from 'aws-cdk-lib/aws-iam';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import type { Construct } from 'constructs';
import { explainExceptions } from './exceptions.ts';
import { allow, grantStore } from './grants.ts';
import { executionsArn } from './state-machine.ts';

const ISSUER = 'token.actions.githubusercontent.com';
const AUDIENCE = 'sts.amazonaws.com';

interface GithubRoleProps {
  readonly subject: string;
  readonly providerArn: string | undefined;
  readonly bucket: IBucket;
  readonly stateMachine: IStateMachine;
}

/** The role in which one branch's workflows deploy the stack, submit studies and wait for them. */
export function createGithubRole(scope: Construct, props: GithubRoleProps): Role {
  const stack = Stack.of(scope);
  const providerArn =
    props.providerArn ??
    new OidcProviderNative(scope, 'GithubProvider', { url: `https://${ISSUER}`, clientIds: [AUDIENCE] })
      .oidcProviderArn;
  const role = new Role(scope, 'GithubRole', {
    assumedBy: new WebIdentityPrincipal(providerArn, {
      StringEquals: { [`${ISSUER}:aud`]: AUDIENCE, [`${ISSUER}:sub`]: props.subject },
    }),
    // As long as a job on GitHub's runners can last.
    maxSessionDuration: Duration.hours(6),
  });

  const qualifier = stack.synthesizer.bootstrapQualifier ?? DefaultStackSynthesizer.DEFAULT_QUALIFIER;
  const bootstrapRoles = ['deploy', 'file-publishing', 'lookup'].map((job) =>
    stack.formatArn({
      service: 'iam',
      region: '',
      resource: 'role',
      resourceName: `cdk-${qualifier}-${job}-role-${stack.account}-${stack.region}`,
    }),
  );
  allow(role, ['sts:AssumeRole', 'sts:TagSession'], bootstrapRoles);
  allow(role, ['cloudformation:DescribeStacks'], [stack.stackId]);
  allow(role, ['states:StartExecution', 'states:ListExecutions'], [props.stateMachine.stateMachineArn]);
  allow(role, ['states:DescribeExecution'], [executionsArn(props.stateMachine)]);
  grantStore(role, props.bucket, 'submit');
  explainExceptions(role, { IAM5: "The wildcards cover the store's folders and this state machine's executions." });
  return role;
}
