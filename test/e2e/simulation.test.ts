import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readShardList } from '../../functions/runs/run-files.ts';
import { folderStore } from '../../functions/store/folder-store.ts';
import { ROOT, roadcell, scratchFolder } from '../support/cli.ts';
import { runStudy, scratchStore, storedMetrics } from '../support/pipeline.ts';
import { studyOf } from '../support/studies.ts';

const GRID = { frequencyMHz: [800, 2600], riceK: ['none', 5], powerW: [1, 2, 3, 4, 5] };

test('a simulated row is identical to the bit in any shard', async () => {
  const study = studyOf({ base: { draws: 2000 }, grid: GRID });
  const [whole, ...cut] = await Promise.all(
    [20, 3, 1].map(async (shardRows) => {
      const store = scratchStore();
      return storedMetrics(store, await runStudy(store, study, { shardRows }));
    }),
  );
  expect(whole.simMaxRangeM.every((rangeM) => rangeM > 1000)).toBe(true);
  expect(cut).toEqual([whole, whole]);
});

test('one worker and two store the same bytes, and `point` gives the same row', async () => {
  // The cheap cases between the simulated ones put those in different shards.
  const between = Array.from({ length: 5000 }, (_, at) => ({ label: `${at}` }));
  const cases = [{ label: 'first', draws: 2000 }, ...between, { label: 'last', draws: 2000, seed: 2 }];
  const cwd = scratchFolder();
  const cli = async (...args) => JSON.parse((await roadcell(args, { cwd })).stdout);
  writeFileSync(join(cwd, 'trial.json'), JSON.stringify({ cases, grid: GRID }));
  const lists = [];
  for (const count of ['1', '2']) {
    const { runId } = await cli('run', 'trial.json', '--no-site', '--json', '--workers', count, '--store', count);
    lists.push(await readShardList(folderStore(join(cwd, count)), { study: 'trial', runId }));
  }
  expect(lists[0].length).toBeGreaterThan(1);
  expect(lists[1]).toEqual(lists[0]);

  const settings = ['frequency=2600', 'K=5', 'power=4', 'draws=2000', 'seed=2'];
  const each = (option) => settings.flatMap((setting) => [option, setting]);
  const { metrics } = await cli('point', '--json', ...each('--set'));
  expect(await cli('export', 'trial', '--store', '2', '--format', 'jsonl', ...each('--where'))).toMatchObject(metrics);
});

test('the bundled study `fading` meets its expectations', async () => {
  const args = ['run', join(ROOT, 'studies/fading.yaml'), '--no-site', '--json'];
  const { code, stdout } = await roadcell(args, { cwd: scratchFolder() });
  expect([code, JSON.parse(stdout).expectations]).toEqual([0, { passed: 2, failed: 0 }]);
});
