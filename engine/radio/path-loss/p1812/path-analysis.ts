// ITU-R P.1812, attachment 1 and section 4.3.1: what the losses need to know of a profile, at any frequency.
import { EARTH_RADIUS_KM, earthBulgeM } from './earth.ts';
import passKernel from './profile-pass.wasm.ts';

/** The ground between a site and a mobile. Heights are above the sea. */
export interface Profile {
  readonly lengthKm: number;
  /** Equal steps, at least two. The samples run from 0 at the site to `steps` at the mobile. */
  readonly steps: number;
  readonly groundM: Float64Array;
  /** The height of what stands on the ground; null where all of it is open. */
  readonly clutterM: Float64Array | null;
  readonly siteM: number;
  readonly mobileM: number;
}

export interface PathAnalysis {
  readonly lengthKm: number;
  /** The site's antenna above the mobile's. */
  readonly dropM: number;
  /** The diffraction parameter ν of Bullington's equivalent edge, for a wavelength of 1 m. */
  readonly actualEdge: number;
  /** The same for the smooth earth that fits the profile. */
  readonly smoothEdge: number;
  /** The antennas above that smooth earth. */
  readonly siteEffectiveM: number;
  readonly mobileEffectiveM: number;
  /** The angle between the rays to the two horizons. */
  readonly scatterAngleMrad: number;
}

interface Kernel {
  readonly memory: WebAssembly.Memory;
  passOver(
    ground: number,
    clutter: number,
    covered: number,
    steps: number,
    siteM: number,
    sightStepM: number,
    unitBulgeM: number,
    found: number,
  ): void;
}

/** Where the pass leaves what it found over the inner samples. A slope is in metres a step over the line of sight. */
const FOUND = {
  sum: 0,
  moment: 1,
  obstructionM: 2,
  obstructionFromSite: 3,
  obstructionFromMobile: 4,
  horizonFromSite: 5,
  horizonFromMobile: 6,
  edgeSlopes: 7,
} as const;
const PAGE_BYTES = 2 ** 16;

/** Analyses profiles of up to `mostSteps` steps. The pass over the samples is in profile-pass.as.ts. */
export class PathAnalyser {
  private readonly kernel: Kernel;
  private readonly found: Float64Array;
  private readonly ground: Float64Array;
  private readonly clutter: Float64Array;
  private readonly noClutter: Float64Array;
  private readonly covered: Float64Array;

  constructor(mostSteps: number) {
    this.kernel = passKernel<Kernel>();
    const { memory } = this.kernel;
    const length = Math.max(mostSteps + 1, Object.keys(FOUND).length);
    memory.grow(Math.ceil((5 * 8 * length) / PAGE_BYTES));
    const part = (index: number): Float64Array => new Float64Array(memory.buffer, 8 * length * index, length);
    [this.found, this.ground, this.clutter, this.noClutter, this.covered] = [
      part(0),
      part(1),
      part(2),
      part(3),
      part(4),
    ];
  }

  analyse({ lengthKm, steps, groundM, clutterM, siteM, mobileM }: Profile): PathAnalysis {
    const { kernel, found, ground, covered } = this;
    const stepKm = lengthKm / steps;
    const sightStepM = (mobileM - siteM) / steps;
    const unitBulgeM = earthBulgeM(stepKm, stepKm);
    const clutter = clutterM ? this.clutter : this.noClutter;
    ground.set(groundM);
    if (clutterM) clutter.set(clutterM);
    kernel.passOver(
      ground.byteOffset,
      clutter.byteOffset,
      covered.byteOffset,
      steps,
      siteM,
      sightStepM,
      unitBulgeM,
      found.byteOffset,
    );

    // The least-squares line through the ground. With equal steps, v₁/d and v₂/d² need only Σh and Σi·h.
    const firstM = groundM[0]!;
    const lastM = groundM[steps]!;
    const v1 = (2 * found[FOUND.sum]! + firstM + lastM) / steps;
    const v2 = (6 * found[FOUND.moment]! + firstM + (3 * steps - 1) * lastM) / (steps * steps);
    const obstructionM = found[FOUND.obstructionM]!;
    const obstructionFromSite = found[FOUND.obstructionFromSite]!;
    const obstructionFromMobile = found[FOUND.obstructionFromMobile]!;
    const lowering = obstructionM > 0 ? obstructionM / (obstructionFromSite + obstructionFromMobile) : 0;
    const siteEffectiveM = siteM - Math.min(firstM, 2 * v1 - v2 - lowering * obstructionFromSite);
    const mobileEffectiveM = mobileM - Math.min(lastM, v2 - v1 - lowering * obstructionFromMobile);

    const dropM = siteM - mobileM;
    const fromSite = elevationTangent(lengthKm, -dropM, found[FOUND.horizonFromSite]! / stepKm);
    const fromMobile = elevationTangent(lengthKm, dropM, found[FOUND.horizonFromMobile]! / stepKm);
    // The sum of the two angles, with one arctangent.
    const elevations = Math.atan2(fromSite + fromMobile, 1 - fromSite * fromMobile);
    return {
      lengthKm,
      dropM,
      actualEdge: edgeOf(lengthKm, stepKm, found[FOUND.edgeSlopes]!),
      smoothEdge: edgeOf(lengthKm, stepKm, smoothSlopes(steps, unitBulgeM, siteEffectiveM, mobileEffectiveM)),
      siteEffectiveM,
      mobileEffectiveM,
      scatterAngleMrad: 1000 * (lengthKm / EARTH_RADIUS_KM + elevations),
    };
  }
}

