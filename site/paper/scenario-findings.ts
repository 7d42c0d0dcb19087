// What a study's page says of its reference scenario, and the explorer of any.
import type { Metrics } from '../../engine/paper/catalogue/metrics.ts';
import type { ScenarioView } from '../../engine/paper/describe/scenario-view.ts';
import { meetsUplinkTarget } from '../../engine/paper/plain/uplink.ts';
import { LONGEST_RANGE_M } from '../../engine/paper/road/sector.ts';
import type { Finding } from '../study/findings.ts';
import { withUnit } from '../wording/numbers.ts';
import { counted } from '../wording/phrases.ts';
import { interSiteKm, sitesPer100Km } from './key-figures.ts';
import { metricText } from './labels.ts';
import { limitSentence, type Ranges } from './link-wording.ts';

/** On the regular road. `ending` closes the lead. */
export function spacingFinding(ranges: Ranges, ending = '.'): Finding {
  const rangeM = ranges.twoWayRangeM ?? ranges.maxRangeM!;
  const metres = (valueM: number): string => metricText('maxRangeM', valueM);
  const limit = ranges.twoWayRangeM == null ? '' : `${limitSentence(ranges, metres)} `;
  if (rangeM === 0) {
    return {
      lead: `No inter-site distance covers the edge${ending}`,
      detail: `${limit}Wherever the sites stand, a driver loses coverage midway between them.`,
    };
  }
  const [atLeast, atMost] = rangeM === LONGEST_RANGE_M ? ['at least ', 'at most '] : ['', ''];
  const distance = `can stand ${atLeast}${withUnit(interSiteKm(rangeM), 'km')} apart${ending}`;
  const sites = `100 km of road takes ${atMost}${counted(sitesPer100Km(rangeM), 'site')}.`;
  return limit
    ? { lead: `With both links, sites ${distance}`, detail: `${limit}So ${sites}` }
    : { lead: `Sites ${distance}`, detail: `A sector reaches ${atLeast}${metres(rangeM)}, so ${sites}` };
}

/** On a listed road, which has no range. Null without an uplink target. */
export function uplinkFinding({ edgeUplinkMbps }: Partial<Metrics>, { bothLinks }: ScenarioView): Finding | null {
  if (!bothLinks) return null;
  const meets = meetsUplinkTarget(edgeUplinkMbps!, bothLinks.targetsMbps.uplink);
  return {
    lead: meets ? 'The uplink meets its target at every edge.' : 'The uplink misses its target.',
    detail: `The worst edge has ${metricText('edgeUplinkMbps', edgeUplinkMbps)}. The gaps on this page are those of the downlink alone.`,
  };
}
