import type { Raster } from '../../geo/raster.ts';
import type { InputFile } from '../../inputs/input-file.ts';
import type { AboutRaster } from '../../inputs/rasters/read-raster.ts';
import type { LoadedBlob, Reading } from '../../study/input-kind.ts';

/** A raster is cut down to the paths from the cells to the road and to the drive test's samples. */
export const after = ['driveTest'];

export async function load(file: InputFile, reading: Reading): Promise<LoadedBlob> {
  const { HEIGHTS, LAND_COVER, TREES_COUNT_TWICE } = await import('../../inputs/rasters/quantities.ts');
  const { encodeRaster } = await import('../../inputs/rasters/raster-blob.ts');
  const { readRaster } = await import('../../inputs/rasters/read-raster.ts');
  const { footprintsOf } = await import('./footprints.ts');
  const quantity = reading.name === 'terrain' ? HEIGHTS : LAND_COVER;
  const { value, about, warnings } = await readRaster(file, quantity, footprintsOf(reading));
  const terrains = Object.values(reading.inputs.terrain ?? {}) as AboutRaster[];
  if (quantity === LAND_COVER && terrains.some(({ isSurfaceModel }) => isSurfaceModel)) {
    warnings.push({ source: file.source, message: TREES_COUNT_TWICE });
  }
  return { bytes: encodeRaster(value), about, warnings, cautions: warnings.map(({ message }) => message) };
}

export async function open(bytes: Uint8Array): Promise<Raster> {
  const { decodeRaster } = await import('../../inputs/rasters/raster-blob.ts');
  return decodeRaster(bytes);
}
