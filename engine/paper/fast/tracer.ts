import type { Curve } from './curve.ts';
import type { HeardSites } from './heard-sites.ts';
import { Quartic } from './quartic.ts';
import type { QuickLog } from './quick-log.ts';
import type { Receiver } from './receiver.ts';

/** A long panel is halved while it is rougher than this. Its quartic is then about thirty times closer. */
const SMOOTH = 0.003;
/** Below this many resolutions in length, a panel may be rougher, since less road depends on it. */
const LONG_PANEL = 100;
/** The relative error of a straight line between two vertices: 0.001 dB. */
const CHORD_ERROR = 2.3e-4;
/** A piece's ends are sampled this far inside it, so that each is on its own side of a jump. */
const INSET = 1e-9;

/** A line to trace. */
export interface Course {
  /** Where its vertices go. */
  readonly curve: Curve;
  readonly heard: HeardSites;
  /** The car's position along a sector, or the sector's range with the car at its edge. */
  readonly over: 'position' | 'range';
  /** Nodes are even in log(position + scale), against which the levels are nearly straight. */
  readonly scaleM: number;
  /** How closely a jump is placed. */
  readonly resolutionM: number;
}

/** A place on a course, with the logs of N and of the two I. */
interface Node {
  readonly place: number;
  readonly noise: number;
  readonly toward: number;
  readonly away: number;
}

/** Turns a few dozen of the receiver's samples into a curve: it halves panels until a quartic fits each. */
export class Tracer {
  private readonly receiver: Receiver;
  private readonly log: QuickLog;
  private readonly floor: number;
  private readonly widestPanel: number;
  private readonly noiseFit = new Quartic();
  private readonly towardFit = new Quartic();
  private readonly awayFit = new Quartic();

  /** I matters only against a threshold, so it is fitted with the least inverse threshold, `floor`, added. */
  constructor(receiver: Receiver, log: QuickLog, floor: number, widestPanel: number) {
    this.receiver = receiver;
    this.log = log;
    this.floor = floor;
    this.widestPanel = widestPanel;
  }

  /** Appends a piece of the course with no known kink inside it. */
  trace(course: Course, fromM: number, toM: number): void {
    const { curve, scaleM } = course;
    const from = Math.log(fromM + scaleM);
    const width = Math.log(toM + scaleM) - from;
    const panels = Math.max(1, Math.ceil(width / this.widestPanel));
    const inset = Math.min(INSET, width / 16);
    let start = this.nodeAt(course, from + inset);
    this.append(course, start);
    curve.positionsM[curve.length - 1] = fromM;
    for (let panel = 1; panel <= panels; panel++) {
      const end = this.nodeAt(course, from + (width * panel) / panels - (panel === panels ? inset : 0));
      this.refine(course, start, this.nodeAt(course, (start.place + end.place) / 2), end);
      start = end;
    }
    curve.positionsM[curve.length - 1] = toM;
  }

  /** Appends the panel that runs from `a` through its middle `c` to `e`. */
  private refine(course: Course, a: Node, c: Node, e: Node): void {
    const b = this.nodeAt(course, (a.place + c.place) / 2);
    const d = this.nodeAt(course, (c.place + e.place) / 2);
    const { floor, noiseFit, towardFit, awayFit } = this;
    const { curve, scaleM, resolutionM } = course;
    const logWidth = e.place - a.place;
    const scaledStartM = curve.positionsM[curve.length - 1]! + scaleM;
    const resolutions = (scaledStartM * (Math.exp(logWidth) - 1)) / resolutionM;
    if (resolutions <= 2) {
      for (const node of [b, c, d, e]) this.append(course, node);
      return;
    }
    noiseFit.fit(a.noise, b.noise, c.noise, d.noise, e.noise);
    towardFit.fit(a.toward, b.toward, c.toward, d.toward, e.toward);
    awayFit.fit(a.away, b.away, c.away, d.away, e.away);
    const shortness = Math.max(1, LONG_PANEL / resolutions);
    const roughness = Math.max(noiseFit.roughness, towardFit.roughness, awayFit.roughness);
    const twist = Math.max(noiseFit.twist, towardFit.twist, awayFit.twist);
    if (roughness / shortness + twist / 10 > SMOOTH * Math.sqrt(shortness)) {
      this.refine(course, a, b, c);
      this.refine(course, c, d, e);
      return;
    }
    const slope = Math.max(noiseFit.slope, towardFit.slope, awayFit.slope);
    const curvature = Math.max(noiseFit.curvature, towardFit.curvature, awayFit.curvature);
    // One straight line through the exponentials would be this far off, and n of them n² times less.
    const chordError = (slope * (slope + logWidth) + curvature) / 8;
    const steps = Math.max(1, Math.ceil(Math.min(Math.sqrt(chordError / CHORD_ERROR), resolutions / 1.5)));
    curve.reserve(steps);
    const { length: at, positionsM } = curve;
    noiseFit.writeExponential(curve.noise, at, steps, 0);
    towardFit.writeExponential(curve.toward, at, steps, floor);
    awayFit.writeExponential(curve.away, at, steps, floor);
    const ratio = Math.exp(logWidth / steps);
    for (let step = 0, scaledM = scaledStartM; step < steps; step++) {
      scaledM *= ratio;
      positionsM[at + step] = scaledM - scaleM;
    }
    for (let step = (steps - 1) % 3; step < steps; step += 3) curve.addToOutline(at + step);
    curve.length += steps;
  }

  private nodeAt({ heard, over, scaleM }: Course, place: number): Node {
    const { receiver, log, floor } = this;
    const atM = Math.exp(place) - scaleM;
    const { logNoise, toward, away } = over === 'range' ? receiver.atEdge(heard, atM) : receiver.at(heard, atM);
    return { place, noise: logNoise, toward: log.of(toward + floor), away: log.of(away + floor) };
  }

  private append({ curve, scaleM }: Course, { place, noise, toward, away }: Node): void {
    curve.reserve(1);
    const at = curve.length++;
    curve.addToOutline(at);
    curve.positionsM[at] = Math.exp(place) - scaleM;
    curve.noise[at] = Math.exp(noise);
    curve.toward[at] = Math.exp(toward) - this.floor;
    curve.away[at] = Math.exp(away) - this.floor;
  }
}
