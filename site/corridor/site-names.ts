import { rollup, sort } from 'd3-array';
import type { CorridorView } from '../../engine/corridor/describe/view/view.ts';
import { fitText, textWidth } from '../charts/chart.ts';

const WIDEST_NAME = 120;
/** A word and a number part too, except in a short code such as A70. */
const BETWEEN_WORDS = /([\s_/-]+|(?<=\p{L}{3})(?=\d)|(?<=\d)(?=\p{L}{3}))/u;

/**
 * A label for each of a view's sites, whatever is in sight, so that a site reads the same on the map and the strips.
 * A name that could only be cut to look like another stays whole.
 */
export function siteLabels({ sites }: Pick<CorridorView, 'sites'>): string[] {
  const names = sites.map(({ site }) => site);
  const nameCounts = countsOf(names.flatMap((name) => [...new Set(name.split(BETWEEN_WORDS))]));
  const labels = names.map((name) => shortened(name, nameCounts));
  const labelCounts = countsOf(labels);
  return labels.map((label, at) => (labelCounts.get(label)! > 1 ? names[at]! : label));
}

function countsOf(texts: readonly string[]): Map<string, number> {
  return rollup(
    texts,
    ({ length }) => length,
    (text) => text,
  );
}

/** The words that the most names share go first. */
function shortened(name: string, nameCounts: ReadonlyMap<string, number>): string {
  // Words, with what parts them at the odd places.
  const parts = name.split(BETWEEN_WORDS);
  const words = parts.filter((part, at) => part && at % 2 === 0);
  let label = name;
  for (const most of sort(new Set(words.map((word) => nameCounts.get(word)!))).reverse()) {
    const isKept = (at: number): boolean => nameCounts.get(parts[at]!)! <= most;
    if (textWidth(label) <= WIDEST_NAME) break;
    label = parts
      .map((part, at) => ((at % 2 === 0 ? isKept(at) : isKept(at - 1) && isKept(at + 1)) ? part : '…'))
      .join('')
      .replace(/…+/g, '…');
  }
  return fitText(label, WIDEST_NAME);
}
