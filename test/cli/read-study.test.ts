import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { readStudies } from '../../cli/files/read-study.ts';
import { scratchFolder } from '../support/cli.ts';

function folderWith(study = 'base: { road: ./roads/a7.csv }', road = 'km\n0\n2\n') {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'roads'));
  writeFileSync(join(folder, 'roads/a7.csv'), road);
  writeFileSync(join(folder, 'coast.yaml'), study);
  return folder;
}

test("a path starts at the study's folder, so moving the folder changes nothing", async () => {
  const [here, there] = [folderWith(), scratchFolder()];
  cpSync(here, there, { recursive: true });
  const [{ study }] = await readStudies([join(here, 'coast.yaml')]);
  expect(study.inputs.road).toEqual({ 'roads/a7.csv': { sites: [{ km: 0 }, { km: 2 }] } });
  expect((await readStudies([relative('.', join(there, 'coast.yaml'))]))[0].study).toEqual(study);
});

test('a path after --set starts at the current folder, and is kept as seen from the study', async () => {
  const folder = folderWith('{}');
  const [{ study }] = await readStudies(
    [join(folder, 'coast.yaml')],
    [`road=${relative('.', join(folder, 'roads/a7.csv'))}`],
  );
  expect(study.base.road).toBe('roads/a7.csv');
});

test('the mistakes of every study and input file come together, each at its own place', async () => {
  const [first, second] = [
    folderWith('base: { road: roads/a7.csv, antenna: roads/ }', 'km\n0\nx\n4\n'),
    folderWith('grid: 1'),
  ];
  const paths = [join(first, 'coast.yaml'), join(second, 'coast.yaml'), join(second, 'lost.yaml')];
  expect(await readStudies(paths).catch(({ message }) => message.split('\n'))).toEqual([
    `${join(first, 'roads/a7.csv')}:3: "x" under "km" is not a number.`,
    `${paths[0]}:1:38: Cannot read ${join(first, 'roads/')}: it is a folder.`,
    expect.stringContaining(`${paths[1]}:1:7: grid takes lines`),
    `Cannot read ${paths[2]}: there is no such file or folder.`,
  ]);
});

test('two studies of one name are refused', async () => {
  const paths = [folderWith(), folderWith()].map((folder) => join(folder, 'coast.yaml'));
  await expect(readStudies(paths)).rejects.toThrow(`${paths[0]} is also named coast`);
});
