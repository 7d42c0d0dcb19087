// What `#zlib` is in a browser. In Node it is `node:zlib`, which is several times faster.
import { zlibSync } from 'fflate';
import { Inflate } from 'pako';

export function deflateSync(bytes: Uint8Array): Uint8Array {
  return zlibSync(bytes);
}

/** fflate ignores the checksum, and would take a damaged tile. geotiff brings pako in any case. */
export function inflateSync(packed: Uint8Array, limits: { chunkSize: number; maxOutputLength: number }): Uint8Array {
  const inflater = new Inflate({ chunkSize: limits.maxOutputLength + 1 });
  let bytes: Uint8Array = new Uint8Array();
  inflater.onData = (chunk: Uint8Array) => {
    if (chunk.length > limits.maxOutputLength) throw new Error('it unpacks to more than its size');
    bytes = chunk;
  };
  inflater.push(packed, true);
  if (inflater.err) throw new Error(inflater.msg || 'unexpected end of file');
  return bytes;
}
