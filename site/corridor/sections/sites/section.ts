import type { SiteView } from '../../../../engine/corridor/describe/view/sites.ts';
import { type Table, tabulated } from '../../../exhibits/exhibit.ts';
import { fixed, significant } from '../../../wording/numbers.ts';
import { counted } from '../../../wording/phrases.ts';
import { type CorridorSection, viewIn } from '../../report.ts';
import { coordinatesText } from '../../wording.ts';

const MOST_UNFOLDED = 15;
const MOST_LISTED = 200;

export const SITES: CorridorSection = {
  render({ report: { corridor } }) {
    const { sites, siteCount } = viewIn(corridor);
    const serving = sitesByLoss(sites);
    const [first, rest] = [serving.slice(0, MOST_UNFOLDED), serving.slice(MOST_UNFOLDED, MOST_LISTED)];
    const unlisted = siteCount - first.length - rest.length;
    const why = serving.length > MOST_LISTED ? 'whose loss costs less' : 'that the road hears and never uses';
    const others = unlisted > 0 ? ` The downloads also have ${counted(unlisted, 'site')} ${why}.` : '';
    return {
      id: 'sites',
      short: 'Sites',
      heading: 'What each site carries',
      intro: `If a site fails, its neighbours take over some of its road, and the rest is lost. The site whose loss costs most comes first.${others}`,
      exhibits: first.length > 0 ? [sitesTable('Sites', first)] : [],
      more: {
        summary: `The next ${significant(rest.length)}`,
        exhibits: rest.length > 0 ? [sitesTable('Other sites', rest)] : [],
      },
    };
  },
};

/** Those that serve some of the road, the costliest to lose first. */
export function sitesByLoss(sites: readonly SiteView[]): SiteView[] {
  return sites.filter(({ servedKm }) => servedKm > 0).sort((a, b) => b.lostKm - a.lostKm || b.servedKm - a.servedKm);
}

export function sitesTable(title: string, sites: readonly SiteView[]): Table {
  return {
    title,
    stacked: true,
    ...tabulated(sites, [
      { head: 'Site', cell: ({ site, isAdded }) => ({ text: isAdded ? `${site} (added)` : site, className: 'names' }) },
      { head: 'Lost if it fails (km)', number: true, cell: ({ lostKm }) => fixed(lostKm, 2) },
      { head: 'Serves (km)', number: true, cell: ({ servedKm }) => fixed(servedKm, 2) },
      { head: 'Nearest km', number: true, cell: ({ km }) => fixed(km, 1) },
      { head: 'From the road (m)', number: true, cell: ({ offRoadM }) => fixed(offRoadM, 0) },
      {
        head: 'Latitude, longitude',
        cell: (at) => ({ text: coordinatesText(at.latDeg, at.lonDeg), className: 'quiet' }),
      },
    ]),
  };
}
