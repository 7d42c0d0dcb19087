import { type Position, Viewpoint } from '../../geo/geodesic.ts';
import type { Pixel } from '../../geo/projection.ts';
import type { Run } from '../../geo/route-points.ts';
import type { Profile } from '../../radio/path-loss/p1812/path-analysis.ts';
import { PARAMETERS } from '../catalogue/parameters.ts';
import { type Ground, groundHeightM, type Places, pixelOf } from './ground.ts';
import { Links } from './links.ts';

export const PROFILE_STEP_M = 30;
const FEWEST_STEPS = 4;
const SHORTEST_LINK_M = 10;
export const MOST_STEPS: number = stepsOver(1000 * PARAMETERS.reachKm.range!.max);
/** This near the vehicle the road itself is open, whatever the land cover says. */
const OPEN_ROAD_M = 50;

/** ESA WorldCover's classes. */
const TREE_COVER = 10;
const BUILT_UP = 50;
const MANGROVES = 95;

/** An antenna's place, and its height above the ground there. */
export interface Mast extends Position {
  readonly heightM: number;
}

/** Reads the ground between one mast and the places within its reach. */
export class MastTracer {
  private readonly ground: Ground;
  private readonly mobileHeightM: number;
  private readonly viewpoint: Viewpoint;
  private readonly topM: number;
  private readonly terrainPixel: Pixel | null;
  private readonly landCoverPixel: Pixel | null;
  private readonly flatM = new Float64Array(MOST_STEPS + 1);

  constructor(ground: Ground, mast: Mast, mobileHeightM: number) {
    this.ground = ground;
    this.mobileHeightM = mobileHeightM;
    this.viewpoint = new Viewpoint(mast);
    this.topM = groundHeightM(ground, mast) + mast.heightM;
    this.terrainPixel = ground.terrain && pixelOf(ground.terrain, mast);
    this.landCoverPixel = ground.landCover && pixelOf(ground.landCover, mast);
  }

  links(places: Places, run: Run): Links {
    const links = new Links(run);
    const { analyser } = this.ground;
    for (let place = run.from; place < run.to; place++) {
      links.set(place, this.viewpoint.bearingDeg(places.xyzM, place), analyser.analyse(this.profile(places, place)));
    }
    return links;
  }

  /** The next profile over the same ground overwrites this one's samples. */
  profile({ xyzM, surfaceM, terrainPixels, landCoverPixels }: Places, place: number): Profile {
    const { terrainPixel, landCoverPixel } = this;
    const { terrain, landCover } = this.ground;
    const lengthM = Math.max(SHORTEST_LINK_M, this.viewpoint.distanceM(xyzM, place));
    const steps = stepsOver(lengthM);
    const groundM =
      terrain?.sampleLine(terrainPixel!, pixelAt(terrainPixels, place), steps) ?? this.flatM.subarray(0, steps + 1);
    const classes = landCover?.sampleLine(landCoverPixel!, pixelAt(landCoverPixels, place), steps);
    return {
      lengthKm: lengthM / 1000,
      steps,
      groundM,
      clutterM: classes ? this.classesToHeights(classes, steps, lengthM) : null,
      siteM: this.topM,
      mobileM: Math.max(surfaceM[place]!, groundM[steps]!) + this.mobileHeightM,
    };
  }

  private classesToHeights(clutterM: Float64Array, steps: number, lengthM: number): Float64Array {
    const { forestHeightM, builtUpHeightM } = this.ground;
    const firstOpen = Math.max(0, steps - Math.floor((OPEN_ROAD_M * steps) / lengthM));
    for (let sample = 0; sample < firstOpen; sample++) {
      const cover = clutterM[sample];
      clutterM[sample] =
        cover === TREE_COVER || cover === MANGROVES ? forestHeightM : cover === BUILT_UP ? builtUpHeightM : 0;
    }
    return clutterM.fill(0, firstOpen);
  }
}

function stepsOver(lengthM: number): number {
  return Math.max(FEWEST_STEPS, Math.ceil(lengthM / PROFILE_STEP_M)) | 0;
}

function pixelAt(pixels: Float64Array, place: number): Pixel {
  return [pixels[2 * place]!, pixels[2 * place + 1]!];
}
