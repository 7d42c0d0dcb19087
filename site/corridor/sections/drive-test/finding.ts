import type { DriveTestView } from '../../../../engine/corridor/calibration/view.ts';
import type { CorridorScenario } from '../../../../engine/corridor/catalogue/parameters.ts';
import type { Finding } from '../../../study/findings.ts';
import { fixed, significant, withUnit } from '../../../wording/numbers.ts';
import { counted, paragraph } from '../../../wording/phrases.ts';
import { shareText } from '../../wording.ts';

/** A smaller bias is within what one drive can tell. */
const NOTABLE_BIAS_DB = 0.5;

export function decibelText(db: number): string {
  return withUnit(fixed(db, 1), 'dB');
}

/** Follows the finding on coverage. */
export function measuredError(test: DriveTestView | undefined, { shadowingDb }: CorridorScenario): Finding | null {
  if (!test) return null;
  const { error, cautiousShare, cells } = test;
  const suspects = cells.filter(({ suspect }) => suspect).length;
  const detail = paragraph(
    Math.abs(error.biasDb) >= NOTABLE_BIAS_DB &&
      `On average they are ${decibelText(Math.abs(error.biasDb))} too ${error.biasDb > 0 ? 'strong' : 'weak'}.`,
    standingText(test),
    cautiousShare !== null &&
      `The margin allows for only ${withUnit(significant(shadowingDb), 'dB')} of shadowing; with that error in its place, coverage would be ${shareText(cautiousShare)}.`,
    suspects > 0 && `The cell list looks wrong for ${counted(suspects, 'cell')}.`,
  );
  const lead = `That rests on predictions of RSRP that a drive test finds off by ${decibelText(error.rmseDb)} RMS.`;
  return { lead, detail };
}

function standingText({ state, heldOut }: DriveTestView): string {
  if (state === 'uncorrected') return 'The model was not fitted to this test.';
  if (state === 'corrected')
    return 'If the study’s corrections were fitted to this test, the error is in-sample, and so is understated.';
  const elsewhere = heldOut
    ? `On sites that the fit has not seen, it is ${decibelText(heldOut.rmseDb)}.`
    : 'With one site measured, the error elsewhere is unknown.';
  return `This error is in-sample, as the study was fitted to that test. ${elsewhere}`;
}
