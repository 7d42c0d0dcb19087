import { PAPER_CATALOGUE } from '../../engine/paper/catalogue/catalogue.ts';
import type { PaperStudy } from '../../engine/paper/catalogue/study.ts';
import { LONGEST_RANGE_M } from '../../engine/paper/road/sector.ts';
import { rowCount, valuesOf } from '../../engine/study/grid.ts';
import type { Report } from '../report/report.ts';
import type { MetricDigest } from '../report/variance.ts';
import type { KeyFigure } from '../study/findings.ts';
import { quantity, rounded } from '../wording/labels.ts';
import { fixed, NO_VALUE, percent, significant, toDecimals, withUnit } from '../wording/numbers.ts';
import { counted, span } from '../wording/phrases.ts';
import { metricNumber, metricSpan } from './labels.ts';

/** A range of 0 says nothing of the rest of the road, which may be well covered. */
export const NEVER_COVERED = 'Edge never covered';

/** Twice the range that is shown, rounded down: sites that stood any farther apart would leave the edge uncovered. */
export function interSiteKm(rangeM: number): string {
  const decimals = rangeM < 5000 ? 2 : rangeM < 50_000 ? 1 : 0;
  return fixed(Math.floor((2 * toDecimals(rangeM, 0, 'down')) / 10 ** (3 - decimals)) / 10 ** decimals, decimals);
}

/** The inter-site distance that a scenario sets. */
export function setInterSiteKm(sectorRangeM: number): string {
  return significant(sectorRangeM / 500, 4);
}

/** Rounded up, since part of a site serves nobody. */
export function sitesPer100Km(rangeM: number): number {
  return Math.ceil(50_000 / rangeM);
}

/** The range that a page leads with, or would if its reference scenario were on the regular road. */
export function rangeOf(reach: string): 'twoWayRangeM' | 'maxRangeM' {
  return reach === 'twoWayRangeM' ? reach : 'maxRangeM';
}

/** The span of a study's results, in four numbers. */
export function paperKeyFigures(study: PaperStudy, { summary, reach }: Report): KeyFigure[] {
  const rate = rateFigure(study, summary.meanRateMbps!);
  return reach !== 'longestGapM'
    ? regularFigures(study, summary[reach]!, reach === 'twoWayRangeM').toSpliced(2, 0, rate)
    : listedFigures(study, summary.longestGapM!).toSpliced(2, 0, rate);
}

function regularFigures(study: PaperStudy, digest: MetricDigest, isTwoWay: boolean): KeyFigure[] {
  const { minPositive, max, zeros, count } = digest;
  const across = (format: (rangeM: number) => string, reversed = false): string => {
    if (minPositive === null) return NO_VALUE;
    return reversed ? span(max!, minPositive, format) : span(minPositive, max!, format);
  };
  const range = `${metricSpan('maxRangeM', minPositive!, max!)}${max === LONGEST_RANGE_M ? ' or more' : ''}`;
  const which = isTwoWay ? ' that have a two-way range' : ' with evenly spaced sites';
  const among = counted(count, 'scenario') + (count < rowCount(study) ? which : '');
  const hasRange = minPositive !== null;
  return [
    {
      label: isTwoWay ? 'Two-way inter-site distance' : 'Longest inter-site distance',
      value: across(interSiteKm),
      unit: hasRange ? 'km' : '',
      note: hasRange
        ? `twice the ${isTwoWay ? 'two-way ' : ''}range of ${range}${zeros > 0 ? ', where there is one' : ''}`
        : 'no inter-site distance covers the edge',
    },
    {
      label: 'Sites per 100 km',
      value: across((rangeM) => significant(sitesPer100Km(rangeM)), true),
      note: hasRange ? 'at that distance' : '',
    },
    {
      label: NEVER_COVERED,
      value: percent(zeros / count),
      note: zeros > 0 ? `not covered at any inter-site distance in ${significant(zeros)} of ${among}` : `0 of ${among}`,
    },
  ];
}

function listedFigures(study: PaperStudy, { min, max, zeros, count }: MetricDigest): KeyFigure[] {
  const roads = valuesOf(PAPER_CATALOGUE, study, 'road').flatMap((path) =>
    path === 'regular' ? [] : [study.inputs.road[path]!.sites],
  );
  const lengthsKm = roads.map((sites) => sites.at(-1)!.km - sites[0]!.km);
  const across = (values: number[]): string =>
    span(Math.min(...values), Math.max(...values), (value) => significant(value));
  return [
    {
      label: 'Longest gap in coverage',
      value: span(min!, max!, (gapM) => metricNumber('longestGapM', gapM)),
      unit: 'm',
      note: 'in either direction',
    },
    {
      label: 'Sites per 100 km',
      // Each end site serves the road on one side only, so the two count as one.
      value: across(roads.map((sites, at) => Math.round((100 * (sites.length - 1)) / lengthsKm[at]!))),
      note: `${across(roads.map((sites) => sites.length))} sites on ${withUnit(across(lengthsKm), 'km')} of road`,
    },
    {
      label: 'Scenarios with a gap',
      value: percent(1 - zeros / count),
      note: `${significant(count - zeros)} of ${significant(count)}${count < rowCount(study) ? ' on a listed road' : ''}`,
    },
  ];
}

function rateFigure(study: PaperStudy, { min, max, sum, count }: MetricDigest): KeyFigure {
  const rangesM = valuesOf(PAPER_CATALOGUE, study, 'sectorRangeM') as number[];
  const apart = span(Math.min(...rangesM), Math.max(...rangesM), setInterSiteKm);
  const isRegular = valuesOf(PAPER_CATALOGUE, study, 'road').every((road) => road === 'regular');
  const onAverage = min === max ? '' : `; the scenarios average ${quantity(sum / count, 'Mbit/s')}`;
  return {
    label: 'Mean throughput for a driver',
    value: span(min!, max!, (rate) => rounded(rate, 'Mbit/s')),
    unit: 'Mbit/s',
    note: (isRegular ? `with sites ${withUnit(apart, 'km')} apart` : 'along the road') + onAverage,
  };
}
