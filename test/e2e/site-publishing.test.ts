import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { expect, it, onTestFinished, vi } from 'vitest';
import { METRIC_NAMES, UPLINK_METRIC_NAMES } from '../../engine/paper/catalogue/metrics.ts';
import { reportPath, runPagePath } from '../../engine/results/paths.ts';
import { writeReport } from '../../functions/runs/report-file.ts';
import { readReport } from '../../functions/runs/run-files.ts';
import { publishSite, startSite } from '../../functions/site/publish-site.ts';
import { pinRun, unpinRun } from '../../functions/steps/pin.ts';
import { prune } from '../../functions/steps/prune.ts';
import { writeRecord } from '../../functions/store/records.ts';
import { runStudy, scratchStore } from '../support/pipeline.ts';
import { studyOf } from '../support/studies.ts';

const STUDY_PAGE = 'studies/trial/index.html';

const textAt = async (store, path) => new TextDecoder().decode(await store.read(path));
const textsIn = async (store, path, selector) =>
  [...parseHTML(await textAt(store, path)).document.querySelectorAll(selector)].map(({ textContent }) =>
    textContent.trim(),
  );
const run = (store, content = {}, options = {}) => runStudy(store, studyOf(content), { site: true, ...options });
const onDay = (day: number) => {
  const date = `202601${String(day).padStart(2, '0')}`;
  return { runId: `${date}T000000Z-a`, startedAt: date.replace(/(....)(..)(..)/, '$1-$2-$3T00:00:00.000Z') };
};

/** The store, with the paths that are written through it. */
function watched(store, before = async (_path) => {}) {
  const written: string[] = [];
  const write = async (path, content) => {
    await before(path);
    written.push(path);
    await store.write(path, content);
  };
  return { store: { ...store, write }, written };
}

it("renders a run's own page, its study's and the index, and nothing else", async () => {
  const store = scratchStore();
  await run(store, { name: 'other' });
  await run(store);
  const watch = watched(store);
  const second = await run(watch.store);
  const pages = watch.written.filter((path) => /\.(html|js)$|^private\/site/.test(path));
  expect(pages).toEqual([runPagePath(second), STUDY_PAGE, 'index.html']);
});

it("gives an unchanged rerun links to its own files, not to the first run's", async () => {
  const store = scratchStore();
  const first = await run(store, { grid: { powerW: [1, 2] } });
  const second = await run(store, { grid: { powerW: [1, 2] } });
  const page = await textAt(store, runPagePath(second));
  expect(page).not.toContain(first.runId);
  await publishSite(store, { again: true });
  expect(await textAt(store, runPagePath(second))).toBe(page);
});

it('keeps the newest run on the page of the study when an older one finishes late', async () => {
  const store = scratchStore();
  await run(store, { title: 'Newer', base: { powerW: 4 } }, onDay(2));
  await run(store, { title: 'Older' }, onDay(1));
  expect(await textsIn(store, STUDY_PAGE, 'h1')).toEqual(['Newer']);
  expect(await textsIn(store, 'index.html', 'h2')).toEqual(['Newer']);
  expect(await textsIn(store, STUDY_PAGE, '.history > li:first-child li')).toContain('Power 2\u00a0W → 4\u00a0W');
});

it('mends shared pages that it wrote from a list that another run has overtaken', async () => {
  const store = scratchStore();
  const overtake = vi.fn().mockImplementationOnce(async () => {
    await run(store, { title: 'Newer' }, onDay(2));
    await run(store, { name: 'other' });
  });
  await run(watched(store, (path) => path === STUDY_PAGE && overtake()).store, { title: 'Older' }, onDay(1));
  expect(await textsIn(store, STUDY_PAGE, 'h1')).toEqual(['Newer']);
  expect(await textsIn(store, 'index.html', 'h2')).toEqual(['other', 'Newer']);
});

it('renders the pages that a run without a site left out', async () => {
  const store = scratchStore();
  const quiet = await run(store, { name: 'quiet' }, { site: false });
  await run(store);
  for (const path of [runPagePath(quiet), 'studies/quiet/index.html'])
    expect(await textsIn(store, path, 'h1')).toEqual(['quiet']);
});

it('stores nothing when a page cannot be rendered', async () => {
  const store = scratchStore();
  await run(store, { title: 'Good' }, onDay(1));
  const bad = await run(store, { title: 'Bad' }, { ...onDay(2), site: false });
  await writeReport(store, bad, { ...(await readReport(store, bad)), tradeOff: 1, variations: 1 });
  const watch = watched(store);
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  await expect(publishSite(watch.store)).rejects.toThrow('could not be rendered');
  expect(watch.written).toEqual([]);
});

it.each([
  ['that fails its checksum', {}, { cautions: ['Altered'] }],
  ['of the first release, in a section', { sha256: undefined }, { tradeOff: 1, variations: 1 }],
  ['of the first release, in a summary', { sha256: undefined }, { summary: { maxRangeM: { count: 1 } } }],
])(
  'leaves out a run with damage deep in a report %s, quietly, and prunes no sound run for it',
  async (_, release, damage) => {
    const store = scratchStore();
    await run(store, { title: 'Sound' }, onDay(1));
    const bad = await run(store, { title: 'Damaged' }, { ...onDay(2), site: false });
    await writeRecord(store, reportPath(bad), {
      ...JSON.parse(await textAt(store, reportPath(bad))),
      ...release,
      ...damage,
    });
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    await run(store, { name: 'other' });
    const warn = vi.fn();
    await publishSite(store, { again: true, warn });
    const warning = `trial@${bad.runId} is left out.*report.json in .* is damaged.*Run the study again`;
    expect(warn.mock.calls).toEqual([[expect.stringMatching(warning)]]);
    expect(await textsIn(store, STUDY_PAGE, 'h1')).toEqual(['Sound']);
    expect((await textsIn(store, 'index.html', 'h2')).sort()).toEqual(['Sound', 'other']);

    expect(await prune(store, 1, warn)).toMatchObject({ runs: 0 });
    expect(warn).toHaveBeenLastCalledWith(expect.stringMatching(`${bad.runId} does not count toward --keep.* damaged`));
    expect(logged).not.toHaveBeenCalled();
  },
);

