import { Logger } from '@aws-lambda-powertools/logger';
import { SSMClient } from '@aws-sdk/client-ssm';
import type {
  APIGatewayProxyStructuredResultV2,
  CloudFormationCustomResourceEvent,
  LambdaFunctionURLEvent,
} from 'aws-lambda';
import type { SignInEnvironment } from '../sign-in/contract.ts';
import { manageSigningKey, readParameter } from '../sign-in/parameters.ts';
import { answerSignIn } from '../sign-in/sign-in.ts';
import { CLIENT_CONFIG } from '../store/aws-client-config.ts';
import { answerDeploy } from './custom-resource.ts';

const environment = process.env as SignInEnvironment;
const logger = new Logger({ serviceName: 'roadcell' });
const ssm = new SSMClient(CLIENT_CONFIG);

export function handler(event: LambdaFunctionURLEvent): Promise<APIGatewayProxyStructuredResultV2> {
  return answerSignIn(event, {
    environment,
    readParameter: (name) => readParameter(ssm, name),
    log: (message, details) => logger.info(message, details),
  });
}

/** A function of its own, so that the one which faces the internet cannot change the key. */
export function keyHandler(event: CloudFormationCustomResourceEvent): Promise<void> {
  return answerDeploy(event, () => manageSigningKey(ssm, environment.ROADCELL_SIGN_IN_KEY, event.RequestType));
}
