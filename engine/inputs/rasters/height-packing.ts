// Each height is stored as what its three neighbours above and to the left leave unexplained of its bits, seven bits
// to a byte. Heights hardly repeat, so deflate would gain little more, and would take longer than a whole corridor's links.
import { TILE_PIXELS } from '../../geo/raster.ts';

const PIXELS = TILE_PIXELS * TILE_PIXELS;
export const MOST_PACKED_BYTES: number = 1 + 5 * PIXELS;

/** The first byte counts the low bits that are 0 throughout, as they are with whole metres. `buffer` is written over. */
export function packHeights(heights: Float32Array, buffer: Uint8Array): Uint8Array {
  const bits = new Int32Array(heights.buffer, heights.byteOffset, PIXELS);
  buffer[0] = unusedBits(bits);
  return buffer.slice(0, writeErrors(bits, buffer));
}

export function unpackHeights(bytes: Uint8Array): Float32Array {
  return new Float32Array(readErrors(bytes).buffer);
}

function unusedBits(bits: Int32Array): number {
  let used = 1 << 31;
  for (let pixel = 0; pixel < PIXELS && (used & 1) === 0; pixel++) used |= bits[pixel]!;
  return 31 - Math.clz32(used & -used);
}

/** Gives the length. */
function writeErrors(bits: Int32Array, bytes: Uint8Array): number {
  const unused = bytes[0]!;
  let length = 1;
  for (let pixel = 0, left = 0; pixel < PIXELS; pixel++) {
    const error = (bits[pixel]! - left - riseAbove(bits, pixel)) >> unused;
    left = bits[pixel]!;
    // The sign goes last, so that a small error of either sign is a small number.
    let rest = (error << 1) ^ (error >> 31);
    for (; rest >>> 7 !== 0; rest >>>= 7) bytes[length++] = rest | 0x80;
    bytes[length++] = rest;
  }
  return length;
}

function readErrors(bytes: Uint8Array): Int32Array {
  const bits = new Int32Array(PIXELS);
  const unused = bytes[0]!;
  for (let pixel = 0, at = 1, left = 0; pixel < PIXELS; pixel++) {
    let byte = bytes[at++]!;
    let rest = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      byte = bytes[at++]!;
      rest |= (byte & 0x7f) << shift;
    }
    bits[pixel] = left = (left + riseAbove(bits, pixel) + (((rest >>> 1) ^ -(rest & 1)) << unused)) | 0;
  }
  return bits;
}

/** A pixel is expected to rise from its left neighbour as the one above it does. */
function riseAbove(bits: Int32Array, pixel: number): number {
  return pixel > TILE_PIXELS ? (bits[pixel - TILE_PIXELS]! - bits[pixel - TILE_PIXELS - 1]!) | 0 : 0;
}
