import { min } from 'd3-array';
import type { AntennaCut, AntennaPattern } from '../radio/antenna-pattern.ts';
import { type Findings, type Place, refuse, warn } from '../text/findings.ts';
import { rounded } from '../text/number.ts';

export interface CutRow {
  readonly line: number;
  readonly angleDeg: number;
  readonly lossDb: number;
}

/** A cut as the file lists it. */
export interface ListedCut {
  readonly name: string;
  readonly place: Place;
  /** The number after its name, if there is one. */
  readonly rowCount?: number;
  readonly rows: CutRow[];
}

/** Two measurements of one direction, or a peak between two samples, differ by no more than this. */
const MEASURING_ERROR_DB = 1;
const WIDEST_STEP_DEG = 90;
const DIRECTIONAL_DB = 6;
const ON_AXIS_DEG = 10;
const STEEPEST_TILT_DEG = 45;

/** Sorts a cut around the circle, and refuses one that does not go all the way round. */
export function checkedCut(listed: ListedCut, findings: Findings): AntennaCut {
  const { name, place, rows } = listed;
  const byAngle = new Map<number, CutRow>();
  const ends = [rows[0], rows.at(-1)];
  for (const row of rows) {
    const angleDeg = Number((((row.angleDeg % 360) + 360) % 360).toFixed(9));
    const earlier = byAngle.get(angleDeg);
    // A cut may close its circle, with both 0 and 360 or both −180 and 180.
    const closes =
      earlier === ends[0] && row === ends[1] && Math.abs(earlier!.lossDb - row.lossDb) <= MEASURING_ERROR_DB;
    if (!earlier) byAngle.set(angleDeg, row);
    else if (!closes) {
      const message = `The ${name} cut has ${angleDeg}° twice: it is also on line ${earlier.line}.`;
      refuse(findings, { ...place, line: row.line }, message);
    }
  }
  const anglesDeg = [...byAngle.keys()].sort((a, b) => a - b);
  const hole = holeIn(anglesDeg, listed);
  if (hole) refuse(findings, place, `The ${name} cut is cut short: ${hole}.`);
  const sign = signOfLosses(listed, findings);
  return { anglesDeg, lossesDb: anglesDeg.map((angleDeg) => sign * byAngle.get(angleDeg)!.lossDb + 0) };
}

/** Signs that the file counts its angles or its losses otherwise. `placeOf` finds a cut, or else the file. */
export function doubtPattern(pattern: AntennaPattern, placeOf: (cut?: string) => Place, findings: Findings): void {
  const { horizontal, vertical } = pattern;
  const offAxisDeg = peakDistanceDeg(horizontal, 360);
  if (offAxisDeg > ON_AXIS_DEG) {
    const effect = '0° points along the road, so the main beam misses it.';
    warn(findings, placeOf('HORIZONTAL'), `The pattern peaks ${offAxisDeg}° off its axis. ${effect}`);
  }
  // Some programs count vertical angles from the zenith, which puts the horizon at 90°.
  const offHorizonDeg = peakDistanceDeg(vertical, 180);
  if (offHorizonDeg > STEEPEST_TILT_DEG) {
    const rule = '0° is read as the horizon, and 90° the ground.';
    warn(findings, placeOf('VERTICAL'), `The VERTICAL cut peaks ${offHorizonDeg}° off the horizon. ${rule}`);
  }
  // Broadcasters give a pattern as a share of the peak's field, from 0 to 1.
  const values = [...horizontal.lossesDb, ...vertical.lossesDb];
  if (values.every((value) => value >= 0 && value <= 1) && values.some((value) => value > 0.9)) {
    warn(findings, placeOf(), 'Both cuts lie between 0 and 1, as relative field would. They are read as loss in dB.');
  }
}

/** From the peak to the nearest multiple of `periodDeg`; 0 for a cut with no beam to speak of. */
function peakDistanceDeg({ anglesDeg, lossesDb }: AntennaCut, periodDeg: number): number {
  const leastDb = min(lossesDb)!;
  if (lossesDb.every((lossDb) => lossDb - leastDb <= DIRECTIONAL_DB)) return 0;
  const peaksDeg = anglesDeg.filter((_, at) => lossesDb[at] === leastDb).map((angleDeg) => angleDeg % periodDeg);
  return rounded(min(peaksDeg, (angleDeg) => Math.min(angleDeg, periodDeg - angleDeg))!);
}

function holeIn(anglesDeg: readonly number[], { rows, rowCount }: ListedCut): string | undefined {
  if (anglesDeg.length === 0) return 'it has no rows';
  const steps = anglesDeg.map((fromDeg, at) => ({
    fromDeg,
    sizeDeg: (anglesDeg[at + 1] ?? anglesDeg[0]! + 360) - fromDeg,
  }));
  const [widest, next = widest] = steps.sort((a, b) => b.sizeDeg - a.sizeDeg);
  const { fromDeg, sizeDeg } = widest!;
  const even = sizeDeg < 1.5 * steps.at(-1)!.sizeDeg && sizeDeg <= WIDEST_STEP_DEG;
  // Some files write 360 for the degrees, whatever their step.
  if (rowCount !== undefined && rows.length < rowCount && !(even && rowCount === 360)) {
    return `it has ${rows.length} of its ${rowCount} rows`;
  }
  const whole =
    sizeDeg <= WIDEST_STEP_DEG &&
    (rows.length === rowCount ? sizeDeg <= 3 * next!.sizeDeg : sizeDeg < 1.5 * next!.sizeDeg);
  return whole ? undefined : `it has nothing between ${fromDeg}° and ${rounded(fromDeg + sizeDeg)}°`;
}

/** Some programs write the gain below the peak, which is the loss with a minus sign. */
function signOfLosses({ name, place, rows }: ListedCut, findings: Findings): 1 | -1 {
  const negative = rows.find(({ lossDb }) => lossDb < -MEASURING_ERROR_DB);
  if (!negative) return 1;
  if (rows.every(({ lossDb }) => lossDb <= 0)) {
    warn(findings, place, `The ${name} cut is negative throughout, and is read as gain below the peak.`);
    return -1;
  }
  const cause = `The ${name} cut has values of both signs, as gains in dBi would. It must give the loss below the peak.`;
  refuse(findings, { ...place, line: negative.line }, cause);
  return 1;
}
