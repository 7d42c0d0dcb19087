/** A public raster of the whole earth, in square tiles that are named for their south-west corners. */
export interface DataSet {
  /** The parameter that takes it. */
  readonly parameter: 'terrain' | 'landCover';
  readonly host: string;
  readonly tileDeg: number;
  /** `lat` is such as `N50`, and `lon` such as `E011`. */
  readonly pathOf: (lat: string, lon: string) => string;
  /** Open sea has no tile. */
  readonly seaValue: number;
  readonly seaIs: string;
  /** In the words that its licence asks for. */
  readonly credit: string;
}

export const COPERNICUS_GLO_30: DataSet = {
  parameter: 'terrain',
  host: 'https://copernicus-dem-30m.s3.amazonaws.com',
  tileDeg: 1,
  pathOf(lat, lon) {
    const name = `Copernicus_DSM_COG_10_${lat}_00_${lon}_00_DEM`;
    return `${name}/${name}.tif`;
  },
  seaValue: 0,
  seaIs: 'sea, at a height of 0',
  credit:
    'Produced using Copernicus WorldDEM-30 © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018 provided under COPERNICUS by the European Union and ESA; all rights reserved.',
};

export const ESA_WORLD_COVER: DataSet = {
  parameter: 'landCover',
  host: 'https://esa-worldcover.s3.eu-central-1.amazonaws.com',
  tileDeg: 3,
  pathOf: (lat, lon) => `v200/2021/map/ESA_WorldCover_10m_2021_v200_${lat}${lon}_Map.tif`,
  seaValue: 80,
  seaIs: 'open water',
  credit:
    '© ESA WorldCover project 2021 / Contains modified Copernicus Sentinel data (2021) processed by ESA WorldCover consortium. CC BY 4.0.',
};
