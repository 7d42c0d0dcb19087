import { GeoTIFF, type GeoTIFFImage } from 'geotiff';
import { InputError } from '../../text/problems.ts';
import { plainLine } from '../../text/wording.ts';
import { hasFloatTiles, readFloatTile } from './float-tiles.ts';
import { gridOf } from './geotiff-grid.ts';
import { CUT_OFF, type RangedFile, type RasterFile } from './raster-file.ts';

type Source = Parameters<typeof GeoTIFF.fromSource>[0];

/** By GDAL's names, and by the EPSG codes of units and of vertical systems. */
const FEET = /^(?:900[23]|5702|5754|6360|805[02]|8228|ft|f[eo]+t|us.*f[eo]*t)$/i;
const METRES_PER_FOOT = 0.3048;
/** The library reads this much ahead in a header, even past the end of a small file. */
const READ_AHEAD_BYTES = 4048;
const REWRITE = 'Write it again with: gdal_translate -co COMPRESS=DEFLATE -co TILED=YES IN.tif OUT.tif';

/** A failure to fetch bytes, which says nothing of what the file holds. */
class ReadFailure extends Error {}

export async function openGeoTiff(file: RangedFile): Promise<RasterFile> {
  return explained(file, async () => {
    const tiff = await GeoTIFF.fromSource(sourceOf(file));
    // Read on demand, the tables of blocks cost a request for each entry, and are wrong in a big-endian file.
    tiff.parser.eager = true;
    const image = await tiff.getImage();
    const byteCounts = await checkedByteCounts(image, file);
    await checkLayout(image);
    const grid = await gridOf(image);
    const { scale, offset } = await scalingOf(image);
    const noData = Math.fround(image.getGDALNoData() ?? NaN);
    const [blockColumns, blockRows] = [image.getTileWidth(), image.getTileHeight()];
    const isOfFloatTiles = await hasFloatTiles(image);

    async function readBlock(left: number, top: number): Promise<Float32Array> {
      const [right, bottom] = [Math.min(left + blockColumns, grid.columns), Math.min(top + blockRows, grid.rows)];
      const block = (top / blockRows) * Math.ceil(grid.columns / blockColumns) + left / blockColumns;
      const isStored = Number(byteCounts[block]) > 0;
      // A sparse file leaves out the blocks that are void. The library would read them as 0.
      if (!isStored && image.getGDALNoData() !== null)
        return new Float32Array((right - left) * (bottom - top)).fill(NaN);
      const values =
        isOfFloatTiles && isStored
          ? await readFloatTile(image, [left, top], right - left, bottom - top)
          : new Float32Array(
              await image.readRasters({ window: [left, top, right, bottom], samples: [0], interleave: true }),
            );
      if (scale !== 1 || offset !== 0 || !Number.isNaN(noData)) convert(values, noData, scale, offset);
      return values;
    }

    return {
      source: file.source,
      grid,
      bitsPerPixel: image.getBitsPerSample(),
      credit: plainLine(String((await image.fileDirectory.loadValue('Copyright')) ?? '')) || undefined,
      blockColumns,
      blockRows,
      readBlock: (left, top) => explained(file, () => readBlock(left, top)),
    };
  });
}

function convert(values: Float32Array, noData: number, scale: number, offset: number): void {
  for (let pixel = 0; pixel < values.length; pixel++) {
    values[pixel] = values[pixel] === noData ? NaN : values[pixel]! * scale + offset;
  }
}

function sourceOf(file: RangedFile): Source {
  async function fetchSlice({ offset, length }: { offset: number; length: number }): Promise<ArrayBuffer> {
    const available = Math.min(length, file.byteLength - offset);
    if (available <= 0 || (available < length && length > READ_AHEAD_BYTES)) throw new InputError(CUT_OFF);
    const bytes = await file.read(offset, available).catch((cause) => {
      throw new ReadFailure('', { cause });
    });
    return new Uint8Array(bytes).buffer;
  }
  return { fetch: (slices) => Promise.all(slices.map(fetchSlice)) } as Source;
}

/** Names the file in what goes wrong, and says what to do about the library's own errors. */
async function explained<Result>({ source }: RangedFile, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof ReadFailure) throw error.cause;
    const cause = error instanceof Error ? error.message : String(error);
    const unreadable = `The file is damaged or cut off, or of a kind that cannot be read (${cause}). ${REWRITE}`;
    throw new InputError([{ source, message: error instanceof InputError ? cause : unreadable }]);
  }
}

async function checkedByteCounts(
  { fileDirectory, isTiled }: GeoTIFFImage,
  file: RangedFile,
): Promise<ArrayLike<number>> {
  const offsets = (await fileDirectory.loadValue(isTiled ? 'TileOffsets' : 'StripOffsets'))!;
  const byteCounts = (await fileDirectory.loadValue(isTiled ? 'TileByteCounts' : 'StripByteCounts'))!;
  const isPastEnd = (offset: number, block: number): boolean => offset + Number(byteCounts[block]) > file.byteLength;
  if (Array.from(offsets, Number).some(isPastEnd)) throw new InputError(CUT_OFF);
  return byteCounts;
}

async function checkLayout(image: GeoTIFFImage): Promise<void> {
  const bands = image.getSamplesPerPixel();
  // A second band is the mask that a GIS adds when it clips.
  if (bands > 2) {
    throw new InputError(
      `The file has ${bands} bands, as a picture does. Export the raw values, and not a rendered image.`,
    );
  }
  // The library undoes a predictor in little-endian order only, and would give wrong values.
  if (
    !image.littleEndian &&
    image.getBitsPerSample() > 8 &&
    ((await image.fileDirectory.loadValue('Predictor')) ?? 1) > 1
  ) {
    throw new InputError(`A big-endian file with a predictor cannot be read. ${REWRITE}`);
  }
}

/** Heights may be stored as decimetres, or be in feet. */
async function scalingOf(image: GeoTIFFImage): Promise<{ scale: number; offset: number }> {
  const { SCALE = 1, OFFSET = 0, UNITTYPE } = (await image.getGDALMetadata(0)) ?? {};
  const { VerticalUnitsGeoKey, VerticalCSTypeGeoKey } = image.getGeoKeys() ?? {};
  const unitM = FEET.test(String(UNITTYPE ?? VerticalUnitsGeoKey ?? VerticalCSTypeGeoKey)) ? METRES_PER_FOOT : 1;
  return { scale: unitM * Number(SCALE), offset: unitM * Number(OFFSET) };
}
