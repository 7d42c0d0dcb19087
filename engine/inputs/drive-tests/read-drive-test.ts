import { sum } from 'd3-array';
import { conclude, type Findings, noFindings, type Parsed, refusal, refuse, warn } from '../../text/findings.ts';
import { InputError } from '../../text/problems.ts';
import { listOf, plural, quote } from '../../text/wording.ts';
import type { ListedCell } from '../cells/cell-list.ts';
import type { InputFile } from '../input-file.ts';
import { CellMatcher } from './cell-matching.ts';
import {
  type AboutDriveTest,
  type DriveTest,
  type LeftOut,
  leaveOut,
  leftOutText,
  MAX_SAMPLES,
  RSRP_RANGE_DBM,
  VALUES_PER_SAMPLE,
} from './drive-test.ts';
import { type LoggedCell, loggedCellText } from './logged-cell.ts';
import { NotALog, type OnSample, readLog } from './read-log.ts';

/** macOS leaves a hidden `._` twin beside each file, and Excel a `~$` one. */
const LOG_NAME = /(?:^|[/\\])[^.~/\\][^/\\]*\.(?:csv|tsv|txt|fmt|xlsx)$/i;
const HIDDEN = /(?:^|[/\\])\.[^/\\]*$/;
/** Apps write a folder for each drive. */
const DEEPEST_FOLDER = 3;
const EXAMPLES = 3;
const MOST_LOGS_SHOWN = 10;

/** The first few cells of one log, to show when none is listed. */
interface Examples {
  readonly source: string;
  readonly cells: Set<LoggedCell>;
}

/**
 * Reads a log, or a folder's logs as one test, and matches the samples to each of the cell lists, which are given by
 * their paths. Throws `InputError`.
 */
export async function readDriveTest(
  given: InputFile,
  lists: Readonly<Record<string, readonly ListedCell[]>>,
  reachM: number,
): Promise<Parsed<DriveTest> & { about: AboutDriveTest; isWhole: boolean }> {
  const { source } = given;
  const findings = noFindings();
  const matchers = Object.values(lists).map((cells) => new CellMatcher(cells, reachM));
  const unusable: LeftOut = {};
  const examples: Examples[] = [];
  let read = 0;

  const columns = await readLogs(given, findings, (log) => {
    const cells = new Set<LoggedCell>();
    examples.push({ source: log.source, cells });
    return (cell, latDeg, lonDeg, rsrpDbm) => {
      if (++read > MAX_SAMPLES) {
        const message = `The drive test has more than the limit of ${MAX_SAMPLES.toLocaleString('en')} samples. Split it.`;
        throw refusal({ source }, message);
      }
      if (cell.technology === 'other') leaveOut(unusable, 'otherTechnology');
      else if (!isPosition(latDeg, lonDeg)) leaveOut(unusable, 'noPosition');
      else if (!(rsrpDbm >= RSRP_RANGE_DBM[0] && rsrpDbm <= RSRP_RANGE_DBM[1])) leaveOut(unusable, 'noRsrp');
      else {
        if (cells.size < EXAMPLES) cells.add(cell);
        for (const matcher of matchers) matcher.add(cell, latDeg, lonDeg, rsrpDbm);
      }
    };
  });
  const isWhole = findings.warnings.length === 0;
  if (read === 0) throw refusal({ source }, 'The drive test has a header, and no samples.');

  const byList = Object.keys(lists).map((path, at) => [path, matchers[at]!.matched(unusable)] as const);
  const groups = byList.flatMap(([, matched]) => matched.groups);
  for (const [path, { leftOut }] of byList) {
    const count = sum(Object.values(leftOut));
    const against = byList.length > 1 ? `With ${path}, of` : 'Of';
    const share = count === read ? 'all are' : `${count.toLocaleString('en')} ${plural(count, 'is', 'are')}`;
    const message = `${against} ${read.toLocaleString('en')} ${plural(read, 'sample')}, ${share} left out: ${leftOutText(leftOut)}.`;
    if (count > 0) (groups.length > 0 ? warn : refuse)(findings, { source }, message);
    if (groups.length === 0 && leftOut.unlistedCell) showCells(examples, path, lists[path]!, findings);
  }
  const samples = sum(groups, (group) => group.samples.length) / VALUES_PER_SAMPLE;
  return {
    warnings: conclude(findings),
    isWhole,
    value: { read, columns, byList: Object.fromEntries(byList) },
    about: {
      samples: Math.ceil(samples / byList.length),
      meanDistanceM: Math.round(sum(matchers, ({ totalM }) => totalM) / samples),
    },
  };
}

/** A receiver with no fix writes 0, 0. */
function isPosition(latDeg: number, lonDeg: number): boolean {
  return Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180 && (latDeg !== 0 || lonDeg !== 0);
}

/** Gives the headers of the columns that were read. */
async function readLogs(given: InputFile, findings: Findings, open: (log: InputFile) => OnSample): Promise<string[]> {
  const { source } = given;
  if (given.list() === null) return readLog(given, open(given), findings);
  const files = filesUnder(given, DEEPEST_FOLDER);
  const logs = files.filter((file) => LOG_NAME.test(file.source));
  if (logs.length === 0) throw refusal({ source }, 'The folder has no .csv, .tsv, .txt or .xlsx file.');
  const columns = new Set<string>();
  const passedOver: NotALog[] = [];
  for (const log of logs) {
    try {
      for (const header of await readLog(log, open(log), findings)) columns.add(header);
    } catch (error) {
      if (!(error instanceof NotALog)) throw error;
      passedOver.push(error);
    }
  }
  const problems = passedOver.flatMap((error) => error.problems);
  if (passedOver.length === logs.length) throw new InputError(problems.slice(0, MOST_LOGS_SHOWN));
  for (const { message, ...place } of problems) warn(findings, place, `This file is left out. ${message}`);
  const others = files
    .filter((file) => !logs.includes(file))
    .map((file) => quote(file.source.slice(source.length).replace(/^[/\\]/, '')));
  if (others.length > 0)
    warn(findings, { source }, `Only CSV, TSV and XLSX logs are read, and not ${listOf(others, 'or', 5)}.`);
  return [...columns];
}

function filesUnder(folder: InputFile, depth: number): InputFile[] {
  return folder
    .list()!
    .filter(({ source }) => !HIDDEN.test(source))
    .flatMap((each) => (depth > 1 && each.list() ? filesUnder(each, depth - 1) : [each]));
}

function showCells(
  examples: readonly Examples[],
  path: string,
  cells: readonly ListedCell[],
  findings: Findings,
): void {
  for (const { source, cells: logged } of examples.filter((log) => log.cells.size > 0).slice(0, MOST_LOGS_SHOWN)) {
    const texts = [...new Set([...logged].map(loggedCellText))].filter(Boolean);
    const has = texts.length > 0 ? `has cells such as ${listOf(texts, 'and')}` : 'leaves its cells empty';
    refuse(findings, { source }, `This log ${has}.`);
  }
  const listed = cells.slice(0, EXAMPLES).map(({ cell, identity, pci, values: { frequencyMHz } }) => {
    const numbers = loggedCellText({ names: [], identity, pci, frequencyMHz });
    return numbers ? `${quote(cell)} (${numbers})` : quote(cell);
  });
  const fix = "Give it the log's names under cell, its identities under eci, or its PCIs under pci.";
  refuse(findings, { source: path }, `The cell list has cells such as ${listOf(listed, 'and')}. ${fix}`);
}