it('shows a pin in the history, for as long as it is there', async () => {
  const store = scratchStore();
  const cited = await run(store, {}, onDay(1));
  await run(store, {}, onDay(2));
  const marks = async () => (await textsIn(store, STUDY_PAGE, '.history > li')).map((text) => text.includes('Pinned'));
  await pinRun(store, cited);
  expect(await marks()).toEqual([false, true]);
  await unpinRun(store, cited);
  expect(await marks()).toEqual([false, false]);
});

it('gives a new stack its home page and its page for a missing file, once', async () => {
  const store = scratchStore();
  await startSite(store);
  expect(await textAt(store, 'index.html')).toContain('no study here yet');
  expect(await textAt(store, '404.html')).toContain('No such page');
  await run(store);
  const watch = watched(store);
  await startSite(watch.store);
  expect(watch.written).toEqual([]);
});

it('passes over a run whose report is damaged, and names it', async () => {
  const store = scratchStore();
  await run(store, { title: 'Sound' }, onDay(1));
  await store.write(reportPath(await run(store, { title: 'Damaged' }, onDay(2))), '{');
  const warn = vi.fn();
  await publishSite(store, { again: true, warn });
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(`trial@${onDay(2).runId} is left out.*Run the study again`)],
  ]);
  expect(await textsIn(store, STUDY_PAGE, 'h1')).toEqual(['Sound']);
});

it('renders everything again without the shards or anything private, and leaves older scripts', async () => {
  const store = scratchStore();
  const outcome = await run(store, { grid: { powerW: [1, 2] } });
  const paths = [runPagePath(outcome), STUDY_PAGE, 'index.html', 'paper/index.html'];
  const before = await Promise.all(paths.map((path) => textAt(store, path)));
  for (const { path } of await store.list('')) if (/^(private|shards)\//.test(path)) await store.remove(path);
  for (const path of [...paths, 'assets/study-OLDER.js']) await store.write(path, 'old');
  await publishSite(store, { again: true });
  expect(await Promise.all(paths.map((path) => textAt(store, path)))).toEqual(before);
  expect(await textAt(store, 'assets/study-OLDER.js')).toBe('old');
});

it('describes the newest twenty runs, links to the rest, and forgets those that are pruned', async () => {
  const store = scratchStore();
  for (let day = 1; day <= 23; day++) await run(store, {}, { ...onDay(day), site: day === 23 });
  expect(await textsIn(store, STUDY_PAGE, '.history > li')).toHaveLength(20);
  expect(await textsIn(store, STUDY_PAGE, '#history details a')).toEqual([3, 2, 1].map((day) => onDay(day).runId));
  await prune(store, 2);
  await publishSite(store);
  expect(await textsIn(store, STUDY_PAGE, '#history a')).toEqual(['23 Jan 2026, 00:00 UTC', '22 Jan 2026, 00:00 UTC']);
});

it('renders a sound page for any choice of axes and of report', async () => {
  const choices = {
    powerW: [0.001, 0.0011, 2, 1000],
    reuse: [1, 2, 12],
    riceK: ['none', 0, 1000],
    breakpointM: ['auto', 1, 100_000],
    availability: [0.5, 0.99998, 0.99999],
    targetRateMbps: [0, 10, 10_000],
    sectorRangeM: [10, 100_000],
    downtiltDeg: [-30, 0, 30],
    road: ['regular', 'road.csv'],
    draws: [0, 2000],
  };
  const axes = Object.entries(choices).map(([name, values]) =>
    fc.tuple(fc.constant(name), fc.subarray(values, { minLength: 1 })),
  );
  const grids = fc.uniqueArray(fc.oneof(...axes), { maxLength: 3, selector: ([name]) => name }).map(Object.fromEntries);
  const warned = vi.spyOn(console, 'warn');
  onTestFinished(() => warned.mockRestore());
  await fc.assert(
    fc.asyncProperty(grids, fc.constantFrom(...METRIC_NAMES), async (grid, metric) => {
      const isSimulated = grid.draws?.includes(2000) ?? false;
      fc.pre(isSimulated ? !grid.availability : !metric.startsWith('sim'));
      const [rows, columns] = Object.keys(grid);
      const report = rows && { tables: [{ metric, rows, columns }], plots: [{ metric, x: rows, series: columns }] };
      const store = scratchStore();
      const base = UPLINK_METRIC_NAMES.includes(metric) ? { targetUplinkMbps: 0.25 } : {};
      await runStudy(store, studyOf({ base, grid, report }, { 'road.csv': 'km\n0\n2\n9\n' }), { site: true });
      expect(
        /.{0,200}(NaN|Infinity|undefined|>null).{0,80}/.exec(await textAt(store, STUDY_PAGE))?.[0],
      ).toBeUndefined();
      expect(warned).not.toHaveBeenCalled();
    }),
    { numRuns: 25, endOnFailure: true },
  );
});
