import { toDb } from './decibels.ts';

/** One modulation and coding scheme (MCS). */
export interface Scheme {
  readonly name: string;
  /** The least SINR at which it works. */
  readonly sinrDb: number;
  readonly bitsPerSymbol: number;
}

export interface RateTable {
  /** At least one; `sinrDb` and `bitsPerSymbol` both rise. */
  readonly schemes: readonly Scheme[];
  /** On one subcarrier of 15 kHz. */
  readonly symbolsPerSecond: number;
}

/** The paper's Table 1: modulation, bits per symbol before coding, code rate, and threshold in dB. */
const PAPER_TABLE = [
  ['QPSK', 2, 0.17, -3.4],
  ['QPSK', 2, 0.23, -2.3],
  ['QPSK', 2, 0.29, -1.4],
  ['QPSK', 2, 0.36, -0.4],
  ['QPSK', 2, 0.45, 0.8],
  ['QPSK', 2, 0.55, 2.7],
  ['QPSK', 2, 0.64, 5.3],
  ['16QAM', 4, 0.5, 6.8],
  ['16QAM', 4, 0.55, 7.5],
  ['16QAM', 4, 0.62, 8.5],
  ['16QAM', 4, 0.72, 10],
  ['16QAM', 4, 0.8, 11.4],
  ['64QAM', 6, 0.64, 14],
  ['64QAM', 6, 0.68, 14.5],
  ['64QAM', 6, 0.78, 15.8],
  ['64QAM', 6, 0.82, 17.1],
  ['64QAM', 6, 0.91, 19.8],
] as const;

/** Bits per symbol for CQI 1 to 15 (3GPP TS 36.213, section 7.2.3). */
const CQI_64QAM = [
  0.1523, 0.2344, 0.377, 0.6016, 0.877, 1.1758, 1.4766, 1.9141, 2.4063, 2.7305, 3.3223, 3.9023, 4.5234, 5.1152, 5.5547,
];
const CQI_256QAM = [
  0.1523, 0.377, 0.877, 1.4766, 1.9141, 2.4063, 2.7305, 3.3223, 3.9023, 4.5234, 5.1152, 5.5547, 6.2266, 6.9141, 7.4063,
];

/** Γ, the gap to Shannon's bound at a bit error rate of 5·10⁻⁵, as in ns-3. */
const SHANNON_GAP = -Math.log(5 * 5e-5) / 1.5;

export function cqiThresholdDb(bitsPerSymbol: number): number {
  return toDb(SHANNON_GAP * Math.expm1(Math.LN2 * bitsPerSymbol));
}

/** Fourteen symbols to a millisecond, which leaves time for the cyclic prefix. */
export function rateTableOf(schemes: readonly Scheme[]): RateTable {
  return { schemes, symbolsPerSecond: 14_000 };
}

function cqiTable(table: readonly number[]): RateTable {
  return rateTableOf(
    table.map((bits, row) => ({ name: `CQI ${row + 1}`, sinrDb: cqiThresholdDb(bits), bitsPerSymbol: bits })),
  );
}

/** The paper counts no time for the cyclic prefix. */
const PAPER: RateTable = {
  schemes: PAPER_TABLE.map(([modulation, bits, codeRate, sinrDb]) => ({
    name: `${modulation} ${codeRate.toFixed(2)}`,
    sinrDb,
    bitsPerSymbol: bits * codeRate,
  })),
  symbolsPerSecond: 15_000,
};

const RATE_TABLES = new Map(
  Object.entries({ paper: PAPER, 'cqi-64qam': cqiTable(CQI_64QAM), 'cqi-256qam': cqiTable(CQI_256QAM) }),
);

export function builtInRateTable(name: string): RateTable | undefined {
  return RATE_TABLES.get(name);
}
