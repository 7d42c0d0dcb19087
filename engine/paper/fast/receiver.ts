import { BETA, fromDb } from '../../radio/decibels.ts';
import { headOnDopplerHz, interCarrierRatio } from '../../radio/doppler.ts';
import { relativeSigmaDb } from '../../radio/interference.ts';
import { marginInSigmas } from '../../radio/normal.ts';
import { type Slope, slopeLossDb } from '../../radio/path-loss/model.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import { carrierOfScenario, slopesOf } from '../link/link.ts';
import type { Direction } from '../road/sector.ts';
import type { Antenna } from './antenna.ts';
import type { HeardSite, HeardSites, MastTerms } from './heard-sites.ts';
import type { MomentSums, MomentTable, Precision } from './moment-table.ts';
import type { QuickLog } from './quick-log.ts';
import type { Tables } from './tables.ts';

/** N and I of eq. 28 at one place. I is given for each direction of travel. */
export interface Sample extends Readonly<Record<Direction, number>> {
  /** The log of N, driving toward the site, if the noise equalled the launch level. */
  readonly logNoise: number;
}

/**
 * `plain/sinr.ts` for both directions at once, with all that is constant taken out of the loop.
 * Levels are relative to the launch level, so the results hold for every parameter of the `level` stage.
 */
export class Receiver {
  /** Driving away, the server is behind the car, and N is this many times higher. */
  readonly rearLoss: number;
  private readonly antenna: Antenna;
  private readonly log: QuickLog;
  private readonly z: number;
  private readonly headOnHz: number;
  private readonly spacingHz: number;
  private readonly load: number;
  /** By 2 × whether the server is beyond its breakpoint + whether the interferer is. */
  private readonly tables: readonly MomentTable[];
  /** Of the last place: two levels to a site, forward then backward, so that the first is the server's. */
  private readonly levelsDb: number[];
  private readonly isFar: number[];
  private readonly sameSide: MomentSums = { mean: NaN, variance: NaN };
  private readonly otherSide: MomentSums = { mean: NaN, variance: NaN };

  constructor(scenario: Scenario, antenna: Antenna, tables: Tables) {
    const { siteCorrelation, interferenceVariance, sitesHeard } = scenario;
    const { near, far } = slopesOf(scenario, scenario.siteHeightM);
    const table = (server: Slope, other: Slope): MomentTable =>
      tables.moments[interferenceVariance](relativeSigmaDb(server.sigmaDb, other.sigmaDb, siteCorrelation));
    this.rearLoss = fromDb(scenario.rearLossDb);
    this.antenna = antenna;
    this.log = tables.log;
    this.z = marginInSigmas(scenario.availability);
    this.headOnHz = headOnDopplerHz(scenario.speedKmh, scenario.frequencyMHz);
    this.spacingHz = carrierOfScenario(scenario).spacingHz;
    this.load = scenario.load;
    this.tables = [table(near, near), table(near, far), table(far, near), table(far, far)];
    this.levelsDb = new Array(2 * sitesHeard).fill(NaN);
    this.isFar = new Array(sitesHeard).fill(0);
  }

  at(heard: HeardSites, xM: number): Sample {
    this.findLevels(heard.sites, xM, 1);
    return this.combine(heard, xM, 'tabulated');
  }

  exactlyAt(heard: HeardSites, xM: number): Sample {
    this.findLevels(heard.sites, xM, 1);
    return this.combine(heard, xM, 'exact');
  }

  /** At the edge of a sector of any range, for sites that were placed at a range of 1 m. */
  atEdge(heard: HeardSites, rangeM: number): Sample {
    this.findLevels(heard.sites, rangeM, rangeM);
    return this.combine(heard, rangeM, 'tabulated');
  }

  /** `logNoise` if the car were on the antenna's axis. Between two kinks it only rises with `xM`. */
  logNoiseOnAxis(server: MastTerms, xM: number): number {
    const slope = slopeAlong(server, xM);
    const distanceM = Math.sqrt(xM * xM + server.closestSquared);
    return BETA * (this.z * slope.sigmaDb - server.powerDb + slopeLossDb(slope, distanceM));
  }

  private findLevels(sites: readonly HeardSite[], xM: number, metresPerPosition: number): void {
    const { antenna, log, levelsDb, isFar } = this;
    for (let at = 0; at < sites.length; at++) {
      const { mast, positionM, forwardLeakDb, backwardLeakDb } = sites[at]!;
      const alongM = xM - positionM * metresPerPosition;
      const distanceSquared = alongM * alongM + mast.closestSquared;
      const distanceM = Math.sqrt(distanceSquared);
      const far = alongM * alongM > mast.nearAlongSquared;
      const { interceptDb, dbPerDecade, dbPerM } = far ? mast.slopes.far : mast.slopes.near;
      const decades = (Math.LOG10E / 2) * log.of(distanceSquared);
      const onAxisDb = mast.powerDb - interceptDb - dbPerDecade * decades - dbPerM * distanceM;
      isFar[at] = far ? 1 : 0;
      levelsDb[2 * at] = onAxisDb - antenna.lossDb(mast, alongM, distanceM) + forwardLeakDb;
      levelsDb[2 * at + 1] = onAxisDb - antenna.lossDb(mast, -alongM, distanceM) + backwardLeakDb;
    }
  }

  private combine({ sites, onServerSide, server }: HeardSites, xM: number, moments: Precision): Sample {
    const { z, load, rearLoss, sameSide, otherSide } = this;
    this.sum(sameSide, 0, onServerSide, moments);
    this.sum(otherSide, onServerSide, sites.length, moments);
    const shiftHz = (this.headOnHz * xM) / Math.sqrt(xM * xM + server.closestSquared);
    const steady = interCarrierRatio(shiftHz, this.spacingHz) + load * sameSide.mean;
    return {
      logNoise: BETA * (z * slopeAlong(server, xM).sigmaDb - this.levelsDb[0]!),
      // Against the server, the other side loses the rear loss when the car drives toward, and gains it driving away.
      toward: steady + load * this.beyondSteady(1 / rearLoss),
      away: steady + load * this.beyondSteady(rearLoss),
    };
  }

  /** The other side's mean, weighted, and the margin for the variance of both sides. */
  private beyondSteady(weight: number): number {
    const variance = this.sameSide.variance + weight * weight * this.otherSide.variance;
    return weight * this.otherSide.mean + (variance > 0 ? this.z * Math.sqrt(variance) : 0);
  }

  /** Sums a run of sites, in one call for each stretch of them on the same side of their breakpoints. */
  private sum(sums: MomentSums, first: number, end: number, moments: Precision): void {
    const { levelsDb, isFar } = this;
    sums.mean = sums.variance = 0;
    for (let from = first, to = first; from < end; from = to) {
      while (to < end && isFar[to] === isFar[from]) to++;
      const table = this.tables[2 * isFar[0]! + isFar[from]!]!;
      table.add(sums, levelsDb, Math.max(1, 2 * from), 2 * to, moments);
    }
  }
}

function slopeAlong({ nearAlongSquared, slopes }: MastTerms, alongM: number): Slope {
  return alongM * alongM > nearAlongSquared ? slopes.far : slopes.near;
}
