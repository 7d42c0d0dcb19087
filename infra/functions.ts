import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Duration, FileSystem, RemovalPolicy } from 'aws-cdk-lib';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import * as lambda from 'aws-cdk-lib/aws-lambda';
import { type ILogGroup, LogGroup } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { LAMBDA_SECONDS } from '../functions/aws/limits.ts';
import type { FunctionEnvironment } from '../functions/aws/stack-contract.ts';
import { explainExceptions } from './exceptions.ts';
import { grantStore } from './grants.ts';
import type { Settings } from './settings.ts';

type Step = 'plan' | 'evaluate' | 'publish';

export type Functions = Readonly<Record<Step, lambda.IFunction>>;

/** One whole core, and the size that the estimates and the recorded cost are priced for. */
const MEMORY_MB = 1769;

export function createFunctions(
  scope: Construct,
  bucket: IBucket,
  planCode: string,
  settings: Settings,
): Functions & { readonly logGroup: ILogGroup } {
  const group = new Construct(scope, 'Functions');
  const logGroup = new LogGroup(group, 'Logs', {
    retention: settings.logRetentionDays,
    removalPolicy: RemovalPolicy.DESTROY,
  });
  const environment: FunctionEnvironment = {
    ROADCELL_STORE: bucket.s3UrlForObject(),
    ROADCELL_MAX_COST_USD: String(settings.maxCostUsd),
    ROADCELL_TIMEOUT_HOURS: String(settings.timeoutHours),
  };

  function create(step: Step, codeFolder: string): lambda.Function {
    const created = createFunction(group, step, logGroup, {
      description: `Roadcell's ${step} step`,
      code: lambda.Code.fromAsset(codeFolder),
      handler: 'index.handler',
      memorySize: MEMORY_MB,
      timeout: Duration.seconds(LAMBDA_SECONDS),
      environment,
    });
    grantStore(created, bucket, step);
    explainExceptions(created.role!, {
      IAM5: "The wildcards stand for the names of studies, runs and shards in the step's folders.",
    });
    return created;
  }

  return {
    plan: create('plan', planCode),
    evaluate: create('evaluate', bundleFolder('evaluate')),
    publish: create('publish', bundleFolder('publish')),
    logGroup,
  };
}

/** A function with a role of its own, which may so far only log. */
export function createFunction(
  scope: Construct,
  id: string,
  logGroup: ILogGroup,
  props: Omit<lambda.FunctionProps, 'runtime'>,
): lambda.Function {
  // The role that Lambda would be given may write to every log group of the account.
  const role = new Role(scope, `${id}Role`, { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
  logGroup.grantWrite(role);
  const created = new lambda.Function(scope, id, {
    runtime: lambda.Runtime.NODEJS_24_X,
    architecture: lambda.Architecture.ARM_64,
    loggingFormat: lambda.LoggingFormat.JSON,
    logGroup,
    role,
    ...props,
  });
  explainExceptions(created, {
    L1: 'Node 24 is the newest version on which the engine is tested to give the same rows.',
  });
  return created;
}

/** This file is built into dist/cdk.js, beside dist/lambda/. */
export function bundleFolder(name: Step | 'sign-in'): string {
  return fileURLToPath(new URL(`lambda/${name}`, import.meta.url));
}

/** A folder in which the scheduled studies can join it. */
export function copyOfPlanCode(): string {
  const folder = FileSystem.mkdtemp('roadcell-plan-');
  cpSync(bundleFolder('plan'), folder, { recursive: true });
  return folder;
}
