// What `point`, the pages and the explorer all say of the two links.

import type { Metrics } from '../../engine/paper/catalogue/metrics.ts';
import type { PlanningBudget, PlanningBudgets } from '../../engine/paper/describe/planning-budget.ts';
import { LINK_NAMES, type LinkName } from '../../engine/radio/throughput.ts';

export type Ranges = Pick<Partial<Metrics>, 'maxRangeM' | 'uplinkRangeM' | 'twoWayRangeM'>;

/** The ranges are right to this share. */
const RANGE_ACCURACY = 0.001;

/** The link whose range is the shorter; `both` when the two are equal. */
export function limitingLink({ maxRangeM, uplinkRangeM }: Ranges): LinkName | 'both' {
  if (maxRangeM === uplinkRangeM) return 'both';
  return uplinkRangeM! < maxRangeM! ? 'uplink' : 'downlink';
}

/** Whether the edge fails at the shorter of the two ranges, as the other link has a hole there. */
function hasHole({ maxRangeM, uplinkRangeM, twoWayRangeM }: Ranges): boolean {
  return twoWayRangeM! < (1 - RANGE_ACCURACY) * Math.min(maxRangeM!, uplinkRangeM!);
}

/** Which link is the limit, and how far each reaches, on the regular road. */
export function limitSentence(ranges: Ranges, metresText: (rangeM: number) => string): string {
  const rangesM = { downlink: ranges.maxRangeM!, uplink: ranges.uplinkRangeM! };
  const limit = limitingLink(ranges);
  if (limit === 'both') {
    return rangesM.uplink === 0
      ? 'Neither link meets its target at any inter-site distance.'
      : `Both links reach ${metresText(rangesM.uplink)}.`;
  }
  const other = limit === 'uplink' ? 'downlink' : 'uplink';
  const [shorter, longer] = [rangesM[limit], rangesM[other]].map(metresText);
  if (hasHole(ranges))
    return `The ${limit} reaches ${shorter}. The ${other} reaches ${longer}, but fails at ${shorter}.`;
  if (rangesM[limit] === 0)
    return `The ${limit} meets its target at no inter-site distance. The ${other} reaches ${longer}.`;
  return `The ${limit} is the limit: it reaches ${shorter}, and the ${other} ${longer}.`;
}

export interface BudgetLine {
  readonly label: string;
  readonly unit: string;
  /** For each of `LINK_NAMES`. */
  readonly values: readonly (number | null)[];
  /** What the lines above it come to. */
  readonly isResult: boolean;
}

const LINES: readonly (readonly [field: keyof PlanningBudget, label: string, unit: string])[] = [
  ['powerDbm', 'Transmit power', 'dBm'],
  ['transmitGainDb', 'Transmit gain, less feeder', 'dB'],
  ['eirpDbm', 'EIRP', 'dBm'],
  ['bandwidthMHz', 'Bandwidth in use', 'MHz'],
  ['noiseDbm', 'Receiver noise', 'dBm'],
  ['neededSinrDb', 'SINR for the target', 'dB'],
  ['sensitivityDbm', 'Sensitivity', 'dBm'],
  ['receiveGainDb', 'Receive gain, less feeder', 'dB'],
  ['offAxisLossDb', 'Loss off the antenna axis', 'dB'],
  ['vehicleLossDb', 'Vehicle penetration loss', 'dB'],
  ['shadowingMarginDb', 'Shadowing margin', 'dB'],
  ['fadingMarginDb', 'Fading margin', 'dB'],
  ['interferenceMarginDb', 'Interference margin', 'dB'],
  ['allowedPathLossDb', 'Maximum allowed path loss', 'dB'],
  ['pathLossDb', 'Path loss at the edge', 'dB'],
  ['rangeM', 'Sector range', 'm'],
];

const RESULTS: readonly (keyof PlanningBudget)[] = ['eirpDbm', 'sensitivityDbm', 'allowedPathLossDb', 'rangeM'];

export function budgetLines(budgets: PlanningBudgets): BudgetLine[] {
  const links = LINK_NAMES.map((link) => budgets[link]);
  const usesItAll = ({ allowedPathLossDb, pathLossDb, rangeM }: PlanningBudget): boolean =>
    Boolean(rangeM) && Math.abs((allowedPathLossDb ?? Infinity) - pathLossDb) < 0.05;
  const unneeded = [links.every(usesItAll) && 'pathLossDb', budgets.downlink.rangeM === null && 'rangeM'];
  return LINES.filter(([field]) => !unneeded.includes(field)).map(([field, label, unit]) => ({
    label,
    unit,
    values: links.map((budget) => budget[field]),
    isResult: RESULTS.includes(field),
  }));
}

/** Where the budget is taken, and why a line has no value. */
export function budgetNotes(budgets: PlanningBudgets): string[] {
  const listed = budgets.downlink.rangeM === null;
  const notes = LINK_NAMES.flatMap((link) => {
    const { rangeM, sensitivityDbm, interferenceMarginDb, allowedPathLossDb, pathLossDb } = budgets[link];
    const isJammed = sensitivityDbm !== null && interferenceMarginDb === null;
    const hasSpare = Boolean(rangeM) && allowedPathLossDb! - pathLossDb >= 0.05;
    return [
      rangeM === 0 && `The ${link} has no range, so it is shown at the inter-site distance that is set.`,
      sensitivityDbm === null && `The ${link}'s target is above its peak throughput.`,
      isJammed && `Interference alone keeps the ${link} from its target.`,
      hasSpare && `The ${link}'s range ends with loss to spare, at a breakpoint or at the longest range that is tried.`,
    ];
  });
  const where = listed ? 'at its worst edge' : 'at the edge of its own range';
  return [`Each link is ${where}, in the worse direction of travel.`, ...notes.filter((note) => note !== false)];
}
