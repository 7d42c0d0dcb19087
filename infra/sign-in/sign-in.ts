import { CfnCustomResource, Duration, Stack } from 'aws-cdk-lib';
import * as cloudfront from 'aws-cdk-lib/aws-cloudfront';
import * as lambda from 'aws-cdk-lib/aws-lambda';
import type { ILogGroup } from 'aws-cdk-lib/aws-logs';
import { StringParameter } from 'aws-cdk-lib/aws-ssm';
import { Construct } from 'constructs';
import type { SignInEnvironment, SignInSettings } from '../../functions/sign-in/contract.ts';
import { cloudFrontName, type SiteGate } from '../distribution.ts';
import { bundleFolder, createFunction } from '../functions.ts';
import { allow } from '../grants.ts';
import type { Settings } from '../settings.ts';
import { inviteReaders } from './invited-readers.ts';

/** Left alone, CloudFormation waits an hour for a function that has crashed. */
const KEY_TIMEOUT_SECONDS = 300;

export interface SignIn extends SiteGate {
  /** Completes it, once the distribution has given the site its `https://HOST`. */
  serve(origin: string): void;
}

/** The key that CloudFront trusts, and the function that signs readers' cookies with it. */
export function createSignIn(parent: Construct, logGroup: ILogGroup, settings: Settings): SignIn {
  const { signInEmails = [], signInIssuer: issuer, signInClientId: clientId, signInSecretParameter } = settings;
  const scope = new Construct(parent, 'SignIn');
  const stack = Stack.of(scope);
  const folder = `/roadcell/${stack.stackName}/sign-in-${scope.node.addr.slice(-8)}`;
  const environment: SignInEnvironment = {
    ROADCELL_SIGN_IN_SETTINGS: `${folder}/settings`,
    ROADCELL_SIGN_IN_KEY: `${folder}/key`,
  };

  function create(id: string, handler: string, actions: string[], parameters: string[]): lambda.Function {
    const created = createFunction(scope, id, logGroup, {
      description: `Roadcell's ${id} function`,
      code: lambda.Code.fromAsset(bundleFolder('sign-in')),
      handler,
      memorySize: 512,
      // CloudFront waits for 30 s.
      timeout: Duration.seconds(29),
      environment,
    });
    const resources = parameters.map((name) =>
      stack.formatArn({ service: 'ssm', resource: 'parameter', resourceName: name.replace(/^\//, '') }),
    );
    allow(created, actions, resources);
    return created;
  }

  const keyActions = ['ssm:GetParameter', 'ssm:PutParameter', 'ssm:DeleteParameter'];
  const keyMaker = create('signing-key', 'index.keyHandler', keyActions, [environment.ROADCELL_SIGN_IN_KEY]);
  const readable = [...Object.values(environment), ...(signInSecretParameter ? [signInSecretParameter] : [])];
  const signIn = create('sign-in', 'index.handler', ['ssm:GetParameter'], readable);

  const key = new CfnCustomResource(scope, 'Key', {
    serviceToken: keyMaker.functionArn,
    serviceTimeout: KEY_TIMEOUT_SECONDS,
  });
  const name = cloudFrontName(parent);
  const { ref: keyPairId } = new cloudfront.CfnPublicKey(scope, 'PublicKey', {
    publicKeyConfig: { name, callerReference: name, encodedKey: key.getAtt('PublicKey').toString() },
  });
  const items = [cloudfront.PublicKey.fromPublicKeyId(scope, 'TrustedKey', keyPairId)];

  return {
    keyGroup: new cloudfront.KeyGroup(scope, 'Keys', { keyGroupName: name, items }),
    functionUrl: signIn.addFunctionUrl({ authType: lambda.FunctionUrlAuthType.AWS_IAM }),
    serve(origin) {
      const provider =
        issuer && clientId
          ? { issuer, clientId, secretParameter: signInSecretParameter, readers: signInEmails }
          : inviteReaders(scope, signInEmails, origin);
      const value: SignInSettings = { origin, keyPairId, ...provider };
      new StringParameter(scope, 'Settings', {
        parameterName: environment.ROADCELL_SIGN_IN_SETTINGS,
        simpleName: false,
        stringValue: stack.toJsonString(value),
      });
    },
  };
}
