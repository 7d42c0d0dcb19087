import { barX, text } from '@observablehq/plot';
import { greatest } from 'd3-array';
import type { LimitsView } from '../../../../engine/paper/describe/views/limits.ts';
import type { OverSignal } from '../../../../engine/paper/plain/sinr.ts';
import { DIRECTIONS } from '../../../../engine/paper/road/sector.ts';
import { PAPER, seriesColour } from '../../../charts/palette.ts';
import type { Figure } from '../../../exhibits/exhibit.ts';
import { inSentence } from '../../../wording/labels.ts';
import { percent } from '../../../wording/numbers.ts';
import { listed } from '../../../wording/phrases.ts';

type Term = keyof OverSignal;

export const TERMS: Readonly<Record<Term, { label: string; short: string; colour: string; eased: string }>> = {
  noise: { label: 'Noise', short: 'Noise', colour: seriesColour(7), eased: 'more power or closer sites would ease it' },
  ici: {
    label: 'Inter-carrier interference',
    short: 'Inter-carrier',
    colour: seriesColour(2),
    eased: 'it grows with speed and frequency, and more power does not ease it',
  },
  coChannel: {
    label: 'Co-channel interference',
    short: 'Co-channel',
    colour: seriesColour(3),
    eased: 'another reuse may ease it, and more power would not',
  },
  adjacent: {
    label: 'Adjacent-channel interference',
    short: 'Adjacent channel',
    colour: seriesColour(4),
    eased: 'better isolation between channels would ease it, and more power would not',
  },
  spread: {
    label: 'The margin for the spread of interference',
    short: 'Margin for spread',
    colour: seriesColour(5),
    eased: 'less interference would ease it, and more power would not',
  },
};

export const TERM_NAMES = Object.keys(TERMS) as readonly Term[];

const ROWS = { toward: 'Toward', away: 'Away' } as const;

/** `where` names the point: the edge, or a listed road's worst. */
export function limitsFigure(view: LimitsView, where: string): Figure {
  const terms = TERM_NAMES.filter((term) => term !== 'spread' || view.toward.spread + view.away.spread > 0);
  const bars = DIRECTIONS.flatMap((direction) => {
    let end = 0;
    return terms.map((term) => {
      const share = view[direction][term];
      end += share;
      return { row: ROWS[direction], colour: TERMS[term].colour, share, start: end - share, end };
    });
  });
  const finding = limitsFinding(view);
  return {
    title: `What limits the link at ${where}`,
    caption: `Shares of all the noise and interference. ${finding}`,
    chart: {
      label: `Shares of noise and interference at ${where}. ${finding}`,
      wide: true,
      legend: terms.map((term) => ({ label: TERMS[term].short, colour: TERMS[term].colour, mark: 'box' })),
      plot: (width) => ({
        height: 108,
        marginTop: 4,
        marginLeft: 58,
        marginRight: 1,
        marginBottom: 0,
        x: { domain: [0, 1], axis: null },
        y: { domain: Object.values(ROWS), label: null, padding: 0 },
        marks: [
          barX(bars, {
            y: 'row',
            x1: 'start',
            x2: 'end',
            fill: 'colour',
            stroke: PAPER,
            insetTop: 16,
            insetBottom: 16,
          }),
          text(
            bars.filter(({ share }) => share * width > 48),
            { y: 'row', x: (bar) => bar.end - bar.share / 2, text: (bar) => percent(bar.share), dy: -19 },
          ),
        ],
      }),
    },
  };
}

export function largestTerm(shares: OverSignal): Term {
  return greatest(TERM_NAMES, (term) => shares[term])!;
}

function limitsFinding(view: LimitsView): string {
  const [toward, away] = DIRECTIONS.map((direction) => TERMS[largestTerm(view[direction])]);
  if (toward === away) return `${away!.label} is the largest in both directions: ${away!.eased}.`;
  return `Driving toward the site the largest is ${inSentence(toward!.label)}: ${toward!.eased}. Driving away it is ${inSentence(away!.label)}: ${away!.eased}.`;
}

/** `limited by noise` */
export function limitedBy(limits: LimitsView): string {
  const terms = new Set(DIRECTIONS.map((direction) => inSentence(TERMS[largestTerm(limits[direction])].label)));
  return `limited by ${listed([...terms])}`;
}
