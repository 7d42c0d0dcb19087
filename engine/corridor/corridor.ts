import { remembered } from '../collections/remembered.ts';
import { lineSampler } from '../geo/line-sampler.ts';
import { pixelLocator } from '../geo/projection.ts';
import type { Raster } from '../geo/raster.ts';
import { cutRoute } from '../geo/route-points.ts';
import type { ListedCell } from '../inputs/cells/cell-list.ts';
import { PathAnalyser } from '../radio/path-loss/p1812/path-analysis.ts';
import { Comparer, type Comparison } from './calibration/comparison.ts';
import { type CorridorFiles, fileOf } from './catalogue/files.ts';
import type { CorridorScenario } from './catalogue/parameters.ts';
import { STAGE_READS } from './catalogue/stages.ts';
import { type Cell, cellsOf } from './cells.ts';
import { couplingGains } from './field/antenna-gain.ts';
import type { Column, Field } from './field/field.ts';
import type { Ground, Layer } from './field/ground.ts';
import type { Links } from './field/links.ts';
import { MastTracer, MOST_STEPS } from './field/mast-tracer.ts';
import { pathLossesDb } from './field/path-loss.ts';
import { layRoad, type Road, runsHeard } from './field/road.ts';

/** Called as cells are coupled to the road, which is where the time goes. */
export type OnProgress = (done: number, total: number) => void;

/** What the stages have computed, with the values that each was computed for. */
interface Kept {
  readonly terrain: { key: string; road: Road; ground: Ground; linksByMast: Map<string, Links[]> };
  readonly loss: { key: string; byMastAndFrequency: Map<string, Float32Array[]> };
  readonly gain: { key: string; byCell: Map<ListedCell, Column[]> };
}

/**
 * A study's files, ready to give the field of any of its scenarios. Each stage's work is kept until a parameter of
 * that stage, or of an earlier one, changes. What is kept never changes a result.
 */
export class Corridor {
  readonly files: CorridorFiles;
  private readonly layers: ReadonlyMap<Raster, Layer>;
  private readonly comparer: Comparer;
  private readonly analyser = new PathAnalyser(MOST_STEPS);
  private kept: Kept | null = null;

  private constructor(files: CorridorFiles, layers: ReadonlyMap<Raster, Layer>) {
    this.files = files;
    this.layers = layers;
    this.comparer = new Comparer(files);
  }

  /** It is asynchronous because a projected raster loads proj4. */
  static async open(files: CorridorFiles): Promise<Corridor> {
    const layers = new Map<Raster, Layer>();
    for (const [source, raster] of [files.terrain, files.landCover].flatMap((each) => Object.entries(each ?? {}))) {
      const locate = await pixelLocator(raster.grid);
      layers.set(raster, { source, raster, locate, sampleLine: lineSampler(raster, MOST_STEPS) });
    }
    return new Corridor(files, layers);
  }

  /** What a scenario's links pass over. Only `p1812` sees the land cover. */
  ground({ terrain, landCover, pathLoss, forestHeightM, builtUpHeightM }: CorridorScenario): Ground {
    const layer = (name: 'terrain' | 'landCover', path: string): Layer | null =>
      path === 'none' ? null : this.layers.get(fileOf(this.files, name, path))!;
    return {
      terrain: layer('terrain', terrain),
      landCover: pathLoss === 'p1812' ? layer('landCover', landCover) : null,
      forestHeightM,
      builtUpHeightM,
      analyser: this.analyser,
    };
  }

  field(scenario: CorridorScenario, onProgress?: OnProgress): Field {
    return this.couple(cellsOf(scenario, this.files), scenario, onProgress);
  }

  /** The scenario's drive test beside its predictions, or null if it has none. */
  compare(scenario: CorridorScenario): Comparison | null {
    return scenario.driveTest === 'none' ? null : this.comparer.compare(scenario, this.ground(scenario));
  }

  /** The field of any cells that were made for this scenario, such as a network with candidate sites added. */
  couple(cells: readonly Cell[], scenario: CorridorScenario, onProgress?: OnProgress): Field {
    const kept = this.keptFor(scenario);
    const coupled = cells.map((cell, index) => {
      const columns = remembered(kept.gain.byCell, cell.listed, () => columnsOf(cell, scenario, kept));
      onProgress?.(index + 1, cells.length);
      return { ...cell, columns };
    });
    const { road, ground } = kept.terrain;
    return { road, ground, cells: coupled.filter(({ columns }) => columns.length > 0) };
  }

  private keptFor(scenario: CorridorScenario): Kept {
    const ground = this.ground(scenario);
    const keyOf = (stage: keyof Kept, earlier: unknown): string =>
      JSON.stringify([earlier, ...STAGE_READS[stage].map((name) => scenario[name])]);
    const terrainKey = keyOf('terrain', ground.landCover !== null);
    const lossKey = keyOf('loss', terrainKey);
    const gainKey = keyOf('gain', lossKey);
    if (this.kept?.terrain.key !== terrainKey) this.kept = null;
    const { terrain, loss, gain } = this.kept ?? {};
    this.kept = {
      terrain: terrain ?? {
        key: terrainKey,
        road: layRoad(cutRoute(fileOf(this.files, 'route', scenario.route), scenario.stepM), ground),
        ground,
        linksByMast: new Map(),
      },
      loss: loss?.key === lossKey ? loss : { key: lossKey, byMastAndFrequency: new Map() },
      gain: gain?.key === gainKey ? gain : { key: gainKey, byCell: new Map() },
    };
    return this.kept;
  }
}

/** The cells of one mast share its profiles, and those of one frequency its losses too. */
function columnsOf(cell: Cell, scenario: CorridorScenario, { terrain, loss }: Kept): Column[] {
  const { mast } = cell;
  const { road, ground } = terrain;
  const mastKey = `${mast.latDeg} ${mast.lonDeg} ${mast.heightM}`;
  const runs = remembered(terrain.linksByMast, mastKey, () =>
    runsHeard(road, mast, 1000 * scenario.reachKm).map((run) =>
      new MastTracer(ground, mast, scenario.mobileHeightM).links(road.places, run),
    ),
  );
  const lossesDb = remembered(loss.byMastAndFrequency, `${mastKey} ${cell.values.frequencyMHz}`, () =>
    runs.map((links) => pathLossesDb(cell, scenario, links)),
  );
  return runs.map((links, run) => ({ links, gains: couplingGains(cell, scenario, links, lossesDb[run]!) }));
}
