import { areaY, dot, gridY, line, ruleY } from '@observablehq/plot';
import { extent } from 'd3-array';
import { suspicionText } from '../../../../engine/corridor/calibration/suspects.ts';
import type { DriveTestView } from '../../../../engine/corridor/calibration/view.ts';
import type { KmSpan } from '../../../../engine/corridor/describe/view/road.ts';
import { leftOutText } from '../../../../engine/inputs/drive-tests/drive-test.ts';
import { BAND_OPACITY } from '../../../charts/legend.ts';
import { INK, seriesColour } from '../../../charts/palette.ts';
import { type Cell, type Figure, type Table, tabulated } from '../../../exhibits/exhibit.ts';
import { fixed, signed, significant, withUnit } from '../../../wording/numbers.ts';
import { counted, paragraph } from '../../../wording/phrases.ts';
import { furtherMap } from '../../map/figure.ts';
import { residualLayers } from '../../map/layers.ts';
import { type CorridorSection, viewIn } from '../../report.ts';
import { lengthText } from '../../wording.ts';
import { decibelText } from './finding.ts';

const MOST_UNFOLDED = 10;
const [PREDICTED_COLOUR, MEASURED_COLOUR] = [seriesColour(0), seriesColour(1)];
const DISTANCE_TICKS_KM = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50];

/** The reference scenario's predictions against its drive test. */
export const DRIVE_TEST: CorridorSection = {
  render(page) {
    const { corridor } = page.report;
    const test = corridor.driveTest;
    if (!test) return null;
    const view = viewIn(corridor);
    const map = furtherMap({ ...corridor, view }, residualLayers(view)[0]);
    const dots = `Each dot is the mean of all cells in a square of ${lengthText(test.squareM)}.`;
    const [worst, rest] = [test.cells.slice(0, MOST_UNFOLDED), test.cells.slice(MOST_UNFOLDED)];
    const which = rest.length > 0 ? `: the worst ${MOST_UNFOLDED} of ${significant(test.cellCount)}` : '';
    return {
      id: 'drive-test',
      short: 'Drive test',
      heading: 'How far to trust the prediction',
      intro: introText(test),
      exhibits: [
        ...test.carriers.map((carrier) => alongRoad(carrier, test.stretchKm, view.road)),
        { ...map, title: 'Measured against predicted, on the map', caption: paragraph(dots, map.caption) },
        againstDistance(test),
        cellsTable(`By cell${which}`, worst, test),
      ],
      more: {
        summary: `The next ${counted(rest.length, 'cell')}`,
        exhibits: rest.length > 0 ? [cellsTable('Other cells', rest, test)] : [],
      },
    };
  },
};

function introText({ samples, bins, sites, error, heldOut, state, receiverLossDb, doubts }: DriveTestView): string {
  const wouldGain = state !== 'fitted' && heldOut && heldOut.rmseDb < error.rmseDb - 0.1;
  return paragraph(
    `Over ${counted(bins, 'bin')} of 20\u00a0m on ${counted(sites, 'site')}, predicted less measured RSRP has a mean of ${withUnit(signed(error.biasDb, 1), 'dB')} and an RMS of ${decibelText(error.rmseDb)}.`,
    `The test’s receiver is taken to lose ${withUnit(significant(receiverLossDb), 'dB')}, and the network is the one that was measured, with no added cell or change.`,
    samples.used < samples.read &&
      `Of ${counted(samples.read, 'sample')}, these are left out: ${leftOutText(samples.leftOut)}.`,
    wouldGain && `Calibration would bring the error down to ${decibelText(heldOut.rmseDb)}.`,
    ...doubts,
  );
}

function alongRoad(carrier: DriveTestView['carriers'][number], stretchKm: number, road: KmSpan): Figure {
  const { frequencyMHz, stretches } = carrier;
  const level = { x: 'km', strokeLinecap: 'round' };
  const title = `Measured and predicted along the road, at ${frequencyMHz} MHz`;
  return {
    title,
    caption: `Both are means over ${lengthText(1000 * stretchKm)}, of the cells that were logged there.`,
    chart: {
      label: title,
      wide: true,
      legend: [
        { label: 'Predicted', colour: PREDICTED_COLOUR },
        { label: 'Measured', colour: MEASURED_COLOUR },
      ],
      plot: () => ({
        height: 220,
        x: { label: 'km', domain: [road.fromKm, road.toKm] },
        y: { label: 'RSRP (dBm)', nice: true },
        marks: [
          gridY(),
          line(stretches, { ...level, y: 'predictedDbm', stroke: PREDICTED_COLOUR }),
          line(stretches, { ...level, y: 'measuredDbm', stroke: MEASURED_COLOUR, strokeWidth: 1.25 }),
        ],
      }),
    },
  };
}

function againstDistance({ byDistance }: DriveTestView): Figure {
  const title = 'The error against the distance from the cell';
  const [nearKm, farKm] = extent(byDistance, ({ km }) => km) as [number, number];
  const domain = [
    DISTANCE_TICKS_KM.findLast((km) => km < nearKm) ?? nearKm,
    DISTANCE_TICKS_KM.find((km) => km > farKm) ?? farKm,
  ];
  const ticks = DISTANCE_TICKS_KM.filter((km) => km >= domain[0]! && km <= domain[1]!);
  return {
    title,
    caption:
      'Above 0 the prediction is too hopeful. A line that climbs or falls calls for a slope, which calibration fits.',
    chart: {
      label: title,
      wide: true,
      legend: [
        { label: 'Mean', colour: PREDICTED_COLOUR },
        { label: 'The middle 80% of the bins', colour: PREDICTED_COLOUR, mark: 'band' },
      ],
      plot: () => ({
        height: 240,
        x: { label: 'Distance (km)', type: 'log', domain, ticks },
        y: { label: 'Predicted less measured (dB)', nice: true },
        marks: [
          gridY(),
          ruleY([0], { stroke: INK }),
          areaY(byDistance, { x: 'km', y1: 'lowDb', y2: 'highDb', fill: PREDICTED_COLOUR, fillOpacity: BAND_OPACITY }),
          line(byDistance, { x: 'km', y: 'meanDb', stroke: PREDICTED_COLOUR }),
          dot(byDistance, { x: 'km', y: 'meanDb', fill: PREDICTED_COLOUR }),
        ],
      }),
    },
  };
}

function cellsTable(title: string, cells: DriveTestView['cells'], all: DriveTestView): Table {
  const fields = ['cell', 'site', 'bins', 'biasDb', 'rmseDb'] as const;
  const data = all.cells.map((cell) => [...fields.map((field) => cell[field]), cell.suspect?.cause ?? null]);
  const fault = {
    head: 'Likely fault',
    cell: ({ suspect }: (typeof cells)[number]): Cell => ({
      text: suspect ? suspicionText(suspect) : '',
      className: 'names',
    }),
  };
  return {
    title,
    stacked: true,
    data: [[...fields, 'cause'], ...data],
    rowsInAll: all.cellCount,
    ...tabulated(cells, [
      { head: 'Cell', cell: ({ cell }) => ({ text: cell, className: 'names' }) },
      { head: 'Bins', number: true, cell: ({ bins }) => fixed(bins, 0) },
      { head: 'Bias (dB)', number: true, cell: ({ biasDb }) => signed(biasDb, 1) },
      { head: 'RMSE (dB)', number: true, cell: ({ rmseDb }) => fixed(rmseDb, 1) },
      ...(cells.some(({ suspect }) => suspect) ? [fault] : []),
    ]),
  };
}
