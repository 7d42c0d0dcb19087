import { gzipSync, strFromU8, strToU8 } from 'fflate';
import { deflateSync } from '#zlib';

export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const BITS_PER_PIXEL = 8;
const INDEXED_COLOUR = 3;

/** A `data:` address of a PNG image. `pixels` has an index into the palette for each, row by row. */
export function pngAddress(pixels: Uint8Array, width: number, palette: readonly Rgba[]): string {
  const height = pixels.length / width;
  // Each row starts with the number of its filter, and 0 is none.
  const rows = new Uint8Array((width + 1) * height);
  for (let row = 0; row < height; row++) {
    rows.set(pixels.subarray(row * width, (row + 1) * width), row * (width + 1) + 1);
  }
  const file = [
    ...SIGNATURE,
    ...chunk('IHDR', [...bigEndian(width), ...bigEndian(height), BITS_PER_PIXEL, INDEXED_COLOUR, 0, 0, 0]),
    ...chunk(
      'PLTE',
      palette.flatMap((colour) => colour.slice(0, 3)),
    ),
    ...chunk(
      'tRNS',
      palette.map((colour) => colour[3]),
    ),
    ...chunk('IDAT', [...deflateSync(rows)]),
    ...chunk('IEND', []),
  ];
  return `data:image/png;base64,${btoa(strFromU8(Uint8Array.from(file), true))}`;
}

function chunk(type: string, data: readonly number[]): number[] {
  const body = Uint8Array.from([...strToU8(type), ...data]);
  // fflate offers its CRC-32 only as part of a gzip file's trailer.
  const checksum = gzipSync(body, { level: 0 }).slice(-8, -4).reverse();
  return [...bigEndian(data.length), ...body, ...checksum];
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);
}
