import type { Where } from '../../engine/study/study.ts';
import type { Labels } from '../wording/labels.ts';
import { capitalised, listed, shortened } from '../wording/phrases.ts';
import type { Scene } from './map/figure.ts';
import { type Atlas, type MappedScenario, type Role, viewIn } from './report.ts';

const ROLE_NAMES: Readonly<Partial<Record<Role, string>>> = {
  reference: 'reference',
  nearest: 'fewest changes',
  best: 'best',
  worst: 'worst',
};

export function changesFrom(reference: Where, keys: Where): Where {
  return Object.fromEntries(Object.entries(keys).filter(([name, value]) => reference[name] !== value));
}

/** `Best: load 0.2, power change 3 dB`. The reference has all its values, and another only its changes. */
export function scenarioName({ scenarios }: Atlas, scenario: MappedScenario, { settingsText }: Labels): string {
  const { keys, roles } = scenario;
  if (Object.keys(keys).length === 0) return 'The road';
  const settings = settingsText(scenario === scenarios[0] ? keys : changesFrom(scenarios[0]!.keys, keys));
  // A reference that meets the goal needs no change at all.
  const named = roles.filter((each) => each !== 'nearest' || scenario !== scenarios[0]);
  const role = listed(named.flatMap((each) => ROLE_NAMES[each] ?? []));
  return capitalised(shortened(role ? `${role}: ${settings}` : settings, 300));
}

/** `names` has one for each of the atlas's scenarios. */
export function sceneOf(atlas: Atlas, names: readonly string[], index: number): Scene {
  const scenario = atlas.scenarios[index]!;
  return {
    view: viewIn(atlas, scenario),
    hillshade: scenario.isShaded ? atlas.hillshade : null,
    scenario: Object.keys(scenario.keys).length > 0 ? `${names[index]}.` : '',
    credit: atlas.credit,
  };
}
