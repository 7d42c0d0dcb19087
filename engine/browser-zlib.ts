// What `#zlib` is in a browser. In Node it is `node:zlib`, which is several times faster.
import { unzlibSync, zlibSync } from 'fflate';

export function deflateSync(bytes: Uint8Array): Uint8Array {
  return zlibSync(bytes);
}

export function inflateSync(packed: Uint8Array, limits: { chunkSize: number; maxOutputLength: number }): Uint8Array {
  return unzlibSync(packed, { out: new Uint8Array(limits.maxOutputLength) });
}
