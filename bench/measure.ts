import { spawnSync } from 'node:child_process';

export interface Measurement {
  readonly wallSeconds: number;
  /** User and system time, over all threads. */
  readonly cpuSeconds: number;
  readonly residentMb: number;
  readonly stdout: string;
}

/** Loaded before the program, it hands the process's own account of itself to a fourth pipe. */
const REPORT_USAGE = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`)}`;

/** Runs Node from a cold start to its end. */
export function measureNode(args: readonly string[], output: 'pipe' | 'ignore' = 'pipe'): Measurement {
  const startMs = performance.now();
  const child = spawnSync(process.execPath, ['--import', REPORT_USAGE, ...args], {
    stdio: ['ignore', output, 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const wallSeconds = (performance.now() - startMs) / 1000;
  if (child.status !== 0) throw new Error(`${args.join(' ')} failed:\n${child.stderr}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(child.output[3]!);
  return {
    wallSeconds,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    residentMb: usage.maxRSS / 1024,
    stdout: child.stdout ?? '',
  };
}

export function measureRoadcell(args: readonly string[], output?: 'ignore'): Measurement {
  return measureNode(['dist/cli.js', ...args], output);
}

/** In each of five rounds the two sides take turns, so that a machine whose speed drifts treats both alike. */
export function medianRound<Round extends { ratio: number }>(round: () => Round): Round {
  return Array.from({ length: 5 }, round).sort((a, b) => a.ratio - b.ratio)[2]!;
}

/** The middle one of a few tries, by wall time. */
export function medianOf(tries: number, measure: () => Measurement): Measurement {
  return Array.from({ length: tries }, measure).sort((a, b) => a.wallSeconds - b.wallSeconds)[tries >> 1]!;
}
