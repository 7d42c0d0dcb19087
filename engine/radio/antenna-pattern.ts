import { EQUAL_WITHIN_DB } from './decibels.ts';

/** Loss against angle around the whole circle. The angles rise from 0 up to, but not including, 360. */
export interface AntennaCut {
  readonly anglesDeg: readonly number[];
  readonly lossesDb: readonly number[];
}

/** An antenna as its maker measured it. */
export interface AntennaPattern {
  readonly name?: string;
  /** The band that the pattern was measured in; one frequency is a band of no width. */
  readonly bandMHz?: readonly [number, number];
  readonly gainDbi: number;
  /** 0° is the boresight, and the angles run clockwise. */
  readonly horizontal: AntennaCut;
  /** 0° is the horizon in front, and 90° the ground. */
  readonly vertical: AntennaCut;
}

/** How far below its peak gain a pattern is, at an angle from the boresight and a dip below the horizon. */
export interface PatternLoss {
  lossDb(azimuthDeg: number, dipDeg: number): number;
  /** With the horizontal cut averaged over both sides, for a mast that may stand on either side of the road. */
  eitherSideLossDb(azimuthDeg: number, dipDeg: number): number;
}

/** Two cuts agree on the horizon when they are this close there. */
const AGREE_WITHIN_DB = 0.1 + EQUAL_WITHIN_DB;
/** A cut that stays below the peak by more than this was not scaled to its own maximum. */
const MISSES_PEAK_DB = 0.3;

/** The two cuts, summed. */
export function patternLoss({ horizontal, vertical }: AntennaPattern): PatternLoss {
  const [across, down] = [extremesDb(horizontal), extremesDb(vertical)];
  const largestDb = Math.max(across.largestDb, down.largestDb);
  // Both cuts pass through the horizon in front, and some files give its loss in both. It must count once.
  const horizonDb = cutLossDb(horizontal, 0);
  const inBoth =
    Math.abs(horizonDb - cutLossDb(vertical, 0)) <= AGREE_WITHIN_DB &&
    Math.max(across.leastDb, down.leastDb) > MISSES_PEAK_DB;
  const sharedDb = inBoth ? horizonDb : 0;
  const withVerticalDb = (horizontalDb: number, dipDeg: number): number =>
    Math.max(0, Math.min(horizontalDb + cutLossDb(vertical, dipDeg) - sharedDb, largestDb));
  return {
    lossDb: (azimuthDeg, dipDeg) => withVerticalDb(cutLossDb(horizontal, azimuthDeg), dipDeg),
    eitherSideLossDb: (azimuthDeg, dipDeg) =>
      withVerticalDb((cutLossDb(horizontal, azimuthDeg) + cutLossDb(horizontal, -azimuthDeg)) / 2, dipDeg),
  };
}

/** Linear in decibels between the listed angles, around the circle. */
export function cutLossDb({ anglesDeg, lossesDb }: AntennaCut, angleDeg: number): number {
  const first = anglesDeg[0]!;
  const turnedDeg = angleDeg - 360 * Math.floor((angleDeg - first) / 360);
  let below = 0;
  let above = anglesDeg.length;
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (anglesDeg[middle]! <= turnedDeg) below = middle;
    else above = middle;
  }
  const wraps = above === anglesDeg.length;
  const share = (turnedDeg - anglesDeg[below]!) / ((wraps ? first + 360 : anglesDeg[above]!) - anglesDeg[below]!);
  return lossesDb[below]! + share * (lossesDb[wraps ? 0 : above]! - lossesDb[below]!);
}

function extremesDb({ lossesDb }: AntennaCut): { leastDb: number; largestDb: number } {
  let leastDb = Infinity;
  let largestDb = -Infinity;
  for (const lossDb of lossesDb) {
    leastDb = Math.min(leastDb, lossDb);
    largestDb = Math.max(largestDb, lossDb);
  }
  return { leastDb, largestDb };
}
