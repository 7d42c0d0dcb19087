import { doubtBand } from '../../inputs/antenna-band.ts';
import { DUAL_SLOPE_MODELS } from '../../radio/path-loss/table.ts';
import { unmetConditionOf } from '../../study/parameter-use.ts';
import type { Remark } from '../../study/parse/draft.ts';
import { rounded } from '../../text/number.ts';
import type { Inputs } from '../catalogue/inputs.ts';
import { PARAMETERS, type ParameterName } from '../catalogue/parameters.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import type { RoadBlock } from './road-summary.ts';

const ANY: readonly [number, number] = [0, Infinity];

/** Where some row of the block uses a model outside its range of validity, or gets less from it than it seems. */
export function modelDoubts(block: RoadBlock, inputs: Inputs): Remark[] {
  const models = block.valuesOf('pathLoss') as readonly Scenario['pathLoss'][];
  return [
    ...models.flatMap((model) => validityDoubts(block, model)),
    ...bandDoubts(block, inputs),
    ...gapDoubts(block),
    ...layerDoubts(block),
  ];
}

/** An automatic breakpoint grows with the frequency, and gives back 10·(n₂ − n₁) dB a decade of the 20 that it costs. */
export function cancelledFrequency(blocks: readonly RoadBlock[]): Remark[] {
  const automatic = blocks.filter(
    ({ valuesOf }) => valuesOf('breakpointM').includes('auto') && !unmetConditionOf(PARAMETERS.breakpointM, valuesOf),
  );
  if (new Set(automatic.flatMap((block) => extremesOf(block, 'frequencyMHz'))).size < 2) return [];
  const cancels = automatic.every((block) =>
    extremesOf(block, 'farExponent').every((far) =>
      extremesOf(block, 'nearExponent').every((near) => rounded(far - near) === 2),
    ),
  );
  const message =
    'With breakpointM set to auto, the breakpoint grows with the frequency. That removes the effect of frequency on the ' +
    `path loss beyond the breakpoint${cancels ? '' : ' where the exponents differ by 2, and distorts it elsewhere'}. To compare bands, fix breakpointM.`;
  return [{ message, blamed: ['breakpointM', 'frequencyMHz'] }];
}

function validityDoubts(block: RoadBlock, model: Scenario['pathLoss']): Remark[] {
  const { validity } = DUAL_SLOPE_MODELS[model];
  const { ownHeights, longestStretchM, replaced } = block.roads;
  const doubts: Remark[] = [];
  const doubt = (name: ParameterName, given: string, fact: string): void => {
    doubts.push({ message: `${model} is defined for ${given}, but ${fact}.`, blamed: [name, 'pathLoss'] });
  };
  const check = (name: ParameterName, given: string, [least, most] = ANY): void => {
    const value = extremesOf(block, name).find((each) => each < least || each > most);
    if (value !== undefined) doubt(name, given, `${name} is ${value}`);
  };
  const { siteHeightM = ANY, distanceM = ANY } = validity;
  const sites = `sites ${siteHeightM.join(' to ')} m high`;
  const ranges = `a sector range of up to ${distanceM[1]} m`;
  check('frequencyMHz', `${validity.frequencyMHz?.join(' to ')} MHz`, validity.frequencyMHz);
  if (!replaced.includes('siteHeightM')) check('siteHeightM', sites, siteHeightM);
  check('mobileHeightM', `mobiles ${validity.mobileHeightM?.join(' to ')} m high`, validity.mobileHeightM);
  check('buildingHeightM', `buildings ${validity.buildingHeightM?.join(' to ')} m high`, validity.buildingHeightM);
  if (block.valuesOf('road').includes('regular')) check('sectorRangeM', ranges, [0, distanceM[1]]);
  const odd = ownHeights.find(({ heightM }) => heightM < siteHeightM[0] || heightM > siteHeightM[1]);
  if (odd) doubt('road', sites, `the site at km ${odd.km} of ${odd.path} is ${odd.heightM} m high`);
  const apartM = Math.round(longestStretchM);
  if (apartM > 2 * distanceM[1]) doubt('road', ranges, `two listed sites are ${apartM} m apart`);
  return doubts;
}

function gapDoubts({ valuesOf }: RoadBlock): Remark[] {
  if (valuesOf('draws').every((draws) => draws === 0) || valuesOf('road').every((road) => road === 'regular'))
    return [];
  const message =
    'Gaps and longestGapM come from the formula, even with draws. The simulation gives its outages in simOutageToward and simOutageAway.';
  return [{ message, blamed: ['draws', 'road'] }];
}

/** Two polarisations carry two layers even in line of sight. More need scattering and a high SINR. */
function layerDoubts({ valuesOf }: RoadBlock): Remark[] {
  const layers = Number(valuesOf('mimoLayers').at(-1));
  if (layers <= 2) return [];
  const message = `mimoLayers of ${layers} multiplies the throughput by ${layers} at any SINR, even at the edge. Along an open road a mobile seldom gets more than 2 layers, so this throughput is optimistic.`;
  return [{ message, blamed: ['mimoLayers'] }];
}

function bandDoubts(block: RoadBlock, inputs: Inputs): Remark[] {
  return block.valuesOf('antenna').flatMap((path): Remark[] => {
    const pattern = inputs.antenna[path];
    const message = pattern && doubtBand(String(path), pattern, extremesOf(block, 'frequencyMHz'));
    return message ? [{ message, blamed: ['antenna'] }] : [];
  });
}

function extremesOf({ valuesOf }: RoadBlock, name: ParameterName): number[] {
  return [valuesOf(name)[0], valuesOf(name).at(-1)].map(Number);
}
