import * as rateTable from '../../inputs/rate-table.ts';
import { SHARED_PARAMETERS } from '../../radio/catalogue/shared-parameters.ts';
import { MEDIAN_MODELS, modelNames } from '../../radio/path-loss/table.ts';
import type { CatalogueEntry } from '../../study/catalogue.ts';

/** Propagation, the mobile, and what counts as coverage. */
export const LINK_PARAMETERS = {
  pathLoss: {
    label: 'Path-loss model',
    meaning:
      "Okumura-Hata for three kinds of area, 3GPP's rural macro with or without line of sight (TR 38.901), or ITU-R P.1812. All but the last have the terrain's obstacles added.",
    group: 'Propagation',
    unit: '',
    default: 'hata-suburban',
    choices: [...modelNames(MEDIAN_MODELS), 'p1812' as const],
  },
  buildingHeightM: {
    label: 'Building height',
    meaning: 'Mean height of the buildings in `rma-los` and `rma-nlos`.',
    group: 'Propagation',
    unit: 'm',
    default: 5,
    range: { min: 5, max: 50 },
  },
  lossOffsetDb: {
    label: 'Loss offset',
    meaning: "Correction that is added to every path's loss.",
    group: 'Propagation',
    unit: 'dB',
    default: 0,
    range: { min: -60, max: 60 },
  },
  lossSlopeDb: {
    label: 'Loss slope',
    meaning: 'Correction to the path loss for each tenfold distance. It is 0 at 1 km.',
    group: 'Propagation',
    unit: 'dB',
    default: 0,
    range: { min: -20, max: 20 },
  },
  terrainWeight: {
    label: 'Terrain weight',
    meaning: 'Multiplies the loss that the terrain adds.',
    group: 'Propagation',
    unit: '',
    default: 1,
    range: { min: 0, max: 1.5 },
  },
  shadowingDb: {
    label: 'Shadowing',
    meaning:
      'Standard deviation of the signal about its prediction. With the location probability, it sets the shadowing margin.',
    group: 'Propagation',
    unit: 'dB',
    default: 8,
    range: { min: 0, max: 30 },
  },
  mobileHeightM: SHARED_PARAMETERS.mobileHeightM,
  mobileGainDbi: SHARED_PARAMETERS.mobileGainDbi,
  windowLossDb: SHARED_PARAMETERS.windowLossDb,
  noiseFigureDb: SHARED_PARAMETERS.noiseFigureDb,
  speedKmh: SHARED_PARAMETERS.speedKmh,
  mobilePowerDbm: SHARED_PARAMETERS.mobilePowerDbm,
  siteNoiseFigureDb: SHARED_PARAMETERS.siteNoiseFigureDb,
  uplinkRiseDb: SHARED_PARAMETERS.uplinkRiseDb,
  availability: {
    label: 'Location probability',
    meaning: 'Probability with which a covered point holds its signal against noise, given the shadowing.',
    group: 'Coverage',
    unit: '',
    default: 0.95,
    range: { min: 0.5, max: 0.99999 },
  },
  rateTable: {
    label: 'Throughput table',
    meaning:
      "How SINR gives throughput: 3GPP's attenuated Shannon curve (TR 38.803), one of its CQI tables, the table of the paper's model, or a CSV file.",
    group: 'Coverage',
    unit: '',
    default: 'shannon',
    choices: ['shannon', 'paper', 'cqi-64qam', 'cqi-256qam'],
    file: 'CSV',
    kind: rateTable,
  },
  carrierAggregation: {
    label: 'Carrier aggregation',
    phrases: { on: 'carrier aggregation', off: 'no carrier aggregation' },
    meaning: "With `on`, a mobile adds up the downlink of one site's carriers.",
    group: 'Coverage',
    unit: '',
    default: 'on',
    choices: ['on', 'off'],
  },
  minRsrpDbm: {
    label: 'Least RSRP',
    meaning: 'RSRP that a cell must reach, after the shadowing margin, to be used.',
    group: 'Coverage',
    unit: 'dBm',
    default: -120,
    range: { min: -200, max: -30 },
  },
  targetRateMbps: SHARED_PARAMETERS.targetRateMbps,
  targetUplinkMbps: SHARED_PARAMETERS.targetUplinkMbps,
} as const satisfies Record<string, CatalogueEntry>;
