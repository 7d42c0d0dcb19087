import { dot, line, ruleX } from '@observablehq/plot';
import type { DensityView, TrafficView } from '../../../../engine/corridor/describe/view/traffic.ts';
import type { CorridorView } from '../../../../engine/corridor/describe/view/view.ts';
import { loadText } from '../../../../engine/corridor/traffic/congestion.ts';
import { listOf } from '../../../../engine/text/wording.ts';
import { DASHES } from '../../../charts/legend.ts';
import { INK, MUTED, PAPER, seriesColour } from '../../../charts/palette.ts';
import { type Figure, numberColumns, type Table, tabulated } from '../../../exhibits/exhibit.ts';
import type { StudyPage } from '../../../sections/section.ts';
import type { Finding } from '../../../study/findings.ts';
import type { Labels } from '../../../wording/labels.ts';
import { fixed, significant } from '../../../wording/numbers.ts';
import { densitiesOf, JAM_TO_FREE_FLOW } from '../../collect/densities.ts';
import { furtherMap } from '../../map/figure.ts';
import { quantityLayer } from '../../map/layers.ts';
import { loadQuantity, userRateQuantity } from '../../quantities.ts';
import { type Atlas, type CorridorSection, viewIn } from '../../report.ts';
import { stripsFigure } from '../../strips/figure.ts';
import { quantityStrip } from '../../strips/strips.ts';
import { kmText } from '../../wording.ts';

type Named = DensityView & { readonly name: string; readonly colour: string };

const MOST_NAMED_CELLS = 3;

/** The reference scenario in free flow and in a jam. */
export const TRAFFIC: CorridorSection = {
  render(page) {
    const { corridor } = page.report;
    const { traffic } = corridor;
    if (!traffic) return null;
    const view = viewIn(corridor);
    const states = namedStates(traffic);
    return {
      id: 'traffic',
      short: 'Traffic',
      heading: 'What a user gets among the traffic',
      intro: intro(page, traffic),
      exhibits: [
        ...states.map((state) => loadMap(corridor, view, state)),
        strips(view, states),
        againstDensity(traffic, 'meanUserRateMbps', 'User throughput against density', page),
        againstDensity(traffic, 'congestedKm', 'Congestion against density', page),
        sideBySide(states, page),
        busiestCells(traffic),
      ],
      more: {
        summary: 'The congested stretches',
        exhibits: states.filter(({ stretchCount }) => stretchCount > 0).map(stretchesTable),
      },
    };
  },
};

export function trafficFinding(traffic: TrafficView | null, { metricNumber, metricText }: Labels): Finding | null {
  if (!traffic) return null;
  const sentences = namedStates(traffic).map(({ vehiclesPerKm, metrics: { congestedKm, meanUserRateMbps } }) => {
    const congestion = congestedKm ? `${kmText(congestedKm)} is congested` : 'nothing is congested';
    return `At ${significant(vehiclesPerKm)} per km, ${congestion} and a user gets ${metricText('meanUserRateMbps', meanUserRateMbps)} on average.`;
  });
  const { maxVehiclesPerKm } = traffic;
  return {
    lead:
      maxVehiclesPerKm > 0
        ? `The first cell is full at ${metricNumber('maxVehiclesPerKm', maxVehiclesPerKm)} active vehicles per km.`
        : 'A cell that the road uses is full even without traffic.',
    detail: sentences.join(' '),
  };
}

function namedStates({ freeFlow, jam }: TrafficView): Named[] {
  return [
    { ...freeFlow, name: 'Free flow', colour: seriesColour(0) },
    { ...jam, name: 'Jam', colour: seriesColour(2) },
  ];
}

function intro({ study, valueText }: StudyPage, { freeFlow, jam, vehicleDemandMbps }: TrafficView): string {
  const ofJam = densitiesOf(study)!.isJamAssumed
    ? `The study has no jam, so one is assumed ${JAM_TO_FREE_FLOW} times as dense, with ${significant(jam.vehiclesPerKm)}.`
    : `The jam is its heaviest, ${significant(jam.vehiclesPerKm)}.`;
  return [
    `Free flow is the study’s lightest traffic, ${significant(freeFlow.vehiclesPerKm)} active vehicles per km.`,
    ofJam,
    `Each asks for ${valueText('vehicleDemandMbps', vehicleDemandMbps)}, and all else is as in the reference scenario.`,
    'A stretch is congested where a cell that it uses is full.',
  ].join(' ');
}

