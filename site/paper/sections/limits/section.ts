import { type LimitsView, limitsView } from '../../../../engine/paper/describe/views/limits.ts';
import { DIRECTIONS } from '../../../../engine/paper/road/sector.ts';
import type { Where } from '../../../../engine/study/study.ts';
import type { Table } from '../../../exhibits/exhibit.ts';
import { movingDimensions } from '../../../sections/cuts.ts';
import type { StudyPage } from '../../../sections/section.ts';
import { heldText } from '../../../slices/caption.ts';
import { inRoundSteps } from '../../../slices/slice.ts';
import { percent } from '../../../wording/numbers.ts';
import { capitalised } from '../../../wording/phrases.ts';
import { settingsText } from '../../labels.ts';
import { inputsOf, type PaperSection, scenarioWith } from '../../report.ts';
import { DIRECTION_LABELS } from '../road/sector.ts';
import { largestTerm, limitsFigure, TERMS } from './figure.ts';

/** What limits the edge in a scenario that differs from the reference one in one value. */
interface Variation {
  readonly changed: Where;
  readonly limits: LimitsView;
}

/** Finding the worst edge of a longer road takes too long to do over and over. */
const MOST_SITES_VARIED = 200;

export const LIMITS: PaperSection<Variation[]> = {
  key: 'variations',

  /** At the ends of the dimensions that most move the edge's SINR. */
  collect(run) {
    const { study, reference } = run;
    if (Object.values(inputsOf(study).road).some(({ sites }) => sites.length > MOST_SITES_VARIED)) return [];
    const moving = movingDimensions(run, ['edgeSinrAwayDb']);
    return moving.slice(0, 3).flatMap(({ name, values }) => {
      const others = values.filter((value) => value !== reference.keys[name]);
      return inRoundSteps(others, moving.length > 1 ? 2 : 5).map((value) => ({
        changed: { [name]: value },
        limits: limitsView(scenarioWith(study, { ...reference.keys, [name]: value })),
      }));
    });
  },

  render(page, variations) {
    const { keys, view } = page.report.reference;
    const where = view.road ? 'the worst edge' : 'the edge';
    return {
      id: 'limits',
      short: 'Limits',
      heading: 'What limits the link at the edge',
      intro: `More power overcomes noise, but not interference, which grows with it. ${heldText(keys, page)}`,
      exhibits: [{ ...limitsFigure(view.limits, where), title: `Noise and interference at ${where}` }],
      more: {
        summary: 'The same with one value changed',
        exhibits: variations.length > 0 ? [variationTable(page, variations)] : [],
      },
    };
  },
};

function variationTable({ report: { reference }, open }: StudyPage, variations: readonly Variation[]): Table {
  return {
    title: 'The largest term, with one value changed',
    caption: 'With its share of all the noise and interference. Everything else is as in the reference scenario.',
    wide: true,
    columns: [{ head: 'Change' }, ...DIRECTIONS.map((direction) => ({ head: DIRECTION_LABELS[direction] }))],
    rows: variations.map(({ changed, limits }) => [
      { text: capitalised(settingsText(changed)), href: open({ ...reference.keys, ...changed }) },
      ...DIRECTIONS.map((direction) => {
        const term = largestTerm(limits[direction]);
        return `${TERMS[term].short}, ${percent(limits[direction][term])}`;
      }),
    ]),
  };
}
