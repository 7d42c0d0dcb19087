import { Grant, type IGrantable } from 'aws-cdk-lib/aws-iam';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import * as paths from '../engine/results/paths.ts';

const ANY = 'ANY';
const ANY_RUN = { study: ANY, runId: ANY };
const { MARKER_PATH, PRUNE_LOCK_PATH, claimPath, failurePath, submissionPath } = paths;
const blobs = paths.blobPath(ANY);
const plans = paths.planPath(ANY_RUN);
const shards = [paths.SHARDS_FOLDER + ANY, paths.SHARD_RECORDS_FOLDER + ANY];
const runs = [paths.PLANS_FOLDER + ANY, paths.STUDIES_FOLDER + ANY];
const pages = [
  paths.INDEX_PATH,
  paths.NOT_FOUND_PATH,
  `${ANY}/index.html`,
  paths.ASSETS_FOLDER + ANY,
  paths.analysisCachePath(ANY),
];

/** The files that each job reads and writes. */
export const STORE_ACCESS = {
  submit: {
    read: [MARKER_PATH, ...runs, blobs, claimPath(ANY_RUN), PRUNE_LOCK_PATH, paths.lastSourcePath(ANY)],
    write: [MARKER_PATH, submissionPath(ANY_RUN), blobs, paths.lastSourcePath(ANY)],
  },
  plan: {
    read: [MARKER_PATH, submissionPath(ANY_RUN), claimPath(ANY_RUN), plans, blobs, PRUNE_LOCK_PATH],
    write: [MARKER_PATH, claimPath(ANY_RUN), plans, blobs, paths.planItemsPath(ANY_RUN)],
  },
  fanOut: {
    read: [paths.planItemsPath(ANY_RUN)],
    write: [failurePath(ANY_RUN)],
  },
  evaluate: {
    read: [plans, blobs, ...shards, paths.shardListPath(ANY_RUN)],
    write: [...shards, paths.receiptsFolder(ANY_RUN) + ANY],
  },
  publish: {
    read: [MARKER_PATH, ...runs, blobs, ...shards, ...pages],
    write: [
      MARKER_PATH,
      paths.planEndingPath(ANY_RUN),
      paths.planDecisionPath(ANY_RUN),
      paths.STUDIES_FOLDER + ANY,
      ...pages,
    ],
  },
};

export function arnsOf(bucket: IBucket, files: readonly string[]): string[] {
  return files.map((path) => bucket.arnForObjects(path.replaceAll(ANY, '*')));
}

export function allow(grantee: IGrantable, actions: string[], resourceArns: string[]): void {
  Grant.addToPrincipal({ grantee, actions, resourceArns });
}

export function grantStore(grantee: IGrantable, bucket: IBucket, job: keyof typeof STORE_ACCESS): void {
  allow(grantee, ['s3:GetObject'], arnsOf(bucket, STORE_ACCESS[job].read));
  allow(grantee, ['s3:PutObject'], arnsOf(bucket, STORE_ACCESS[job].write));
  // Without it, S3 answers for a missing file as for a forbidden one.
  allow(grantee, ['s3:ListBucket'], [bucket.bucketArn]);
  // A study's page goes with its last sound run. Nothing else in the stack can delete a file.
  if (job === 'publish') allow(grantee, ['s3:DeleteObject'], arnsOf(bucket, [paths.studyPagePath(ANY)]));
}
