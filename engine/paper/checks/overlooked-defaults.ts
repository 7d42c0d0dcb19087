import { unmetConditionOf } from '../../study/parameter-use.ts';
import type { Remark } from '../../study/parse/draft.ts';
import { plural } from '../../text/wording.ts';
import type { Inputs } from '../catalogue/inputs.ts';
import { DEFAULTS, PARAMETERS, type ParameterName } from '../catalogue/parameters.ts';
import { scenarioOf } from '../catalogue/scenario.ts';
import { slopesOf } from '../link/link.ts';
import type { RoadBlock } from './road-summary.ts';

/** At the default exponents, a breakpoint that is off by less moves the range by under 12%. */
const NOTABLE_RATIO = 1.25;

/** Defaults that sit oddly with the values that were given. */
export function overlookedDefaults(blocks: readonly RoadBlock[], inputs: Inputs): Remark[] {
  return [...fixedBreakpoint(blocks), ...missingSitePowers(blocks, inputs)];
}

function sets({ given }: RoadBlock, wanted: ParameterName): boolean {
  return given.some(({ name }) => name === wanted);
}

function fixedBreakpoint(blocks: readonly RoadBlock[]): Remark[] {
  const fixedM = Number(DEFAULTS.breakpointM);
  const automaticM = blocks
    .filter((block) => !unmetConditionOf(PARAMETERS.breakpointM, block.valuesOf))
    .filter((block) => !sets(block, 'breakpointM'))
    .flatMap(automaticBreakpointsM)
    .sort((a, b) => a - b);
  if (automaticM.every((each) => each < fixedM * NOTABLE_RATIO && each > fixedM / NOTABLE_RATIO)) return [];
  const span = [...new Set([automaticM[0]!, automaticM.at(-1)!].map(Math.round))].join(' to ');
  const message =
    `The breakpoint is fixed at ${fixedM} m, so a taller mast gains nothing. ` +
    `With breakpointM set to auto it would follow the heights and the frequency, and be ${span} m.`;
  return [{ message, blamed: ['siteHeightM', 'road', 'frequencyMHz', 'mobileHeightM'] }];
}

/** The least and the greatest. */
function automaticBreakpointsM({ valuesOf, roads }: RoadBlock): number[] {
  const ownM = roads.ownHeights.map(({ heightM }) => heightM);
  const heightsM = [...ownM, ...(roads.replaced.includes('siteHeightM') ? [] : valuesOf('siteHeightM').map(Number))];
  const at = (end: 0 | -1, siteHeightM: number): number => {
    const mobileHeightM = Number(valuesOf('mobileHeightM').at(end));
    const frequencyMHz = Number(valuesOf('frequencyMHz').at(end));
    return slopesOf(scenarioOf({ breakpointM: 'auto', mobileHeightM, frequencyMHz }), siteHeightM).breakpointM;
  };
  return [at(0, Math.min(...heightsM)), at(-1, Math.max(...heightsM))];
}

function missingSitePowers(blocks: readonly RoadBlock[], inputs: Inputs): Remark[] {
  if (blocks.some((block) => sets(block, 'powerW'))) return [];
  return Object.entries(inputs.road).flatMap(([path, { sites }]) => {
    const missing = sites.filter(({ powerW }) => powerW === undefined).length;
    if (missing === 0 || missing === sites.length) return [];
    const verbs = plural(missing, 'has no power, and takes', 'have no power, and take');
    const message = `${missing} of the ${sites.length} sites in ${path} ${verbs} the default ${DEFAULTS.powerW} W.`;
    return [{ message, blamed: ['road'] }];
  });
}
