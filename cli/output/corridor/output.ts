import { fileOf } from '../../../engine/corridor/catalogue/files.ts';
import { type CorridorScenario, scenarioOf } from '../../../engine/corridor/catalogue/parameters.ts';
import type { Corridor } from '../../../engine/corridor/corridor.ts';
import { type CorridorDescription, describeCorridor } from '../../../engine/corridor/describe/describe.ts';
import type { CorridorPoint } from '../../../engine/corridor/describe/points.ts';
import { openCorridor } from '../../../engine/corridor/evaluate.ts';
import { CORRIDOR } from '../../../engine/corridor/model.ts';
import { resultsOf } from '../../../engine/corridor/output/evaluation.ts';
import { gapLayer, pointLayer } from '../../../engine/corridor/output/layers.ts';
import { kmsAsked, profileRows } from '../../../engine/corridor/output/profile.ts';
import { routeLengthM } from '../../../engine/geo/route-points.ts';
import { FILE_FORMATS } from '../../../engine/results/maps/layer.ts';
import { layerText } from '../../../engine/results/maps/layer-text.ts';
import { formatByExtension } from '../../files/output-names.ts';
import { withProgress } from '../../progress.ts';
import { printWarnings } from '../../warnings.ts';
import type { ModelOutput } from '../model-output.ts';
import { type ProfileColumn, profileText } from '../sections.ts';
import { pointText } from './point.ts';

export const OUTPUT: ModelOutput = {
  model: CORRIDOR,
  formats: FILE_FORMATS,
  gapsFormat: (path) => formatByExtension('--gaps', path, FILE_FORMATS),

  async point({ grid, blobs }) {
    const scenario = scenarioOf(grid.base);
    const description = describe(await openCorridor(grid.inputs, blobs), scenario);
    return {
      results: resultsOf(scenario, description),
      warnings: description.warnings,
      text: () => pointText(scenario, description),
      gapsFile: (format) => layerText(gapLayer(scenario, description), format),
    };
  },

  async profile({ grid, blobs }, request) {
    const scenario = scenarioOf(grid.base);
    const corridor = await openCorridor(grid.inputs, blobs);
    const kms = kmsAsked(scenario, routeLengthM(fileOf(corridor.files, 'route', scenario.route)), request);
    const nearest = profileRows(scenario, describe(corridor, scenario), kms);
    const rows = request.at ? nearest : nearest.filter(({ km }, at) => km !== nearest[at - 1]?.km);
    // The road's end may share a point with the last step before it.
    if (rows.length < nearest.length - 2) {
      const message = `The road is judged every ${scenario.stepM} m, so no rows are closer. Set stepM for more.`;
      printWarnings([{ ...request.place, message }]);
    }
    return { rows, table: () => profileTable(rows), file: (format) => layerText(pointLayer(rows), format) };
  },
};

function describe(corridor: Corridor, scenario: CorridorScenario): CorridorDescription {
  const description = withProgress('Tracing', 'cells', (onProgress) =>
    describeCorridor(corridor, scenario, onProgress),
  );
  printWarnings(description.warnings);
  return description;
}

/** As many columns as fit a terminal of 80, so a user's throughput replaces the height. CSV and JSON have the rest. */
function profileTable(points: readonly CorridorPoint[]): string {
  const columns: ProfileColumn<CorridorPoint>[] = [
    ['At', 'km', ({ km }) => km.toFixed(3)],
    ['Height', 'm', ({ groundM }) => groundM.toFixed(0)],
    ['Cell', '', ({ cell }) => cell],
    ['Loss', 'dB', ({ pathLossDb }) => pathLossDb?.toFixed(1)],
    ['RSRP', 'dBm', ({ rsrpDbm }) => rsrpDbm?.toFixed(1)],
    ['SINR', 'dB', ({ sinrDb }) => sinrDb?.toFixed(1)],
    ['Down', 'Mbit/s', ({ rateMbps }) => rateMbps.toFixed(1)],
    ['Up', 'Mbit/s', ({ uplinkMbps }) => uplinkMbps.toFixed(2)],
    ['User', 'Mbit/s', ({ userRateMbps }) => userRateMbps?.toFixed(1)],
    ['Gap', '', ({ cause }) => cause ?? ''],
  ];
  const leftOut = points[0]?.userRateMbps === undefined ? 'User' : 'Height';
  const shown = columns.filter(([label]) => label !== leftOut);
  return profileText(points, shown);
}
