// `npm run bench [-- NAME…]`: holds the built command line to its targets for speed and memory.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { corridor, longCorridor } from './corridor.ts';
import { driveTest } from './drive-test.ts';
import { explorer } from './explorer.ts';
import { setUpNumpy } from './numpy.ts';
import { placing } from './placing.ts';
import type { Benchmark } from './runs.ts';
import { Scoreboard } from './scoreboard.ts';
import * as straight from './straight-road.ts';
import { traffic } from './traffic.ts';

const BENCHMARKS: Record<string, Benchmark> = {
  survey: straight.survey,
  uplink: straight.uplink,
  unshared: straight.unshared,
  'ten-surveys': straight.tenSurveys,
  point: straight.point,
  billion: straight.billion,
  simulation: straight.simulation,
  road: straight.road,
  'most-draws': straight.mostDraws,
  corridor,
  'long-corridor': longCorridor,
  placing,
  traffic,
  'drive-test': driveTest,
  explorer,
};

const known = Object.keys(BENCHMARKS);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from ${known.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores; Node ${process.version}; ${setUpNumpy()}\n`);
const folder = mkdtempSync(join(tmpdir(), 'roadcell-bench-'));
const board = new Scoreboard();
try {
  for (const name of names) await BENCHMARKS[name]!(board, folder);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
process.exitCode = board.missed > 0 ? 1 : 0;
