// Every metric, declared once, in the order of a row's columns.
import type { MetricSpec } from '../../study/catalogue.ts';

const ANALYTIC = {
  maxRangeM: {
    label: 'Maximum range',
    meaning:
      'Largest sector range whose edge is covered in both directions; the inter-site distance is twice this. 0 if there is none, and 100 000 means at least that far. Null on a listed road.',
    unit: 'm',
    better: 'higher',
    rounding: 'down',
  },
  minPowerW: {
    label: 'Least power',
    meaning:
      'Least power that covers the edge in both directions. Null where no power up to 10⁹ W would, or where a site sets its own.',
    unit: 'W',
    better: 'lower',
    rounding: 'up',
  },
  meanRateMbps: {
    label: 'Mean throughput',
    meaning: 'Mean throughput over the sector and both directions.',
    unit: 'Mbit/s',
    better: 'higher',
  },
  ...eachWay('meanRateTowardMbps', 'meanRateAwayMbps', {
    label: 'Mean throughput',
    meaning: 'Mean throughput over the sector',
    unit: 'Mbit/s',
    better: 'higher',
  }),
  peakRateMbps: {
    label: 'Peak throughput',
    meaning: 'Throughput of the highest MCS.',
    unit: 'Mbit/s',
    better: 'higher',
  },
  ...eachWay('edgeRateTowardMbps', 'edgeRateAwayMbps', {
    label: 'Edge throughput',
    meaning: 'Throughput at the edge of the sector',
    unit: 'Mbit/s',
    better: 'higher',
  }),
  ...eachWay('edgeSinrTowardDb', 'edgeSinrAwayDb', {
    label: 'Edge SINR',
    meaning: 'SINR at the edge of the sector, before small-scale fading',
    unit: 'dB',
    better: 'higher',
  }),
  ...eachWay('outageToward', 'outageAway', {
    label: 'Outage',
    meaning: 'Probability of missing the target throughput, averaged over the sector',
    unit: '',
    better: 'lower',
  }),
  longestGapM: {
    label: 'Longest gap',
    meaning: 'Longest unbroken stretch of a listed road that is not covered. Null on the regular road.',
    unit: 'm',
    better: 'lower',
    rounding: 'up',
  },
} satisfies Record<string, MetricSpec>;

/** Only with an uplink target. */
const UPLINK = {
  twoWayRangeM: {
    label: 'Two-way range',
    meaning:
      'Largest sector range whose edge has both the downlink and the uplink; the inter-site distance is twice this. 0 if there is none, and 100 000 means at least that far. Null on a listed road.',
    unit: 'm',
    better: 'higher',
    rounding: 'down',
  },
  uplinkRangeM: {
    label: 'Uplink range',
    meaning:
      'Largest sector range whose edge has an uplink that meets its target. 0 if there is none. Null on a listed road.',
    unit: 'm',
    better: 'higher',
    rounding: 'down',
  },
  edgeUplinkMbps: {
    label: 'Edge uplink',
    meaning:
      'Uplink throughput that the edge of the sector keeps with the given location probability, driving away from the site.',
    unit: 'Mbit/s',
    better: 'higher',
    rounding: 'down',
  },
} satisfies Record<string, MetricSpec>;

/** Only where `draws` is above 0. */
const SIMULATED = {
  simMaxRangeM: {
    label: 'Simulated range',
    meaning:
      'Largest sector range whose outer half is covered in both directions in the simulation. 0 if there is none. Null on a listed road.',
    unit: 'm',
    better: 'higher',
    rounding: 'down',
  },
  ...eachWay('simMeanRateTowardMbps', 'simMeanRateAwayMbps', {
    label: 'Simulated mean throughput',
    meaning: 'Mean throughput over the draws and the sector',
    unit: 'Mbit/s',
    better: 'higher',
  }),
  ...eachWay('simStdErrorTowardMbps', 'simStdErrorAwayMbps', {
    label: 'Standard error',
    meaning: 'Standard error of the simulated mean throughput',
    unit: 'Mbit/s',
    better: 'lower',
  }),
  ...eachWay('simEdgeSinrTowardDb', 'simEdgeSinrAwayDb', {
    label: 'Simulated edge SINR',
    meaning: 'SINR that the edge keeps with the given location probability',
    unit: 'dB',
    better: 'higher',
  }),
  ...eachWay('simOutageToward', 'simOutageAway', {
    label: 'Simulated outage',
    meaning: 'Share of the draws over the sector that miss the target throughput',
    unit: '',
    better: 'lower',
  }),
} satisfies Record<string, MetricSpec>;

export type AnalyticMetricName = keyof typeof ANALYTIC;
export type UplinkMetricName = keyof typeof UPLINK;
export type SimulatedMetricName = keyof typeof SIMULATED;
export type MetricName = AnalyticMetricName | UplinkMetricName | SimulatedMetricName;

/** A scenario's results. The uplink's are there only with an uplink target, and the simulated ones only with draws. */
export type Metrics = Record<AnalyticMetricName, number | null> & Partial<Record<MetricName, number | null>>;

export const METRICS: Readonly<Record<MetricName, MetricSpec>> = { ...ANALYTIC, ...UPLINK, ...SIMULATED };

export const METRIC_NAMES = Object.keys(METRICS) as readonly MetricName[];
export const ANALYTIC_METRIC_NAMES = Object.keys(ANALYTIC) as readonly AnalyticMetricName[];
export const UPLINK_METRIC_NAMES = Object.keys(UPLINK) as readonly UplinkMetricName[];
export const SIMULATED_METRIC_NAMES = Object.keys(SIMULATED) as readonly SimulatedMetricName[];

/** One metric for each direction of travel. */
function eachWay<Name extends string>(toward: Name, away: Name, spec: MetricSpec): Record<Name, MetricSpec> {
  const { label, meaning } = spec;
  return {
    [toward]: { ...spec, label: `${label}, toward`, meaning: `${meaning}, driving toward the site.` },
    [away]: { ...spec, label: `${label}, away`, meaning: `${meaning}, driving away from the site.` },
  } as Record<Name, MetricSpec>;
}
