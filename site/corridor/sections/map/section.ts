import type { Basemap } from '../../../../engine/study/study.ts';
import { mapFigure } from '../../map/figure.ts';
import { packed } from '../../packing.ts';
import type { Atlas, CorridorData, CorridorSection } from '../../report.ts';
import { scenarioName, sceneOf } from '../../scenarios.ts';
import { stripsFigure } from '../../strips/figure.ts';

/** What the section leaves for the page's script, once it is unpacked. */
export interface MapScriptData {
  /** Its hillshade has no image: the figure beside it holds that, and it is large. */
  readonly atlas: Atlas;
  readonly names: readonly string[];
  readonly basemap?: Basemap;
}

/** The map and the strips. It collects for the corridor's other sections too, so that the road is traced once. */
export const MAP: CorridorSection<CorridorData> = {
  key: 'corridor',
  // It brings the corridor's physics, which drawing a page does not need.
  collect: async (run) => (await import('../../collect/collect.ts')).collectCorridor(run),
  cautions: ({ cautions }) => cautions,
  render(page, { scenarios, hillshade, credit }) {
    const atlas = { scenarios, hillshade, credit };
    const names = scenarios.map((scenario) => scenarioName(atlas, scenario, page));
    const scene = sceneOf(atlas, names, 0);
    const forScript: MapScriptData = {
      atlas: { ...atlas, hillshade: hillshade && { ...hillshade, image: '' } },
      names,
      basemap: page.study.report.basemap,
    };
    return {
      id: 'map',
      short: 'Map',
      heading: 'Where the road is covered',
      exhibits: [mapFigure(scene), stripsFigure(scene.view)],
      scriptData: { ...forScript, atlas: packed(forScript.atlas) },
    };
  },
};
