import { fromDb } from '../../radio/decibels.ts';
import type { VarianceFormula } from '../../radio/interference.ts';
import type { Scheme } from '../../radio/rate-table.ts';
import { FadeTable } from './fade-table.ts';
import { MomentTable } from './moment-table.ts';
import { QuickLog } from './quick-log.ts';

/** A rate table as the fast path reads it, slowest MCS first. */
export interface McsTable {
  /** The most N + I at which each MCS works, falling. */
  readonly inverseThresholds: readonly number[];
  /** The share of the peak throughput that each MCS adds to the one below. */
  readonly shares: readonly number[];
  readonly peakBits: number;
}

/** These take 49 kB each. Fade tables are small, and enough are kept for the longest axis that a study may have. */
const MOST_MOMENT_TABLES = 256;
const MOST_TABLES = 12_000;

/** The lookup tables that a sweep's rows share. Each depends on its key alone, so none can change a result. */
export interface Tables {
  readonly log: QuickLog;
  readonly moments: Readonly<Record<VarianceFormula, (sigmaDb: number) => MomentTable>>;
  readonly fade: (riceK: number) => FadeTable;
  readonly mcs: (schemes: readonly Scheme[]) => McsTable;
}

export function createTables(): Tables {
  const moments = (formula: VarianceFormula): Tables['moments']['exact'] =>
    keeping(MOST_MOMENT_TABLES, (sigmaDb) => new MomentTable(sigmaDb, formula));
  return {
    log: new QuickLog(),
    moments: { printed: moments('printed'), exact: moments('exact') },
    fade: keeping(MOST_TABLES, (riceK) => new FadeTable(riceK)),
    mcs: keeping(MOST_TABLES, mcsTableOf),
  };
}

function keeping<Key, Table>(most: number, make: (key: Key) => Table): (key: Key) => Table {
  const known = new Map<Key, Table>();
  return (key) => {
    if (known.size > most) known.clear();
    return known.get(key) ?? known.set(key, make(key)).get(key)!;
  };
}

function mcsTableOf(schemes: readonly Scheme[]): McsTable {
  const peakBits = schemes.at(-1)!.bitsPerSymbol;
  const bitsBelow = (mcs: number): number => schemes[mcs - 1]?.bitsPerSymbol ?? 0;
  return {
    inverseThresholds: schemes.map(({ sinrDb }) => fromDb(-sinrDb)),
    shares: schemes.map(({ bitsPerSymbol }, mcs) => (bitsPerSymbol - bitsBelow(mcs)) / peakBits),
    peakBits,
  };
}
