import { PARAMETER_NAMES, type ParameterName } from './parameters.ts';

/** What each step before the service pass reads. Of a list's axes, the first is innermost. */
export const STAGE_READS = {
  // The road's points, and the profile from each mast to each of them. This is most of the work.
  terrain: [
    'heightChangeM',
    'siteHeightM',
    'mobileHeightM',
    'forestHeightM',
    'builtUpHeightM',
    'landCover',
    'reachKm',
    'cells',
    'stepM',
    'terrain',
    'route',
  ],
  // Each profile's loss at each frequency. `pathLoss` is outermost, as it also decides whether land cover counts.
  loss: ['lossOffsetDb', 'lossSlopeDb', 'terrainWeight', 'buildingHeightM', 'frequencyMHz', 'pathLoss'],
  // Each cell's coupling gain to each point.
  gain: [
    'tiltChangeDeg',
    'downtiltDeg',
    'electricalTiltDeg',
    'antennaGainDbi',
    'beamwidthDeg',
    'verticalBeamwidthDeg',
    'frontToBackDb',
    'antenna',
  ],
  // Which cells are on. A cell is traced when it is first wanted, and is kept.
  network: ['withoutSite', 'carriers', 'addedCells'],
} as const satisfies Record<string, readonly ParameterName[]>;

export type StageName = keyof typeof STAGE_READS | 'service' | 'traffic';

/** The traffic pass comes last, so rows that differ only in these share their coverage. */
const TRAFFIC_READS: readonly ParameterName[] = ['vehiclesPerKm', 'vehicleDemandMbps'];

const others: readonly ParameterName[] = [...Object.values(STAGE_READS).flat(), ...TRAFFIC_READS];

/** Power, load and targets, which take one pass over the kept gains. */
export const SERVICE_READS: readonly ParameterName[] = PARAMETER_NAMES.filter((name) => !others.includes(name));

export const STAGES: readonly { readonly name: StageName; readonly reads: readonly ParameterName[] }[] = [
  ...Object.entries(STAGE_READS).map(([name, reads]) => ({ name: name as StageName, reads })),
  { name: 'service', reads: SERVICE_READS },
  { name: 'traffic', reads: TRAFFIC_READS },
];
