import { unzlibSync } from 'fflate';

/** What `#inflate` is in a browser. In Node it is `node:zlib`, which is several times faster. */
export function inflateSync(packed: Uint8Array, limits: { chunkSize: number; maxOutputLength: number }): Uint8Array {
  return unzlibSync(packed, { out: new Uint8Array(limits.maxOutputLength) });
}
