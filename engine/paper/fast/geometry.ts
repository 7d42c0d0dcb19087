import { hasSitePowers } from '../catalogue/inputs.ts';
import type { Scenario } from '../catalogue/scenario.ts';
import { schemesOf } from '../link/rate-table.ts';
import type { Direction, Sector } from '../road/sector.ts';
import { type Antenna, antennaOf } from './antenna.ts';
import type { Curve, Span } from './curve.ts';
import { type HeardSites, heardSites } from './heard-sites.ts';
import { Receiver } from './receiver.ts';
import type { McsTable, Tables } from './tables.ts';
import { type Course, Tracer } from './tracer.ts';

/** Outages are held to a five-hundredth of a sector, and a gap's ends to 2 m. */
const RESOLUTION_SHARE = 0.001;
const LISTED_RESOLUTION_M = 1.5;

/** What all scenarios with the same `geometry` parameters share. */
export class Geometry {
  readonly scenario: Scenario;
  readonly tables: Tables;
  readonly receiver: Receiver;
  readonly mcsTable: McsTable;
  readonly hasSitePowers: boolean;
  private readonly antenna: Antenna;
  private readonly tracer: Tracer;

  /** Keeps the scenario, whose `geometry` parameters must not change while this is in use. */
  constructor(scenario: Scenario, tables: Tables) {
    this.scenario = scenario;
    this.tables = tables;
    this.antenna = antennaOf(scenario);
    this.receiver = new Receiver(scenario, this.antenna, tables);
    this.mcsTable = tables.mcs(schemesOf(scenario));
    this.hasSitePowers = hasSitePowers(scenario);
    const floor = this.mcsTable.inverseThresholds.at(-1)!;
    this.tracer = new Tracer(this.receiver, tables.log, floor, this.antenna.widestPanel);
  }

  heardIn(sector: Sector): HeardSites {
    return heardSites(this.scenario, this.antenna, sector);
  }

  /** N in a direction of travel over the receiver's. */
  bodyLoss(direction: Direction): number {
    return direction === 'away' ? this.receiver.rearLoss : 1;
  }

  /** Appends the car's drive from `fromM` to `toM` past these sites. */
  traceDrive(curve: Curve, heard: HeardSites, fromM: number, toM: number): Span {
    const first = curve.length;
    const coarsestM = this.scenario.road === 'regular' ? Infinity : LISTED_RESOLUTION_M;
    const course: Course = {
      curve,
      heard,
      over: 'position',
      scaleM: Math.sqrt(heard.server.closestSquared) + RESOLUTION_SHARE * toM,
      resolutionM: Math.min(RESOLUTION_SHARE * toM, coarsestM),
    };
    const endsM = [toM];
    const cutAround = (mastM: number, alongM: number): void => {
      if (mastM - alongM > fromM && mastM - alongM < toM) endsM.push(mastM - alongM);
      if (mastM + alongM > fromM && mastM + alongM < toM) endsM.push(mastM + alongM);
    };
    for (const { positionM, mast } of heard.sites) {
      for (const alongM of mast.kinksAlongM) cutAround(positionM, alongM);
      // On a listed road a sector can reach up to another mast, near which levels change as fast as near its own.
      if (positionM < 1.25 * toM) {
        for (let alongM = Math.sqrt(mast.closestSquared); alongM < positionM / 4; alongM *= 3)
          cutAround(positionM, alongM);
      }
    }
    let startM = fromM;
    for (const endM of endsM.sort((a, b) => a - b)) {
      this.tracer.trace(course, startM, endM);
      startM = endM;
    }
    return { first, end: curve.length };
  }

  /** Appends the edge as the range grows from `fromM` to `toM`, for sites placed at a range of 1 m. */
  traceEdge(curve: Curve, heard: HeardSites, fromM: number, toM: number): Span {
    const first = curve.length;
    const course: Course = { curve, heard, over: 'range', scaleM: 0, resolutionM: (RESOLUTION_SHARE / 2) * fromM };
    this.tracer.trace(course, fromM, toM);
    return { first, end: curve.length };
  }
}
