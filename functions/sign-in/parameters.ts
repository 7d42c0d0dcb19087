// What sign-in keeps in Systems Manager.
import { createPublicKey, generateKeyPairSync } from 'node:crypto';
import {
  DeleteParameterCommand,
  GetParameterCommand,
  ParameterNotFound,
  PutParameterCommand,
  type SSMClient,
} from '@aws-sdk/client-ssm';
import type { CloudFormationCustomResourceEvent } from 'aws-lambda';

export async function readParameter(ssm: SSMClient, name: string): Promise<string> {
  const { Parameter } = await ssm.send(new GetParameterCommand({ Name: name, WithDecryption: true }));
  return Parameter!.Value!;
}

/** The key that signs readers' cookies is made in the account, and only its public half reaches CloudFormation. */
export async function manageSigningKey(
  ssm: SSMClient,
  name: string,
  request: CloudFormationCustomResourceEvent['RequestType'],
): Promise<{ PublicKey: string } | undefined> {
  if (request === 'Delete') {
    await ssm.send(new DeleteParameterCommand({ Name: name })).catch((error) => {
      if (!(error instanceof ParameterNotFound)) throw error;
    });
    return undefined;
  }
  const privateKey = request === 'Create' ? await createKey(ssm, name) : await readParameter(ssm, name);
  return { PublicKey: createPublicKey(privateKey).export({ type: 'spki', format: 'pem' }).toString() };
}

async function createKey(ssm: SSMClient, name: string): Promise<string> {
  // The one length of RSA key that CloudFront takes.
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
  await ssm.send(new PutParameterCommand({ Name: name, Value: pem, Type: 'SecureString', Overwrite: true }));
  return pem;
}
