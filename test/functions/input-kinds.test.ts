import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, expect, test, vi } from 'vitest';
import { scratchFolder } from '../support/cli.ts';

// Three made-up kinds. Each object stands for a module, and each gets one entry in a catalogue.
const linesOf = (content) => Buffer.from(content).toString().trim().split('\n');
const tolls = {
  read: (content) => ({ value: { tollsKm: linesOf(content).slice(1).map(Number) }, warnings: [] }),
  extension: 'csv',
  write: ({ tollsKm }) => tollsKm.map((km) => ({ km })),
};
const junctions = {
  load: async (file, { uses }) => ({
    value: { names: linesOf(file.content(100)), reachKm: uses[0]('reachKm')[0] },
    warnings: [],
  }),
  extension: 'txt',
  write: ({ names }) => names.join('\n'),
};
const complaints = {
  load: async (file) => ({ bytes: file.content(100), about: { kind: 'letters' }, warnings: [], cautions: [] }),
  open: (bytes) => ({ letters: linesOf(bytes) }),
};

const ENTRIES = [
  ['../../engine/paper/catalogue/parameter-catalogue.ts', 'PARAMETER_CATALOGUE', { tolls }],
  ['../../engine/corridor/catalogue/layout-parameters.ts', 'LAYOUT_PARAMETERS', { tolls, junctions, complaints }],
];
vi.resetModules();
for (const [path, table, kinds] of ENTRIES) {
  const entry = { label: 'Made up', meaning: '', group: 'Road', unit: '', default: 'none', choices: ['none'] };
  const entries = Object.entries(kinds).map(([name, kind]) => [name, { ...entry, file: 'text', kind }]);
  vi.doMock(path, async (original) => ({ [table]: { ...(await original())[table], ...Object.fromEntries(entries) } }));
}
afterAll(() => {
  for (const [path] of ENTRIES) vi.doUnmock(path);
  vi.resetModules();
});

const { openCorridor } = await import('../../engine/corridor/evaluate.ts');
const { blobPath } = await import('../../engine/results/paths.ts');
const { readRun } = await import('../../functions/runs/run-files.ts');
const { studyArchive } = await import('../../functions/site/study-archive.ts');
const { readStudyFiles } = await import('../../functions/studies/study-files.ts');
const { planStudy, evaluateAll, scratchStore } = await import('../support/pipeline.ts');
const { publish } = await import('../../functions/steps/publish.ts');

const FILES = {
  'tolls.csv': 'km\n1.5\n4\n',
  'junctions.txt': 'North\nSouth',
  'complaints.txt': 'No signal at my house\n',
  'route.csv': 'lat,lon\n50,11\n50.01,11.01\n',
  'cells.csv': 'site,lat,lon\nA,50,11.001\n',
};

async function read(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (await readStudyFiles([join(folder, 'made-up.yaml')])).files[0];
}

async function run(base) {
  const { study, blobs } = await read({ ...FILES, 'made-up.yaml': JSON.stringify({ base }) });
  const store = scratchStore();
  const planned = await planStudy(store, study, { blobs });
  await evaluateAll(store, planned);
  await publish(store, planned, { site: false });
  const stored = (await readRun(store, planned)).study;
  return { store, stored, blobs, download: unzipSync(await studyArchive(stored)) };
}

test("a new kind of the straight road's is read, stored with the run, and downloaded", async () => {
  const { stored, download } = await run({ tolls: 'tolls.csv' });
  expect(stored.inputs.tolls).toEqual({ 'tolls.csv': { tollsKm: [1.5, 4] } });
  expect(strFromU8(download['tolls.csv'])).toBe(FILES['tolls.csv']);
  expect((await read(download)).study).toEqual(stored);
});

test("a corridor's new kinds travel in the study or as a private blob, and the model gets what each holds", async () => {
  const base = Object.fromEntries(Object.keys(FILES).map((path) => [path.split('.')[0], path]));
  const { store, stored, blobs, download } = await run({ ...base, reachKm: 7 });
  const { files } = await openCorridor(stored.inputs, blobs);
  expect(files.tolls['tolls.csv']).toEqual({ tollsKm: [1.5, 4] });
  expect(files.junctions['junctions.txt']).toEqual({ names: ['North', 'South'], reachKm: 7 });
  expect(files.complaints['complaints.txt']).toEqual({ letters: ['No signal at my house'] });

  expect(JSON.stringify(stored)).not.toContain('my house');
  expect(strFromU8(await store.read(blobPath(stored.inputs.complaints['complaints.txt'].blob)))).toContain('my house');
  expect(strFromU8(download['made-up.yaml'])).toContain('you must supply them:\n#   complaints.txt');
  expect(download['complaints.txt']).toBeUndefined();
  const { study } = await read({ ...download, 'complaints.txt': FILES['complaints.txt'] });
  for (const name of ['tolls', 'junctions', 'complaints']) expect(study.inputs[name]).toEqual(stored.inputs[name]);
});
