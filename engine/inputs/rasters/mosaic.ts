import { least, max } from 'd3-array';
import { LRUCache } from 'lru-cache';
import { isInside, type Pixel } from '../../geo/projection.ts';
import type { RasterGrid } from '../../geo/raster.ts';
import { InputError } from '../../text/problems.ts';
import type { RasterFile } from './raster-file.ts';

/** Stands for a pixel that no file has, as NaN does for a void in a file. */
export const UNCOVERED = -Infinity;

/** Holds a row of tiles of a wide file that is stored in strips. */
const CACHE_BYTES = 192 * 2 ** 20;
const ALIGNED_WITHIN_PIXELS = 0.02;

/** A rectangle of pixels. It may reach beyond the grid. */
export interface PixelWindow {
  readonly left: number;
  readonly top: number;
  readonly columns: number;
  readonly rows: number;
}

/** Files on one grid, read as one raster. Where they overlap, the first that has a value gives it. */
export interface Mosaic {
  readonly grid: RasterGrid;
  covers(pixel: Pixel): boolean;
  read(window: PixelWindow): Promise<Float32Array>;
}

interface PlacedFile extends PixelWindow {
  readonly file: RasterFile;
}

export function mosaicOf(files: readonly RasterFile[]): Mosaic {
  const first = files[0]!;
  const originX = least(files, ({ grid }) => grid.originX / first.grid.stepX)!.grid.originX;
  const originY = least(files, ({ grid }) => grid.originY / first.grid.stepY)!.grid.originY;
  for (const file of files) checkSameGrid(file, first);
  const placed = files.map((file): PlacedFile => {
    const { columns, rows, stepX, stepY } = file.grid;
    const [left, top] = [(file.grid.originX - originX) / stepX, (file.grid.originY - originY) / stepY].map(Math.round);
    return { file, left: left!, top: top!, columns, rows };
  });
  const columns = max(placed, (each) => each.left + each.columns)!;
  const rows = max(placed, (each) => each.top + each.rows)!;

  const blocks = new LRUCache<string, Promise<Float32Array>>({ maxSize: CACHE_BYTES });
  function blockOf(file: RasterFile, left: number, top: number, isNeededAgain: boolean): Promise<Float32Array> {
    const key = `${left},${top},${file.source}`;
    const block = blocks.get(key) ?? file.readBlock(left, top);
    if (isNeededAgain) blocks.set(key, block, { size: Math.min(4 * file.blockColumns * file.blockRows, CACHE_BYTES) });
    return block;
  }

  async function copy(
    { file, left, top, columns, rows }: PlacedFile,
    window: PixelWindow,
    into: Float32Array,
    copyRow: CopyRow,
  ) {
    const [fromX, toX] = [Math.max(window.left - left, 0), Math.min(window.left + window.columns - left, columns)];
    const [fromY, toY] = [Math.max(window.top - top, 0), Math.min(window.top + window.rows - top, rows)];
    for (let blockY = fromY - (fromY % file.blockRows); blockY < toY; blockY += file.blockRows) {
      for (let blockX = fromX - (fromX % file.blockColumns); blockX < toX; blockX += file.blockColumns) {
        const width = Math.min(file.blockColumns, columns - blockX);
        const x = Math.max(fromX, blockX);
        const count = Math.min(toX, blockX + width) - x;
        const endY = Math.min(blockY + file.blockRows, rows);
        const block = await blockOf(file, blockX, blockY, count < width || fromY > blockY || toY < endY);
        for (let y = Math.max(fromY, blockY); y < Math.min(toY, endY); y++) {
          const at = (y + top - window.top) * window.columns + x + left - window.left;
          const from = (y - blockY) * width + x - blockX;
          copyRow(block.subarray(from, from + count), into, at);
        }
      }
    }
  }

  let lastCovering = placed[0]!;
  return {
    grid: { ...first.grid, originX, originY, columns, rows },
    covers([column, row]) {
      const holds = ({ file, left, top }: PlacedFile): boolean => isInside(file.grid, [column - left, row - top]);
      const covering = holds(lastCovering) ? lastCovering : placed.find(holds);
      lastCovering = covering ?? lastCovering;
      return covering !== undefined;
    },
    async read(window) {
      const under = placed.filter((each) => overlap(each, window));
      const [only] = under;
      if (under.length === 1 && isBlockOf(only!, window))
        return only!.file.readBlock(window.left - only!.left, window.top - only!.top);
      const values = new Float32Array(window.columns * window.rows).fill(UNCOVERED);
      for (const [order, each] of under.entries()) {
        await copy(each, window, values, order === 0 ? copyWhole : copyIntoVoids);
      }
      return values;
    },
  };
}

function overlap(a: PixelWindow, b: PixelWindow): boolean {
  return a.left < b.left + b.columns && b.left < a.left + a.columns && a.top < b.top + b.rows && b.top < a.top + a.rows;
}

/** Then the block needs no copy, as in the files that `roadcell terrain` writes. */
function isBlockOf({ file, left, top, columns, rows }: PlacedFile, window: PixelWindow): boolean {
  const fits = (from: number, length: number, block: number, size: number): boolean =>
    length === block && from >= 0 && from % block === 0 && from + length <= size;
  return (
    fits(window.left - left, window.columns, file.blockColumns, columns) &&
    fits(window.top - top, window.rows, file.blockRows, rows)
  );
}

type CopyRow = (row: Float32Array, into: Float32Array, at: number) => void;

const copyWhole: CopyRow = (row, into, at) => into.set(row, at);

const copyIntoVoids: CopyRow = (row, into, at) => {
  for (let pixel = 0; pixel < row.length; pixel++) if (!(into[at + pixel]! > UNCOVERED)) into[at + pixel] = row[pixel]!;
};

function checkSameGrid({ grid, source }: RasterFile, first: RasterFile): void {
  const { projection, originX, originY, stepX, stepY } = first.grid;
  const drift = [(grid.stepX / stepX - 1) * grid.columns, (grid.stepY / stepY - 1) * grid.rows];
  const shift = [(grid.originX - originX) / stepX, (grid.originY - originY) / stepY].map((px) => px - Math.round(px));
  const isOff = (pixels: number): boolean => Math.abs(pixels) > ALIGNED_WITHIN_PIXELS;
  const difference =
    (grid.projection !== projection && 'has another projection than') ||
    (drift.some(isOff) && 'has another pixel size than') ||
    (shift.some(isOff) && 'is shifted by a part of a pixel against');
  if (!difference) return;
  const fix = 'Take it out, or merge the tiles with: gdalwarp -dstnodata -9999 FOLDER/*.tif OUT.tif';
  const message = `This tile ${difference} ${first.source}, and a folder's tiles must be on one grid. ${fix}`;
  throw new InputError([{ source, message }]);
}
