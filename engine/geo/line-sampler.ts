import instantiate from './line-sampler.wasm.ts';
import type { Pixel } from './projection.ts';
import { type Raster, TILE_PIXELS } from './raster.ts';
import { interpolatedAlong } from './sampling.ts';

/** Equally spaced samples of the straight line between two pixels, with both ends. The next line overwrites them. */
export type LineSampler = (from: Pixel, to: Pixel, steps: number) => Float64Array;

interface Kernel {
  readonly memory: WebAssembly.Memory;
  sampleLine(
    isOfClasses: boolean,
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

const PAGE_BYTES = 2 ** 16;
/** Longer steps read so little of a tile of heights that it is not worth copying. */
const LONGEST_STEP_PIXELS = 16;

/**
 * Heights are interpolated, and classes are those of the nearest pixel. The loops are in line-sampler.as.ts, and see only
 * their own memory. That holds a table of where each tile is, slots into which tiles are copied, and then the samples.
 */
export function lineSampler(raster: Raster, mostSteps: number): LineSampler {
  const { grid, tiles } = raster;
  const { memory, sampleLine } = instantiate<Kernel>({ copyTile });
  const anyTile = tiles.find(Boolean)!;
  const isOfClasses = anyTile instanceof Uint8Array;
  // Enough for the tiles of the longest line.
  const slots = Math.min(Math.ceil((mostSteps * LONGEST_STEP_PIXELS) / TILE_PIXELS) + 4, tiles.length);
  const firstSlot = PAGE_BYTES * Math.ceil((4 * tiles.length) / PAGE_BYTES);
  const firstValue = firstSlot + slots * anyTile.byteLength;
  // A spare page gives the loops their room to overrun.
  memory.grow(Math.ceil((firstValue + 8 * mostSteps) / PAGE_BYTES) + 1);
  const table = new Uint32Array(memory.buffer, 0, tiles.length);
  // Making a view costs as much as fifty samples.
  const valuesBySteps = Array.from(
    { length: mostSteps + 1 },
    (_, steps) => new Float64Array(memory.buffer, firstValue, steps + 1),
  );
  const copied: number[] = [];

  /** Once the slots are full, it takes the place of the oldest. */
  function copyTile(tile: number): number {
    if (!tiles[tile]) throw new Error(`The raster was cut down without its tile ${tile}.`);
    const oldest = copied.length < slots ? undefined : copied.shift()!;
    table[tile] = oldest === undefined ? firstSlot + copied.length * anyTile.byteLength : table[oldest]!;
    if (oldest !== undefined) table[oldest] = 0;
    copied.push(tile);
    new (isOfClasses ? Uint8Array : Float32Array)(memory.buffer, table[tile]).set(tiles[tile]);
    return table[tile];
  }

  return (from, to, steps) => {
    const stepX = (to[0] - from[0]) / steps;
    const stepY = (to[1] - from[1]) / steps;
    const values = valuesBySteps[steps]!;
    if (!isOfClasses && Math.abs(stepX) + Math.abs(stepY) > LONGEST_STEP_PIXELS)
      interpolatedAlong(raster, from, to, values);
    else sampleLine(isOfClasses, grid.columns, grid.rows, from[0], from[1], stepX, stepY, steps, firstValue);
    return values;
  };
}
