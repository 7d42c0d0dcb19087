import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { open, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pathFailure } from '../../functions/studies/read-file.ts';

type Pieces = Iterable<Uint8Array | string> | AsyncIterable<Uint8Array>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const BATCH_CHARACTERS = 1 << 16;

/** Without a path, to standard output. */
export function writeText(pieces: Iterable<string>, path?: string): Promise<void> {
  return path === undefined ? writeToStdout(batchesOf(pieces)) : writeToFile(path, batchesOf(pieces));
}

function* batchesOf(pieces: Iterable<string>): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_CHARACTERS) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}

/** Waits for a slow reader, so that output never piles up in memory. */
export async function writeToStdout(pieces: Pieces): Promise<void> {
  // A failure is reported where the program starts, and the rest need not be made.
  for await (const piece of pieces) if (await new Promise((done) => process.stdout.write(piece, done))) return;
}

/** The file is replaced whole or not at all. */
export async function writeToFile(path: string, pieces: Pieces): Promise<void> {
  try {
    const existing = await stat(path).catch(() => null);
    // A pipe or a device must not be replaced, and for a folder this gives the right error.
    if ((existing && !existing.isFile()) || path.endsWith('/')) await writeFile(path, pieces);
    else await replaceFile(existing ? await realpath(path) : path, pieces, existing?.mode);
  } catch (error) {
    throw pathFailure(error, 'write', path);
  }
}

async function replaceFile(path: string, pieces: Pieces, mode: number | undefined): Promise<void> {
  const draft = join(dirname(path), `.roadcell-${randomUUID()}.tmp`);
  const interrupt = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  const file = await open(draft, 'wx', mode);
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    await writeFile(file, pieces);
    await file.sync();
    await file.close();
    await rename(draft, path);
  } finally {
    await file.close();
    rmSync(draft, { force: true });
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
