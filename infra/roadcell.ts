import { Annotations, CfnCustomResource, CfnOutput, Duration, RemovalPolicy } from 'aws-cdk-lib';
import type { IDistribution } from 'aws-cdk-lib/aws-cloudfront';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { BlockPublicAccess, Bucket, BucketEncryption, type IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { PLANS_FOLDER, SUBMISSIONS_FOLDER } from '../engine/results/paths.ts';
import { LAMBDA_SECONDS, MAX_DELAY_DAYS } from '../functions/aws/limits.ts';
import { OUTPUTS } from '../functions/aws/stack-contract.ts';
import { WHOLE_ENGINE } from '../functions/shards/engine-identity.ts';
import { SIGN_IN_PATHS } from '../functions/sign-in/contract.ts';
import { alarmOnAny, createAlarmTopic } from './alarm.ts';
import { createDistribution } from './distribution.ts';
import { explainExceptions } from './exceptions.ts';
import { copyOfPlanCode, createFunctions } from './functions.ts';
import { createGithubRole } from './github-role.ts';
import type { RoadcellProps } from './props.ts';
import { createSchedules, packScheduledStudies } from './schedules.ts';
import { parseSettings } from './settings.ts';
import { createSignIn } from './sign-in/sign-in.ts';
import { createStateMachine } from './state-machine.ts';

export type { RoadcellProps };

/** Runs studies on Lambda, keeps their results in S3 and serves their reports. A stack can hold one. */
export class Roadcell extends Construct {
  /** The store. It outlives the stack. */
  readonly bucket: IBucket;
  /** Each run is one of its executions. */
  readonly stateMachine: IStateMachine;
  /** Hears of every run that fails or times out. */
  readonly alarmTopic: ITopic;
  /** Undefined with `cloudFront: false`. */
  readonly distribution?: IDistribution;

  constructor(scope: Construct, id: string, props: RoadcellProps = {}) {
    super(scope, id);
    const settings = parseSettings(props);
    const planCode = copyOfPlanCode();
    const scheduled = packScheduledStudies(this, planCode, settings);

    const bucket = createBucket(this);
    const functions = createFunctions(this, bucket, planCode, settings);
    const stateMachine = createStateMachine(this, bucket, functions, settings);

    const signIn = settings.signInEmails && createSignIn(this, functions.logGroup, settings);
    const distribution = settings.cloudFront ? createDistribution(this, bucket, settings, signIn) : undefined;
    const origin = distribution && `https://${settings.domainName ?? distribution.distributionDomainName}`;
    if (origin) signIn?.serve(origin);
    if (origin && !signIn && this.node.tryGetContext('signInEmails') !== undefined) {
      const message = 'The site is open to all: the construct takes signInEmails as a prop, and not from cdk.json.';
      Annotations.of(this).addWarningV2('roadcell:sign-in-ignored', message);
    }

    const topic = createAlarmTopic(this, settings.alarmEmail);
    alarmOnAny(topic, 'Failed', stateMachine.metricFailed(), 'A run failed, or a scheduled one missed an expectation.');
    alarmOnAny(topic, 'TimedOut', stateMachine.metricTimedOut(), 'A run timed out.');
    if (scheduled.length > 0) {
      const schedules = createSchedules(this, stateMachine, scheduled);
      alarmOnAny(topic, 'Dropped', schedules.metricDropped(), 'A schedule could not start its run.');
    }

    const { githubSubject: subject, githubProviderArn: providerArn, domainName } = settings;
    const githubRole = subject ? createGithubRole(this, { subject, providerArn, bucket, stateMachine }) : undefined;

    if (distribution) writeFirstPages(this, functions.publish);

    const outputs: Record<keyof typeof OUTPUTS, string | undefined> = {
      store: bucket.s3UrlForObject(),
      stateMachineArn: stateMachine.stateMachineArn,
      siteUrl: origin && `${origin}/`,
      signInRedirectUri: signIn && origin + SIGN_IN_PATHS.callback,
      dnsTarget: domainName && distribution?.distributionDomainName,
      version: WHOLE_ENGINE.version,
      fingerprint: WHOLE_ENGINE.fingerprint,
      maxCostUsd: String(settings.maxCostUsd),
      alarmTopicArn: topic.topicArn,
      githubRoleArn: githubRole?.roleArn,
    };
    for (const [name, key] of Object.entries(OUTPUTS)) {
      const value = outputs[name as keyof typeof OUTPUTS];
      if (value) new CfnOutput(this, key, { key, value });
    }

    this.bucket = bucket;
    this.stateMachine = stateMachine;
    this.alarmTopic = topic;
    this.distribution = distribution;
  }
}

function createBucket(scope: Construct): Bucket {
  const bucket = new Bucket(scope, 'Store', {
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    encryption: BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    // A first deploy that rolls back leaves no bucket behind.
    removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
    lifecycleRules: [
      // No run can wait or last this long, and none that has ended needs these files.
      ...[SUBMISSIONS_FOLDER, PLANS_FOLDER].map((prefix) => ({
        prefix,
        expiration: Duration.days(2 * MAX_DELAY_DAYS),
      })),
      { abortIncompleteMultipartUploadAfter: Duration.days(1) },
    ],
  });
  explainExceptions(bucket, { S1: 'Access logs of every shard would outgrow the results, and need a second bucket.' });
  return bucket;
}

/** An empty bucket has no page at all, not even the one for a missing page. */
function writeFirstPages(scope: Construct, publish: IFunction): void {
  const others = scope.node.children;
  const firstPages = new CfnCustomResource(scope, 'FirstPages', {
    serviceToken: publish.functionArn,
    serviceTimeout: LAMBDA_SECONDS,
  });
  // It comes last, since a first deploy that fails can remove only an empty bucket.
  firstPages.node.addDependency(...others);
}