function loadMap(atlas: Atlas, view: CorridorView, state: Named): Figure {
  const { chart, caption } = furtherMap({ ...atlas, view }, quantityLayer(view, loadQuantity(state)));
  const title = `${state.name}: load at ${significant(state.vehiclesPerKm)} vehicles per km`;
  return { title, caption, chart: { ...chart, label: `${title}, on a map.`, wide: false } };
}

function strips(view: CorridorView, states: readonly Named[]): Figure {
  const both = [loadQuantity, userRateQuantity].map((quantityOf) => {
    const lines = states.map((state) => ({ label: state.name.toLowerCase(), values: quantityOf(state).values }));
    return quantityStrip(view, { ...quantityOf(states[0]!), lines });
  });
  return {
    ...stripsFigure(view, both),
    title: 'Load and user throughput along the road',
    caption:
      'The load is that of the busiest cell that a point uses. Lines follow the worst values, and leave out the gaps.',
  };
}

function againstDensity(
  traffic: TrafficView,
  metric: 'meanUserRateMbps' | 'congestedKm',
  title: string,
  { titleOf }: Labels,
): Figure {
  const { curve, maxVehiclesPerKm } = traffic;
  const states = namedStates(traffic);
  const points = curve.map((each) => [each.vehiclesPerKm, each[metric]]);
  const top = Math.max(...curve.map((each) => each[metric])) || 1;
  return {
    title,
    chart: {
      label: `${title}.`,
      legend: [
        ...states.map(({ name, colour }) => ({ label: name, colour, mark: 'dot' as const })),
        { label: 'The first cell is full', colour: MUTED, mark: 'dashed' },
      ],
      plot: () => ({
        x: { label: 'Active vehicles per km' },
        y: { label: titleOf(metric), grid: true, nice: true, domain: [0, top] },
        marks: [
          ruleX([maxVehiclesPerKm], { stroke: MUTED, strokeDasharray: DASHES }),
          line(points, { stroke: INK, strokeWidth: 1.5 }),
          states.map(({ vehiclesPerKm, metrics, colour }) =>
            dot([[vehiclesPerKm, metrics[metric]]], { r: 5, fill: colour, stroke: PAPER }),
          ),
        ],
      }),
    },
  };
}

function sideBySide(states: readonly Named[], { titleOf, metricNumber }: Labels): Table {
  const row = (head: string, textOf: (state: Named) => string): string[] => [head, ...states.map(textOf)];
  return {
    title: 'Free flow and a jam in figures',
    columns: [{ head: 'Quantity' }, ...numberColumns(...states.map(({ name }) => name))],
    rows: [
      row('Active vehicles per km', ({ vehiclesPerKm }) => significant(vehiclesPerKm)),
      row('Highest load', ({ metrics }) => loadText(metrics.highestLoad!)),
      ...(['meanUserRateMbps', 'congestedKm'] as const).map((name) =>
        row(titleOf(name), ({ metrics }) => metricNumber(name, metrics[name])),
      ),
      row('Congested stretches', ({ stretchCount }) => significant(stretchCount)),
    ],
  };
}

function busiestCells({ cells, usedCellCount }: TrafficView): Table {
  return {
    title: 'Load of the busiest cells',
    caption: usedCellCount > cells.length ? `The road uses ${significant(usedCellCount)} cells.` : '',
    columns: [{ head: 'Cell' }, ...numberColumns('Empty road', 'Free flow', 'Jam')],
    rows: cells.map((each) => [each.cell, ...[each.ownLoad, each.freeFlowLoad, each.jamLoad].map(loadText)]),
  };
}

function stretchesTable({ name, stretches, stretchCount }: Named): Table {
  return {
    title: `${name}: congested stretches`,
    caption: stretchCount > stretches.length ? `The ${stretches.length} longest of ${significant(stretchCount)}.` : '',
    wide: true,
    ...tabulated(stretches, [
      { head: 'From km', number: true, cell: ({ fromKm }) => fixed(fromKm, 2) },
      { head: 'To km', number: true, cell: ({ toKm }) => fixed(toKm, 2) },
      { head: 'Length (m)', number: true, cell: ({ lengthM }) => fixed(lengthM, 0) },
      {
        head: 'Full cells',
        cell: ({ cells }) => ({ text: listOf(cells, 'and', MOST_NAMED_CELLS), className: 'names' }),
      },
    ]),
  };
}
