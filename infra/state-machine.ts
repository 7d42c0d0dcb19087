import { ArnFormat, Duration, Stack } from 'aws-cdk-lib';
import { Policy, PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';
import { CallAwsService, LambdaInvoke } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import type { Construct } from 'constructs';
import { EXPECTATION_FAILED, FINAL_ERRORS } from '../functions/aws/failures.ts';
import { MAX_DELAY_DAYS } from '../functions/aws/limits.ts';
import { explainExceptions } from './exceptions.ts';
import type { Functions } from './functions.ts';
import { arnsOf, STORE_ACCESS } from './grants.ts';
import type { Settings } from './settings.ts';

const { Condition, JsonPath } = sfn;

const MAP_LABEL = 'Shards';

const RETRIES: readonly sfn.RetryProps[] = [
  { errors: FINAL_ERRORS, maxAttempts: 0 },
  // Runs that share a small quota take turns, so a throttled call keeps trying for about half a day.
  {
    errors: ['Lambda.TooManyRequestsException'],
    maxAttempts: 720,
    interval: Duration.seconds(1),
    backoffRate: 1.5,
    maxDelay: Duration.minutes(2),
    jitterStrategy: sfn.JitterType.FULL,
  },
  {
    errors: [sfn.Errors.ALL],
    maxAttempts: 3,
    interval: Duration.seconds(2),
    backoffRate: 2,
    jitterStrategy: sfn.JitterType.FULL,
  },
];

/** Plan, evaluate each shard, publish. The states' data are in functions/aws/messages.ts. */
export function createStateMachine(
  scope: Construct,
  bucket: IBucket,
  functions: Functions,
  settings: Settings,
): sfn.StateMachine {
  const plan = invoke(scope, 'Plan', {
    lambdaFunction: functions.plan,
    payload: sfn.TaskInput.fromObject({ request: JsonPath.entirePayload, executionId: JsonPath.executionId }),
  });
  const publish = invoke(scope, 'Publish', { lambdaFunction: functions.publish });
  // A failed map says only that some item failed. Publishing finds out which and why, and fails with that.
  const shards = evaluateShards(scope, bucket, functions, settings).addCatch(publish, { resultPath: '$.mapFailure' });

  const start = new sfn.Choice(scope, 'Start later?')
    .when(
      Condition.isPresent('$.waitUntil'),
      new sfn.Wait(scope, 'Wait', { time: sfn.WaitTime.timestampPath('$.waitUntil') }).next(plan),
    )
    .otherwise(plan);
  plan.next(
    new sfn.Choice(scope, 'Delivered twice?')
      .when(Condition.isPresent('$.duplicateOf'), new sfn.Succeed(scope, 'Already started'))
      .otherwise(shards.next(publish)),
  );
  publish.next(
    new sfn.Choice(scope, 'Raise the alarm?')
      .when(
        Condition.isPresent('$.alarm'),
        new sfn.Fail(scope, 'Expectation failed', { error: EXPECTATION_FAILED, causePath: '$.alarm' }),
      )
      .otherwise(new sfn.Succeed(scope, 'Done')),
  );

  const stateMachine = new sfn.StateMachine(scope, 'Pipeline', {
    definitionBody: sfn.DefinitionBody.fromChainable(start),
    // This clock runs during the wait too, so it only backs up the deadline that the plan sets.
    timeout: Duration.days(MAX_DELAY_DAYS + Math.ceil(settings.timeoutHours / 24) + 1),
  });
  // The CDK grants these on the parent executions only, whose ARNs lack the map's label.
  new Policy(stateMachine, 'ChildrenPolicy', {
    roles: [stateMachine.role],
    statements: [
      new PolicyStatement({
        actions: ['states:DescribeExecution', 'states:StopExecution'],
        resources: [executionsArn(stateMachine, `/${MAP_LABEL}`)],
      }),
    ],
  });
  explainExceptions(stateMachine, {
    SF1: "Step Functions keeps each execution's history for 90 days, and the functions log every step.",
    SF2: 'A trace of thousands of like shards costs money and adds nothing to their logs.',
    IAM5: "The wildcards cover the runs' own files, the functions' versions and this state machine's executions.",
  });
  return stateMachine;
}

/** For a policy: all of a state machine's executions, or with `/LABEL` those of one of its maps. */
export function executionsArn(stateMachine: sfn.IStateMachine, label = ''): string {
  const stack = Stack.of(stateMachine);
  const arnFormat = ArnFormat.COLON_RESOURCE_NAME;
  const name = stack.splitArn(stateMachine.stateMachineArn, arnFormat).resourceName;
  return stack.formatArn({ service: 'states', resource: 'execution', resourceName: `${name}${label}:*`, arnFormat });
}

function invoke(scope: Construct, id: string, props: ConstructorParameters<typeof LambdaInvoke>[2]): LambdaInvoke {
  const task = new LambdaInvoke(scope, id, { outputPath: '$.Payload', retryOnServiceExceptions: false, ...props });
  for (const retry of RETRIES) task.addRetry(retry);
  return task;
}

function evaluateShards(
  scope: Construct,
  bucket: IBucket,
  functions: Functions,
  settings: Settings,
): sfn.DistributedMap {
  // The state machine writes the note, since a function that crashed or timed out cannot.
  const noteFailure = new CallAwsService(scope, 'Note the failure', {
    service: 's3',
    action: 'putObject',
    parameters: {
      Bucket: bucket.bucketName,
      Key: JsonPath.stringAt('$.failurePath'),
      Body: JsonPath.jsonToString(JsonPath.entirePayload),
      ContentType: 'application/json',
      CacheControl: 'no-store',
    },
    iamAction: 's3:PutObject',
    iamResources: arnsOf(bucket, STORE_ACCESS.fanOut.write),
  }).next(new sfn.Fail(scope, 'Shard failed', { error: 'ShardFailed' }));

  const evaluate = invoke(scope, 'Evaluate', { lambdaFunction: functions.evaluate }).addCatch(noteFailure, {
    resultPath: '$.failure',
  });

  const itemReader = new sfn.S3JsonItemReader({ bucket, key: JsonPath.stringAt('$.itemsPath') });
  // The reader would be granted the whole bucket.
  itemReader.providePolicyStatements = (): PolicyStatement[] => [
    new PolicyStatement({ actions: ['s3:GetObject'], resources: arnsOf(bucket, STORE_ACCESS.fanOut.read) }),
  ];

  return new sfn.DistributedMap(scope, 'Shards', {
    label: MAP_LABEL,
    mapExecutionType: sfn.StateMachineType.STANDARD,
    maxConcurrency: settings.maxConcurrency,
    itemReader,
    itemSelector: {
      run: JsonPath.objectAt('$.run'),
      deadline: JsonPath.stringAt('$.deadline'),
      failurePath: JsonPath.stringAt('$.failurePath'),
      index: JsonPath.numberAt('$$.Map.Item.Value.index'),
    },
    resultPath: JsonPath.DISCARD,
  }).itemProcessor(evaluate);
}
