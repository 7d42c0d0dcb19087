import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import validateDefinition from 'asl-validator';
import { describe, expect, test } from 'vitest';
import staticSite from '../../../.cache/site/static.mjs';
import featureFlags from '../../../infra/feature-flags.json' with { type: 'json' };
import { CONTENT_SECURITY_POLICY } from '../../../site/security-policy.ts';
import { only, synthesize } from '../../support/aws/synthesize.ts';
import { allows, grantsOf, resolved, resourcesOf } from '../../support/aws/template.ts';
import { scratchFolder } from '../../support/cli.ts';

const GITHUB = 'token.actions.githubusercontent.com';
const githubSubject = 'repo:org@1/repo@2:ref:refs/heads/main';

function studiesIn(studies: Record<string, string>) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(studies)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return [folder];
}

const scheduled = (cron: string) => `schedule: { cron: "${cron}", timezone: Europe/Madrid }\n`;

let plain: ReturnType<typeof synthesize>;
const byDefault = () => (plain ??= synthesize());

describe('by default', () => {
  test('the stack passes cdk-nag, which does look at it', async () => {
    expect(Object.keys(byDefault().Outputs)).toContain('RoadcellSiteUrl');
    const { Bucket } = await import('aws-cdk-lib/aws-s3');
    expect(() => synthesize({ cloudFront: false }, (stack) => new Bucket(stack, 'Careless'))).toThrow(
      /AwsSolutions-S1/,
    );
  });

  test("the stack passes it under the feature flags of cdk.json's app too", () => {
    const props = { studies: studiesIn({ 'weekly.yaml': scheduled('0 3 * * 0') }), githubSubject };
    expect(Object.keys(synthesize(props, undefined, featureFlags).Outputs)).toContain('RoadcellGithubRoleArn');
  });

  test('what holds data or has an address keeps its logical id, since a deploy would otherwise replace it', () => {
    const lasting = /^AWS::(S3::Bucket|CloudFront::Distribution|StepFunctions::StateMachine|SNS::Topic)$/;
    const { Resources, Outputs } = byDefault();
    const ids = Object.keys(Resources).filter((id) => lasting.test(Resources[id].Type));
    expect({ ids: ids.sort(), outputs: Object.keys(Outputs).sort() }).toMatchInlineSnapshot(`
      {
        "ids": [
          "RoadcellAlarms1FEDCDC2",
          "RoadcellPipeline6AFD3286",
          "RoadcellSiteFEFA2B28",
          "RoadcellStoreC5FBFACF",
        ],
        "outputs": [
          "RoadcellAlarmTopicArn",
          "RoadcellFingerprint",
          "RoadcellMaxCostUsd",
          "RoadcellSiteUrl",
          "RoadcellStateMachineArn",
          "RoadcellStore",
          "RoadcellVersion",
        ],
      }
    `);
  });

  test("the state machine's definition passes asl-validator", () => {
    const arnOf = (id) => (id.includes('Store') ? 'bucket' : `arn:aws:lambda:us-east-1:123456789012:function:${id}`);
    const [{ DefinitionString }] = resourcesOf(byDefault(), 'AWS::StepFunctions::StateMachine');
    const definition = JSON.parse(resolved(DefinitionString, arnOf));
    expect(validateDefinition(definition).errors).toEqual([]);
    expect(definition.States.Shards).toMatchObject({
      ItemProcessor: { ProcessorConfig: { Mode: 'DISTRIBUTED' } },
      ResultPath: null,
    });
    expect(definition.States.Shards.MaxConcurrency, "a new account's quota").toBeLessThan(10);
  });

  test('the bucket is private, encrypted, TLS-only and outlives the stack', () => {
    const bucket = only(byDefault(), 'AWS::S3::Bucket');
    expect([bucket.DeletionPolicy, bucket.UpdateReplacePolicy]).toEqual(['RetainExceptOnCreate', 'Retain']);
    expect(Object.values(bucket.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
    expect(JSON.stringify(bucket.BucketEncryption)).toContain('AES256');
    expect(only(byDefault(), 'AWS::S3::BucketPolicy').PolicyDocument.Statement).toContainEqual(
      expect.objectContaining({
        Effect: 'Deny',
        Action: 's3:*',
        Condition: { Bool: { 'aws:SecureTransport': 'false' } },
      }),
    );
  });

  test('CloudFront may only get files, none of them in private/, and sends the security headers', () => {
    const { Statement } = only(byDefault(), 'AWS::S3::BucketPolicy').PolicyDocument;
    expect(Statement.filter(({ Principal }) => Principal.Service === 'cloudfront.amazonaws.com')).toMatchObject([
      { Effect: 'Allow', Action: 's3:GetObject', Condition: { StringEquals: { 'AWS:SourceArn': expect.any(String) } } },
      { Effect: 'Deny', Action: 's3:GetObject', Resource: expect.stringMatching(/^\w+\/private\/\*$/) },
    ]);
    const { SecurityHeadersConfig } = only(
      byDefault(),
      'AWS::CloudFront::ResponseHeadersPolicy',
    ).ResponseHeadersPolicyConfig;
    expect(SecurityHeadersConfig.ContentSecurityPolicy.ContentSecurityPolicy).toBe(CONTENT_SECURITY_POLICY);
    expect(only(byDefault(), 'AWS::CloudFront::CachePolicy').CachePolicyConfig).toMatchObject({
      MinTTL: 0,
      DefaultTTL: 0,
    });
    const { DefaultCacheBehavior, Origins } = only(byDefault(), 'AWS::CloudFront::Distribution').DistributionConfig;
    expect(DefaultCacheBehavior.FunctionAssociations).toMatchObject([{ EventType: 'viewer-request' }]);
    expect(Origins[0].OriginAccessControlId).toBe(only(byDefault(), 'AWS::CloudFront::OriginAccessControl').id);
  });

  test("CloudFront answers for a missing file with the site's own page, and does not remember that it was missing", () => {
    expect(only(byDefault(), 'AWS::CloudFront::Distribution').DistributionConfig.CustomErrorResponses).toEqual([
      { ErrorCode: 403, ResponseCode: 404, ResponsePagePath: '/404.html', ErrorCachingMinTTL: 0 },
    ]);
    expect(staticSite.files['404.html']).toContain('No such page');
  });

  test('the first pages are written last, so a deploy that is refused CloudFront can still remove its bucket', () => {
    const { ServiceToken, DependsOn } = only(byDefault(), 'AWS::CloudFormation::CustomResource');
    expect(ServiceToken).toContain('publish');
    expect(DependsOn).toContain(only(byDefault(), 'AWS::CloudFront::Distribution').id);
  });

  test('three functions on Node 24 and arm64 fit a new account, and keep their logs for a month', () => {
    const functions = resourcesOf(byDefault(), 'AWS::Lambda::Function');
    const each = {
      Runtime: 'nodejs24.x',
      Architectures: ['arm64'],
      MemorySize: 1769,
      LoggingConfig: { LogFormat: 'JSON' },
    };
    expect(functions).toMatchObject([each, each, each]);
    expect(JSON.stringify(functions)).not.toContain('ReservedConcurrentExecutions');
    expect(only(byDefault(), 'AWS::Logs::LogGroup').RetentionInDays).toBe(30);
  });

  test.each([
    ['s3:PutObject', 'shards/a.parquet', ['evaluate']],
    ['s3:PutObject', 'index.html', ['publish']],
    ['s3:PutObject', '404.html', ['publish']],
    ['s3:PutObject', 'studies/a/runs/b/run.json', ['publish']],
    ['s3:PutObject', 'private/plans/a/b/plan.json', ['plan']],
    ['s3:GetObject', 'private/submissions/a/b/study.json', ['plan']],
    ['s3:GetObject', 'private/plans/a/b/items.json', ['publish', 'Pipeline']],
    ['s3:GetObject', 'studies/a/runs/b/shards.json', ['evaluate', 'publish']],
    ['s3:DeleteObject', 'shards/a.parquet', []],
    ['s3:DeleteObject', 'studies/a/runs/b/run.json', []],
  ])('%s on %s is granted only to %j', (action, path, names) => {
    const call = { action, resource: `arn:aws:s3:::bucket/${path}` };
    const roles = resourcesOf(byDefault(), 'AWS::IAM::Role');
    const granted = roles.filter(({ id }) => grantsOf(byDefault(), id).some((grant) => allows(grant, call)));
    expect(granted.map(({ id }) => id)).toEqual(names.map((name) => expect.stringContaining(name)));
  });
});

describe('its settings', () => {
  test('give a domain, a web ACL, schedules, an alarm by e-mail and a role for one branch', () => {
    const webAclArn = 'arn:aws:wafv2:us-east-1:123456789012:global/webacl/office/1';
    const template = synthesize({
      studies: studiesIn({
        'weekly.yaml': scheduled('0 3 * * 0'),
        'large/monthly.yml': scheduled('30 1 1 * *'),
        'by-hand.json': '{}',
        'notes.txt': '',
        'route.json': '{"type":"LineString","coordinates":[[11,50],[11.1,50]]}',
      }),
      domainName: 'radio.example.com',
      certificateArn: 'arn:aws:acm:us-east-1:123456789012:certificate/1',
      alarmEmail: 'team@example.com',
      tileServers: ['https://tiles.example.com'],
      ...{ webAclArn, githubSubject },
    });
    expect(JSON.stringify(only(template, 'AWS::CloudFront::ResponseHeadersPolicy'))).toContain(
      "img-src 'self' data: https://tiles.example.com;",
    );
    const { DistributionConfig } = only(template, 'AWS::CloudFront::Distribution');
    expect(DistributionConfig).toMatchObject({ Aliases: ['radio.example.com'], WebACLId: webAclArn });
    expect(template.Outputs.RoadcellSiteUrl.Value).toBe('https://radio.example.com/');

    const DependsOn = expect.arrayContaining([only(template, 'AWS::Scheduler::ScheduleGroup').id]);
    expect(resourcesOf(template, 'AWS::Scheduler::Schedule')).toMatchObject([
      { ScheduleExpression: 'cron(30 1 1 * ? *)', DependsOn },
      { ScheduleExpression: 'cron(0 3 ? * SUN *)', ScheduleExpressionTimezone: 'Europe/Madrid', DependsOn },
    ]);

    const AlarmActions = [only(template, 'AWS::SNS::Topic').id];
    expect(resolved(resourcesOf(template, 'AWS::CloudWatch::Alarm'))).toMatchObject(
      ['ExecutionsFailed', 'ExecutionsTimedOut', 'InvocationDroppedCount'].map((MetricName) => ({
        MetricName,
        AlarmActions,
        Threshold: 0,
      })),
    );
    expect(only(template, 'AWS::SNS::Subscription')).toMatchObject({ Protocol: 'email', Endpoint: 'team@example.com' });
    expect(only(template, 'AWS::SNS::TopicPolicy').PolicyDocument.Statement).toContainEqual(
      expect.objectContaining({ Effect: 'Allow', Principal: { Service: 'cloudwatch.amazonaws.com' } }),
    );

    const role = resourcesOf(template, 'AWS::IAM::Role').find(({ id }) => id.includes('Github'));
    expect(resolved(role.AssumeRolePolicyDocument.Statement)).toEqual([
      {
        Effect: 'Allow',
        Action: 'sts:AssumeRoleWithWebIdentity',
        Principal: { Federated: only(template, 'AWS::IAM::OIDCProvider').id },
        Condition: { StringEquals: { [`${GITHUB}:aud`]: 'sts.amazonaws.com', [`${GITHUB}:sub`]: githubSubject } },
      },
    ]);
  });

  test('leave out CloudFront, a second OIDC provider, and the schedule of a study that has none any more', () => {
    const githubProviderArn = `arn:aws:iam::123456789012:oidc-provider/${GITHUB}`;
    const template = synthesize({
      cloudFront: false,
      studies: studiesIn({ 'weekly.yaml': '{}' }),
      githubSubject,
      githubProviderArn,
    });
    expect(Object.values(template.Resources).filter(({ Type }) => /CloudFront|OIDC|Scheduler/.test(Type))).toEqual([]);
    expect(template.Outputs.RoadcellSiteUrl).toBeUndefined();
  });

  test.each([
    [{ maxCostUsd: 'lots' }, 'maxCostUsd: must be a number'],
    [{ maxConcurrency: 0 }, 'maxConcurrency: must be at least 1'],
    [{ logRetentionDays: 2 }, 'must be one of 1, 3, 5'],
    [{ domainName: 'radio.example.com' }, 'domainName: needs certificateArn'],
    [{ certificateArn: 'arn:aws:acm:eu-west-1:123456789012:certificate/1' }, 'in us-east-1'],
    [{ cloudFront: 'false', webAclArn: 'arn:aws:wafv2:us-east-1:1:global/webacl/a/1' }, 'webAclArn: needs cloudFront'],
    [{ githubSubject: 'repo:org/*:ref:refs/heads/main' }, 'one repository and branch'],
    [{ githubSubject: 'repo:org/repo:pull_request' }, 'one repository and branch'],
    [{ studies: ['absent'] }, 'Cannot read absent'],
  ])('are refused when they are %j', (props, reason) => {
    expect(() => synthesize(props)).toThrow(reason);
  });

  test('refuse a schedule that EventBridge cannot keep, and one whose every run would pass the ceiling', () => {
    expect(() => synthesize({ studies: studiesIn({ 'a.yaml': scheduled('0 3 1-7 * MON') }) })).toThrow(
      /a\.yaml:1:.*both the day of the month/,
    );
    expect(() => synthesize({ studies: studiesIn({ 'a.yaml': scheduled('0 3 * * *') }), maxCostUsd: 1e-6 })).toThrow(
      'above the ceiling',
    );
  });
});

test.each([
  ['warns', 'an open site', {}, [expect.stringMatching(/^listed: The values in road.csv .* visible .* signInEmails/)]],
  ['is silent', 'a site with sign-in', { signInEmails: ['ana@example.com'] }, []],
  ['is silent', 'no site', { cloudFront: false }, []],
])('a deploy %s about the input files of a scheduled study on %s', (_, __, props, expected) => {
  const studies = studiesIn({
    'listed.yaml': `${scheduled('0 3 * * 0')}base: { road: road.csv }`,
    'unscheduled.yaml': 'base: { road: road.csv }',
    'plain.yaml': scheduled('0 3 * * 0'),
    'road.csv': 'km\n0\n2\n',
  });
  let notes = [];
  synthesize({ studies, ...props }, (stack) => {
    notes = stack.node.findChild('Roadcell').node.metadata;
  });
  expect(notes.filter(({ type }) => type === 'aws:cdk:warning').map(({ data }) => data)).toEqual(expected);
});
