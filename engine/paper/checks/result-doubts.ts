// Doubts that only results can raise. Of a large grid they look at a spread of rows, and of a small one at all.
import { cross, greatest } from 'd3-array';
import { DUAL_SLOPE_MODELS } from '../../radio/path-loss/table.ts';
import { keysAt, rowCount, valuesOf } from '../../study/grid.ts';
import type { Value } from '../../text/parameter-spec.ts';
import { PAPER_CATALOGUE } from '../catalogue/catalogue.ts';
import type { ParameterName } from '../catalogue/parameters.ts';
import { type Scenario, scenarioAt } from '../catalogue/scenario.ts';
import { type StageName, stageOf } from '../catalogue/stages.ts';
import type { PaperGrid } from '../catalogue/study.ts';
import { rangeFinder } from '../fast/range-search.ts';
import { launchLevelDbm, noiseDbm } from '../link/link.ts';
import { receptionAt } from '../plain/sinr.ts';
import { kmAt, type RoadSector, sectorsOf } from '../road/road.ts';
import { carAtEdge, DIRECTIONS } from '../road/sector.ts';

const TRUSTED_GATE_DB = 1;
/** Without shadowing the formula equals the medians, but for rounding. */
const SINR_ACCURACY_DB = 0.001;

/** What to look at in one study: a few hundredths of a second's work each. */
const MOST_SECTORS = 400;
const MOST_RANGES = 200;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

export function resultDoubts(study: PaperGrid): string[] {
  return [understatedInterference(study), rangeBeyondValidity(study)].filter((doubt) => doubt !== undefined);
}

/** The formula counts an interferer only while it is weaker than the server, so a strong one raises the SINR. */
function understatedInterference(study: PaperGrid): string | undefined {
  let budget = MOST_SECTORS;
  for (const { scenario, keys } of spreadOfRows(study, ['geometry', 'spacing'])) {
    const sectors = sectorsOf(scenario);
    const edges = cross(sectors, DIRECTIONS, (sector, direction) => {
      const { strongestGateDb, medianSinrDb, sinrDb } = receptionAt(scenario, carAtEdge(sector, direction));
      return { sector, gateDb: strongestGateDb, excessDb: sinrDb - medianSinrDb };
    });
    const isStronger = scenario.load > 0 && edges.some(({ gateDb }) => gateDb > TRUSTED_GATE_DB);
    const { sector, gateDb, excessDb } = greatest(edges, (edge) => (isStronger ? edge.gateDb : edge.excessDb))!;
    if (isStronger || excessDb > SINR_ACCURACY_DB) {
      const edge =
        'site' in sector ? `the border at km ${kmAt(sector as RoadSector, sector.rangeM).toFixed(2)}` : 'the edge';
      const fact = isStronger
        ? `an interferer is ${gateDb.toFixed(1)} dB stronger than the serving sector`
        : `the SINR comes out ${excessDb.toPrecision(2)} dB above that of the median levels, as an interferer is about as strong as the serving sector`;
      const hasDraws = valuesOf(PAPER_CATALOGUE, study, 'draws').some((draws) => draws !== 0);
      const advice = `go by the simulation${hasDraws ? '' : ': set draws, such as 10000'}`;
      return `At ${edge}${keys}, ${fact}. The formula understates such interference, so ${advice}.`;
    }
    budget -= sectors.length;
    if (budget <= 0) break;
  }
  return undefined;
}

function rangeBeyondValidity(study: PaperGrid): string | undefined {
  const farthestM = (model: Value): number =>
    DUAL_SLOPE_MODELS[model as Scenario['pathLoss']].validity.distanceM?.[1] ?? Infinity;
  if (valuesOf(PAPER_CATALOGUE, study, 'pathLoss').every((model) => farthestM(model) === Infinity)) return undefined;
  const maxRangeM = rangeFinder();
  let budget = MOST_RANGES;
  for (const { scenario, keys } of spreadOfRows(study, ['geometry', 'rate'])) {
    const { pathLoss, road } = scenario;
    const rangeM = road === 'regular' && farthestM(pathLoss) < Infinity ? maxRangeM(scenario) : 0;
    if (rangeM > farthestM(pathLoss)) {
      const validity = `${pathLoss} is defined for a sector range of up to ${farthestM(pathLoss)} m`;
      return `${validity}, but maxRangeM comes to ${Math.round(rangeM)}${keys}. A range beyond that is an extrapolation.`;
    }
    if (--budget === 0) break;
  }
  return undefined;
}

/** The rows that differ in some stages, each at the strongest signal of the grid, with words that name it. */
function* spreadOfRows(
  study: PaperGrid,
  stages: readonly StageName[],
): Generator<{ scenario: Scenario; keys: string }> {
  const first = scenarioAt(study, 0);
  const roads = valuesOf(PAPER_CATALOGUE, study, 'road').map((road) => ({ road: String(road), inputs: study.inputs }));
  const axes = study.axes.flatMap(({ name, values }) => {
    if (roads.some((road) => stages.includes(stageOf(name, road)))) return [{ name, values }];
    return stageOf(name) === 'level' ? [{ name, values: [strongestOf(first, name, values)] }] : [];
  });
  const grid = { ...study, axes };
  const rows = rowCount(grid);
  const stride = spreadingStride(rows);
  for (let sample = 0; sample < rows; sample++) {
    const row = (sample * stride) % rows;
    const keys = Object.entries(keysAt(grid, row)).map((entry) => entry.join(' '));
    yield { scenario: scenarioAt(grid, row), keys: keys.length > 0 ? ` (with ${keys.join(', ')})` : '' };
  }
}

/** The end of an axis at which the signal stands higher over the noise. */
function strongestOf(scenario: Scenario, name: ParameterName, values: readonly Value[]): Value {
  const overNoiseDb = (value: Value): number => {
    const changed = { ...scenario, [name]: value };
    return launchLevelDbm(changed, changed.powerW) - noiseDbm(changed);
  };
  return overNoiseDb(values[0]!) > overNoiseDb(values.at(-1)!) ? values[0]! : values.at(-1)!;
}

/** Steps of this size land far from each other, and reach every row before any comes twice. */
function spreadingStride(rows: number): number {
  const commonFactor = (a: number, b: number): number => (b === 0 ? a : commonFactor(b, a % b));
  let stride = Math.ceil(GOLDEN_RATIO * rows);
  while (commonFactor(stride, rows) > 1) stride++;
  return stride;
}
