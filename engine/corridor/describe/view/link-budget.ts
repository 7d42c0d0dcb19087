import { fromDb, toDb } from '../../../radio/decibels.ts';
import { EQUAL_WITHIN_MBPS, type LinkName } from '../../../radio/throughput.ts';
import type { StudyFiles } from '../../catalogue/files.ts';
import type { CorridorScenario } from '../../catalogue/parameters.ts';
import { subcarrierPowerDbm } from '../../cells.ts';
import { antennaGainOf } from '../../field/antenna-gain.ts';
import type { Field } from '../../field/field.ts';
import { linkLossOf } from '../../field/path-loss.ts';
import { networkOf, shadowingMarginDb } from '../../service/network.ts';
import { BLOCK_POINTS, Servers } from '../../service/servers.ts';
import { linksTo } from '../points.ts';

/** One direction of one cell's link. The downlink's levels are those of one subcarrier, as RSRP is. */
export interface LinkBudget {
  readonly powerDbm: number;
  /** Each antenna's gain along this path, less its feeder's loss. */
  readonly transmitGainDb: number;
  readonly eirpDbm: number;
  readonly pathLossDb: number;
  /** The part of the path loss that the terrain adds. */
  readonly terrainLossDb: number;
  readonly vehicleLossDb: number;
  readonly marginDb: number;
  readonly receiveGainDb: number;
  readonly beamformingGainDb: number;
  readonly receivedDbm: number;
  /** What meets the target, in the interference at this point. Null where no level does, or there is no target. */
  readonly sensitivityDbm: number | null;
  readonly allowedPathLossDb: number | null;
  readonly spareDb: number | null;
  readonly throughputMbps: number;
  readonly targetMbps: number | null;
}

export type LinkBudgets = Readonly<Record<LinkName, LinkBudget>>;

/** For the cell of this index, which is the strongest of its carrier at the point. */
export function linkBudgetsAt(
  point: number,
  index: number,
  field: Field,
  scenario: CorridorScenario,
  files: StudyFiles,
): LinkBudgets {
  const cell = field.cells[index]!;
  const network = networkOf(field, scenario, files);
  const transmitter = network.transmitters[index]!;
  const servers = new Servers(network);
  servers.listen({ from: point, to: point + 1 }, new Uint8Array(network.sites.length).fill(1), network.loads);
  const rsrpMw = servers.rsrpMw[transmitter.carrier * BLOCK_POINTS]!;
  const interferenceMw = servers.interferenceMw[transmitter.carrier * BLOCK_POINTS]!;

  const links = linksTo(cell, point);
  const loss = linkLossOf(cell, scenario);
  const siteGainDb = antennaGainOf(cell, scenario)(links, point) - cell.values.feederLossDb;
  const path = {
    pathLossDb: loss.totalDb(links.path(point)),
    terrainLossDb: scenario.terrainWeight * loss.terrainDb(links.path(point)),
    vehicleLossDb: scenario.windowLossDb,
    marginDb: shadowingMarginDb(scenario),
    beamformingGainDb: cell.values.beamformingGainDb,
  };
  const pathDb = path.beamformingGainDb - path.pathLossDb - path.vehicleLossDb - path.marginDb;

  const budget = (
    ends: Pick<LinkBudget, 'powerDbm' | 'transmitGainDb' | 'receiveGainDb'>,
    mbpsAt: (rsrpMw: number) => number,
    targetMbps: number | null,
  ): LinkBudget => {
    const eirpDbm = ends.powerDbm + ends.transmitGainDb;
    const receivedDbm = eirpDbm + pathDb + ends.receiveGainDb;
    const neededDbm = targetMbps === null ? null : leastRsrpDbm(mbpsAt, targetMbps);
    const spareDb = neededDbm === null ? null : toDb(rsrpMw) - neededDbm;
    return {
      ...ends,
      ...path,
      eirpDbm,
      receivedDbm,
      sensitivityDbm: spareDb === null ? null : receivedDbm - spareDb,
      allowedPathLossDb: spareDb === null ? null : path.pathLossDb + spareDb,
      spareDb,
      throughputMbps: mbpsAt(rsrpMw),
      targetMbps,
    };
  };
  const { mobilePowerDbm, mobileGainDbi, powerChangeDb, targetRateMbps, targetUplinkMbps } = scenario;
  return {
    downlink: budget(
      { powerDbm: subcarrierPowerDbm(cell) + powerChangeDb, transmitGainDb: siteGainDb, receiveGainDb: mobileGainDbi },
      (mw) => (mw < network.leastRsrpMw ? 0 : transmitter.rateMbps(transmitter.sinr(mw, interferenceMw))),
      targetRateMbps,
    ),
    uplink: budget(
      { powerDbm: mobilePowerDbm, transmitGainDb: mobileGainDbi, receiveGainDb: siteGainDb },
      (mw) => transmitter.uplinkMbps(mw),
      targetUplinkMbps === 'none' ? null : targetUplinkMbps,
    ),
  };
}

const SEARCHED_DBM = { lowest: -200, highest: 50, within: 0.001 };

/** Found by halving, so that the budget rests on the service pass's own curves. */
function leastRsrpDbm(mbpsAt: (rsrpMw: number) => number, targetMbps: number): number | null {
  const meets = (dbm: number): boolean =>
    mbpsAt(fromDb(dbm)) >= Math.max(Number.MIN_VALUE, targetMbps - EQUAL_WITHIN_MBPS);
  let { lowest, highest } = SEARCHED_DBM;
  if (!meets(highest)) return null;
  while (highest - lowest > SEARCHED_DBM.within) {
    const middle = (lowest + highest) / 2;
    if (meets(middle)) highest = middle;
    else lowest = middle;
  }
  return highest;
}
