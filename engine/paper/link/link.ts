// Gives the functions of engine/radio their quantities, from a scenario and a place on the paper's road.
import { DEGREES_PER_RADIAN, roundBeamLossDb, tiltedDipDeg } from '../../radio/antenna.ts';
import { patternLoss } from '../../radio/antenna-pattern.ts';
import { type Carrier, carrierFor, thermalNoiseDbm } from '../../radio/carrier.ts';
import { toDbm } from '../../radio/decibels.ts';
import { headOnDopplerHz } from '../../radio/doppler.ts';
import { type Slopes, slopeAt, slopeLossDb } from '../../radio/path-loss/model.ts';
import { DUAL_SLOPE_MODELS } from '../../radio/path-loss/table.ts';
import { inputOf, type Scenario } from '../catalogue/scenario.ts';
import { type Facing, type Sector, sectorIndex } from '../road/sector.ts';

/** The straight line from a site's antenna to the car. */
export interface Ray {
  /** Along the road, positive when the car is beyond the site. */
  readonly alongM: number;
  /** Across the road. */
  readonly offsetM: number;
  /** Down from the antenna to the mobile. */
  readonly dropM: number;
  readonly distanceM: number;
}

/** What reaches the car from one sector's antenna, whichever way the car drives. */
export interface Link {
  readonly siteIndex: number;
  /** 0 for the serving sector. */
  readonly sectorIndex: number;
  /** The median, before the loss through the body of the car. */
  readonly levelDbm: number;
  readonly sigmaDb: number;
  readonly pathLossDb: number;
  readonly patternGainDbi: number;
  readonly dopplerHz: number;
}

/** How far below its peak gain a sector's antenna is in the direction of a ray. It is never negative. */
export type AntennaLoss = (facing: Facing, ray: Ray) => number;

const FACINGS: readonly Facing[] = [-1, 1];

export function rayOf(alongM: number, offsetM: number, dropM: number): Ray {
  return { alongM, offsetM, dropM, distanceM: Math.sqrt(alongM * alongM + offsetM * offsetM + dropM * dropM) };
}

/** The link from every sector that is heard at `xM`, by rising sector index. */
export function linksAt(scenario: Scenario, sector: Sector, xM: number): Link[] {
  const antennaLossDb = antennaLossOf(scenario);
  const headOnHz = headOnDopplerHz(scenario.speedKmh, scenario.frequencyMHz);
  const links: Link[] = [];
  for (const site of sector.sites) {
    const ray = rayOf(xM - site.positionM, site.offsetM, site.heightM - scenario.mobileHeightM);
    const slope = slopeAt(slopesOf(scenario, site.heightM), ray.distanceM);
    const pathLossDb = slopeLossDb(slope, ray.distanceM);
    for (const facing of FACINGS) {
      const offAxisDb = antennaLossDb(facing, ray);
      links.push({
        siteIndex: site.index,
        sectorIndex: sectorIndex(site.index, facing),
        levelDbm: launchLevelDbm(scenario, site.powerW) - offAxisDb - pathLossDb,
        sigmaDb: slope.sigmaDb,
        pathLossDb,
        patternGainDbi: peakGainDbi(scenario) - offAxisDb,
        dopplerHz: (headOnHz * Math.abs(ray.alongM)) / ray.distanceM,
      });
    }
  }
  return links;
}

/** The level on the antenna's axis if the path lost nothing: the part of eq. 11 that is the same everywhere. */
export function launchLevelDbm(scenario: Scenario, powerW: number): number {
  const { feederLossDb, windowLossDb, mobileGainDbi } = scenario;
  return toDbm(powerW) - feederLossDb + peakGainDbi(scenario) - windowLossDb + mobileGainDbi;
}

/** What either link gains between the two amplifiers, on the antenna's axis, if the path lost nothing. */
export function terminalGainDb(scenario: Scenario): number {
  return launchLevelDbm(scenario, 0.001);
}

export function peakGainDbi(scenario: Scenario): number {
  return scenario.antenna === 'builtin' ? scenario.antennaGainDbi : inputOf(scenario, 'antenna').gainDbi;
}

export function antennaLossOf(scenario: Scenario): AntennaLoss {
  const { downtiltDeg } = scenario;
  if (scenario.antenna === 'builtin') {
    const tilt = downtiltDeg / DEGREES_PER_RADIAN;
    return (facing, { alongM, dropM, distanceM }) => {
      const cosine = (facing * alongM * Math.cos(tilt) + dropM * Math.sin(tilt)) / distanceM;
      return roundBeamLossDb(scenario, Math.acos(Math.max(-1, Math.min(1, cosine))) * DEGREES_PER_RADIAN);
    };
  }
  const { eitherSideLossDb } = patternLoss(inputOf(scenario, 'antenna'));
  return (facing, { alongM, offsetM, dropM }) => {
    const azimuthDeg = Math.atan2(offsetM, facing * alongM) * DEGREES_PER_RADIAN;
    const groundM = Math.sqrt(alongM * alongM + offsetM * offsetM);
    return eitherSideLossDb(azimuthDeg, tiltedDipDeg(dropM, groundM, azimuthDeg, downtiltDeg));
  };
}

export function slopesOf(scenario: Scenario, siteHeightM: number): Slopes {
  return DUAL_SLOPE_MODELS[scenario.pathLoss].slopes(scenario, siteHeightM);
}

/** How far along the road from a site the car crosses its breakpoint; null if it is beyond it everywhere. */
export function breakpointAlongM(scenario: Scenario, siteHeightM: number, offsetM: number): number | null {
  const { breakpointM } = slopesOf(scenario, siteHeightM);
  const dropM = siteHeightM - scenario.mobileHeightM;
  const alongSquared = breakpointM * breakpointM - offsetM * offsetM - dropM * dropM;
  return alongSquared >= 0 ? Math.sqrt(alongSquared) : null;
}

export function carrierOfScenario(scenario: Scenario): Carrier {
  return carrierFor(scenario)!;
}

/** The receiver's noise over the whole channel. */
export function noiseDbm({ bandwidthMHz, noiseFigureDb }: Pick<Scenario, 'bandwidthMHz' | 'noiseFigureDb'>): number {
  return thermalNoiseDbm(bandwidthMHz * 1e6, noiseFigureDb);
}
