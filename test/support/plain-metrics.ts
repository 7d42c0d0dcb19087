// The metrics by their definitions, from the plain path and with no short cut: the specification of the fast path.
import { hasSitePowers } from '../../engine/paper/catalogue/inputs.ts';
import { breakpointAlongM } from '../../engine/paper/link/link.ts';
import { schemesOf, serviceThresholdDb, unitRateMbps } from '../../engine/paper/link/rate-table.ts';
import { edgeIsServed, isServed, neededGain, rateMbpsOf, serviceOf } from '../../engine/paper/plain/rate.ts';
import { lastWhere, peak } from '../../engine/paper/plain/search.ts';
import { receptionAt } from '../../engine/paper/plain/sinr.ts';
import { meetsUplinkTarget, uplinkMbpsAt } from '../../engine/paper/plain/uplink.ts';
import { explainGaps, joinGapParts, longestGapM, powerOrNull } from '../../engine/paper/road/gaps.ts';
import { directionIn, facingPairsOf, HEADINGS, sectorsOf } from '../../engine/paper/road/road.ts';
import {
  carAtEdge,
  DIRECTIONS,
  LONGEST_RANGE_M,
  regularSector,
  SHORTEST_RANGE_M,
} from '../../engine/paper/road/sector.ts';
import { reliableFadeGain } from '../../engine/radio/fading.ts';

/** Places each loss of service to within 1/5000 of the sector. */
const POINTS_PER_SECTOR = 2500;
/** The narrowest served stretch of ranges that the search is sure to find. */
const STEP_RATIO = 1.001;

export function analyticMetrics(scenario) {
  const sectors = sectorsOf(scenario);
  const regular = scenario.road === 'regular';
  const [toward, away] = DIRECTIONS.map((direction) => drive(scenario, sectors, direction));
  const edgeGain = Math.max(toward.edgeGain, away.edgeGain);
  return {
    maxRangeM: regular ? maxRangeM(scenario) : null,
    minPowerW: hasSitePowers(scenario) ? null : powerOrNull(scenario.powerW * edgeGain),
    meanRateMbps: (toward.meanRateMbps + away.meanRateMbps) / 2,
    meanRateTowardMbps: toward.meanRateMbps,
    meanRateAwayMbps: away.meanRateMbps,
    peakRateMbps: unitRateMbps(scenario) * schemesOf(scenario).at(-1).bitsPerSymbol,
    edgeRateTowardMbps: toward.edgeRateMbps,
    edgeRateAwayMbps: away.edgeRateMbps,
    edgeSinrTowardDb: toward.edgeSinrDb,
    edgeSinrAwayDb: away.edgeSinrDb,
    outageToward: toward.outage,
    outageAway: away.outage,
    longestGapM: regular ? null : longestGapM(analyticGaps(scenario)),
    ...(scenario.targetUplinkMbps !== 'none' && uplinkMetrics(scenario, sectors)),
  };
}

function drive(scenario, sectors, direction) {
  const lengthM = sectors.reduce((sumM, sector) => sumM + sector.rangeM, 0);
  let meanRateMbps = 0;
  let outage = 0;
  for (const sector of sectors) {
    const stepM = sector.rangeM / POINTS_PER_SECTOR;
    for (let point = 0; point < POINTS_PER_SECTOR; point++) {
      const { overSignal } = receptionAt(scenario, { sector, xM: (point + 0.5) * stepM, direction });
      meanRateMbps += (rateMbpsOf(scenario, overSignal) * stepM) / lengthM;
      outage += ((1 - serviceOf(scenario, overSignal)) * stepM) / lengthM;
    }
  }
  const edges = sectors.map((sector) => receptionAt(scenario, carAtEdge(sector, direction)));
  return {
    meanRateMbps,
    outage,
    edgeSinrDb: Math.min(...edges.map((edge) => edge.sinrDb)),
    edgeRateMbps: Math.min(...edges.map((edge) => rateMbpsOf(scenario, edge.overSignal))),
    edgeGain: Math.max(...edges.map(gainToServe(scenario))),
  };
}

