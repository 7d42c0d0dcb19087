import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { withoutInputKinds } from '../../../scripts/build/input-kinds.ts';

test("the script of a study's page takes only the catalogue from each model", async () => {
  const { metafile } = await build({
    entryPoints: ['site/study/browser.ts'],
    bundle: true,
    write: false,
    metafile: true,
    plugins: [withoutInputKinds()],
  });
  const ofModels = Object.keys(metafile.inputs).filter((path) => /^engine\/(paper|corridor|inputs)\//.test(path));
  expect(ofModels).toContain('engine/paper/catalogue/catalogue.ts');
  expect(ofModels.filter((path) => !path.includes('/catalogue/'))).toEqual([]);
});
