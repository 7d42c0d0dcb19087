// Copernicus's tiles, and those that `roadcell terrain` writes, are deflated 32-bit floats with the floating-point
// predictor. The library unpacks them a byte and a pixel at a time, which takes half as long as tracing a corridor.
import type { GeoTIFFImage } from 'geotiff';
import { inflateSync } from '#zlib';

type Decoder = Parameters<GeoTIFFImage['getTileOrStrip']>[3];

const DEFLATE = 8;
const FLOATING_POINT = 3;
const FLOATING_POINT_PREDICTOR = 3;

export async function hasFloatTiles(image: GeoTIFFImage): Promise<boolean> {
  const { fileDirectory, isTiled } = image;
  return (
    isTiled &&
    image.getSamplesPerPixel() === 1 &&
    image.getBitsPerSample() === 32 &&
    image.getSampleFormat() === FLOATING_POINT &&
    (await fileDirectory.loadValue('Compression')) === DEFLATE &&
    (await fileDirectory.loadValue('Predictor')) === FLOATING_POINT_PREDICTOR
  );
}

/** The first `columns` and `rows` of the tile whose corner is at `left` and `top`. */
export async function readFloatTile(
  image: GeoTIFFImage,
  [left, top]: readonly [number, number],
  columns: number,
  rows: number,
): Promise<Float32Array> {
  const width = image.getTileWidth();
  const height = image.getTileHeight();
  const asStored = { decode: async (stored: ArrayBufferLike) => stored } as Decoder;
  const { data } = await image.getTileOrStrip(left / width, top / height, 0, asStored);
  const tileBytes = 4 * width * height;
  // With a byte to spare, Node unpacks into one buffer.
  const bytes = inflateSync(new Uint8Array(data), { chunkSize: tileBytes + 1, maxOutputLength: tileBytes });
  if (bytes.length < 4 * width * rows) throw new Error('a tile is too short');
  // Each row's values take the place of bytes that have been read.
  const bits = new Int32Array(bytes.buffer, bytes.byteOffset, columns * rows);
  const sums = new Uint8Array(4 * width);
  for (let row = 0; row < rows; row++) {
    addUp(bytes, 4 * width * row, sums);
    joinBytes(sums, bits, columns * row, columns);
  }
  return new Float32Array(bits.buffer, bits.byteOffset, bits.length);
}

/** Each byte of a row is stored as its difference from the one before. */
function addUp(differences: Uint8Array, from: number, sums: Uint8Array): void {
  for (let at = 0, sum = 0; at < sums.length; at++) sums[at] = sum = (sum + differences[from + at]!) | 0;
}

/** A row holds its values' highest bytes, then their next, and so on. */
function joinBytes(row: Uint8Array, bits: Int32Array, to: number, columns: number): void {
  const width = row.length >> 2;
  for (let at = 0; at < columns; at++) {
    bits[to + at] = (row[at]! << 24) | (row[at + width]! << 16) | (row[at + 2 * width]! << 8) | row[at + 3 * width]!;
  }
}
