import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { range } from 'd3-array';
import { readAssignments } from '../cli/files/read-scenario.ts';
import { CORRIDOR } from '../engine/corridor/model.ts';
import { loadPlacing } from '../engine/corridor/placing/load.ts';
import { addGreedily } from '../engine/corridor/placing/local-search.ts';
import { poseProblem } from '../engine/corridor/placing/place.ts';
import { readRequest } from '../engine/corridor/placing/request.ts';
import { Selection } from '../engine/corridor/placing/selection.ts';
import { positionAlong } from '../engine/geo/route-points.ts';
import { writeCorridor } from './corridor-files.ts';
import { measureRoadcell } from './measure.ts';
import type { Benchmark } from './runs.ts';

const CANDIDATES = 500;
const COVER = '99%';
/** A road with no network yet, at the default load, and a target that interference bears on. */
const SET = ['cells=none', 'stepM=25', 'pathLoss=hata-suburban', 'targetRateMbps=5'];

/** Whole runs of `place` on 200 km, from reading the files to printing the sites. */
export const placing: Benchmark = async (board, folder) => {
  const { study, points } = writeCorridor(folder, 200);
  const { path } = study('placing');
  const candidates = join(dirname(path), 'candidates.csv');
  const rows = range(CANDIDATES).map((site) => {
    const { latDeg, lonDeg } = positionAlong(points, ((site + 0.5) * points.lengthM) / CANDIDATES);
    const heightM = 30 + 5 * ((7 * site) % 4);
    return `N${site},${latDeg + 0.003 * Math.sin(2.4 * site)},${lonDeg},${heightM},${2 * heightM + ((37 * site) % 101)}`;
  });
  writeFileSync(candidates, ['site,lat,lon,siteHeightM,cost', ...rows].join('\n'));

  const options = ['--study', path, ...SET.flatMap((each) => ['--set', each]), '--candidates', candidates];
  const run = measureRoadcell(['place', ...options, '--cover', COVER, '--json']);
  const { cost, lowerBound, provenOptimal, timedOut } = JSON.parse(run.stdout);
  const title = `\`place\` with ${CANDIDATES} candidates on 200 km`;
  board.add(title, run.wallSeconds, ' s', { atMost: 60 }, timedOut ? 'cut by the time limit' : '');
  board.add(`${title}: memory`, run.residentMb, ' MB', { atMost: 1000 });
  const greedy = await greedyCost(path, candidates);
  const from = `${cost} against ${greedy}; ${provenOptimal ? 'proven optimal' : `none under ${lowerBound}`}`;
  board.add(`${title}: cost, against the greedy choice`, cost / greedy, '×', { atMost: 1 }, from);
};

/** Of taking the site that gains the most for its cost, by the full model, until the target is met. */
async function greedyCost(study: string, candidates: string): Promise<number> {
  const request = readRequest({ candidates, cover: COVER });
  const { assignments, findInput, findings } = await readAssignments({ study, set: SET });
  const { trials, goal } = poseProblem(await loadPlacing(CORRIDOR, assignments, request, findInput, findings), request);
  const selection = new Selection(trials);
  addGreedily(selection, goal);
  return selection.cost;
}
