import type { LinkName } from '../../radio/throughput.ts';
import { type Coverage, NO_CELL, STATE } from '../service/coverage.ts';
import type { Service } from '../service/service.ts';

/** The road outside tunnels on which each link misses its target. A point where both do counts for both. */
export function shortKmByLink(service: Service, coverage: Coverage, pieceM: number): Record<LinkName, number> {
  const { network, leastUplinkMbps } = service;
  const { state, cell, rsrpMw, uplinkMbps } = coverage;
  const points = { downlink: 0, uplink: 0 };
  for (let point = 0; point < state.length; point++) {
    if (state[point] === STATE.uplink) points.uplink++;
    if (state[point] !== STATE.signal && state[point] !== STATE.interference) continue;
    points.downlink++;
    // A point with no usable downlink is given no uplink, though its strongest cell might hear it well.
    const heardMbps = cell[point] === NO_CELL ? 0 : network.transmitters[cell[point]!]!.uplinkMbps(rsrpMw[point]!);
    if (Math.max(uplinkMbps[point]!, heardMbps) < leastUplinkMbps) points.uplink++;
  }
  return { downlink: (points.downlink * pieceM) / 1000, uplink: (points.uplink * pieceM) / 1000 };
}

export function limitingLinkOf({ downlink, uplink }: Record<LinkName, number>): LinkName | null {
  if (uplink > downlink) return 'uplink';
  return downlink > 0 ? 'downlink' : null;
}
