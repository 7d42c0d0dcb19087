import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { reportPath, submissionPath } from '../../engine/results/paths.ts';
import { readSubmission, writeSubmission } from '../../functions/runs/submissions.ts';
import { withProvenance } from '../../functions/studies/provenance.ts';
import { readStudyFiles } from '../../functions/studies/study-files.ts';
import { scratchFolder } from '../support/cli.ts';
import { runStudy, scratchStore } from '../support/pipeline.ts';
import { studyOf } from '../support/studies.ts';

const RUN = { study: 'road', runId: 'one' };

/** Takes a study by way of a submission, as a stack does. */
async function published(files) {
  const folder = scratchFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const [file] = (await readStudyFiles([join(folder, 'road.yaml')])).files;
  const store = scratchStore();
  await writeSubmission(store, RUN, withProvenance(file), file.blobs);
  const { study, ...submitted } = await readSubmission(store, RUN);
  await runStudy(store, study, { ...submitted, runId: RUN.runId });
  const textOf = async (path) => Buffer.from(await store.read(path)).toString();
  const everything = await Promise.all((await store.list('studies/')).map(({ path }) => textOf(path)));
  expect(everything.join()).not.toContain(folder);
  expect(everything.join()).not.toMatch(/secret/i);
  return JSON.parse(await textOf(reportPath(RUN))).cautions;
}

test("a page has the warnings of reading a study and its files, with no folder and no note's text", async () => {
  const cautions = await published({
    'road.yaml': 'base: { road: in/sites.csv, antenna: askew.msi }\ngrid: { powerW: [1,5] }',
    'in/sites.csv': 'name,km\nA,1\nB,3\nTotal length,4\nA secret note by the surveyor\n',
    'askew.msi': 'GAIN 15\nHORIZONTAL 4\n0 9\n90 0\n180 20\n270 20\nVERTICAL 4\n0 0\n90 3\n180 5\n270 3\n',
  });
  expect(cautions.slice(-4)).toEqual([
    expect.stringMatching(/^road.yaml:2: In a list, "1,5" is two values/),
    'sites.csv:4: This row gives the sum of the rows above, and is left out.',
    "sites.csv:5: This row has none of the table's numbers, and is left out.",
    expect.stringMatching(/^askew.msi:2: The pattern peaks 90° off its axis/),
  ]);
});

test('of a drive test it says only that a part was not read', async () => {
  const cautions = await published({
    'road.yaml': 'base: { route: route.csv, cells: cells.csv, driveTest: logs/ }',
    'route.csv': 'lat,lon\n50,11\n50.02,11.02\n',
    'cells.csv': 'site,cell,lat,lon\nA,A1,50,11.001\n',
    'logs/monday.csv': 'lat,lon,cell,rsrp\n50.01,11.01,A1,-90\n',
    'logs/secret-driver.csv': 'secret name,phone\nX,1\n',
  });
  expect(cautions.at(-1)).toMatch(/^logs\/?: Some of its files, sheets or columns were not read/);
});

test('a submission that an earlier version wrote has no cautions of its own', async () => {
  const store = scratchStore();
  await store.write(submissionPath(RUN), JSON.stringify({ study: studyOf(), commit: null }));
  expect((await readSubmission(store, RUN)).cautions).toEqual([]);
});
