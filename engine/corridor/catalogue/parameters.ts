import { withNames } from '../../study/catalogue.ts';
import type { Parameter, ValueOf } from '../../text/parameter-spec.ts';
import { CELL_PARAMETERS } from './cell-parameters.ts';
import { DRIVE_TEST_PARAMETERS } from './drive-test-parameters.ts';
import { LAYOUT_PARAMETERS } from './layout-parameters.ts';
import { LINK_PARAMETERS } from './link-parameters.ts';
import { TRAFFIC_PARAMETERS } from './traffic.ts';

export const SPECS = {
  ...LAYOUT_PARAMETERS,
  ...CELL_PARAMETERS,
  ...LINK_PARAMETERS,
  ...TRAFFIC_PARAMETERS,
  ...DRIVE_TEST_PARAMETERS,
};

export type ParameterName = keyof typeof SPECS;

export type CellParameterName = keyof typeof CELL_PARAMETERS;

/** A value for every parameter, in the catalogue's units. It has been checked: the engine does not check it again. */
export type CorridorScenario = { readonly [Name in ParameterName]: ValueOf<(typeof SPECS)[Name]> };

export const PARAMETERS: Readonly<Record<ParameterName, Parameter>> = withNames(SPECS);

export const PARAMETER_NAMES = Object.keys(PARAMETERS) as readonly ParameterName[];

export const CELL_PARAMETER_NAMES = Object.keys(CELL_PARAMETERS) as readonly CellParameterName[];

export const DEFAULTS = Object.fromEntries(
  PARAMETER_NAMES.map((name) => [name, PARAMETERS[name].default]),
) as CorridorScenario;

export function scenarioOf(settings: Partial<CorridorScenario>): CorridorScenario {
  return { ...DEFAULTS, ...settings };
}
