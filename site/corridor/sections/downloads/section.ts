import type { FileFormat } from '../../../../engine/results/maps/layer.ts';
import type { Table } from '../../../exhibits/exhibit.ts';
import { hasReference } from '../../../study/findings.ts';
import { capitalised } from '../../../wording/phrases.ts';
import type { CorridorSection } from '../../report.ts';

/** QGIS takes its colours from KML, and not from GeoJSON. */
const FORMATS: readonly (readonly [FileFormat, use: string])[] = [
  ['kml', 'Google Earth, QGIS'],
  ['geojson', 'Web maps'],
  ['csv', 'Spreadsheet'],
];

export const DOWNLOADS: CorridorSection = {
  render({ study, report, runFolder }) {
    const merged = report.corridor.pointsPerDownloaded;
    const layers = {
      gaps: 'A line along the road for each, coloured by its cause',
      points: `Levels, throughput and the serving cell, at ${merged > 1 ? `the worst of every ${merged} points` : 'every point'}`,
      sites: 'What each serves, and what is lost without it',
    };
    const table: Table = {
      title: 'Files',
      stacked: true,
      columns: [{ head: 'Layer' }, { head: 'Holds' }, ...FORMATS.map(([, use]) => ({ head: use }))],
      rows: Object.entries(layers).map(([layer, holds]) => [
        capitalised(layer),
        holds,
        ...FORMATS.map(([format]) => ({
          text: `${layer}.${format}`,
          href: `${runFolder}${layer}.${format}`,
          download: `${study.name}-${layer}.${format}`,
        })),
      ]),
    };
    const intro = `The files are on WGS 84${hasReference(report) ? ', and show the reference scenario' : ''}.`;
    return { id: 'downloads', short: 'Map files', heading: 'Take the map with you', intro, exhibits: [table] };
  },
};
