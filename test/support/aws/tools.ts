import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../cli.ts';

const MOTO_VERSION = '5.1.22';
const FROM_CONDA = [
  `moto=${MOTO_VERSION}`,
  ...['antlr-python-runtime', 'jsonpath-ng', 'joserfc', 'docker-py', 'graphql-core', 'openapi-spec-validator'],
  ...['pyparsing', 'aws-xray-sdk', 'setuptools', 'actionlint', 'shellcheck'],
];
const FROM_PYPI = [`moto[server]==${MOTO_VERSION}`];

const TOOLS = join(ROOT, '.cache/aws-tools');
export const PYTHON = join(TOOLS, 'bin/python');
const STAMP = join(TOOLS, '.installed');
const WANTED = JSON.stringify([FROM_CONDA, FROM_PYPI]);

const INSTALLERS = [
  [['micromamba', 'create', '-y', '-q', '-p', TOOLS, '-c', 'conda-forge', '--override-channels', ...FROM_CONDA]],
  [
    ['uv', 'venv', '-q', TOOLS],
    ['uv', 'pip', 'install', '-q', '--python', PYTHON, ...FROM_PYPI],
  ],
  [
    ['python3', '-m', 'venv', TOOLS],
    [PYTHON, '-m', 'pip', 'install', '-q', ...FROM_PYPI],
  ],
];

const isInstalled = () => existsSync(STAMP) && readFileSync(STAMP, 'utf8') === WANTED;

/** Vitest's global set-up: installs the tools once, before the test files that share them start. */
export function setup() {
  if (isInstalled()) return;
  console.error(`Installing moto, an emulator of AWS, in ${TOOLS}…`);
  mkdirSync(join(ROOT, '.cache'), { recursive: true });
  for (const commands of INSTALLERS) {
    rmSync(TOOLS, { recursive: true, force: true });
    try {
      for (const [program, ...args] of commands) execFileSync(program, args, { stdio: 'pipe', timeout: 600_000 });
      return writeFileSync(STAMP, WANTED);
    } catch (error) {
      console.error(`  ${commands[0][0]} ${error.code === 'ENOENT' ? 'is not on PATH' : `failed: ${error.stderr}`}`);
    }
  }
}

function mayRun(found: boolean, tests: string, advice: string) {
  if (found) return true;
  if (process.env.CI === 'true') throw new Error(`Cannot run ${tests}. ${advice}`);
  process.stderr.write(`Skipped ${tests}. ${advice}\n`);
  return false;
}

/** Says what is skipped when moto is missing; in CI that is a failure. */
export function hasMoto(tests: string) {
  return mayRun(
    isInstalled(),
    tests,
    'They need moto: put micromamba, uv, or python3 with venv on PATH, and go online.',
  );
}

/** The environment's PATH, with the installed tools after the machine's own. */
export const TOOLS_PATH = `${process.env.PATH}:${join(TOOLS, 'bin')}`;

export function hasPrograms(tests: string, programs: string[]) {
  const found = programs.every((name) => spawnSync(name, ['--version'], { env: { PATH: TOOLS_PATH } }).status === 0);
  return mayRun(found, tests, `Put ${programs.join(' and ')} on PATH, or install micromamba and remove ${TOOLS}.`);
}
