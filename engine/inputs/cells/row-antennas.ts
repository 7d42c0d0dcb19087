import type { AntennaPattern } from '../../radio/antenna-pattern.ts';
import { attempt, type Findings, ifKnown, warn } from '../../text/findings.ts';
import { plainPath } from '../../text/value.ts';
import { listOf, quote } from '../../text/wording.ts';
import type { InputFile } from '../input-file.ts';
import * as msi from '../msi.ts';
import { MAX_INPUT_BYTES } from '../text.ts';
import type { CellList, ListedCell } from './cell-list.ts';

const PATTERN_FILE = /\.(?:msi|pln|txt|ant|prn|dat)$/i;
const TILT_UNUSED = 'A pattern file has its own electrical tilt, so that of rows which name one is not used.';

/**
 * Reads the pattern files that rows name. A planning tool names only the antenna's model: such a row takes the file
 * of that name with `.msi` if there is one, and otherwise the scenario's antenna.
 */
export function withAntennas(cells: readonly ListedCell[], list: InputFile, findings: Findings): CellList {
  const { source } = list;
  const antennas = new Map<string, AntennaPattern>();
  const paths = new Map<string, string | undefined>([['builtin', 'builtin']]);
  for (const { values, line } of cells) {
    const { antenna: written } = values;
    if (written === undefined || paths.has(written)) continue;
    const path = PATTERN_FILE.test(written)
      ? plainPath(written)
      : [`${written}.msi`, written].map(plainPath).find((each) => isFile(list.beside(each)));
    paths.set(written, path);
    if (path === undefined || antennas.has(path)) continue;
    attempt(findings, { source, line }, () => {
      const file = list.beside(path);
      const { value, warnings } = msi.read(file.content(MAX_INPUT_BYTES), file.source);
      antennas.set(path, value);
      findings.warnings.push(...warnings);
    });
  }
  const unknown = [...paths].flatMap(([written, path]) => (path === undefined ? [quote(written)] : []));
  if (unknown.length > 0) {
    const cause = `There is no pattern file for ${listOf(unknown)} beside the list`;
    const fix = 'To use a pattern, put it there as NAME.msi.';
    warn(findings, { source }, `${cause}, so those cells take the scenario's antenna. ${fix}`);
  }
  const resolved = cells.map((cell): ListedCell => {
    const { antenna: written, ...values } = cell.values;
    const antenna = written && paths.get(written);
    return { ...cell, values: antenna ? { ...values, antenna } : values };
  });
  const tilted = resolved.find(({ values }) => antennas.has(values.antenna ?? '') && values.electricalTiltDeg);
  if (tilted) warn(findings, { source, line: tilted.line }, TILT_UNUSED);
  return { cells: resolved, antennas: Object.fromEntries(antennas) };
}

function isFile(file: InputFile): boolean {
  return ifKnown(() => file.list() === null && file.sizeBytes() > 0) ?? false;
}
