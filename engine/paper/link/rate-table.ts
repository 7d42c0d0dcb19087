import { builtInRateTable, type RateTable, rateTableOf, type Scheme } from '../../radio/rate-table.ts';
import { EQUAL_WITHIN_MBPS, symbolRateHz } from '../../radio/throughput.ts';
import { inputOf, type Scenario } from '../catalogue/scenario.ts';
import { carrierOfScenario } from './link.ts';

function tableOf(scenario: Scenario): RateTable {
  return builtInRateTable(scenario.rateTable) ?? rateTableOf(inputOf(scenario, 'rateTable').schemes);
}

/** The scenario's MCS, slowest first. */
export function schemesOf(scenario: Scenario): readonly Scheme[] {
  return tableOf(scenario).schemes;
}

/** The throughput that one bit per symbol gives. */
export function unitRateMbps(scenario: Scenario): number {
  const { mimoLayers, downlinkShare } = scenario;
  return (symbolRateHz(tableOf(scenario), carrierOfScenario(scenario)) * mimoLayers * downlinkShare) / 1e6;
}

/** The index of the slowest MCS that meets the target, or −1 if none does. */
export function targetMcsOf(scenario: Scenario): number {
  const unitMbps = unitRateMbps(scenario);
  const leastMbps = scenario.targetRateMbps - EQUAL_WITHIN_MBPS;
  return schemesOf(scenario).findIndex((scheme) => unitMbps * scheme.bitsPerSymbol >= leastMbps);
}

/** The SINR that counts as service: infinite when no MCS meets the target. */
export function serviceThresholdDb(scenario: Scenario): number {
  return schemesOf(scenario)[targetMcsOf(scenario)]?.sinrDb ?? Infinity;
}
