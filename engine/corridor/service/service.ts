import type { Run } from '../../geo/route-points.ts';
import { EQUAL_WITHIN_MBPS } from '../../radio/throughput.ts';
import type { StudyFiles } from '../catalogue/files.ts';
import type { CorridorScenario } from '../catalogue/parameters.ts';
import type { Field } from '../field/field.ts';
import { blankCoverage, type Coverage, NO_CELL, STATE } from './coverage.ts';
import { type Network, networkOf } from './network.ts';
import { type Offer, Offers } from './offers.ts';
import { blocksOf, Servers } from './servers.ts';

/** The service pass: what a field's cells give each point, at a scenario's powers, loads and targets. */
export class Service {
  readonly network: Network;
  /** A flag for each of the network's sites. Change them, and judge again the points that those sites reach. */
  readonly isOn: Uint8Array;
  /** 0 without a target. */
  readonly leastUplinkMbps: number;
  private readonly inTunnel: Uint8Array;
  private readonly tunnelState: number;
  private readonly leastRateMbps: number;
  private readonly servers: Servers;
  private readonly offers: Offers;

  constructor(field: Field, scenario: CorridorScenario, files: StudyFiles) {
    const { targetRateMbps, targetUplinkMbps } = scenario;
    this.network = networkOf(field, scenario, files);
    this.isOn = new Uint8Array(this.network.sites.length).fill(1);
    this.inTunnel = field.road.inTunnel;
    this.tunnelState = scenario.tunnels === 'excluded' ? STATE.excluded : STATE.tunnel;
    this.leastRateMbps = targetRateMbps - EQUAL_WITHIN_MBPS;
    this.leastUplinkMbps =
      targetUplinkMbps === 'none' ? 0 : Math.max(Number.MIN_VALUE, targetUplinkMbps - EQUAL_WITHIN_MBPS);
    this.servers = new Servers(this.network);
    this.offers = new Offers(this.network, this.servers);
  }

  /** Judges a run of points, by default all, with some of the network's columns. The rest of `coverage` stays. */
  judge(
    coverage = blankCoverage(this.inTunnel.length),
    run: Run = { from: 0, to: this.inTunnel.length },
    columns = this.network.columns,
  ): Coverage {
    for (const block of blocksOf(run)) {
      this.servers.listen(block, this.isOn, this.network.loads, columns);
      for (let point = block.from; point < block.to; point++) this.judgePoint(coverage, point, point - block.from);
    }
    return coverage;
  }

  private judgePoint(coverage: Coverage, point: number, place: number): void {
    const { offers, servers } = this;
    offers.gather(place, true);
    const good = this.fastest(this.leastRateMbps, this.leastUplinkMbps);
    const taken = good ?? this.fastest(0, 0);
    const at = taken ? taken.strongest : offers.strongestOfAll(place);
    const cell = at < 0 ? NO_CELL : servers.cell[at]!;
    coverage.cell[point] = cell;
    coverage.rsrpMw[point] = at < 0 ? 0 : servers.rsrpMw[at]!;
    coverage.sinr[point] =
      at < 0 ? 0 : this.network.transmitters[cell]!.sinr(servers.rsrpMw[at]!, servers.interferenceMw[at]!);
    coverage.rateMbps[point] = taken ? taken.rateMbps : 0;
    coverage.uplinkMbps[point] = taken ? taken.uplinkMbps : 0;
    coverage.state[point] = good ? STATE.served : this.cause(point, place);
  }

  private cause(point: number, place: number): number {
    if (this.inTunnel[point] === 1) return this.tunnelState;
    if (this.fastest(this.leastRateMbps, 0)) return STATE.uplink;
    this.offers.gather(place, false);
    return this.fastest(this.leastRateMbps, 0) ? STATE.interference : STATE.signal;
  }

  private fastest(leastRateMbps: number, leastUplinkMbps: number): Offer | null {
    let best: Offer | null = null;
    for (let index = 0; index < this.offers.count; index++) {
      const offer = this.offers.list[index]!;
      if (offer.rateMbps < leastRateMbps || offer.uplinkMbps < leastUplinkMbps) continue;
      const wins =
        best === null ||
        offer.rateMbps > best.rateMbps ||
        (offer.rateMbps === best.rateMbps && offer.firstCell < best.firstCell);
      if (wins) best = offer;
    }
    return best;
  }
}
