import bilinearKernel from './bilinear.wasm.ts';
import type { Pixel } from './projection.ts';
import { type Raster, TILE_PIXELS } from './raster.ts';
import { interpolatedValue, nearestValue } from './sampling.ts';

/** Equally spaced samples of the straight line between two pixels, with both ends. The next line overwrites them. */
export type LineSampler = (from: Pixel, to: Pixel, steps: number) => Float64Array;

interface Kernel {
  readonly memory: WebAssembly.Memory;
  sampleLine(
    columns: number,
    rows: number,
    fromX: number,
    fromY: number,
    stepX: number,
    stepY: number,
    steps: number,
    values: number,
  ): void;
}

const TILE_BYTES = 4 * TILE_PIXELS * TILE_PIXELS;
const PAGE_BYTES = 2 ** 16;
/** Longer steps read so little of a tile that it is not worth copying. */
const LONGEST_STEP_PIXELS = 16;

export function nearestLines(raster: Raster, mostSteps: number): LineSampler {
  const valuesFor = viewsOf(new Float64Array(mostSteps + 1));
  return (from, to, steps) => oneByOne(raster, nearestValue, from, to, valuesFor(steps));
}

/**
 * The kernel sees only its own memory. That holds a table of where each tile is, slots into which tiles are copied,
 * each in the place of the oldest, and then the samples.
 */
export function bilinearLines(raster: Raster, mostSteps: number): LineSampler {
  const { grid, tiles } = raster;
  const { memory, sampleLine } = bilinearKernel<Kernel>({ copyTile });
  // Enough for the tiles of the longest line.
  const slots = Math.min(Math.ceil((mostSteps * LONGEST_STEP_PIXELS) / TILE_PIXELS) + 4, tiles.length);
  const firstSlot = PAGE_BYTES * Math.ceil((4 * tiles.length) / PAGE_BYTES);
  const firstValue = firstSlot + slots * TILE_BYTES;
  // A spare page gives the kernel its room to overrun.
  memory.grow(Math.ceil((firstValue + 8 * mostSteps) / PAGE_BYTES) + 1);
  const table = new Uint32Array(memory.buffer, 0, tiles.length);
  const valuesFor = viewsOf(new Float64Array(memory.buffer, firstValue, mostSteps + 1));
  const copied: number[] = [];

  function copyTile(tile: number): number {
    if (!tiles[tile]) throw new Error(`The raster was cut down without its tile ${tile}.`);
    const oldest = copied.length < slots ? undefined : copied.shift()!;
    table[tile] = oldest === undefined ? firstSlot + copied.length * TILE_BYTES : table[oldest]!;
    if (oldest !== undefined) table[oldest] = 0;
    copied.push(tile);
    new Float32Array(memory.buffer, table[tile]).set(tiles[tile]);
    return table[tile];
  }

  return (from, to, steps) => {
    const stepX = (to[0] - from[0]) / steps;
    const stepY = (to[1] - from[1]) / steps;
    const values = valuesFor(steps);
    if (Math.abs(stepX) + Math.abs(stepY) > LONGEST_STEP_PIXELS)
      return oneByOne(raster, interpolatedValue, from, to, values);
    sampleLine(grid.columns, grid.rows, from[0], from[1], stepX, stepY, steps, firstValue);
    return values;
  };
}

function oneByOne(
  raster: Raster,
  valueAt: typeof nearestValue,
  from: Pixel,
  to: Pixel,
  values: Float64Array,
): Float64Array {
  const stepX = (to[0] - from[0]) / (values.length - 1);
  const stepY = (to[1] - from[1]) / (values.length - 1);
  for (let at = 0; at < values.length; at++) values[at] = valueAt(raster, from[0] + at * stepX, from[1] + at * stepY);
  return values;
}

/** A view of the buffer for each number of steps, since making one costs as much as fifty samples. */
function viewsOf(buffer: Float64Array): (steps: number) => Float64Array {
  const views = Array.from(buffer, (_, steps) => buffer.subarray(0, steps + 1));
  return (steps) => views[steps]!;
}
