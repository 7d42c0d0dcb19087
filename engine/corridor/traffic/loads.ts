// A cell's load sets its neighbours' SINR, which sets the time that their users take, which sets their loads. A demand
// here is in Mbit/s on each km of road.
import { min } from 'd3-array';
import type { Airtime } from './airtime.ts';

type Cells = Pick<Airtime, 'ownLoads' | 'usedCells' | 'sharesAt'>;

/** Loads have settled when no round moves one by more than this. */
const SETTLED_WITHIN = 1e-5;
/** The most demand is proved to within this share of itself. */
const PROVED_WITHIN = 1e-3;
/** The steps of a throughput table can keep the estimate from settling. */
const MOST_ESTIMATE_ROUNDS = 20;

/**
 * The least loads that carry a demand. They rise to it from `start`, which may be the loads of any lower demand.
 * `isEnough` ends the rise early.
 */
export function settledLoads(
  cells: Cells,
  demand: number,
  start = cells.ownLoads,
  isEnough?: (loads: Float64Array) => boolean,
): Float64Array {
  for (let loads = start; ; ) {
    const next = loadsOf(cells, demand, cells.sharesAt(loads));
    // A load that has settled stays as it is, so that the road around it need not be computed again.
    const moved = loads.map((load, cell) => (next[cell]! - load > SETTLED_WITHIN ? next[cell]! : load));
    if (moved.every((load, cell) => load === loads[cell]) || isEnough?.(next)) return next;
    loads = moved;
  }
}

/**
 * The highest demand at which no used cell is full. Where throughput is smooth in SINR the estimate is the answer,
 * which one trial just above it proves. A table's steps leave a bracket, which further trials halve. Each starts from
 * the last loads that filled no cell.
 */
export function mostDemand(cells: Cells): number {
  const isFull = (loads: Float64Array): boolean => cells.usedCells.some((cell) => loads[cell] === 1);
  let unfilled = cells.ownLoads;
  if (isFull(unfilled)) return 0;
  const { carried, likely } = estimatedMostDemand(cells);
  let [low, high] = [carried, Infinity];
  for (let demand = Math.max(likely, low * (1 + PROVED_WITHIN)); high > low * (1 + PROVED_WITHIN); ) {
    const loads = settledLoads(cells, demand, unfilled, isFull);
    if (isFull(loads)) high = demand;
    else {
      [low, unfilled] = [demand, loads];
      // More demand only raises these loads, so what would fill a cell at them is too much.
      high = Math.min(high, fillingDemand(cells, cells.sharesAt(loads)));
    }
    demand = (low + high) / 2;
  }
  return low;
}

/**
 * Finds the demand and its loads together: each round takes the demand that just fills the first cell, as the power
 * method scales its vector. Whatever demand fits within a round's loads can be carried.
 */
function estimatedMostDemand(cells: Cells): Record<'carried' | 'likely', number> {
  const { ownLoads, usedCells } = cells;
  let loads = ownLoads;
  let [carried, likely] = [0, Infinity];
  for (let round = 0; round < MOST_ESTIMATE_ROUNDS && carried < likely * (1 - SETTLED_WITHIN); round++) {
    const shares = cells.sharesAt(loads);
    carried = Math.max(carried, min(usedCells, (cell) => (loads[cell]! - ownLoads[cell]!) / shares[cell]!)!);
    likely = fillingDemand(cells, shares);
    loads = loadsOf(cells, likely, shares);
  }
  return { carried, likely };
}

function fillingDemand({ ownLoads, usedCells }: Cells, shares: Float64Array): number {
  return min(usedCells, (cell) => (1 - ownLoads[cell]!) / shares[cell]!)!;
}

function loadsOf({ ownLoads }: Cells, demand: number, shares: Float64Array): Float64Array {
  return ownLoads.map((load, cell) => Math.min(1, load + demand * shares[cell]!));
}
