// The part of a row's link budget that no trace depends on.
import { BETA } from '../../radio/decibels.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import { launchLevelDbm, noiseDbm } from '../link/link.ts';
import { targetMcsOf, unitRateMbps } from '../link/rate-table.ts';
import type { FadeTable } from './fade-table.ts';
import type { Geometry } from './geometry.ts';

/** What counts as service. Rows that differ only in their levels share it. */
export interface Target {
  readonly fade: FadeTable | null;
  /** The gain that the fade keeps with the location probability. */
  readonly reliableGain: number;
  /** The slowest MCS that meets the target, or −1 if none does. */
  readonly mcs: number;
  /** The most N + I at which that MCS works, or 0. */
  readonly inverseThreshold: number;
  readonly peakRateMbps: number;
}

/** A point is served while `fadedNoiseScale·N + I` is at most the target's `inverseThreshold`. */
export interface RowBudget {
  readonly target: Target;
  /** What the receiver's N is multiplied by: the noise over the launch level. */
  readonly noiseScale: number;
  readonly logNoiseScale: number;
  /** With the fading margin. */
  readonly fadedNoiseScale: number;
}

export function targetOf({ scenario, mcsTable, tables }: Geometry): Target {
  const fade = scenario.riceK === 'none' ? null : tables.fade(scenario.riceK);
  const mcs = targetMcsOf(scenario);
  return {
    fade,
    reliableGain: fade?.reliableGain(scenario.availability) ?? 1,
    mcs,
    inverseThreshold: mcs < 0 ? 0 : mcsTable.inverseThresholds[mcs]!,
    peakRateMbps: unitRateMbps(scenario) * mcsTable.peakBits,
  };
}

export function rowBudgetOf(scenario: Scenario, target: Target): RowBudget {
  const logNoiseScale = BETA * (noiseDbm(scenario) - launchLevelDbm(scenario, scenario.powerW));
  const noiseScale = Math.exp(logNoiseScale);
  return { target, noiseScale, logNoiseScale, fadedNoiseScale: noiseScale / target.reliableGain };
}

/** How many times the row's power it takes to serve a point with this N and I. */
export function neededGain(noise: number, interference: number, { target, fadedNoiseScale }: RowBudget): number {
  const headroom = target.inverseThreshold - interference;
  return headroom > 0 ? (fadedNoiseScale * noise) / headroom : Infinity;
}
