import { Duration, Names, Stack } from 'aws-cdk-lib';
import { Certificate } from 'aws-cdk-lib/aws-certificatemanager';
import * as cloudfront from 'aws-cdk-lib/aws-cloudfront';
import { FunctionUrlOrigin, S3BucketOrigin } from 'aws-cdk-lib/aws-cloudfront-origins';
import { Effect, PolicyStatement, type PolicyStatementProps, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IFunctionUrl } from 'aws-cdk-lib/aws-lambda';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { Construct } from 'constructs';
import { NOT_FOUND_PATH, PRIVATE_FOLDER } from '../engine/results/paths.ts';
import { SIGN_IN_FOLDER, SIGN_IN_PATHS } from '../functions/sign-in/contract.ts';
import { securityPolicy } from '../site/security-policy.ts';
import { explainExceptions } from './exceptions.ts';
import { REWRITE_FUNCTION } from './rewrite-function.ts';
import type { Settings } from './settings.ts';

/** What puts a site behind sign-in: the keys whose cookies admit a reader, and the function that hands those out. */
export interface SiteGate {
  readonly keyGroup: cloudfront.IKeyGroup;
  readonly functionUrl: IFunctionUrl;
}

/** CloudFront's names are shared by all regions, and a stack of the same name may stand in several. */
export function cloudFrontName(scope: Construct): string {
  return `${Names.uniqueResourceName(scope, { maxLength: 40 })}-${Stack.of(scope).region}`;
}

/** Serves the store, less `private/`. */
export function createDistribution(
  scope: Construct,
  bucket: IBucket,
  settings: Settings,
  gate?: SiteGate,
): cloudfront.Distribution {
  const { domainName, certificateArn, webAclArn } = settings;
  const name = cloudFrontName(scope);
  const responseHeadersPolicy = securityHeaders(scope, name, settings.tileServers);

  const distribution = new cloudfront.Distribution(scope, 'Site', {
    comment: `Roadcell reports of ${Stack.of(scope).stackName}`,
    defaultBehavior: {
      origin: S3BucketOrigin.withOriginAccessControl(bucket, {
        originAccessControl: new cloudfront.S3OriginAccessControl(scope, 'SiteAccess', {
          originAccessControlName: name,
        }),
      }),
      viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.REDIRECT_TO_HTTPS,
      cachePolicy: cacheAsEachFileSays(scope, name),
      responseHeadersPolicy,
      trustedKeyGroups: gate && [gate.keyGroup],
      functionAssociations: [
        {
          eventType: cloudfront.FunctionEventType.VIEWER_REQUEST,
          function: new cloudfront.Function(scope, 'SiteRewrite', {
            functionName: name,
            runtime: cloudfront.FunctionRuntime.JS_2_0,
            code: cloudfront.FunctionCode.fromInline(REWRITE_FUNCTION),
          }),
        },
      ],
    },
    // Unless CloudFront may list the bucket, S3 tells it that a missing file is forbidden.
    errorResponses: gate
      ? [errorPage(403, 403, SIGN_IN_PATHS.page), errorPage(404, 404, `/${NOT_FOUND_PATH}`)]
      : [errorPage(403, 404, `/${NOT_FOUND_PATH}`)],
    httpVersion: cloudfront.HttpVersion.HTTP2_AND_3,
    domainNames: domainName ? [domainName] : undefined,
    certificate: certificateArn ? Certificate.fromCertificateArn(scope, 'Certificate', certificateArn) : undefined,
    webAclId: webAclArn,
  });

  const addToBucketPolicy = (statement: PolicyStatementProps): unknown =>
    bucket.addToResourcePolicy(
      new PolicyStatement({ principals: [new ServicePrincipal('cloudfront.amazonaws.com')], ...statement }),
    );
  if (gate) {
    const originAccessControl = new cloudfront.FunctionUrlOriginAccessControl(scope, 'SignInAccess', {
      originAccessControlName: `${name}-in`,
    });
    const origin = FunctionUrlOrigin.withOriginAccessControl(gate.functionUrl, { originAccessControl });
    distribution.addBehavior(`${SIGN_IN_FOLDER}*`, origin, {
      viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.REDIRECT_TO_HTTPS,
      cachePolicy: cloudfront.CachePolicy.CACHING_DISABLED,
      originRequestPolicy: cloudfront.OriginRequestPolicy.ALL_VIEWER_EXCEPT_HOST_HEADER,
      responseHeadersPolicy,
    });
    // A missing file must not look like a missing cookie. No reader gets a listing: `/` is rewritten to a page.
    const conditions = { StringEquals: { 'AWS:SourceArn': distribution.distributionArn } };
    addToBucketPolicy({ actions: ['s3:ListBucket'], resources: [bucket.bucketArn], conditions });
  }

  // The function turns such requests away too, but only the bucket sees a path as it is after decoding.
  addToBucketPolicy({
    effect: Effect.DENY,
    actions: ['s3:GetObject'],
    resources: [bucket.arnForObjects(`${PRIVATE_FOLDER}*`)],
  });

  explainExceptions(distribution, {
    CFR1: 'Reports are for readers in any country.',
    CFR3: 'The site is static and takes no input; access logs would need a second bucket, and would record its readers.',
    ...(!webAclArn && { CFR2: 'A web ACL has a monthly fee, so it is a setting: webAclArn.' }),
    ...(!domainName && {
      CFR4: "The least TLS version can be chosen only with one's own certificate: certificateArn.",
    }),
  });
  return distribution;
}

function errorPage(httpStatus: number, responseHttpStatus: number, responsePagePath: string): cloudfront.ErrorResponse {
  return { httpStatus, responseHttpStatus, responsePagePath, ttl: Duration.seconds(0) };
}

/** The managed policies keep a file for at least a second, and for a day if it says nothing. */
function cacheAsEachFileSays(scope: Construct, name: string): cloudfront.CachePolicy {
  return new cloudfront.CachePolicy(scope, 'SiteCache', {
    cachePolicyName: name,
    minTtl: Duration.seconds(0),
    defaultTtl: Duration.seconds(0),
    maxTtl: Duration.days(365),
    enableAcceptEncodingBrotli: true,
    enableAcceptEncodingGzip: true,
  });
}

function securityHeaders(
  scope: Construct,
  name: string,
  tileServers: readonly string[],
): cloudfront.ResponseHeadersPolicy {
  return new cloudfront.ResponseHeadersPolicy(scope, 'SiteHeaders', {
    responseHeadersPolicyName: name,
    securityHeadersBehavior: {
      contentSecurityPolicy: { contentSecurityPolicy: securityPolicy(tileServers), override: true },
      contentTypeOptions: { override: true },
      frameOptions: { frameOption: cloudfront.HeadersFrameOption.DENY, override: true },
      referrerPolicy: { referrerPolicy: cloudfront.HeadersReferrerPolicy.NO_REFERRER, override: true },
      strictTransportSecurity: { accessControlMaxAge: Duration.days(365), override: true },
    },
    // Whoever has the URL may read the site, so a search engine should not hand it out.
    customHeadersBehavior: { customHeaders: [{ header: 'X-Robots-Tag', value: 'noindex', override: true }] },
  });
}
