import type { CorridorView } from '../../../../engine/corridor/describe/view/view.ts';
import { plural } from '../../../../engine/text/wording.ts';
import { type Table, tabulated } from '../../../exhibits/exhibit.ts';
import { fixed, NO_VALUE, significant } from '../../../wording/numbers.ts';
import { paragraph } from '../../../wording/phrases.ts';
import { CAUSE_STYLES } from '../../causes.ts';
import { type CorridorSection, viewIn } from '../../report.ts';
import { coordinatesText, GAP_ROUNDING } from '../../wording.ts';
import { weakLinkExhibits } from './weak-link.ts';

type Gap = CorridorView['gaps'][number];

const ENDS = ['fromLat', 'fromLon', 'toLat', 'toLon'] as const;
const SAVED_FIELDS = ['number', 'fromKm', 'toKm', 'lengthM', 'cause', 'lowRsrpDbm', ...ENDS] as const;

export const GAPS: CorridorSection = {
  render({ report: { corridor } }) {
    const view = viewIn(corridor);
    const [longest = [], ...others] = corridor.weakLinks.map((link) => weakLinkExhibits(link, corridor.credit));
    return {
      id: 'gaps',
      short: 'Gaps',
      heading: 'The gaps, and why',
      exhibits: view.gaps.length > 0 ? [gapsTable(view, '#map'), ...longest] : [],
      more: { summary: `The next longest ${plural(others.length, 'gap')}`, exhibits: others.flat() },
    };
  },
};

/** With `mapHref`, each gap's name leads to the map. */
export function gapsTable({ gaps, metrics }: CorridorView, mapHref?: string): Table {
  const nameOf = ({ number, cause }: Gap): string => `${number}. ${CAUSE_STYLES[cause].label}`;
  const endsOf = ({ fromLat, fromLon, toLat, toLon }: Gap): string =>
    `${coordinatesText(fromLat, fromLon)} to ${coordinatesText(toLat, toLon)}`;
  const saved = gaps.map((gap) => [...SAVED_FIELDS.map((field) => gap[field]), gap.sites.join(' - ')]);
  return {
    title: 'Gaps',
    caption: paragraph(
      gaps.length < metrics.gapCount! &&
        `The ${gaps.length} longest of ${significant(metrics.gapCount!)}; the downloads have them all.`,
      'They are numbered as on the map. A gap is named for its main cause, though parts of it may have another.',
      'The neighbours are the sites that serve on either side.',
    ),
    stacked: true,
    ...tabulated(gaps, [
      { head: 'Gap', cell: (gap) => ({ text: nameOf(gap), href: mapHref, className: 'unbroken' }) },
      { head: 'From km', number: true, cell: (gap) => fixed(gap.fromKm, 2) },
      { head: 'To km', number: true, cell: (gap) => fixed(gap.toKm, 2) },
      { head: 'Length (m)', number: true, cell: (gap) => fixed(gap.lengthM, 0, GAP_ROUNDING) },
      {
        head: 'Lowest RSRP (dBm)',
        number: true,
        cell: ({ lowRsrpDbm: dbm }) => (dbm === null ? NO_VALUE : fixed(dbm, 1)),
      },
      { head: 'Neighbours', cell: (gap) => ({ text: gap.sites.join(', ') || NO_VALUE, className: 'names' }) },
      { head: 'Start and end (latitude, longitude)', cell: (gap) => ({ text: endsOf(gap), className: 'quiet' }) },
    ]),
    data: [[...SAVED_FIELDS, 'sites'], ...saved],
  };
}