/** Of the ray to a horizon that rises by `horizonMPerKm` over the line of sight to the other end, `riseM` higher. */
function elevationTangent(lengthKm: number, riseM: number, horizonMPerKm: number): number {
  return (riseM / lengthKm + horizonMPerKm) / 1000 - lengthKm / (2 * EARTH_RADIUS_KM);
}

/**
 * ν at λ = 1 m. For an edge at height h, ν² is 0.002·d·(h/x)·(h/y): the product of its slopes from the two ends.
 * `slopes` is that product, made negative where the edge is below the line of sight.
 */
function edgeOf(lengthKm: number, stepKm: number, slopes: number): number {
  return (Math.sign(slopes) * Math.sqrt(0.002 * lengthKm * Math.abs(slopes))) / stepKm;
}

/** The same product over a smooth earth. Each of its maxima has a single peak, so no pass is needed. */
function smoothSlopes(steps: number, unitBulgeM: number, siteM: number, mobileM: number): number {
  const fromSite = steepestSlope(steps, unitBulgeM, siteM, mobileM);
  if (fromSite >= 0) return fromSite * steepestSlope(steps, unitBulgeM, mobileM, siteM);

  // The nearest sample is one of the two between which the derivative of over² / (done · left) changes its sign.
  const sightStepM = (mobileM - siteM) / steps;
  let low = 1;
  for (let high = steps - 1; low < high; ) {
    const done = (low + high + 1) >> 1;
    const overStepM = unitBulgeM * (steps - 2 * done) - sightStepM;
    const overM = smoothOverM(done, steps, unitBulgeM, siteM, sightStepM);
    if (2 * overStepM * done * (steps - done) > overM * (steps - 2 * done)) low = done;
    else high = done - 1;
  }
  const lowM = smoothOverM(low, steps, unitBulgeM, siteM, sightStepM);
  const nextM = smoothOverM(low + 1, steps, unitBulgeM, siteM, sightStepM);
  return -Math.min((lowM * lowM) / (low * (steps - low)), (nextM * nextM) / ((low + 1) * (steps - low - 1)));
}

/** From the antenna at one end, in metres a step. It is at one of the two samples around that antenna's horizon. */
function steepestSlope(steps: number, unitBulgeM: number, nearM: number, farM: number): number {
  const sightStepM = (farM - nearM) / steps;
  const away = Math.max(1, Math.min(Math.floor(Math.sqrt(nearM / unitBulgeM)), steps - 2));
  const next = Math.min(away + 1, steps - 1);
  return Math.max(
    smoothOverM(away, steps, unitBulgeM, nearM, sightStepM) / away,
    smoothOverM(next, steps, unitBulgeM, nearM, sightStepM) / next,
  );
}

/** The smooth earth over the line of sight, `away` steps from an antenna. */
function smoothOverM(away: number, steps: number, unitBulgeM: number, antennaM: number, sightStepM: number): number {
  return unitBulgeM * away * (steps - away) - (antennaM + sightStepM * away);
}
