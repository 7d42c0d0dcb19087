import { join } from 'node:path';
import { build } from 'esbuild';
import { rowCount } from '../engine/study/grid.ts';
import { NODE_BUNDLE } from '../scripts/build/bundle.ts';
import { type Measurement, measureNode, measureRoadcell, medianOf, medianRound } from './measure.ts';
import { baselineSecondsPerRow } from './numpy.ts';
import { addEstimate, type Benchmark, freshRun, rerun, seconds, storeIn } from './runs.ts';
import { rounded, type Scoreboard } from './scoreboard.ts';
import { type Workload, writeRoad, writeWorkload } from './workloads.ts';

const GIGABYTE = { atMost: 1000 };

/** Times whole runs, with Parquet and the site, against the baseline. */
function race(board: Scoreboard, folder: string, title: string, workload: Workload, atLeast: number): Measurement {
  const simulated = Boolean(workload.study.base.draws);
  const { theirs, run, ours, ratio } = medianRound(() => {
    const theirs = baselineSecondsPerRow(simulated ? 'simulated' : 'analytic', workload.study, simulated ? 25 : 1000);
    const run = freshRun(folder, workload);
    const ours = run.cpuSeconds / rowCount(workload.study);
    return { theirs, run, ours, ratio: theirs / ours };
  });
  const from = `${rounded(ours * 1e6)} µs a row against ${rounded(theirs * 1e3)} ms; ${rounded(run.cpuSeconds)} CPU s in all`;
  board.add(`${title}, against NumPy`, ratio, '×', { atLeast }, from);
  addEstimate(board, title, workload, run);
  return run;
}

export const survey: Benchmark = (board, folder) => {
  const workload = writeWorkload(folder, 'survey');
  const first = race(board, folder, 'the survey', workload, 500);
  const again = medianOf(3, () => rerun(folder, workload));
  board.add('the survey again: shards computed', JSON.parse(again.stdout).shards.computed, '', { atMost: 0 });
  board.add(
    'the survey again: time',
    again.wallSeconds / first.wallSeconds,
    '×',
    { atMost: 0.25 },
    seconds(again.wallSeconds),
  );
};

export const uplink: Benchmark = (board, folder) => {
  const workloads = [
    writeWorkload(folder, 'survey'),
    writeWorkload(folder, 'two-way-survey', { targetUplinkMbps: 0.25 }),
  ];
  const { both, ratio } = medianRound(() => {
    const [without, both] = workloads.map((workload) => freshRun(folder, workload)) as [Measurement, Measurement];
    return { both, ratio: both.cpuSeconds / without.cpuSeconds };
  });
  board.add(
    'the survey with the uplink, against without',
    ratio,
    '×',
    { atMost: 2 },
    `${rounded(both.cpuSeconds)} CPU s`,
  );
  addEstimate(board, 'the survey with the uplink', workloads[1]!, both);
};

export const tenSurveys: Benchmark = (board, folder) => {
  const once = medianOf(3, () => freshRun(folder, writeWorkload(folder, 'survey')));
  const workload = writeWorkload(folder, 'ten-surveys');
  const { one, two, ratio } = medianRound(() => {
    const [one, two] = [freshRun(folder, workload, 1), freshRun(folder, workload, 2)];
    return { one, two, ratio: one.wallSeconds / two.wallSeconds };
  });
  board.add(
    'ten surveys: time against one',
    one.wallSeconds / once.wallSeconds,
    '×',
    { atMost: 11 },
    `${seconds(one.wallSeconds)} against ${seconds(once.wallSeconds)}`,
  );
  board.add('ten surveys: two workers against one', ratio, '×', { atLeast: 1.5 }, seconds(two.wallSeconds));
  addEstimate(board, 'ten surveys', workload, one);
  board.add('ten surveys: memory of `run`', two.residentMb, ' MB', GIGABYTE, 'two workers');
  for (const command of [['publish'], ['export', workload.study.name]]) {
    const { residentMb, wallSeconds } = measureRoadcell([...command, ...storeIn(folder)], 'ignore');
    board.add(`ten surveys: memory of \`${command[0]}\``, residentMb, ' MB', GIGABYTE, seconds(wallSeconds));
  }
};

export const unshared: Benchmark = (board, folder) => {
  race(board, folder, 'nothing to share', writeWorkload(folder, 'unshared'), 15);
};

export const simulation: Benchmark = (board, folder) => {
  race(board, folder, 'the simulation', writeWorkload(folder, 'simulated', { draws: 10_000 }), 30);
};

export const mostDraws: Benchmark = (board) => {
  const most = measureRoadcell(['point', '--set', 'draws=1e7', '--set', 'riceK=5']);
  board.add('10⁷ draws: memory', most.residentMb, ' MB', GIGABYTE, seconds(most.wallSeconds));
};

export const point: Benchmark = (board) => {
  board.add('`point`, from a cold start', medianOf(9, () => measureRoadcell(['point'])).wallSeconds, ' s', {
    atMost: 0.3,
  });
};

export const billion: Benchmark = async (board, folder) => {
  const { path } = writeWorkload(folder, 'billion');
  board.add('`plan` for 10⁹ scenarios', measureRoadcell(['plan', path]).wallSeconds, ' s', { atMost: 5 });
  const outfile = '.cache/bench/publish-at-scale.mjs';
  await build({ ...NODE_BUNDLE, entryPoints: ['bench/publish-at-scale.ts'], outfile });
  const published = measureNode([outfile, path, join(folder, 'at-scale')]);
  const { shards, publishSeconds } = JSON.parse(published.stdout);
  board.add('`publish` for 10⁹ scenarios', publishSeconds, ' s', { atMost: 900 }, `${shards} made-up shards`);
  board.add('`publish` for 10⁹ scenarios: memory', published.residentMb, ' MB', GIGABYTE);
};

export const road: Benchmark = (board, folder) => {
  const pointOn = (sites: number): Measurement =>
    medianOf(3, () => measureRoadcell(['point', '--set', `road=${join(folder, writeRoad(folder, sites))}`, '--json']));
  const [shorter, longer] = [pointOn(500), pointOn(5000)];
  board.add('`point` on 500 sites, with its gaps', shorter.wallSeconds, ' s', { atMost: 1 });
  board.add(
    '5000 sites against 500',
    longer.wallSeconds / shorter.wallSeconds,
    '×',
    { atMost: 11 },
    seconds(longer.wallSeconds),
  );
  const workload = writeWorkload(folder, 'road-sweep', { road: writeRoad(folder, 500) });
  const sweep = freshRun(folder, workload);
  const alone = shorter.wallSeconds * rowCount(workload.study);
  board.add(
    '25 powers × 5 K on 500 sites, against 125 points',
    alone / sweep.wallSeconds,
    '×',
    { atLeast: 10 },
    seconds(sweep.wallSeconds),
  );
};
