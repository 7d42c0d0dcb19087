import pRetry, { AbortError } from 'p-retry';
import type { RangedFile } from '../../engine/inputs/rasters/raster-file.ts';

/** Holds the whole header of a cloud-optimised GeoTIFF. */
export const HEAD_BYTES = 65_536;
const TIMEOUT_MS = 120_000;

export interface Retries {
  readonly retries: number;
  /** Before the first of them. Each wait is twice the last. */
  readonly minTimeout: number;
}

export const RETRIES: Retries = { retries: 5, minTimeout: 250 };

interface Part {
  readonly bytes: Uint8Array;
  /** Of the whole file. */
  readonly byteLength: number;
}

/** A file that is read by range requests. Null if the server has none of that name. */
export async function openRemoteFile(url: string, retries: Retries): Promise<RangedFile | null> {
  const head = await fetchPart(url, 0, HEAD_BYTES, retries);
  if (!head) return null;
  return {
    source: url,
    byteLength: head.byteLength,
    async read(offset, length) {
      // A server that knows no ranges has sent the whole file.
      if (offset + length <= head.bytes.length) return head.bytes.subarray(offset, offset + length);
      const part = await fetchPart(url, offset, length, retries);
      if (part?.byteLength !== head.byteLength) throw new Error(`${url} changed while it was being read. Try again.`);
      return part.bytes.length > length ? part.bytes.subarray(offset, offset + length) : part.bytes;
    },
  };
}

async function fetchPart(url: string, offset: number, length: number, retries: Retries): Promise<Part | null> {
  async function attempt(): Promise<Part | null> {
    const response = await fetch(url, {
      headers: { range: `bytes=${offset}-${offset + length - 1}` },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const bytes = new Uint8Array(await response.arrayBuffer());
    const { status, statusText } = response;
    if (status === 404) return null;
    if (response.ok && response.headers.get('content-type')?.startsWith('text/html')) {
      throw new AbortError('the answer is a web page, such as a proxy or a sign-in sends');
    }
    if (status === 200) return { bytes, byteLength: bytes.length };
    const answer = `the server answered ${status} ${statusText}`.trim();
    if (status !== 206)
      throw status >= 500 || status === 408 || status === 429 ? new Error(answer) : new AbortError(answer);
    const [, first, total] = /^bytes (\d+)-\d+\/(\d+)$/.exec(response.headers.get('content-range') ?? '') ?? [];
    if (Number(first) === offset && bytes.length === Math.min(length, Number(total) - offset)) {
      return { bytes, byteLength: Number(total) };
    }
    throw new Error('the server sent other bytes than were asked for');
  }

  // p-retry gives up on a TypeError that it does not know, such as that of a connection which breaks midway.
  const retriable = (error: Error): never => {
    throw error instanceof TypeError ? new Error((error.cause as Error | undefined)?.message || error.message) : error;
  };
  return pRetry(() => attempt().catch(retriable), retries).catch((error: Error) => {
    throw new Error(`Cannot download ${url}: ${error.message}.`, { cause: error });
  });
}
