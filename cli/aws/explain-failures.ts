import { InputError } from '../../engine/text/problems.ts';

interface Client {
  // The SDK types this for each service, and the middleware below is the same for all.
  readonly middlewareStack: { add(middleware: never, options: { step: 'initialize' }): void };
}

/** The SDK's words when it has tried everything, which give no cause. */
export const NO_CREDENTIALS = 'Could not load credentials from any providers';

const SIGN_IN = 'sign in (aws login, or aws sso login), or choose a profile with AWS_PROFILE';
const REFUSED_CREDENTIALS =
  /^(ExpiredToken|InvalidToken|InvalidClientTokenId|InvalidAccessKeyId|UnrecognizedClient|SignatureDoesNotMatch)/;
const NO_CONNECTION = /^(ECONN|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH|ETIMEDOUT|TimeoutError)/;

/** Makes a client's common failures say what to do. `place` is what it was asked about, such as `the stack Roadcell`. */
export function explainingFailures<Service extends Client>(client: Service, place: string): Service {
  const middleware = (next: (request: unknown) => Promise<unknown>) => (request: unknown) =>
    next(request).catch((error: NodeJS.ErrnoException) => Promise.reject(explained(error, place)));
  client.middlewareStack.add(middleware as never, { step: 'initialize' });
  return client;
}

function explained(cause: NodeJS.ErrnoException, place: string): Error {
  const { name, code, message } = cause;
  if (message === 'Region is missing') {
    return new InputError('No AWS region is set: set AWS_REGION, or choose a profile that has one with AWS_PROFILE.');
  }
  if (/^(Credentials|Token)ProviderError$/.test(name)) {
    const reason = message === NO_CREDENTIALS ? '' : ` The cause: ${message}`;
    return new InputError(`No usable AWS credentials were found: ${SIGN_IN}.${reason}`);
  }
  if (name === 'NoSuchBucket')
    return new InputError(`The bucket of ${place} does not exist: create it, or check its name.`);
  if (REFUSED_CREDENTIALS.test(name))
    return new Error(`The AWS credentials have expired or are wrong: ${SIGN_IN}.`, { cause });
  if (name.startsWith('AccessDenied')) return new Error(`AWS denied access to ${place}: ${message}`, { cause });
  if (NO_CONNECTION.test(code ?? name)) {
    const advice = 'check the network, and HTTPS_PROXY and AWS_ENDPOINT_URL if they are set';
    return new Error(`Cannot reach ${place} (${code ?? name}): ${advice}.`, { cause });
  }
  return cause;
}
