import { writeCorridor } from './corridor-files.ts';
import { medianRound } from './measure.ts';
import { baselineSecondsPerLink } from './numpy.ts';
import { addEstimate, type Benchmark, freshRun, seconds } from './runs.ts';
import { rounded } from './scoreboard.ts';

/** The baseline is timed on one link in so many. */
const ONE_LINK_IN = 17;
const SERVICE_GRID = {
  powerChangeDb: [-3, 0, 3, 6],
  load: [0.1, 0.3, 0.5, 0.7, 0.9],
  targetRateMbps: [0, 5, 10, 20, 50],
};
const SERVICE_ROWS = Object.values(SERVICE_GRID).reduce((rows, { length }) => rows * length, 1);

/** Whole runs of 600 km, from reading the files to writing the site. */
export const corridor: Benchmark = (board, folder) => {
  const { study, linksKm } = writeCorridor(folder, 600);
  const oneRow = study('one-row');
  const { theirs, run, ours, ratio } = medianRound(() => {
    const theirs = baselineSecondsPerLink(linksKm.filter((_, link) => link % ONE_LINK_IN === 0));
    const run = freshRun(folder, oneRow);
    const ours = run.cpuSeconds / linksKm.length;
    return { theirs, run, ours, ratio: theirs / ours };
  });
  const from = `${rounded(ours * 1e6)} µs a link against ${rounded(theirs * 1e6)} µs; ${rounded(run.cpuSeconds)} CPU s in all`;
  board.add('a 600 km corridor, against NumPy', ratio, '×', { atLeast: 3 }, from);
  addEstimate(board, 'a 600 km corridor', oneRow, run);

  const manyRows = study('service-rows', SERVICE_GRID);
  const sweep = freshRun(folder, manyRows);
  const rowSeconds = (sweep.cpuSeconds - run.cpuSeconds) / (SERVICE_ROWS - 1);
  const title = 'a row of another power, load or target, against the first';
  board.add(title, run.cpuSeconds / rowSeconds, '×', { atLeast: 40 }, `${rounded(rowSeconds * 1000)} ms a row`);
  addEstimate(board, `${SERVICE_ROWS} such rows`, manyRows, sweep);
};

/** The longest route that is allowed, against a tenth of it. */
export const longCorridor: Benchmark = (board, folder) => {
  const short = freshRun(folder, writeCorridor(folder, 200).study('one-row'));
  const longest = writeCorridor(folder, 2000).study('one-row');
  const long = freshRun(folder, longest);
  const from = `${seconds(long.cpuSeconds)} against ${seconds(short.cpuSeconds)}`;
  board.add('a 2000 km corridor, against 200 km', long.cpuSeconds / short.cpuSeconds, '×', { atMost: 11 }, from);
  board.add('a 2000 km corridor: memory', long.residentMb, ' MB', { atMost: 1500 });
  addEstimate(board, 'a 2000 km corridor', longest, long);
};
