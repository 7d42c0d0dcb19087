import type { AntennaPattern } from '../../radio/antenna-pattern.ts';

/** The parameters that a row of a cell list may give. One that is left out is the scenario's. */
export interface CellValues {
  /** Worked out from the channel number, where the row has an EARFCN or NR-ARFCN in its place. */
  readonly frequencyMHz?: number;
  readonly bandwidthMHz?: number;
  readonly technology?: 'lte' | 'nr';
  readonly subcarrierSpacingKHz?: number | 'auto';
  readonly powerW?: number;
  readonly feederLossDb?: number;
  readonly siteHeightM?: number;
  /** `builtin`, or a key of the list's `antennas`. */
  readonly antenna?: string;
  readonly antennaGainDbi?: number;
  readonly beamwidthDeg?: number;
  readonly verticalBeamwidthDeg?: number;
  readonly frontToBackDb?: number;
  readonly beamformingGainDb?: number;
  readonly electricalTiltDeg?: number;
  readonly downtiltDeg?: number;
  readonly mimoLayers?: number;
  readonly load?: number;
  readonly downlinkShare?: number | 'auto';
  readonly uplinkShare?: number | 'auto';
}

/** One row of a cell list. */
export interface ListedCell {
  /** Cells of one site have the same name. They need not have the same coordinates. */
  readonly site: string;
  /** No two cells of a list have the same name. */
  readonly cell: string;
  /** The line of a CSV file, the row of a sheet, or the number of a GeoJSON feature; from 1. */
  readonly line: number;
  readonly latDeg: number;
  readonly lonDeg: number;
  /** Clockwise from true north, from 0 up to 360. Absent for an omnidirectional cell. */
  readonly azimuthDeg?: number;
  /** Its row says so. A candidate whose azimuth is merely left out is aimed along the road. */
  readonly omni?: true;
  /** The power of one subcarrier. It takes the place of `powerW`. */
  readonly rsPowerDbm?: number;
  readonly pci?: number;
  /** The ECI or NCI. For LTE, a row may give it as 256 × eNodeB + cell. */
  readonly identity?: number;
  /** Of building the site, where it is a candidate. The site's first row counts. */
  readonly cost?: number;
  readonly values: CellValues;
}

/** Cells in the order of their rows. It is plain JSON. */
export interface CellList {
  readonly cells: readonly ListedCell[];
  /** The patterns that the rows name, by their path from the list's folder. */
  readonly antennas: Readonly<Record<string, AntennaPattern>>;
  /** Its sites are offered for placing, and are no part of the user's network. */
  readonly isCandidates?: true;
}

/** Whether a cell's row gives this parameter, so that the scenario's value does not count for it. */
export function hasOwn({ values, rsPowerDbm }: ListedCell, name: keyof CellValues): boolean {
  return values[name] !== undefined || (name === 'powerW' && rsPowerDbm !== undefined);
}
