import { Token } from 'aws-cdk-lib';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import * as z from 'zod';
import { isTileOrigin } from '../engine/study/parse/basemap.ts';
import { InputError } from '../engine/text/problems.ts';
import { didYouMean, likelyMeant } from '../engine/text/wording.ts';
import type { RoadcellProps } from './props.ts';

// `cdk deploy -c name=value` gives every value as text.
const numeric = z.coerce.number('must be a number');
const flag = z.union([z.boolean(), z.stringbool()], 'must be true or false');
const list = z.union([z.array(z.string()), z.string().transform((text) => text.split(','))], 'must be a list');

function text(pattern: RegExp, expected: string): z.ZodOptional<z.ZodString> {
  return z
    .string()
    .refine((value) => Token.isUnresolved(value) || pattern.test(value), `must be ${expected}`)
    .optional();
}

const RETENTIONS_DAYS = Object.values(RetentionDays).filter((days) => Number.isFinite(days));

const FIELDS = {
  studies: list.default([]),
  maxCostUsd: numeric.positive('must be above 0').default(5),
  maxConcurrency: numeric
    .int('must be whole')
    .min(1, 'must be at least 1')
    .max(10_000, 'must be at most 10000')
    .default(8),
  timeoutHours: numeric.positive('must be above 0').max(720, 'must be at most 720').default(24),
  logRetentionDays: numeric
    .refine((days) => RETENTIONS_DAYS.includes(days), `must be one of ${RETENTIONS_DAYS.join(', ')}`)
    .default(30),
  alarmEmail: text(/^[^@\s]+@[^@\s]+$/, 'an e-mail address'),
  cloudFront: flag.default(true),
  domainName: text(/^[a-z\d-]+(\.[a-z\d-]+)+$/, 'a domain in lower case, such as radio.example.com'),
  certificateArn: text(
    /^arn:aws:acm:us-east-1:/,
    'the ARN of a certificate in us-east-1, where CloudFront looks for it',
  ),
  webAclArn: text(/^arn:aws:wafv2:us-east-1:\d+:global\/webacl\//, 'the ARN of a web ACL with the scope CLOUDFRONT'),
  signInEmails: list
    .transform((emails) => [...new Set(emails.map((email) => email.trim().toLowerCase()))])
    // An empty list must not pass for no sign-in.
    .refine((emails) => emails.length > 0, 'must have at least one address')
    .refine(
      (emails) => emails.every((email) => /^(\*|[^@\s*,;<>]+)@[^@\s*,;<>]+\.[^@\s*,;<>]+$/.test(email)),
      'must be e-mail addresses, such as ana@example.com or *@example.com',
    )
    .optional(),
  signInIssuer: text(
    /^https:\/\/(?!.*\/\.well-known\/)[^\s?#]+$/,
    "the provider's issuer, such as https://example.okta.com, without /.well-known/",
  ),
  signInClientId: text(/^\S+$/, "a client's id"),
  signInSecretParameter: text(
    /^(\/[\w.-]+)+$/,
    'the name of a parameter in Systems Manager, such as /radio/secret, and never the secret itself',
  ),
  tileServers: list
    .refine(
      (origins) => origins.every((origin) => origin.startsWith('https:') && isTileOrigin(origin)),
      'must be addresses with no path, such as https://tiles.example.com',
    )
    .default([]),
  githubSubject: text(
    /^repo:[^\s:*?/]+\/[^\s:*?/]+:ref:refs\/heads\/[^\s*?]+$/,
    'one repository and branch, such as repo:ORG@ID/REPO@ID:ref:refs/heads/main',
  ),
  githubProviderArn: text(/^arn:[\w-]+:iam::\d+:oidc-provider\//, 'the ARN of an OIDC provider'),
} satisfies Record<keyof RoadcellProps, z.ZodType>;

const SCHEMA = z.object(FIELDS);

export type Settings = z.output<typeof SCHEMA>;

const NEEDS: readonly (readonly [keyof Settings, keyof Settings])[] = [
  ['domainName', 'certificateArn'],
  ['certificateArn', 'domainName'],
  ['domainName', 'cloudFront'],
  ['webAclArn', 'cloudFront'],
  ['signInEmails', 'cloudFront'],
  ['signInIssuer', 'signInEmails'],
  ['signInIssuer', 'signInClientId'],
  ['signInClientId', 'signInIssuer'],
  ['signInSecretParameter', 'signInIssuer'],
  ['githubProviderArn', 'githubSubject'],
];

/** Checks the construct's props, and fills in their defaults. */
export function parseSettings(props: RoadcellProps): Settings {
  // Other unknown props are ignored, as the CDK's are. One of these would leave the site open.
  refuseUnknown(Object.keys(props).filter((name) => /^sign.?in/i.test(name)));
  const { data, error } = SCHEMA.safeParse(props);
  if (error) throw new InputError(error.issues.map(({ path, message }) => ({ source: path.join('.'), message })));
  const unmet = NEEDS.filter(([setting, needed]) => data[setting] && !data[needed]);
  if (unmet.length > 0) throw new InputError(unmet.map(([source, needed]) => ({ source, message: `needs ${needed}` })));
  const message = data.signInEmails && faultOfReaders(data.signInEmails, data.signInIssuer);
  if (message) throw new InputError([{ source: 'signInEmails', message }]);
  return data;
}

export function refuseUnknown(names: readonly string[], others: readonly string[] = []): void {
  const known = [...others, ...Object.keys(FIELDS)];
  const problems = names
    .filter((name) => !known.includes(name))
    .map((name) => ({ message: `There is no setting ${name}.${didYouMean(likelyMeant(name, known))}` }));
  if (problems.length > 0) throw new InputError(problems);
}

/** With an issuer, the addresses are kept in a parameter of 4 KB. Without one, each is a resource of the stack's 500. */
const MOST_READERS = { characters: 3000, invited: 300 };

function faultOfReaders(emails: readonly string[], issuer: string | undefined): string | undefined {
  if (issuer) {
    const fits = JSON.stringify(emails).length <= MOST_READERS.characters;
    return fits ? undefined : 'is too long: admit *@DOMAIN, and choose the readers at the provider';
  }
  if (emails.some((email) => email.startsWith('*'))) return 'can admit a whole domain only with signInIssuer';
  return emails.length > MOST_READERS.invited ? `can invite ${MOST_READERS.invited} readers at most` : undefined;
}
