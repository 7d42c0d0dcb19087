// The SDK's own order of precedence is not the CDK's. One shell must deploy and submit to the same account and region.

import { readFileSync } from 'node:fs';
import { Agent } from 'node:http';
import { createInterface } from 'node:readline';
import type { SFNClientConfig } from '@aws-sdk/client-sfn';
import { type FromIniInit, fromIni } from '@aws-sdk/credential-provider-ini';
import { defaultProvider } from '@aws-sdk/credential-provider-node';
import { loadSharedConfigFiles } from '@smithy/core/config';
import { ProxyAgent } from 'proxy-agent';
import { InputError } from '../../engine/text/problems.ts';
import { CLIENT_CONFIG } from '../../functions/store/aws-client-config.ts';
import { createS3Client, s3Store } from '../../functions/store/s3-store.ts';
import type { OpenStore } from '../../functions/store/store.ts';
import { atPath } from '../../functions/studies/read-file.ts';
import { printWarning } from '../warnings.ts';
import { explainingFailures, NO_CREDENTIALS } from './explain-failures.ts';

export type ClientConfig = Pick<
  SFNClientConfig,
  'maxAttempts' | 'requestHandler' | 'profile' | 'region' | 'credentials'
>;

/** For all of a command's clients, which then ask for one MFA code between them. */
export async function findClientConfig(): Promise<ClientConfig> {
  const profile = process.env.AWS_PROFILE || process.env.AWS_DEFAULT_PROFILE || undefined;
  const { credentialsFile, configFile } = await loadSharedConfigFiles({ ignoreCache: true });
  const settingOf = (name = 'default', key = 'region'): string | undefined =>
    credentialsFile[name]?.[key] ?? configFile[name]?.[key];
  const region = variable('REGION') || variable('DEFAULT_REGION') || settingOf(profile) || settingOf();

  const caPath = process.env.AWS_CA_BUNDLE || settingOf(profile, 'ca_bundle');
  const ca = caPath && atPath('read', caPath, () => readFileSync(caPath, 'utf8'));
  const requestHandler = {
    ...CLIENT_CONFIG.requestHandler,
    httpsAgent: new ProxyAgent({ keepAlive: true, ...(ca && { ca }) }),
    // Over a kept connection to a proxy, the library would send plain HTTP requests without their host.
    httpAgent: new ProxyAgent({ httpAgent: new Agent({ keepAlive: true }) }),
  };

  const [accessKeyId, secretAccessKey] = [variable('ACCESS_KEY_ID'), variable('SECRET_ACCESS_KEY')];
  const keys = accessKeyId &&
    secretAccessKey && { accessKeyId, secretAccessKey, sessionToken: variable('SESSION_TOKEN') };
  if (keys && profile)
    printWarning(`The keys in the environment are used, as by the CDK, and not the profile ${profile}.`);
  const credentials = keys || credentialsOf({ profile, clientConfig: { requestHandler } });
  return { ...CLIENT_CONFIG, requestHandler, profile, region, credentials };
}

function credentialsOf(options: FromIniInit): ClientConfig['credentials'] {
  const chain = defaultProvider({ ...options, mfaCodeProvider: askForMfaCode });
  return (request) =>
    chain(request).catch((error: Error) => {
      // The chain drops the reason for which it passed over a profile. Asked alone, the profile gives it.
      if (options.profile && error.message === NO_CREDENTIALS) return fromIni(options)(request);
      throw error;
    });
}

function variable(name: string): string | undefined {
  return process.env[`AWS_${name}`] || process.env[`AMAZON_${name}`] || undefined;
}

async function askForMfaCode(device: string): Promise<string> {
  process.stderr.write(`MFA code for ${device}: `);
  const lines = createInterface({ input: process.stdin });
  const { value } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (!process.stdin.isTTY) process.stderr.write('\n');
  if (value?.trim()) return value.trim();
  throw new InputError(`The AWS profile needs an MFA code for ${device}, and none was given.`);
}

/** `siteUrl` is where the store is served, if it is. */
export async function openS3Store(url: string, siteUrl?: string, config?: ClientConfig): Promise<OpenStore> {
  const store = s3Store(url, explainingFailures(createS3Client(config ?? (await findClientConfig())), url));
  return {
    ...store,
    addressOf: (path) => (siteUrl ? siteUrl + path.replace(/index\.html$/, '') : `${store.location}/${path}`),
  };
}
