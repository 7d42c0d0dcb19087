import { greatest } from 'd3-array';
import { type Findings, refusal, warn } from '../../text/findings.ts';
import { listOf, quote } from '../../text/wording.ts';
import type { ColumnSpec } from '../csv/header.ts';
import { findLayout } from '../csv/records.ts';
import { rowsAsText } from './rows-as-text.ts';

/** The sheet of an XLSX workbook that has the most of these columns, as text whose lines are the sheet's rows. */
export async function sheetText(
  bytes: Uint8Array,
  source: string,
  specs: readonly ColumnSpec[],
  findings: Findings,
): Promise<string> {
  const { default: readWorkbook } = await import('read-excel-file/universal');
  const workbook = await readWorkbook(new Uint8Array(bytes).buffer).catch(() => {
    throw refusal({ source }, 'The workbook cannot be read. Save it again, as XLSX or as CSV.');
  });
  const sheets = workbook.map(({ sheet: name, data }) => {
    const text = rowsAsText(data);
    const columns = findLayout(text, specs)?.columns ?? [];
    return { name, text, fits: columns.some(({ spec }) => spec.required), columnCount: columns.length };
  });
  const fitting = sheets.filter(({ fits }) => fits);
  const filled = sheets.filter(({ text }) => text.trim() !== '');
  const best = greatest(fitting.length > 0 ? fitting : filled, ({ columnCount }) => columnCount);
  const others = fitting.filter((sheet) => sheet !== best).map(({ name }) => quote(name));
  if (best && others.length > 0) {
    const fix = 'Put all the rows that you need on one sheet.';
    warn(findings, { source }, `Only the sheet ${quote(best.name)} is read, and not ${listOf(others)}. ${fix}`);
  }
  return best?.text ?? '';
}
