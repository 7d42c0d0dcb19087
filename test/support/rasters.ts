import { pixelValue } from '../../engine/geo/sampling.ts';

export const nearestValue = (raster, column, row) => pixelValue(raster, Math.round(column), Math.round(row));
