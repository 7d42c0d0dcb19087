// AssemblyScript, which `npm run kernels` compiles.

const TILE_PIXELS = 256;
const ROW_BYTES: usize = 4 * TILE_PIXELS;
/** Keeps rounding from carrying a sample over a tile's edge. */
const EDGE_PIXELS = 1e-6;

/** Copies a tile into this memory, and gives its address. The table at address 0 has those that are there already. */
declare function copyTile(tile: i32): usize;

/**
 * Writes the `steps + 1` samples of a line as 64-bit numbers. Classes are bytes, and heights are 32-bit numbers. It goes
 * tile by tile, so that few samples test an edge.
 */
export function sampleLine(
  isOfClasses: bool,
  columns: i32,
  rows: i32,
  fromX: f64,
  fromY: f64,
  stepX: f64,
  stepY: f64,
  steps: i32,
  values: usize,
): void {
  for (let sample = 0; sample <= steps; ) {
    const x = fromX + sample * stepX;
    const y = fromY + sample * stepY;
    const count = <i32>(
      min(min(samplesWithinTile(x, stepX, columns), samplesWithinTile(y, stepY, rows)), steps + 1 - sample)
    );
    const into = values + 8 * sample;
    sample += max(count, 1);
    if (count === 0) {
      const value: f64 = isOfClasses
        ? load<u8>(addressOf(columns, rows, <i32>(x + 0.5), <i32>(y + 0.5), 1))
        : bilinearAtEdge(columns, rows, x, y);
      store<f64>(into, value);
      continue;
    }
    const tile = tileAt(columns, <i32>x, <i32>y);
    if (isOfClasses) nearestInTile(tile, x - firstOfTile(x), y - firstOfTile(y), stepX, stepY, into, count);
    else bilinearInTile(tile, x - firstOfTile(x), y - firstOfTile(y), stepX, stepY, into, count);
  }
}

/** Places are whole numbers of 2⁻⁴⁸ pixels, so that a shift gives the pixel. */
function nearestInTile(tile: usize, x: f64, y: f64, stepX: f64, stepY: f64, values: usize, count: i32): void {
  const unit = 2.0 ** 48;
  const columnStep = <i64>(stepX * unit);
  const rowStep = <i64>(stepY * unit);
  let column = <i64>((x + 0.5) * unit);
  let row = <i64>((y + 0.5) * unit);
  for (const end = values + 8 * count; values < end; values += 8, column += columnStep, row += rowStep) {
    store<f64>(values, <f64>load<u8>(tile + <usize>(row >> 48) * TILE_PIXELS + <usize>(column >> 48)));
  }
}

function firstOfTile(at: f64): f64 {
  return floor(at / TILE_PIXELS) * TILE_PIXELS;
}

/** How many samples from `at` on lie between the first and the last pixel centre of its tile, along one axis. */
function samplesWithinTile(at: f64, step: f64, size: f64): f64 {
  const first = firstOfTile(at);
  const last = min(first + TILE_PIXELS, size) - 1 - EDGE_PIXELS;
  if (!(at >= 0 && at < last)) return 0;
  return step === 0 ? Infinity : 1 + max(0, floor(((step > 0 ? last : first + EDGE_PIXELS) - at) / step));
}

function tileAt(columns: i32, column: u32, row: u32): usize {
  const tile = (row / TILE_PIXELS) * (<u32>(columns + TILE_PIXELS - 1) / TILE_PIXELS) + column / TILE_PIXELS;
  return load<usize>(4 * tile) || copyTile(tile);
}

/** Beyond the raster's edge, the value is the edge's. */
function addressOf(columns: i32, rows: i32, anyColumn: i32, anyRow: i32, pixelBytes: usize): usize {
  const column: u32 = max(0, min(anyColumn, columns - 1));
  const row: u32 = max(0, min(anyRow, rows - 1));
  return tileAt(columns, column, row) + pixelBytes * ((row % TILE_PIXELS) * TILE_PIXELS + (column % TILE_PIXELS));
}

function pixelAt(columns: i32, rows: i32, column: i32, row: i32): f64 {
  return load<f32>(addressOf(columns, rows, column, row, 4));
}

/** A sample whose four pixels are not in one tile. Here the lanes are its two columns. */
function bilinearAtEdge(columns: i32, rows: i32, x: f64, y: f64): f64 {
  const left = <i32>floor(x);
  const top = <i32>floor(y);
  const upper = f64x2(pixelAt(columns, rows, left, top), pixelAt(columns, rows, left + 1, top));
  const lower = f64x2(pixelAt(columns, rows, left, top + 1), pixelAt(columns, rows, left + 1, top + 1));
  const sides = between(upper, lower, f64x2.splat(y - top));
  return f64x2.extract_lane(between(sides, f64x2.shuffle(sides, sides, 1, 1), f64x2.splat(x - left)), 0);
}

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
 * Takes two samples at a time, one in each lane of a vector. An odd count writes one more, which means nothing, and
 * for which up to a row past the tile is read.
 */
function bilinearInTile(tile: usize, x: f64, y: f64, stepX: f64, stepY: f64, values: usize, count: i32): void {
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
