// What `#zlib` is in a browser. In Node it is `node:zlib`, which is several times faster.
import { zlibSync } from 'fflate';
import { inflate } from 'pako';

export function deflateSync(bytes: Uint8Array): Uint8Array {
  return zlibSync(bytes);
}

/** fflate ignores the checksum, and would take a damaged tile. geotiff brings pako in any case. */
export function inflateSync(packed: Uint8Array, _limits: { chunkSize: number; maxOutputLength: number }): Uint8Array {
  return inflate(packed);
}
