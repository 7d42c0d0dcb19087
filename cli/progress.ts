import cliProgress from 'cli-progress';
import { durationText } from './output/amounts.ts';

export interface Progress {
  /** `reused` of the shards that are done took no work, so they say nothing of the pace. */
  update(done: number, reused?: number): void;
  stop(): void;
}

const DRAW_EVERY_MS = 250;
const PLAIN_LINE_EVERY_MS = 5000;

/** Shows a run's progress on standard error: a bar on a terminal, and otherwise a line now and then. */
export function showProgress(name: string, total: number, estimatedSeconds?: number, unit = 'shards'): Progress {
  const startMs = performance.now();
  let done = 0;
  let endMs = estimatedSeconds === undefined ? undefined : startMs + 1000 * estimatedSeconds;
  const words = (): string => {
    const leftSeconds = Math.ceil(((endMs ?? 0) - performance.now()) / 1000);
    const left = done < total && leftSeconds > 0 ? `, about ${durationText(leftSeconds).replace('.0', '')} left` : '';
    return `${done.toLocaleString('en')} of ${total.toLocaleString('en')} ${unit}${left}`;
  };

  // A long shard is seen to advance, by the clock, but never to finish.
  const shown = (): number => {
    const byClock = endMs === undefined ? 0 : (total * (performance.now() - startMs)) / (endMs - startMs);
    return Math.max(done, Math.min(byClock, done + 0.9, total));
  };

  const bar = process.stderr.isTTY && process.env.TERM !== 'dumb' ? startBar(name, total, words) : null;
  let lineMs = startMs;
  const draw = (): void => {
    if (bar) bar.update(shown());
    else if (performance.now() - lineMs >= PLAIN_LINE_EVERY_MS) {
      lineMs = performance.now();
      console.error(`${name}: ${words()}`);
    }
  };
  const timer = setInterval(draw, DRAW_EVERY_MS).unref();

  return {
    update(nowDone, reused = 0) {
      const worked = nowDone - reused;
      const nowMs = performance.now();
      if (nowDone > done && worked > 0) endMs = nowMs + ((nowMs - startMs) * (total - nowDone)) / worked;
      done = nowDone;
      draw();
    },
    stop() {
      clearInterval(timer);
      bar?.stop();
    },
  };
}

/** For work on this thread, which counts its own steps. */
export function withProgress<Result>(
  name: string,
  unit: string,
  work: (onProgress: (done: number, total: number) => void) => Result,
): Result {
  let progress: Progress | undefined;
  try {
    return work((done, total) => {
      progress ??= showProgress(name, total, undefined, unit);
      progress.update(done);
    });
  } finally {
    progress?.stop();
  }
}

function startBar(name: string, total: number, words: () => string): cliProgress.SingleBar {
  const bar = new cliProgress.SingleBar(
    {
      format: (options, { progress }) => `${name}  ${cliProgress.Format.BarFormat(progress, options)}  ${words()}`,
      barsize: 24,
      clearOnComplete: true,
      // Cutting the line, rather than switching the terminal's wrapping off, leaves nothing to undo after a kill.
      linewrap: true,
    },
    cliProgress.Presets.shades_classic,
  );
  bar.start(total, 0);
  return bar;
}
