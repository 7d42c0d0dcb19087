import { DEFAULTS, type Settings } from '../../../engine/paper/catalogue/parameters.ts';
import { interferenceOf } from '../../../engine/paper/plain/sinr.ts';
import type { KeyFigure } from '../../study/findings.ts';
import { fixed, percent, significant, withUnit } from '../../wording/numbers.ts';
import { metricText, valueText } from '../labels.ts';
import { type Comparison, ourBudget, ourMetric } from './comparison.ts';

/** Each claim, and what stands behind it. */
export type Remarks = Readonly<Record<string, string>>;

/** The largest difference of each kind. */
export function agreement(all: readonly Comparison[]): KeyFigure[] {
  const largest = (unit: string, size: (each: Comparison) => number): number =>
    Math.max(...all.filter((each) => each.unit === unit).map((each) => Math.abs(size(each))));
  const difference = ({ ours, printed }: Comparison): number => ours - printed;
  const share = (each: Comparison): number => difference(each) / each.printed;
  return [
    { label: 'Printed results', value: String(all.length), unit: 'compared' },
    { label: 'SINR differs by at most', value: fixed(largest('dB', difference), 2), unit: 'dB' },
    { label: 'Throughput differs by at most', value: fixed(largest('Mbit/s', difference), 2), unit: 'Mbit/s' },
    { label: 'Range differs by at most', value: fixed(100 * largest('m', share), 1), unit: '%' },
  ];
}

/** What the paper leaves open, and how the engine settles it. */
export function assumptions(): Remarks {
  const [site, mobile, offset] = (['siteHeightM', 'mobileHeightM', 'roadOffsetM'] as const).map((name) =>
    valueText(name, DEFAULTS[name]),
  );
  return {
    'Heights and offset.': `The antenna is ${site} up, the mobile ${mobile}, and the lane ${offset} from the mast.`,
    'The ten sites.':
      'Beside the serving site, five lie the way that its sector faces and four the other way. Every sector transmits all the time, with a line of sight.',
    'Channels.':
      'Sectors take the channels in turn along the road. Any two that do not share one are adjacent, the two sectors of one site included.',
    'The beam.': 'The gain falls with the square of the angle off the axis, until it meets the front-to-back ratio.',
    'Inter-carrier interference.': 'It is 1/sinc² − 1 of the Doppler shift over the subcarrier spacing.',
    'The body of the car.':
      'Its loss weakens a site behind the car, but has no say in whether that site counts as an interferer.',
    'The variance of interference.': 'Where the printed formula makes it negative, it is taken as zero.',
    'Fading.':
      'K is a plain ratio, not decibels. A fade weakens the signal against the noise and not against the interference, which the paper writes as a multiple of the wanted signal.',
  };
}

/** Where the paper disagrees with itself. */
export function slips(): Remarks {
  const range = (settings: Settings): string => metricText('maxRangeM', ourMetric('maxRangeM', settings));
  return {
    'Two ranges at 4 W.': `Section 4 gives 1637 m, and Table 2 gives 1609 m for the same case. We get ${range({ powerW: 4 })}.`,
    'Two ranges at 800 MHz.': `The abstract and the conclusions give 2909 m at 4 W, and Table 3 gives 2883 m. We get ${range({ frequencyMHz: 800, powerW: 4 })}.`,
    'Two means of throughput.':
      'The abstract calls 41.65 Mbit/s the mean throughput of the sector. In section 4 that is the mean driving toward the site, and the mean of the sector is 36.27 Mbit/s.',
    'A negative variance.': `Equation 20 is below zero all along the paper’s own sector, so its results hold no margin for the spread of interference. The true variance of the same terms cuts the range from ${range({})} to ${range({ interferenceVariance: 'exact' })}.`,
    'A sign in equation 9.': 'As printed, more path loss would raise the received power. We follow equation 11.',
  };
}

/** Where it disagrees with us. */
export function differences(all: readonly Comparison[]): Remarks {
  const shortfalls = all
    .filter(({ where }) => where.startsWith('Table'))
    .map(({ ours, printed }) => 100 * (1 - ours / printed));
  const [least, most] = [Math.min(...shortfalls), Math.max(...shortfalls)].map((share) => `${fixed(share, 1)}%`);
  const gain = (name: 'meanRateMbps' | 'meanRateTowardMbps'): string =>
    `${significant(100 * (ourMetric(name, { reuse: 3 }) / ourMetric(name, {}) - 1), 2)}%`;
  const toward = withUnit(fixed(ourMetric('meanRateTowardMbps', { reuse: 3 }), 2), 'Mbit/s');
  return {
    'Our ranges are a little shorter.': `Those of Tables 2 to 4 fall ${least} to ${most} short, and a sector of 1500 m takes ${metricText('minPowerW', ourMetric('minPowerW', { sectorRangeM: 1500 }))} where the paper has 3.1 W. No constant was tuned to hide this.`,
    'Reuse 3.': `The paper’s 42.9 Mbit/s is its throughput toward the site plus 3%. We gain ${gain('meanRateMbps')} on the mean of both directions, but ${gain('meanRateTowardMbps')} toward the site, which gives ${toward}.`,
  };
}

/** The paper's rounder claims, each with our figure. */
export function statements(): Remarks {
  const rangeOver2600 = (settings: Settings): number => ourMetric('maxRangeM', settings) / ourMetric('maxRangeM', {});
  const { overSignal } = ourBudget({}, 100, 'toward');
  const interCarrierShare = overSignal.ici / (overSignal.noise + interferenceOf(overSignal));
  return {
    '800 MHz reaches almost 80% farther than 2600 MHz.': `We get ${percent(rangeOver2600({ frequencyMHz: 800 }) - 1)}.`,
    'With a breakpoint of 77 m, it reaches about as far.': `We get ${percent(rangeOver2600({ frequencyMHz: 800, breakpointM: 77 }))} of the range at 2600 MHz.`,
    'Before the breakpoint, inter-carrier interference limits the SINR.': `At 100 m, driving toward the site, it is ${percent(interCarrierShare)} of all the noise and interference.`,
  };
}
