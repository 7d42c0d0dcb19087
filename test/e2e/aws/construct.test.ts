import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../../support/cli.ts';

const run = promisify(execFile);

test("the packed construct type-checks and synthesizes in a project that has only its peers, as the docs' example", async () => {
  const cwd = scratchFolder();
  const installed = join(cwd, 'node_modules/roadcell');
  mkdirSync(installed, { recursive: true });
  const { stdout } = await run('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', cwd], {
    cwd: ROOT,
  });
  await run('tar', ['-xzf', stdout.trim(), '--strip-components=1', '-C', installed], { cwd });
  for (const peer of ['aws-cdk-lib', 'constructs'])
    symlinkSync(join(ROOT, 'node_modules', peer), join(cwd, 'node_modules', peer));

  mkdirSync(join(cwd, 'studies'));
  writeFileSync(join(cwd, 'studies/weekly.yaml'), 'schedule: { cron: "0 3 * * MON" }');
  const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/aws.md'), 'utf8'));
  writeFileSync(
    join(cwd, 'app.mts'),
    `${example}\n// @ts-expect-error\nconst wrong: import('roadcell/cdk').RoadcellProps = { maxCostUsd: '5' };`,
  );
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  await run(process.execPath, [tsc, '--strict', '--skipLibCheck', '--module', 'nodenext', 'app.mts'], { cwd });
  await run(process.execPath, ['app.mjs'], { cwd, env: { ...process.env, CDK_OUTDIR: 'out' } });

  const files = readdirSync(join(cwd, 'out'), { recursive: true });
  expect(files.filter((path) => path.endsWith('index.mjs'))).toHaveLength(3);
  expect(files.filter((path) => path.endsWith('weekly.study.json'))).toHaveLength(1);
});

test('the construct warns that it leaves the site open when only the context has signInEmails', async () => {
  const code = `
    import { App, Stack } from 'aws-cdk-lib';
    import { Roadcell } from './dist/cdk.js';
    const context = { signInEmails: ['ana@example.com'] };
    const app = new App({ context });
    for (const [name, props] of Object.entries({ Open: {}, Private: context })) {
      new Roadcell(new Stack(app, name), 'Roadcell', props);
    }
    const warnings = ({ messages }) => messages.filter(({ entry }) => /open to all/.test(entry.data)).length;
    console.log(app.synth().stacks.map((stack) => stack.stackName + warnings(stack)).join());`;
  const env = { ...process.env, CDK_OUTDIR: scratchFolder() };
  const { stdout } = await run(process.execPath, ['--input-type=module', '--eval', code], { cwd: ROOT, env });
  expect(stdout).toBe('Open1,Private0\n');
});

test('the app refuses a misspelt setting in one line', async () => {
  const env = {
    ...process.env,
    CDK_OUTDIR: scratchFolder(),
    CDK_CONTEXT_JSON: '{"webACLArn":"x","aws:cdk:other":true}',
  };
  await expect(run(process.execPath, ['dist/cdk-app.js'], { cwd: ROOT, env })).rejects.toMatchObject({
    code: 2,
    stderr: 'error: There is no setting webACLArn. Did you mean webAclArn?\n',
  });
});

test("the construct's exports, props and members change only on purpose", async () => {
  const membersIn = (path) =>
    [...readFileSync(join(ROOT, 'dist/types/infra', path), 'utf8').matchAll(/^ +readonly (\w+)/gm)].map(
      ([, name]) => name,
    );
  expect({
    exports: Object.keys(await import('../../../dist/cdk.js')),
    props: membersIn('props.d.ts'),
    members: membersIn('roadcell.d.ts'),
  }).toMatchInlineSnapshot(`
    {
      "exports": [
        "Roadcell",
      ],
      "members": [
        "bucket",
        "stateMachine",
        "alarmTopic",
        "distribution",
      ],
      "props": [
        "studies",
        "maxCostUsd",
        "maxConcurrency",
        "timeoutHours",
        "logRetentionDays",
        "alarmEmail",
        "cloudFront",
        "domainName",
        "certificateArn",
        "webAclArn",
        "signInEmails",
        "signInIssuer",
        "signInClientId",
        "signInSecretParameter",
        "tileServers",
        "githubSubject",
        "githubProviderArn",
      ],
    }
  `);
});

test("the app sets each of the CDK's feature flags, so that the CDK gives no notice of them", async () => {
  const cwd = scratchFolder();
  const app = JSON.stringify(join(ROOT, 'dist/cdk-app.js'));
  const args = [join(ROOT, 'node_modules/aws-cdk/bin/cdk'), 'synth', '--no-notices', '--app', `node ${app}`];
  const { stdout, stderr } = await run(process.execPath, args, { cwd, env: { ...process.env, CDK_HOME: cwd } });
  expect(stdout).toContain('AWS::CloudFront::Distribution');
  expect(stderr).not.toMatch(/feature flag/i);
});
