import { greatest, groups, sum } from 'd3-array';
import { highest } from '../../../collections/highest.ts';
import { compact } from '../../../text/compact.ts';
import type { StudyFiles } from '../../catalogue/files.ts';
import type { CorridorScenario } from '../../catalogue/parameters.ts';
import { resultsOf } from '../../output/evaluation.ts';
import { printedRow } from '../../output/printed-row.ts';
import type { Cause } from '../../service/coverage.ts';
import { networkOf, shadowingMarginDb } from '../../service/network.ts';
import type { CorridorDescription } from '../describe.ts';
import type { CorridorGap } from '../gaps.ts';
import { type Bins, binsOf } from './bins.ts';
import { type KmSpan, type RoadView, roadViewOf } from './road.ts';
import { type SiteView, siteViewsOf } from './sites.ts';

const MOST_BINS = 2000;
const BINS_PER_LISTED_GAP = 20;

export interface GapSpan extends KmSpan {
  readonly cause: Cause;
  /** Of the gaps in it. */
  readonly lengthM: number;
}

/** The mean of predicted less measured RSRP about a place. */
export type MeasuredSquare = readonly [latDeg: number, lonDeg: number, residualDb: number];

export interface NumberedGap extends CorridorGap {
  /** From 1, along the road. */
  readonly number: number;
}

/** What the map and the strips draw of one scenario. It is plain JSON, of bounded size on any road. */
export interface CorridorView extends Pick<CorridorDescription, 'metrics' | 'unservedKmByCause' | 'limitingLink'> {
  /** Version 0.2.0 stored none, and put a point where both links fail down to the downlink alone. */
  readonly shortKm?: CorridorDescription['shortKm'];
  readonly road: RoadView;
  readonly targets: {
    /** `minRsrpDbm` with the shadowing margin. */
    readonly rsrpDbm: number;
    readonly marginDb: number;
    readonly rateMbps: number;
    readonly uplinkMbps: number | null;
  };
  readonly bins: Bins;
  /** Every gap lies in one of these. Of very many, those that start in one bin are joined, under the longest's cause. */
  readonly gapSpans: readonly GapSpan[];
  /** The longest, along the road. */
  readonly gaps: readonly NumberedGap[];
  readonly sites: readonly SiteView[];
  /** Of all that some point hears. */
  readonly siteCount: number;
  /** Of the drive test, in the one scenario that a page holds against it. */
  readonly measuredSquares?: readonly MeasuredSquare[];
}

export function viewOf(
  description: CorridorDescription,
  scenario: CorridorScenario,
  files: StudyFiles,
  mostBins = MOST_BINS,
): CorridorView {
  const { field, gaps, unservedKmByCause, shortKm, limitingLink } = description;
  const { startKm, minRsrpDbm, targetRateMbps, targetUplinkMbps } = scenario;
  const added = new Set(files.addedCells?.[scenario.addedCells]?.cells);
  const sites = siteViewsOf(description, scenario, ({ listed }) => added.has(listed));
  const names = sites.map(({ site }) => site);
  const bins = binsOf(description, networkOf(field, scenario, files), names, mostBins);
  const marginDb = shadowingMarginDb(scenario);
  const numbered = gaps.map((gap, at) => ({ ...gap, number: at + 1 }));
  const spanOf = ({ fromKm }: CorridorGap, at: number): number =>
    gaps.length > mostBins ? Math.floor((fromKm - startKm) / bins.binKm + 1e-9) : at;
  return {
    metrics: resultsOf(scenario, description).metrics,
    unservedKmByCause,
    shortKm,
    limitingLink,
    road: roadViewOf(field, startKm),
    targets: {
      rsrpDbm: minRsrpDbm + marginDb,
      marginDb,
      rateMbps: targetRateMbps,
      uplinkMbps: targetUplinkMbps === 'none' ? null : targetUplinkMbps,
    },
    bins,
    gapSpans: groups(gaps, spanOf).map(([, joined]) => ({
      fromKm: compact(joined[0]!.fromKm, 4),
      toKm: compact(joined.at(-1)!.toKm, 4),
      cause: greatest(joined, ({ lengthM }) => lengthM)!.cause,
      lengthM: Math.round(sum(joined, ({ lengthM }) => lengthM)),
    })),
    gaps: highest(numbered, Math.ceil(mostBins / BINS_PER_LISTED_GAP), ({ lengthM }) => lengthM).map(printedRow),
    sites,
    siteCount: description.sites.length,
  };
}
