import type { GapRow } from '../../../../engine/paper/describe/views/gaps.ts';
import type { RoadView } from '../../../../engine/paper/describe/views/road.ts';
import { lengthM } from '../../../../engine/paper/road/gaps.ts';
import { type Table, tabulated } from '../../../exhibits/exhibit.ts';
import { fixed, NO_VALUE } from '../../../wording/numbers.ts';
import { counted, paragraph } from '../../../wording/phrases.ts';
import { metricNumber, metricText, valueText } from '../../labels.ts';
import { remedyText } from '../../remedy.ts';
import { DIRECTION_LABELS } from './sector.ts';

/** Older reports have a gap's ends to a tenth of a metre, and only the longest gap's length more exactly. */
const STORED_WITHIN_M = 0.11;

/** Nothing when the road has no gap. */
export function gapTables({ longestGaps, gapCount, unservedM, longestGapM, speedKmh }: RoadView): Table[] {
  if (gapCount === 0) return [];
  const [all, longest] = [unservedM, longestGapM].map((gapM) => metricText('longestGapM', gapM));
  const lengthOf = (gap: GapRow): number => (longestGapM - lengthM(gap) < STORED_WITHIN_M ? longestGapM : lengthM(gap));
  const caption = paragraph(
    gapCount === 1
      ? `One gap, of ${longest}.`
      : `${counted(gapCount, 'gap')}, ${all} in all over the two directions; the longest is ${longest}.`,
    gapCount > longestGaps.length &&
      `These are the ${longestGaps.length} longest: roadcell point --gaps saves them all.`,
    speedKmh > 0 && `Times are at ${valueText('speedKmh', speedKmh)}.`,
  );
  const table = tabulated(longestGaps, [
    { head: 'Between', cell: (gap) => gap.between.join(' – ') },
    { head: 'Driving toward', cell: (gap) => DIRECTION_LABELS[gap.direction] },
    { head: 'From (km)', number: true, cell: (gap) => fixed(gap.fromKm, 3) },
    { head: 'To (km)', number: true, cell: (gap) => fixed(gap.toKm, 3) },
    { head: 'Length (m)', number: true, cell: (gap) => metricNumber('longestGapM', lengthOf(gap)) },
    { head: 'Time (s)', number: true, cell: (gap) => (gap.seconds === null ? NO_VALUE : fixed(gap.seconds, 1)) },
    { head: 'What would close it', cell: remedyText },
  ]);
  return [{ title: 'Where a driver loses coverage', caption, rowsInAll: gapCount, stacked: true, ...table }];
}
