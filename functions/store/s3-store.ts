import {
  DeleteObjectCommand,
  GetObjectCommand,
  type ListObjectsV2CommandOutput,
  PutObjectCommand,
  paginateListObjectsV2,
  S3Client,
  type S3ClientConfig,
} from '@aws-sdk/client-s3';
import pRetry from 'p-retry';
import { cacheControlOf, checkStorePath, contentTypeOf } from '../../engine/results/paths.ts';
import { InputError } from '../../engine/text/problems.ts';
import { CLIENT_CONFIG } from './aws-client-config.ts';
import type { Store } from './store.ts';

/** For two writes of one key that met. The SDK does not try again after that answer. */
const ON_CONFLICT = {
  retries: 5,
  minTimeout: 25,
  randomize: true,
  shouldRetry: (error: Error) => statusOf(error) === 409,
};

/** The store at `s3://bucket` or `s3://bucket/prefix`. */
export function s3Store(url: string, client: S3Client = createS3Client()): Store {
  const { bucket, prefix } = parseS3Url(url);
  const keyOf = (path: string): string => prefix + checkStorePath(path);
  const at = (path: string): { Bucket: string; Key: string } => ({ Bucket: bucket, Key: keyOf(path) });

  async function put(path: string, content: Uint8Array | string, condition: { IfNoneMatch?: '*' }): Promise<void> {
    const headers = { ContentType: contentTypeOf(path), CacheControl: cacheControlOf(path), ...condition };
    // The SDK takes an empty string for a stream of unknown length.
    const Body = typeof content === 'string' ? Buffer.from(content) : content;
    await pRetry(() => client.send(new PutObjectCommand({ ...at(path), ...headers, Body })), ON_CONFLICT);
  }

  function pages(folder: string, Delimiter?: '/'): AsyncIterable<ListObjectsV2CommandOutput> {
    return paginateListObjectsV2({ client }, { Bucket: bucket, Prefix: keyOf(folder), Delimiter });
  }

  return {
    location: `s3://${bucket}/${prefix}`.slice(0, -1),

    async read(path, range) {
      // HTTP has no empty range, and S3 answers a malformed one with the whole file.
      const Range = range && `bytes=${range.start}-${Math.max(range.start, range.end - 1)}`;
      try {
        const { Body } = await client.send(new GetObjectCommand({ ...at(path), Range }));
        const bytes = await Body!.transformToByteArray();
        return range ? bytes.subarray(0, Math.max(0, range.end - range.start)) : bytes;
      } catch (error) {
        if (error instanceof Error && error.name === 'NoSuchKey') return null;
        if (statusOf(error) === 416) return new Uint8Array();
        throw error;
      }
    },

    write: (path, content) => put(path, content, {}),

    create: (path, content) =>
      put(path, content, { IfNoneMatch: '*' }).then(
        () => true,
        (error) => (statusOf(error) === 412 ? false : Promise.reject(error)),
      ),

    async list(folder) {
      const files = [];
      for await (const { Contents = [] } of pages(folder)) {
        // The S3 console makes a folder as an empty object whose key ends in a slash.
        for (const { Key, Size, LastModified } of Contents.filter((object) => !object.Key!.endsWith('/'))) {
          files.push({ path: Key!.slice(prefix.length), bytes: Size!, modifiedAt: LastModified! });
        }
      }
      return files.sort((a, b) => (a.path < b.path ? -1 : 1));
    },

    async children(folder) {
      const names = new Set<string>();
      for await (const { Contents = [], CommonPrefixes = [] } of pages(folder, '/')) {
        const keys = [...Contents.map(({ Key }) => Key!), ...CommonPrefixes.map(({ Prefix }) => Prefix!.slice(0, -1))];
        for (const key of keys) names.add(key.slice(keyOf(folder).length));
      }
      names.delete('');
      return [...names].sort();
    },

    async remove(path) {
      await client.send(new DeleteObjectCommand(at(path)));
    },
  };
}

export function createS3Client(config: S3ClientConfig = CLIENT_CONFIG): S3Client {
  const { AWS_ENDPOINT_URL, AWS_ENDPOINT_URL_S3 } = process.env;
  // A server of one's own seldom has a host name for each bucket.
  const forcePathStyle = Boolean(AWS_ENDPOINT_URL_S3 || AWS_ENDPOINT_URL);
  return new S3Client({ ...config, forcePathStyle, followRegionRedirects: true });
}

function parseS3Url(url: string): { bucket: string; prefix: string } {
  const [bucket = '', ...parts] = url.replace(/^s3:\/\/|\/+$/gi, '').split('/');
  if (!/^[a-z\d][a-z\d.-]{1,61}[a-z\d]$/.test(bucket) || parts.some((part) => /^\.{0,2}$/.test(part))) {
    throw new InputError(
      `${url} is not a place in S3: write s3://BUCKET or s3://BUCKET/PREFIX, with the bucket in lower case`,
    );
  }
  return { bucket, prefix: parts.map((part) => `${part}/`).join('') };
}

function statusOf(error: unknown): number | undefined {
  return (error as { $metadata?: { httpStatusCode?: number } }).$metadata?.httpStatusCode;
}
