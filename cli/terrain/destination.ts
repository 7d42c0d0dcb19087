import { accessSync, constants, existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { InputError } from '../../engine/text/problems.ts';
import { atPath, readUpTo } from '../../functions/studies/read-file.ts';
import { writeToFile } from '../files/write-output.ts';
import { type Area, cornerOf, PIECE_DEG } from './areas.ts';
import { HEAD_BYTES } from './remote-file.ts';

const PIECE_NAME = /^[NS]\d\d\.\d\d[EW]\d{3}\.\d\d\.tif$/;

/** Where a raster goes: one GeoTIFF, or a folder with one for each piece. */
export interface Destination {
  readonly path: string;
  readonly isFolder: boolean;
}

/** Refuses a bad path before anything is downloaded. A folder is written only over an earlier download. */
export function destinationOf(path: string, isLong: boolean): Destination {
  return atPath('write', path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    const isNamedAsFolder = existing ? existing.isDirectory() : /[/\\]$/.test(path) || extname(path) === '';
    if (!isNamedAsFolder && !/\.tiff?$/i.test(path)) {
      throw new InputError(`Cannot write ${path}: a GeoTIFF's name ends in .tif.`);
    }
    const isFolder = isLong || isNamedAsFolder;
    if (isFolder && existing && !existing.isDirectory()) {
      throw new InputError(`Cannot write ${path}: it is a file, and a route this long needs a folder of tiles.`);
    }
    const foreign =
      isFolder && existing && readdirSync(path).find((name) => !name.startsWith('.') && !PIECE_NAME.test(name));
    if (foreign)
      throw new InputError(`Cannot write ${path}: the folder has other files, such as ${foreign}. Name a new one.`);
    accessSync(isFolder && existing ? path : dirname(path), constants.W_OK);
    return { path, isFolder };
  });
}

/** For the path that nobody named: a file there may be the user's own terrain. A download has the credit at its start. */
export function refuseOwnFile({ path, isFolder }: Destination, credit: string): void {
  if (isFolder || !existsSync(path) || Buffer.from(readUpTo(path, HEAD_BYTES)).includes(credit)) return;
  throw new InputError(`${path} is not an earlier download, and is left as it is. Name a file with --output.`);
}

/** Gives the path of the file that it wrote. */
export async function writePiece({ path, isFolder }: Destination, area: Area, parts: Uint8Array[]): Promise<string> {
  if (isFolder) mkdirSync(path, { recursive: true });
  // Such as `N50.25E011.50.tif`.
  const file = isFolder ? join(path, `${cornerOf(PIECE_DEG, area.south, area.west).join('')}.tif`) : path;
  await writeToFile(file, parts);
  return file;
}

/** Those of an earlier download may be of another route, or on another grid. */
export function removeOtherPieces({ path, isFolder }: Destination, written: readonly string[]): void {
  const files = isFolder ? readdirSync(path).filter((name) => PIECE_NAME.test(name)) : [];
  for (const file of files.map((name) => join(path, name))) if (!written.includes(file)) rmSync(file);
}
