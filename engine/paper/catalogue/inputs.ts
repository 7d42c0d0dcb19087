import type { FilesOf } from '../../study/input-kind.ts';
import { PARAMETER_CATALOGUE } from './parameter-catalogue.ts';

/** The parsed input files, under the parameter that names them and then by their path. */
export type Inputs = FilesOf<typeof PARAMETER_CATALOGUE>;

export const NO_INPUTS: Inputs = Object.fromEntries(
  Object.entries(PARAMETER_CATALOGUE).flatMap(([name, spec]) => ('file' in spec ? [[name, {}]] : [])),
) as Inputs;

/** A road, with the files in which to look it up. */
export interface RoadChoice {
  readonly road: string;
  readonly inputs: Inputs;
}

/** Whether some site keeps its own power, so that `powerW` no longer scales every signal alike. */
export function hasSitePowers({ road, inputs }: RoadChoice): boolean {
  return inputs.road[road]?.sites.some((site) => site.powerW !== undefined) ?? false;
}
