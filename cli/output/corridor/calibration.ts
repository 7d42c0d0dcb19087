import type { Calibration } from '../../../engine/corridor/calibration/calibrate.ts';
import { CORRECTIONS, type Comparison, receiverLossDb } from '../../../engine/corridor/calibration/comparison.ts';
import { cellErrors } from '../../../engine/corridor/calibration/prediction-error.ts';
import { type SuspectCell, suspicionText } from '../../../engine/corridor/calibration/suspects.ts';
import { PARAMETERS } from '../../../engine/corridor/catalogue/parameters.ts';
import { countsByReason, REASONS } from '../../../engine/inputs/drive-tests/drive-test.ts';
import { listOf, quote } from '../../../engine/text/wording.ts';
import { countText, percentText } from '../amounts.ts';
import { foldedSection, section, sectionsText } from '../sections.ts';
import { paragraph, tableOf } from '../table.ts';

export interface CalibrationReport {
  readonly comparison: Comparison;
  readonly calibration: Calibration;
  readonly suspects: readonly SuspectCell[];
  /** The headers that were read. */
  readonly columns: readonly string[];
  /** Before and after the fit. */
  readonly servedShares: readonly (number | null)[];
  /** Where the study was saved. */
  readonly output: string | undefined;
}

const MOST_SUSPECTS = 30;

export function calibrationText(report: CalibrationReport): string {
  const { output } = report;
  const saved =
    output === undefined
      ? 'Add --output FILE to save the study with these values.'
      : `Saved the study with these values as ${output}.`;
  const parts = [verdictText, errorsText, valuesText, suspectsText, samplesText].map((textOf) => textOf(report));
  return sectionsText(...parts, paragraph(saved));
}

function verdictText({ comparison, calibration: { before, after, heldOut }, servedShares }: CalibrationReport): string {
  const fitted = heldOut
    ? `${heldOut.rmseDb.toFixed(1)} dB RMS on sites that the fit has not seen`
    : `${after.rmseDb.toFixed(1)} dB RMS on the one site that it was fitted to`;
  const error = `Once fitted, ${comparison.scenario.pathLoss} is off by ${fitted}, against ${before.rmseDb.toFixed(1)} dB before.`;
  const [was, is] = servedShares.map((share) => (share === null ? null : `${percentText(share, 1, 'down')}%`));
  return paragraph(was ? `${error} The route's coverage goes from ${was} to ${is}.` : error);
}

function errorsText({ calibration: { before, after, heldOut } }: CalibrationReport): string {
  const table = tableOf(Object.entries({ Before: before, After: after, 'Held-out sites': heldOut }), [
    ['', 'left', ([name]) => name],
    ['Bias dB', 'right', ([, error]) => error && signedText(error.biasDb)],
    ['RMSE dB', 'right', ([, error]) => error?.rmseDb.toFixed(1)],
  ]);
  return section('Predicted less measured RSRP', table);
}

function valuesText({ comparison: { scenario }, calibration: { base, limits, heldOut } }: CalibrationReport): string {
  const noteOf = (name: (typeof CORRECTIONS)[number]): string => {
    const [least, most] = limits[name];
    if (least !== most) return limits[name].includes(base[name]) ? 'at its limit' : '';
    return `not fitted: ${name === 'lossSlopeDb' ? 'distances vary' : "terrain's loss varies"} too little`;
  };
  const rows = [...CORRECTIONS, 'shadowingDb' as const].map((name) => [
    name,
    scenario[name].toFixed(2),
    base[name].toFixed(2),
    PARAMETERS[name].unit,
    name === 'shadowingDb' ? (heldOut ? 'the held-out RMSE' : 'not fitted: one site') : noteOf(name),
  ]);
  const { driveTestLossDb } = scenario;
  const receiver = `The test's receiver is taken to lose ${Number(receiverLossDb(scenario).toFixed(2))} dB`;
  const source =
    driveTestLossDb === 'auto'
      ? ", as the scenario's mobile does. If it was on the roof, set driveTestLossDb=0, or the fit will be too hopeful."
      : ' (driveTestLossDb).';
  const table = section('Fitted values', { rows, header: ['', 'Before', 'Fitted'], align: ['left', 'right', 'right'] });
  return `${table}\n${paragraph(receiver + source)}`;
}

function suspectsText({ comparison, calibration, suspects }: CalibrationReport): string {
  if (suspects.length === 0) return '';
  const errors = new Map(cellErrors(comparison, calibration.base).map((error) => [error.cell, error]));
  const worst = suspects
    .map((suspect) => ({ ...errors.get(suspect.cell)!, suspect }))
    .sort((a, b) => b.rmseDb - a.rmseDb)
    .slice(0, MOST_SUSPECTS);
  const table = tableOf(worst, [
    ['Cell', 'left', ({ cell }) => cell],
    ['Bins', 'right', ({ bins }) => bins],
    ['Bias dB', 'right', ({ biasDb }) => signedText(biasDb)],
    ['RMSE dB', 'right', ({ rmseDb }) => rmseDb.toFixed(1)],
    ['Likely cause', 'left', ({ suspect }) => suspicionText(suspect)],
  ]);
  const title = suspects.length > MOST_SUSPECTS ? `${MOST_SUSPECTS} of the ${suspects.length} cells` : 'Cells';
  const advice = paragraph('They are part of the fit. Check them, correct the cell list, and fit again.');
  return `${foldedSection(`${title} that stand out`, table)}\n${advice}`;
}

function samplesText({ comparison: { samples, bins, cells }, calibration, columns }: CalibrationReport): string {
  const used = `used, in ${countText(bins, 'bin')} of ${countText(cells.length, 'cell')} on ${countText(calibration.sites, 'site')}`;
  const rows = [
    [samples.read, 'read'] as const,
    ...countsByReason(samples.leftOut).map(([reason, count]) => [count, `left out, ${REASONS[reason]}`] as const),
    [samples.used, used] as const,
  ].map(([count, what]) => [count.toLocaleString('en'), what]);
  const read = paragraph(`Only the columns ${listOf(columns.map(quote), 'and', Infinity)} were read.`);
  return `${section('Samples', { rows, align: ['right', 'left'] })}\n${read}`;
}

function signedText(db: number): string {
  return db.toLocaleString('en', { signDisplay: 'exceptZero', minimumFractionDigits: 1, maximumFractionDigits: 1 });
}
