import type { LinkName } from '../../radio/throughput.ts';
import type { Problem } from '../../text/problems.ts';
import { errorMetrics } from '../calibration/prediction-error.ts';
import type { CorridorMetrics } from '../catalogue/metrics.ts';
import type { CorridorScenario } from '../catalogue/parameters.ts';
import type { Corridor, OnProgress } from '../corridor.ts';
import type { Field } from '../field/field.ts';
import { CAUSES, type Cause, type Coverage } from '../service/coverage.ts';
import { metricsOf } from '../service/metrics.ts';
import { Service } from '../service/service.ts';
import { Traffic, type TrafficState } from '../traffic/traffic.ts';
import { distanceDoubts } from './doubts.ts';
import { type CorridorGap, gapsOf, pointsByCause } from './gaps.ts';
import { limitingLinkOf, shortKmByLink } from './limiting-link.ts';
import { type CorridorPoint, pointRows } from './points.ts';
import { type SiteShare, siteShares } from './sites.ts';

/** One scenario of a corridor, in full. */
export interface CorridorDescription {
  /** Of the whole route, with any excluded tunnels. */
  readonly lengthKm: number;
  readonly metrics: CorridorMetrics;
  readonly gaps: readonly CorridorGap[];
  /** Each site that some point hears, in the order of the lists. */
  readonly sites: readonly SiteShare[];
  /** By each point's own cause, which may differ from that of its gap. */
  readonly unservedKmByCause: Readonly<Record<Cause, number>>;
  readonly shortKm: Readonly<Record<LinkName, number>>;
  /** The link that falls short on more of the road; null where only tunnels are uncovered. */
  readonly limitingLink: LinkName | null;
  /** Null without `vehiclesPerKm`. */
  readonly traffic: TrafficState | null;
  /** What only the results can show, beyond the warnings of the scenario's checks. */
  readonly warnings: readonly Problem[];
  /** A row for each point, or for each of these, made when it is asked for. */
  points(chosen?: Iterable<number>): CorridorPoint[];
  /** For what goes further, such as a link's budget or its terrain profile. */
  readonly field: Field;
  readonly coverage: Coverage;
}

export function describeCorridor(
  corridor: Corridor,
  scenario: CorridorScenario,
  onProgress?: OnProgress,
): CorridorDescription {
  const field = corridor.field(scenario, onProgress);
  const service = new Service(field, scenario, corridor.files);
  const coverage = service.judge();
  const { lengthM, pieceM } = field.road.points;
  const traffic = scenario.vehiclesPerKm > 0 ? new Traffic(service, coverage, pieceM).at(scenario) : null;
  const kmByCause = pointsByCause(coverage.state).map((points, cause) => [CAUSES[cause], (points * pieceM) / 1000]);
  const unservedKmByCause: Record<Cause, number> = Object.fromEntries(kmByCause);
  const shortKm = shortKmByLink(service, coverage, pieceM);
  return {
    lengthKm: lengthM / 1000,
    metrics: { ...metricsOf(coverage, pieceM), ...traffic?.metrics, ...errorMetrics(corridor.compare(scenario)) },
    gaps: gapsOf(field, coverage, scenario.startKm),
    sites: siteShares(service, coverage, pieceM),
    unservedKmByCause,
    shortKm,
    limitingLink: limitingLinkOf(shortKm),
    traffic,
    warnings: distanceDoubts(field, coverage, scenario),
    points: (chosen) => pointRows(field, coverage, scenario, traffic?.userRateMbps, chosen),
    field,
    coverage,
  };
}