/** How many times the scenario's power it takes to serve a point. */
function gainToServe(scenario) {
  const thresholdDb = serviceThresholdDb(scenario);
  const fadeGain = reliableFadeGain(scenario.riceK, scenario.availability);
  return ({ overSignal }) => neededGain(overSignal, thresholdDb) / fadeGain;
}

function uplinkMetrics(scenario, sectors) {
  const mbpsAt = uplinkMbpsAt(scenario);
  const edgeUplinkMbps = Math.min(...sectors.map((sector) => mbpsAt(sector, sector.rangeM)));
  if (scenario.road !== 'regular') return { twoWayRangeM: null, uplinkRangeM: null, edgeUplinkMbps };
  const hasUplink = (rangeM) =>
    meetsUplinkTarget(mbpsAt(regularSector(scenario, rangeM), rangeM), scenario.targetUplinkMbps);
  return {
    twoWayRangeM: largestRangeM(scenario, (rangeM) => hasUplink(rangeM) && edgeIsServed(scenario, rangeM)),
    uplinkRangeM: largestRangeM(scenario, hasUplink),
    edgeUplinkMbps,
  };
}

const maxRangeM = (scenario) => largestRangeM(scenario, (rangeM) => edgeIsServed(scenario, rangeM));

/** A short range can fail where a longer one passes, so the search walks down from the top. */
function largestRangeM(scenario, passes) {
  const rangesM = breakpointRangesM(scenario).flatMap((rangeM) => [rangeM * (1 - 1e-9), rangeM * (1 + 1e-9)]);
  for (let rangeM = LONGEST_RANGE_M; rangeM > SHORTEST_RANGE_M; rangeM /= STEP_RATIO) rangesM.push(rangeM);
  let failedM = null;
  for (const rangeM of [...rangesM, SHORTEST_RANGE_M].sort((a, b) => b - a)) {
    if (passes(rangeM)) return failedM === null ? rangeM : lastWhere(passes, rangeM, failedM);
    failedM = rangeM;
  }
  return 0;
}

/** The sector ranges at which some site crosses its breakpoint as seen from the edge, so that the SINR jumps. */
export function breakpointRangesM(scenario) {
  const alongM = breakpointAlongM(scenario, scenario.siteHeightM, scenario.roadOffsetM) ?? 0;
  // From the edge the sites stand 1, 3, 5, … ranges away, on both sides.
  const rangesM = [];
  for (let ranges = 1; ranges <= scenario.sitesHeard; ranges += 2) rangesM.push(alongM / ranges);
  return rangesM.filter((rangeM) => rangeM > SHORTEST_RANGE_M && rangeM < LONGEST_RANGE_M);
}

/** The gaps of a listed road, found by looking at every metre of it. */
export function analyticGaps(scenario) {
  const gainFor = gainToServe(scenario);
  const gainAlong = (sector, direction, fromM, toM) => {
    const gainAt = (xM) => gainFor(receptionAt(scenario, { sector, xM, direction }));
    const placesM = everyMetre(fromM, toM);
    return peak(gainAt, placesM, placesM.map(gainAt));
  };
  const extents = HEADINGS.flatMap((heading) => {
    const parts = facingPairsOf(scenario).flatMap((pair) => unservedParts(scenario, pair, heading));
    return joinGapParts(heading, parts);
  });
  return explainGaps(scenario, extents, gainAlong, maxRangeM);
}

function unservedParts(scenario, { sector, opposite }, heading) {
  const direction = directionIn(sector, heading);
  const unserved = (xM) => !isServed(scenario, receptionAt(scenario, { sector, xM, direction }).overSignal);
  const parts = [];
  let nearM = null;
  let previousM = 0;
  for (const xM of everyMetre(0, sector.rangeM)) {
    if (unserved(xM)) nearM ??= lastWhere(unserved, xM, previousM);
    else if (nearM !== null) {
      parts.push({ sector, opposite, nearM, farM: lastWhere(unserved, previousM, xM) });
      nearM = null;
    }
    previousM = xM;
  }
  if (nearM !== null) parts.push({ sector, opposite, nearM, farM: sector.rangeM });
  return parts;
}

function everyMetre(fromM, toM) {
  const count = Math.max(1, Math.ceil(toM - fromM));
  return Array.from({ length: count + 1 }, (_, step) => fromM + (toM - fromM) * (step / count));
}
