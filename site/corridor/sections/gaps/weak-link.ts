import { areaY, dot, gridY, line, ruleX } from '@observablehq/plot';
import { extent } from 'd3-array';
import type { LinkBudget } from '../../../../engine/corridor/describe/view/link-budget.ts';
import type { TerrainProfile, WeakLink } from '../../../../engine/corridor/describe/view/weak-link.ts';
import type { Chart, LegendItem } from '../../../charts/chart.ts';
import { BAND_OPACITY } from '../../../charts/legend.ts';
import { INK, seriesColour } from '../../../charts/palette.ts';
import { type Exhibit, numberColumns, type Table } from '../../../exhibits/exhibit.ts';
import { quantity, rounded } from '../../../wording/labels.ts';
import { fixed, NO_VALUE, signed } from '../../../wording/numbers.ts';
import { paragraph } from '../../../wording/phrases.ts';
import { COVERED_COLOUR, SITE_COLOUR } from '../../causes.ts';
import { kmText } from '../../wording.ts';

const GROUND_COLOUR = seriesColour(7);

/** The terrain profile to a gap's worst point, beside that point's link budget. */
export function weakLinkExhibits(link: WeakLink, credit: string): Exhibit[] {
  const { gap, km, site, profile, frequencyMHz } = link;
  const title = `Gap ${gap.number}: from ${site} to its worst point`;
  const path = `The point is at km\u00a0${fixed(km, 2)}, ${kmText(profile.lengthKm)} from the site that it hears best.`;
  const caption = paragraph(path, clearanceText(profile), 'The ground is drawn with the earth’s bulge.', credit);
  return [{ title, caption, chart: profileChart(title, profile, frequencyMHz) }, budgetTable(link)];
}

function clearanceText({ samples }: TerrainProfile): string {
  const inner = samples.slice(1, -1);
  if (inner.some(({ groundM, sightM }) => groundM > sightM)) return 'The ground blocks the line of sight.';
  if (inner.some(({ coverM, sightM }) => coverM > sightM)) return 'Trees or buildings block the line of sight.';
  return inner.some(({ coverM, sightM, fresnelM }) => coverM > sightM - fresnelM)
    ? 'The line of sight is clear, but the first Fresnel zone is not.'
    : 'The first Fresnel zone is clear.';
}

function profileChart(label: string, profile: TerrainProfile, frequencyMHz: number): Chart {
  const { samples, lengthKm, siteM, mobileM } = profile;
  const zone = samples.map(({ km, sightM, fresnelM }) => ({ km, lowM: sightM - fresnelM, highM: sightM + fresnelM }));
  const heightsM = samples.flatMap(({ groundM, coverM }, at) => [groundM, coverM, zone[at]!.lowM, zone[at]!.highM]);
  const [lowM, highM] = extent(heightsM) as [number, number];
  const floorM = lowM - (highM - lowM) / 10;
  const hasCover = samples.some(({ groundM, coverM }) => coverM > groundM);
  const cover: LegendItem[] = hasCover ? [{ label: 'Trees and buildings', colour: COVERED_COLOUR, mark: 'box' }] : [];
  const ends = [
    [0, siteM],
    [lengthKm, mobileM],
  ];
  return {
    label,
    legend: [
      { label: 'Line of sight', colour: SITE_COLOUR },
      { label: `First Fresnel zone, ${frequencyMHz} MHz`, colour: SITE_COLOUR, mark: 'band' },
      ...cover,
    ],
    plot: () => ({
      height: 340,
      x: { label: 'Distance from the site (km)' },
      y: { label: 'Height (m)', domain: [floorM, highM] },
      marks: [
        gridY(),
        hasCover ? areaY(samples, { x: 'km', y1: 'groundM', y2: 'coverM', fill: COVERED_COLOUR }) : null,
        areaY(samples, { x: 'km', y1: floorM, y2: 'groundM', fill: GROUND_COLOUR, fillOpacity: 0.55 }),
        areaY(zone, { x: 'km', y1: 'lowM', y2: 'highM', fill: SITE_COLOUR, fillOpacity: BAND_OPACITY }),
        ruleX([0], { y1: samples[0]!.groundM, y2: siteM, stroke: INK, strokeWidth: 2 }),
        line(ends, { stroke: SITE_COLOUR }),
        dot(ends, { fill: INK }),
      ],
    }),
  };
}

const BUDGET_LINES: readonly (readonly [field: keyof LinkBudget, label: string, unit: string])[] = [
  ['powerDbm', 'Transmit power', 'dBm'],
  ['transmitGainDb', 'Transmit gain, less feeder', 'dB'],
  ['eirpDbm', 'EIRP', 'dBm'],
  ['pathLossDb', 'Path loss', 'dB'],
  ['terrainLossDb', '…of which terrain', 'dB'],
  ['vehicleLossDb', 'Vehicle penetration loss', 'dB'],
  ['marginDb', 'Shadowing margin', 'dB'],
  ['receiveGainDb', 'Receive gain, less feeder', 'dB'],
  ['beamformingGainDb', 'Beamforming gain', 'dB'],
  ['receivedDbm', 'Received level', 'dBm'],
  ['sensitivityDbm', 'Sensitivity', 'dBm'],
  ['allowedPathLossDb', 'Maximum allowed path loss', 'dB'],
  ['spareDb', 'To spare', 'dB'],
  ['throughputMbps', 'Throughput', 'Mbit/s'],
  ['targetMbps', 'Target', 'Mbit/s'],
];

function budgetTable({ gap, cell, sinrDb, rateMbps, budgets: { downlink, uplink } }: WeakLink): Table {
  const lines = BUDGET_LINES.filter(([field]) => field !== 'beamformingGainDb' || downlink[field] !== 0);
  const caption = paragraph(
    `Cell ${cell}. The downlink is for one subcarrier, and its sensitivity is in the interference there; its SINR is ${quantity(sinrDb, 'dB')}.`,
    rateMbps > downlink.throughputMbps + 0.05 &&
      `With the site’s other carriers, the point gets ${quantity(rateMbps, 'Mbit/s')}.`,
    downlink.sensitivityDbm === null && 'This cell alone cannot reach the downlink target at any level.',
  );
  return {
    title: `Gap ${gap.number}: link budget at that point`,
    caption,
    columns: [{ head: 'Term' }, ...numberColumns('Downlink', 'Uplink')],
    rows: lines.map(([field, label, unit]) => [
      `${label} (${unit})`,
      ...[downlink[field], uplink[field]].map((value) => {
        if (value === null) return NO_VALUE;
        return field === 'spareDb'
          ? { text: signed(value, 1), className: value < 0 ? 'bad' : 'good' }
          : rounded(value, unit);
      }),
    ]),
  };
}
