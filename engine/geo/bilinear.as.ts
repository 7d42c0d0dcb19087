// AssemblyScript, which `npm run kernels` compiles. It takes two samples at a time, one in each lane of a vector.

const TILE_PIXELS = 256;
const ROW_BYTES: usize = 4 * TILE_PIXELS;

function between(from: v128, to: v128, share: v128): v128 {
  return f64x2.add(from, f64x2.mul(share, f64x2.sub(to, from)));
}

/** The value in one row at both samples, from the pixel at each one's address and its neighbour to the right. */
function alongRow(first: usize, second: usize, across: v128): v128 {
  const ofFirst = f64x2.promote_low_f32x4(v128.load_zero<u64>(first));
  const ofSecond = f64x2.promote_low_f32x4(v128.load_zero<u64>(second));
  return between(f64x2.shuffle(ofFirst, ofSecond, 0, 2), f64x2.shuffle(ofFirst, ofSecond, 1, 3), across);
}

/**
 * Writes `count` 64-bit samples of a line within a tile of 32-bit pixels. An odd count writes one more, which means
 * nothing, and for which up to a row and a pixel past the tile are read.
 */
export function sampleTile(tile: usize, x: f64, y: f64, stepX: f64, stepY: f64, values: usize, count: i32): void {
  const strideX = f64x2.splat(2 * stepX);
  const strideY = f64x2.splat(2 * stepY);
  let xs = f64x2(x, x + stepX);
  let ys = f64x2(y, y + stepY);
  for (const end = values + 8 * count; values < end; values += 16) {
    const lefts = f64x2.floor(xs);
    const tops = f64x2.floor(ys);
    // Adding 2⁵² leaves a whole number in the lowest bits, and the lowest 16 are a pixel of the tile.
    const pixels = f64x2.add(f64x2.add(f64x2.mul(tops, f64x2.splat(TILE_PIXELS)), lefts), f64x2.splat(2.0 ** 52));
    const first = tile + 4 * <usize>i16x8.extract_lane_u(pixels, 0);
    const second = tile + 4 * <usize>i16x8.extract_lane_u(pixels, 4);
    const across = f64x2.sub(xs, lefts);
    const upper = alongRow(first, second, across);
    const lower = alongRow(first + ROW_BYTES, second + ROW_BYTES, across);
    v128.store(values, between(upper, lower, f64x2.sub(ys, tops)));
    xs = f64x2.add(xs, strideX);
    ys = f64x2.add(ys, strideY);
  }
}
