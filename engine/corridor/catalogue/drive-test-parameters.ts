import type { CatalogueEntry } from '../../study/catalogue.ts';
import * as driveTest from '../inputs/drive-test.ts';

/** Measurements to hold the predictions against. They change no prediction. */
export const DRIVE_TEST_PARAMETERS = {
  driveTest: {
    label: 'Drive test',
    phrases: { none: 'no drive test' },
    meaning: 'Measured RSRP, as a CSV, TSV or XLSX log or a folder of logs. It gives `biasDb` and `rmseDb`.',
    group: 'Drive test',
    unit: '',
    default: 'none',
    choices: ['none'],
    file: 'drive-test',
    kind: driveTest,
  },
  driveTestLossDb: {
    label: "Drive test's receiver loss",
    phrases: { auto: "the scenario's own receiver loss" },
    meaning:
      "The test receiver's penetration loss less its antenna's gain, which is about 0 on the roof. `auto` is `windowLossDb` less `mobileGainDbi`.",
    group: 'Drive test',
    unit: 'dB',
    default: 'auto',
    range: { min: -20, max: 80 },
    choices: ['auto'],
    notWith: { driveTest: 'none' },
  },
} as const satisfies Record<string, CatalogueEntry>;
