import type { Where } from '../../engine/study/study.ts';
import type { Labels } from '../wording/labels.ts';
import { significant } from '../wording/numbers.ts';
import { listed, paragraph } from '../wording/phrases.ts';
import { choiceHref } from './display.ts';
import { type Cut, hasNumbers } from './slice.ts';

/** `power and frequency` */
export function axesText({ rows, columns }: Cut, { nounOf }: Labels): string {
  return listed([rows, columns].flatMap((axis) => (axis ? nounOf(axis.name) : [])));
}

/** `against power, by reuse` along numbers, and `by case and reuse` among names. */
export function plottedText(cut: Cut, labels: Labels): string {
  const { nounOf } = labels;
  if (!hasNumbers(cut.rows)) return `by ${axesText(cut, labels)}`;
  return `against ${nounOf(cut.rows.name)}${cut.columns ? `, by ${nounOf(cut.columns.name)}` : ''}`;
}

export function heldText(through: Where, { settingsText }: Labels): string {
  return Object.keys(through).length > 0 ? `Held fixed: ${settingsText(through)}.` : '';
}

/** What is held fixed, and what is left out. */
export function captionOf(cut: Cut, labels: Labels, remark?: string | false): string {
  return paragraph(heldText(cut.through, labels), thinnedText(cut, labels), remark);
}

function thinnedText({ rows, columns }: Cut, { nounOf }: Labels): string {
  const parts = [rows, columns].flatMap((axis) => {
    if (!axis || axis.values.length === axis.total) return [];
    const what = axis.name === 'case' ? 'cases' : `values of ${nounOf(axis.name)}`;
    return `${axis.values.length} of the ${significant(axis.total)} ${what}`;
  });
  return parts.length > 0 ? `Shows ${listed(parts)}.` : '';
}

export function sliceHrefOf({ rows, columns, through }: Cut, metric: string): string {
  return choiceHref({ metric, rows: rows.name, columns: columns?.name ?? null, through });
}
