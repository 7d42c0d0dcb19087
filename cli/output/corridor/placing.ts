import { sort, sum } from 'd3-array';
import type { Placing, PlacingProblem } from '../../../engine/corridor/placing/place.ts';
import type { PlacingResults } from '../../../engine/corridor/placing/results.ts';
import { CAUSES, type Cause } from '../../../engine/corridor/service/coverage.ts';
import type { Rounding } from '../../../engine/study/catalogue.ts';
import { rounded } from '../../../engine/text/number.ts';
import { listOf } from '../../../engine/text/wording.ts';
import { toDecimals } from '../../../site/wording/numbers.ts';
import { countText, gapKmText, percentText } from '../amounts.ts';
import { longest, STRETCH_COLUMNS, section, sectionsText } from '../sections.ts';
import { type Column, paragraph, tableOf } from '../table.ts';

const MOST_STRETCHES = 20;

const REMEDIES: Readonly<Record<Cause, string>> = {
  tunnel: 'It needs equipment of its own.',
  signal: 'It needs a nearer or higher mast.',
  interference: 'It needs less load, or other tilts.',
  uplink: 'It needs a nearer mast.',
};

const share = (value: number | null, rounding: Rounding = 'down'): string => `${percentText(value ?? 0, 2, rounding)}%`;
const money = (cost: number): string => rounded(cost).toLocaleString('en', { maximumFractionDigits: 3 });

/** What to build and what it gives, how sure that is, and then what building cannot give. */
export function placingText(problem: PlacingProblem, { results, leftKm }: Placing): string {
  const sentences = [outcomeSentence(problem, results), lossSentence(results), ...proofSentences(problem, results)];
  return sectionsText(
    sentences.filter(Boolean).map(paragraph).join('\n'),
    sitesText(results),
    leftText(results, leftKm),
    unreachableText(results),
  );
}

function outcomeSentence({ candidates, request }: PlacingProblem, results: PlacingResults): string {
  const { chosen, cost, before, after, reached } = results;
  const offered = countText(candidates.length, 'candidate');
  const target = `The target of ${rounded(100 * (request.cover ?? 0))}%`;
  const missed = reached ? '' : ` ${target} is not reached.`;
  if (chosen.length > 0) {
    const change = `the coverage goes from ${share(before.servedShare)} to ${share(after.servedShare)}`;
    return `With ${chosen.length} of the ${offered}, at a cost of ${money(cost)}, ${change}.${missed}`;
  }
  const now = `The coverage is ${share(before.servedShare)}`;
  if (request.cover !== null && reached) return `${now}. ${target} needs no new site.`;
  if (before.gapCount === 0 && !request.surviveLoss) return `${now}, and needs no new site.`;
  return `${now}, and none of the ${offered} raises it${request.budget === null ? '' : ' within the budget'}.${missed}`;
}

function lossSentence({ servedShareAfterLoss }: PlacingResults): string {
  return servedShareAfterLoss === null ? '' : `With any one site off, it is at least ${share(servedShareAfterLoss)}.`;
}

function proofSentences({ request }: PlacingProblem, results: PlacingResults): string[] {
  const { chosen, cost, provenOptimal, lowerBound, upperBound, timedOut, after, servedShareAfterLoss } = results;
  const set = request.budget === null ? 'set' : 'set within the budget';
  const isWidest = upperBound === (servedShareAfterLoss ?? after.servedShare);
  const aim = upperBound === null ? 'reaches the target' : 'covers as much';
  const bounds = [
    ...(upperBound === null ? [] : [`no ${set} covers more${isWidest ? '' : ` than ${share(upperBound, 'up')}`}`]),
    ...(lowerBound >= cost ? [`no cheaper set ${aim}`] : []),
    ...(lowerBound < cost && lowerBound > 0 ? [`no set that ${aim} costs less than ${money(lowerBound)}`] : []),
  ].join(', and ');
  const verdict = provenOptimal ? 'This is proven optimal' : 'This is the best found, and not proven optimal';
  const limit = `The time limit of ${request.timeLimitSeconds} s cut the search, so another run may differ.`;
  return [
    chosen.length === 0 && provenOptimal
      ? ''
      : `${verdict}${request.surviveLoss ? ' with one site off' : ''}${bounds && `: ${bounds}`}.`,
    timedOut ? `${limit} Raise --time-limit to search longer.` : '',
  ];
}

function sitesText({ sites }: PlacingResults): string {
  const columns: Column<PlacingResults['sites'][number]>[] = [
    ['Site', 'left', ({ site }) => site],
    ['At km', 'right', ({ km }) => km.toFixed(2)],
    ['Cost', 'right', ({ cost }) => money(cost)],
    ['Gains km', 'right', ({ gainedKm }) => gainedKm.toFixed(2)],
    ['Cost so far', 'right', (_, at) => money(sum(sites.slice(0, at + 1), ({ cost }) => cost))],
    ['Coverage', 'right', ({ servedShare }) => share(servedShare)],
  ];
  if (sites[0]?.servedShareAfterLoss !== null)
    columns.push(['One site off', 'right', (site) => share(site.servedShareAfterLoss)]);
  return section('Sites to build, in the order of what they add', tableOf(sites, columns));
}

function leftText({ gaps, after }: PlacingResults, leftKm: Placing['leftKm']): string {
  if (gaps.length === 0) return '';
  const found = CAUSES.map((cause, at) => ({ cause, km: leftKm[at]! })).filter(({ km }) => km > 0);
  const causes = sort(found, ({ km }) => -km).map(({ cause, km }) => `${cause} ${gapKmText(km)}`);
  const left = `${countText(gaps.length, 'gap')} of ${gapKmText(after.unservedKm!)}${gaps.length > 1 ? ' in all' : ''}`;
  return paragraph(`That leaves ${left}: ${listOf(causes, 'and')}.`);
}

function unreachableText({ unreachable }: PlacingResults): string {
  const some = `The ${MOST_STRETCHES} longest of the ${unreachable.length} stretches`;
  const title = `${unreachable.length > MOST_STRETCHES ? some : 'Stretches'} that no candidate covers`;
  const table = tableOf(longest(unreachable, MOST_STRETCHES), [
    ...STRETCH_COLUMNS,
    ['Length m', 'right', ({ lengthM }) => toDecimals(lengthM, 0, 'up')],
    ['Cause', 'left', ({ cause }) => cause],
    ['', 'left', ({ cause }) => REMEDIES[cause]],
  ]);
  return section(title, table);
}
