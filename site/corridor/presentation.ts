import { heatMapsSection } from '../sections/heat-maps/section.ts';
import { importanceSection } from '../sections/importance/section.ts';
import { reachSection } from '../sections/reach/section.ts';
import { REFERENCE } from '../sections/reference/section.ts';
import { REQUESTED } from '../sections/requested/section.ts';
import { THROUGHPUT } from '../sections/throughput/section.ts';
import { tradeOffSection } from '../sections/trade-off/section.ts';
import { GENERAL_COLOPHON, type Presentation } from '../study/presentation.ts';
import { corridorFindings, corridorKeyFigures } from './findings.ts';
import { smallMap } from './map/figure.ts';
import { valuesInCellLists } from './premises.ts';
import { type CorridorReport, viewIn } from './report.ts';
import { ADDED_SITES } from './sections/added-sites/section.ts';
import { atAGlance, COMPARISON } from './sections/comparison/section.ts';
import { DOWNLOADS } from './sections/downloads/section.ts';
import { DRIVE_TEST } from './sections/drive-test/section.ts';
import { GAPS } from './sections/gaps/section.ts';
import { MAP } from './sections/map/section.ts';
import { SITES } from './sections/sites/section.ts';
import { TRAFFIC } from './sections/traffic/section.ts';

export const CORRIDOR_PRESENTATION: Presentation<CorridorReport> = {
  subject: 'Mobile coverage along a road',
  colophon: GENERAL_COLOPHON,
  script: 'corridor',
  switches: ['vehiclesPerKm'],
  keyFigures: corridorKeyFigures,
  leadExhibits: atAGlance,
  findings: corridorFindings,
  thumbnail: ({ corridor }) => smallMap(viewIn(corridor)),
  valuesInFiles: valuesInCellLists,
  sections: () => [
    MAP,
    GAPS,
    SITES,
    ADDED_SITES,
    TRAFFIC,
    DRIVE_TEST,
    DOWNLOADS,
    COMPARISON,
    reachSection(),
    THROUGHPUT,
    heatMapsSection(),
    REQUESTED,
    importanceSection(),
    tradeOffSection(),
    REFERENCE,
  ],
};
