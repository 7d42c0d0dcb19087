import bilinearKernel from './bilinear.wasm.ts';
import type { Pixel } from './projection.ts';
import { type Raster, TILE_PIXELS, type Tile } from './raster.ts';
import { interpolatedValue, nearestValue, tileAt } from './sampling.ts';

interface Kernel {
  readonly memory: WebAssembly.Memory;
  sampleTile(tile: number, x: number, y: number, stepX: number, stepY: number, values: number, count: number): void;
}

/** Keeps rounding from carrying a sample over a tile's edge. */
const EDGE_PIXELS = 1e-6;
const TILE_BYTES = 4 * TILE_PIXELS * TILE_PIXELS;
const PAGE_BYTES = 2 ** 16;
/** Longer steps read so little of a tile that it is not worth copying. */
const LONGEST_STEP_PIXELS = 16;

/** Samples straight lines over a raster. It goes tile by tile, so that the inner loops look up no tile and test no edge. */
export abstract class LineSampler {
  protected abstract readonly values: Float64Array;
  protected readonly raster: Raster;
  protected columnStep = 0;
  protected rowStep = 0;
  private readonly valuesBySteps: Float64Array[] = [];

  constructor(raster: Raster) {
    this.raster = raster;
  }

  /** Equally spaced, and with both ends. The next line overwrites them. */
  sample(from: Pixel, to: Pixel, steps: number): Float64Array {
    const { columns, rows } = this.raster.grid;
    this.columnStep = (to[0] - from[0]) / steps;
    this.rowStep = (to[1] - from[1]) / steps;
    for (let sample = 0; sample <= steps; ) {
      const column = from[0] + sample * this.columnStep;
      const row = from[1] + sample * this.rowStep;
      const across = samplesWithinTile(column, this.columnStep, columns);
      const count = Math.min(across, samplesWithinTile(row, this.rowStep, rows), steps + 1 - sample) | 0;
      if (count === 0) this.values[sample++] = this.valueAt(column, row);
      else this.fill(column, row, sample, count);
      sample += count;
    }
    this.valuesBySteps[steps] ??= this.values.subarray(0, steps + 1);
    return this.valuesBySteps[steps];
  }

  protected abstract valueAt(column: number, row: number): number;

  /** These samples lie among the pixels of one tile. */
  protected abstract fill(column: number, row: number, first: number, count: number): void;
}

export class NearestSampler extends LineSampler {
  protected readonly values: Float64Array;

  constructor(raster: Raster, mostSteps: number) {
    super(raster);
    this.values = new Float64Array(mostSteps + 1);
  }

  protected valueAt(column: number, row: number): number {
    return nearestValue(this.raster, column, row);
  }

  protected fill(column: number, row: number, first: number, count: number): void {
    const { values, columnStep, rowStep } = this;
    const tile = tileAt(this.raster, column, row);
    let x = withinTile(column);
    let y = withinTile(row);
    for (let sample = first; sample < first + count; sample++, x += columnStep, y += rowStep) {
      values[sample] = tile[((y + 0.5) | 0) * TILE_PIXELS + ((x + 0.5) | 0)]!;
    }
  }
}

/** The kernel sees only its own memory, so tiles are copied into slots there, each in the place of the oldest. */
export class BilinearSampler extends LineSampler {
  protected readonly values: Float64Array;
  private readonly kernel: Kernel;
  private readonly slots: Float32Array[];
  private readonly slotOf = new Map<Tile, Float32Array>();

  constructor(raster: Raster, mostSteps: number) {
    super(raster);
    this.kernel = new WebAssembly.Instance(new WebAssembly.Module(bilinearKernel())).exports as unknown as Kernel;
    const { memory } = this.kernel;
    // Enough for all the tiles of one line.
    const length = Math.min(
      Math.ceil((mostSteps * LONGEST_STEP_PIXELS) / TILE_PIXELS) + 2,
      raster.tiles.filter(Boolean).length,
    );
    // The values, and a spare page after them, give the kernel its room to overrun.
    memory.grow(Math.ceil((length * TILE_BYTES + 8 * mostSteps) / PAGE_BYTES) + 1);
    this.slots = Array.from(
      { length },
      (_, slot) => new Float32Array(memory.buffer, slot * TILE_BYTES, TILE_BYTES / 4),
    );
    this.values = new Float64Array(memory.buffer, length * TILE_BYTES, mostSteps + 1);
  }

  protected valueAt(column: number, row: number): number {
    return interpolatedValue(this.raster, column, row);
  }

  protected fill(column: number, row: number, first: number, count: number): void {
    const { values, columnStep, rowStep } = this;
    const tile = tileAt(this.raster, column, row);
    if (Math.abs(columnStep) + Math.abs(rowStep) <= LONGEST_STEP_PIXELS) {
      const { byteOffset } = this.slotOf.get(tile) ?? this.copy(tile);
      const into = values.byteOffset + 8 * first;
      this.kernel.sampleTile(byteOffset, withinTile(column), withinTile(row), columnStep, rowStep, into, count);
      return;
    }
    for (let at = 0; at < count; at++) values[first + at] = this.valueAt(column + at * columnStep, row + at * rowStep);
  }

  private copy(tile: Tile): Float32Array {
    let slot = this.slots.pop();
    if (!slot) {
      const [oldest] = this.slotOf.keys();
      slot = this.slotOf.get(oldest!)!;
      this.slotOf.delete(oldest!);
    }
    slot.set(tile);
    this.slotOf.set(tile, slot);
    return slot;
  }
}

function withinTile(at: number): number {
  return at - Math.floor(at / TILE_PIXELS) * TILE_PIXELS;
}

/** How many samples from `at` on lie between the first and the last pixel centre of its tile, along an axis of `size` pixels. */
function samplesWithinTile(at: number, step: number, size: number): number {
  const first = Math.floor(at / TILE_PIXELS) * TILE_PIXELS;
  const last = Math.min(first + TILE_PIXELS, size) - 1 - EDGE_PIXELS;
  if (!(at >= 0 && at < last)) return 0;
  return step === 0 ? Infinity : 1 + Math.max(0, Math.floor(((step > 0 ? last : first + EDGE_PIXELS) - at) / step));
}
