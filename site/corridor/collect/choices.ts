import { ascending, max, sum } from 'd3-array';
import { remembered } from '../../../engine/collections/remembered.ts';
import { scenarioOf } from '../../../engine/corridor/catalogue/parameters.ts';
import { openShare } from '../../../engine/corridor/describe/open-share.ts';
import { readMetrics } from '../../../engine/results/parquet-reader.ts';
import { dimensionsOf, indexAt, settingsAt } from '../../../engine/study/grid.ts';
import { printedMetric } from '../../../engine/study/metric-columns.ts';
import type { Study, Where } from '../../../engine/study/study.ts';
import { readingOrder } from '../../report/reference.ts';
import type { StoredRows } from '../../slices/read-cells.ts';
import { rowFinder } from '../../slices/slice.ts';
import type { Choices, RankedRow } from '../report.ts';

const MOST_NEAREST = 5;
/** A share is stored to six digits. */
const ROUNDING = 1e-6;

interface Candidate {
  readonly row: number;
  readonly servedShare: number;
  /** The dimensions in which it differs from the reference, and how many values away it lies in all. */
  readonly changed: readonly string[];
  readonly steps: number;
}

/** Goes through every row's coverage, a shard at a time. */
export async function choicesOf(study: Study, rows: StoredRows, reference: Where): Promise<Choices> {
  const expectedShare = max(study.expect, ({ metric, atLeast }) => (metric === 'servedShare' ? atLeast : undefined));
  const goalAt = expectedShare === undefined ? noGapFinder(study) : (): number => expectedShare;
  const candidateAt = candidateFinder(study, reference);
  const gentlest = new Map<string, Candidate>();
  let best: Candidate | undefined;
  let worst: Candidate | undefined;
  let [row, meetingCount] = [-1, 0];
  for (const shard of rows.shards) {
    for (const stored of (await readMetrics(await rows.open(shard), ['servedShare'])).servedShare!) {
      const servedShare = printedMetric(stored);
      row++;
      if (servedShare === null) continue;
      const candidate = candidateAt(row, servedShare);
      if (!best || (best.servedShare - servedShare || byNearness(candidate, best)) < 0) best = candidate;
      if (!worst || (servedShare - worst.servedShare || byNearness(candidate, worst)) < 0) worst = candidate;
      if (servedShare < goalAt(row)) continue;
      meetingCount++;
      const rival = gentlest.get(candidate.changed.join());
      if (!rival || byNearness(candidate, rival) < 0) gentlest.set(candidate.changed.join(), candidate);
    }
  }
  const meeting = [...gentlest.values()].sort(byNearness);
  const ranked = ({ row, servedShare }: Candidate): RankedRow => ({
    keys: Object.fromEntries(readingOrder(study).map((each) => [each.name, each.values[indexAt(each, row)]])),
    servedShare,
  });
  return {
    expectedShare: expectedShare ?? null,
    meetingCount,
    nearest: meeting
      .filter(({ changed }) => changed.length === meeting[0]!.changed.length)
      .slice(0, MOST_NEAREST)
      .map(ranked),
    best: best ? ranked(best) : null,
    worst: worst ? ranked(worst) : null,
  };
}

function byNearness(a: Candidate, b: Candidate): number {
  return ascending(a.changed.length, b.changed.length) || a.steps - b.steps || b.servedShare - a.servedShare;
}

function candidateFinder(study: Study, reference: Where): (row: number, servedShare: number) => Candidate {
  const dimensions = dimensionsOf(study);
  const referenceRow = rowFinder(study)(reference);
  return (row, servedShare) => {
    const changed = dimensions.filter((each) => indexAt(each, row) !== indexAt(each, referenceRow));
    // Words and paths have no order, so one is as near as another.
    const steps = sum(changed, (each) =>
      typeof each.values[indexAt(each, row)] === 'number'
        ? Math.abs(indexAt(each, row) - indexAt(each, referenceRow))
        : 1,
    );
    return { row, servedShare, changed: changed.map(({ name }) => name), steps };
  };
}

function noGapFinder(study: Study): (row: number) => number {
  const byRoad = new Map<string, number>();
  return (row) => {
    const settings = settingsAt(study, row);
    const road = JSON.stringify([settings.route, settings.stepM, settings.tunnels]);
    return remembered(byRoad, road, () => openShare(scenarioOf(settings), study.inputs) - ROUNDING);
  };
}
