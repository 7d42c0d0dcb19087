// Copernicus's tiles, and those that `roadcell terrain` writes, are deflated 32-bit floats with the floating-point
// predictor. The library unpacks them a byte and a pixel at a time, which takes half as long as tracing a corridor.
import type { GeoTIFFImage } from 'geotiff';
import { inflateSync } from '#inflate';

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
  const bits = new Int32Array(columns * rows);
  for (let row = 0; row < rows; row++) undoPredictor(bytes, 4 * width * row, width, bits, columns * row, columns);
  return new Float32Array(bits.buffer);
}

/** A row holds its values' highest bytes, then their next, and so on, each as its difference from the byte before. */
function undoPredictor(
  bytes: Uint8Array,
  from: number,
  width: number,
  bits: Int32Array,
  to: number,
  columns: number,
): void {
  for (let at = from, sum = 0; at < from + 4 * width; at++) bytes[at] = sum = (sum + bytes[at]!) & 0xff;
  for (let column = 0, at = from; column < columns; column++, at++) {
    bits[to + column] =
      (bytes[at]! << 24) | (bytes[at + width]! << 16) | (bytes[at + 2 * width]! << 8) | bytes[at + 3 * width]!;
  }
}
