import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, roadcell, scratchFolder } from '../support/cli.ts';

/** A project that has the built package and nothing else, so that any import of a library fails. */
function project() {
  const folder = scratchFolder();
  for (const path of ['package.json', 'dist']) {
    cpSync(join(ROOT, path), join(folder, 'node_modules/roadcell', path), { recursive: true });
  }
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return folder;
}

test('the built library runs by itself, and agrees with point', async () => {
  const code = "import { evaluate } from 'roadcell'; console.log(JSON.stringify(evaluate({ riceK: 5 })));";
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', code], { cwd: project() });
  expect(String(printed)).toBe((await roadcell(['point', '--set', 'K=5', '--json'])).stdout);
});

test("its declarations stand alone, type the docs' examples and catch a wrong name", () => {
  const cwd = project();
  const examples = [...readFileSync(join(ROOT, 'docs/library.md'), 'utf8').matchAll(/```ts\n(.*?)```/gs)];
  const types =
    'Evaluation, Files, Gap, MetricName, Metrics, ParameterName, ParameterValues, Problem, ProfileRow, Settings, Study';
  const sources = [
    ...examples.map(([, code]) => code),
    `export type { ${types} } from 'roadcell';\nimport { evaluate } from 'roadcell';\n// @ts-expect-error\nevaluate({ powr: 2 });`,
  ];
  for (const [at, code] of sources.entries()) writeFileSync(join(cwd, `example-${at}.ts`), code);
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', types: [] };
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const run = (path) => spawnSync(process.execPath, [path], { cwd, encoding: 'utf8' });
  expect(run(join(ROOT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' });
  expect(examples.length).toBeGreaterThan(0);
  for (const at of examples.keys()) expect(run(`example-${at}.js`)).toMatchObject({ status: 0, stderr: '' });
});

test('in a project that has the package, init points at the schema by a relative path', () => {
  const cwd = project();
  execFileSync(process.execPath, ['node_modules/roadcell/dist/cli.js', 'init', 'studies/a.yaml'], { cwd });
  expect(readFileSync(join(cwd, 'studies/a.yaml'), 'utf8')).toContain(
    '$schema=../node_modules/roadcell/dist/study.schema.json\n',
  );
});
