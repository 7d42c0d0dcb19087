import { byKey } from '../../../collections/by-key.ts';
import { thinned } from '../../../collections/thinned.ts';
import { compact } from '../../../text/compact.ts';
import type { Scenario } from '../../catalogue/scenario.ts';
import { breakpointAlongM } from '../../link/link.ts';
import { schemesOf, serviceThresholdDb, unitRateMbps } from '../../link/rate-table.ts';
import { sectorProfile } from '../../plain/profile.ts';
import { DIRECTIONS, type Direction } from '../../road/sector.ts';

/** Where a modulation begins. */
export interface Step {
  readonly name: string;
  readonly sinrDb: number;
  readonly rateMbps: number;
}

/** SINR and throughput along a sector of the regular road. */
export interface SectorView {
  readonly distancesM: readonly number[];
  readonly sinrDb: Readonly<Record<Direction, readonly number[]>>;
  readonly rateMbps: Readonly<Record<Direction, readonly number[]>>;
  readonly steps: readonly Step[];
  /** The SINR that counts as service; null when no MCS meets the target. */
  readonly serviceDb: number | null;
  readonly availability: number;
  /** The throughput is a mean over fades, and so has no steps. */
  readonly faded: boolean;
}

const EVEN_STEPS = 200;
const MOST_STEPS = 5;

export function sectorView(scenario: Scenario): SectorView {
  const distancesM = drawnDistancesM(scenario);
  const profile = sectorProfile(scenario, distancesM);
  const curves = (name: 'sinrDb' | 'rateMbps'): Record<Direction, number[]> =>
    byKey(DIRECTIONS, (direction) =>
      profile.filter((row) => row.direction === direction).map((row) => compact(row[name])),
    );
  const serviceDb = serviceThresholdDb(scenario);
  return {
    distancesM,
    sinrDb: curves('sinrDb'),
    rateMbps: curves('rateMbps'),
    steps: modulationSteps(scenario),
    serviceDb: Number.isFinite(serviceDb) ? compact(serviceDb) : null,
    availability: scenario.availability,
    faded: scenario.riceK !== 'none',
  };
}

/** Even steps, with more under the mast, where the angles change fast, and on both sides of the breakpoint's jump. */
export function drawnDistancesM(scenario: Scenario): number[] {
  const { sectorRangeM: rangeM } = scenario;
  const stepM = rangeM / EVEN_STEPS;
  const distancesM = Array.from({ length: EVEN_STEPS }, (_, step) => step * stepM);
  for (let xM = stepM / 4; xM < 4 * stepM; xM *= 1.3) distancesM.push(xM);
  const jumpM = breakpointAlongM(scenario, scenario.siteHeightM, scenario.roadOffsetM);
  if (jumpM !== null) distancesM.push(jumpM - 0.01, jumpM + 0.01);
  const inside = distancesM.map((xM) => compact(xM)).filter((xM) => xM >= 0 && xM < rangeM);
  return [...new Set(inside), rangeM].sort((a, b) => a - b);
}

/** The first MCS of each modulation; or, where names show no modulation, a few spread over the table. */
function modulationSteps(scenario: Scenario): readonly Step[] {
  const unitMbps = unitRateMbps(scenario);
  const steps = schemesOf(scenario).map(({ name, sinrDb, bitsPerSymbol }) => ({
    name: /[BQ]PSK|\d+[ -]?QAM/i.exec(name)?.[0] ?? name.slice(0, 40),
    sinrDb: compact(sinrDb),
    rateMbps: compact(unitMbps * bitsPerSymbol),
  }));
  const firsts = steps.filter(({ name }, at) => name !== steps[at - 1]?.name);
  return thinned(firsts, MOST_STEPS);
}
