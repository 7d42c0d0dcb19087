import type { GeoTIFFImage } from 'geotiff';
import type { RasterGrid } from '../../geo/raster.ts';
import { InputError } from '../../text/problems.ts';

const WGS_84 = [4326, 4979];
/** Without the shift of its datum, a projection can be off by hundreds of metres. */
const TIED_TO_WGS_84 = /towgs84|GRS80|WGS84|@null/;
const USER_DEFINED = 32767;
const PIXEL_IS_POINT = 2;
const MODEL_IS_PROJECTED = 1;

const TO_WGS_84 = 'Convert it with: gdalwarp -t_srs EPSG:4326 -dstnodata -9999 IN.tif OUT.tif';

/** Where a GeoTIFF's pixels lie. The library's own `getOrigin` ignores PixelIsPoint, and a tie point off the corner. */
export async function gridOf(image: GeoTIFFImage): Promise<RasterGrid> {
  const keys = image.getGeoKeys() ?? {};
  const { cornerX, cornerY, stepX, stepY } = await placementOf(image);
  const toCentre = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const isProjected = keys.GTModelTypeGeoKey === MODEL_IS_PROJECTED || keys.ProjectedCSTypeGeoKey !== undefined;
  return {
    projection: await projectionOf(isProjected ? keys.ProjectedCSTypeGeoKey : keys.GeographicTypeGeoKey),
    originX: cornerX + toCentre * stepX,
    originY: cornerY + toCentre * stepY,
    stepX,
    stepY,
    columns: image.getWidth(),
    rows: image.getHeight(),
  };
}

async function placementOf({
  fileDirectory,
}: GeoTIFFImage): Promise<Record<'cornerX' | 'cornerY' | 'stepX' | 'stepY', number>> {
  const matrix = await fileDirectory.loadValue('ModelTransformation');
  if (matrix) {
    if (matrix[1] !== 0 || matrix[4] !== 0) throw new InputError(`The raster is rotated. ${TO_WGS_84}`);
    return { cornerX: matrix[3]!, cornerY: matrix[7]!, stepX: matrix[0]!, stepY: matrix[5]! };
  }
  const [column = 0, row = 0, , x, y] = (await fileDirectory.loadValue('ModelTiepoint')) ?? [];
  const [stepX, southward] = (await fileDirectory.loadValue('ModelPixelScale')) ?? [];
  if (x === undefined || y === undefined || !stepX || !southward) {
    throw new InputError('This TIFF does not say where it lies; a .tfw file is not read. Export it as a GeoTIFF.');
  }
  return { cornerX: x - column * stepX, cornerY: y + row * southward, stepX, stepY: -southward };
}

async function projectionOf(code: number | undefined): Promise<string | null> {
  if (!code) {
    throw new InputError('The file names no projection. Add it with: gdal_translate -a_srs EPSG:CODE IN.tif OUT.tif');
  }
  if (WGS_84.includes(code)) return null;
  if (code === USER_DEFINED) throw new InputError(`The file's projection has no EPSG code. ${TO_WGS_84}`);
  const { default: definitions } = await import('proj4js-definitions');
  const { default: proj4 } = await import('proj4');
  const projection = definitions.find(([name]) => name === `EPSG:${code}`)?.[1];
  try {
    // proj4 throws on a method that it lacks.
    if (projection && TIED_TO_WGS_84.test(projection) && proj4('WGS84', projection)) return projection;
  } catch {}
  throw new InputError(`The projection EPSG:${code} is not known well enough to place it. ${TO_WGS_84}`);
}
