import fc from 'fast-check';
import { expect, it } from 'vitest';
import { siteLabels } from '../../../site/corridor/site-names.ts';

const labelsOf = (names) => siteLabels({ sites: names.map((site) => ({ site })) });

it.each([
  ['short names whole', ['A70 Nord 1', 'A70 Nord 2'], ['A70 Nord 1', 'A70 Nord 2']],
  [
    'each place in which long names differ',
    [
      'DE_Autobahn_Nord_Gemeinschaft_1',
      'DE_Autobahn_Nord_Gemeinschaft_2',
      'DE_Autobahn_Sued_Gemeinschaft_1',
      'DE_Autobahn_Sued_Gemeinschaft_2',
    ],
    ['…Nord…1', '…Nord…2', '…Sued…1', '…Sued…2'],
  ],
  [
    'a number inside one long word',
    ['Oberfranken0123Autobahnmast', 'Oberfranken0124Autobahnmast'],
    ['…0123…', '…0124…'],
  ],
  [
    'names whole that no cut tells apart',
    ['AutobahnmeistereiNordOberfranken', 'AutobahnmeistereiSuedOberfranken'],
    ['AutobahnmeistereiNordOberfranken', 'AutobahnmeistereiSuedOberfranken'],
  ],
])("a map's labels keep %s", (_, names, labels) => {
  expect(labelsOf(names)).toEqual(labels);
});

it('no two sites get one label, and none gets an empty one', () => {
  const word = fc.constantFrom('Autobahnmeisterei', 'Oberfranken', 'Nord', '1', '12', ' ', '_', '道');
  const name = fc.array(word, { minLength: 1, maxLength: 8 }).map((words) => words.join(''));
  fc.assert(
    fc.property(fc.uniqueArray(name), (names) => {
      expect(new Set(labelsOf(names).filter(Boolean)).size).toBe(names.length);
    }),
  );
});
