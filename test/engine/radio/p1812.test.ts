import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { earthBulgeM } from '../../../engine/radio/path-loss/p1812/earth.ts';
import { p1812Losses } from '../../../engine/radio/path-loss/p1812/losses.ts';
import { PathAnalyser } from '../../../engine/radio/path-loss/p1812/path-analysis.ts';
import { reference } from '../../support/reference.ts';

function analyse({ lengthKm, groundM, clutterM = null, siteHeightM, mobileHeightM }) {
  const steps = groundM.length - 1;
  return new PathAnalyser(steps).analyse({
    lengthKm,
    steps,
    groundM: Float64Array.from(groundM),
    clutterM: clutterM && Float64Array.from(clutterM),
    siteM: groundM[0] + siteHeightM,
    mobileM: groundM[steps] + mobileHeightM,
  });
}

/** Section 4.3.1 as it is written, at a wavelength of 1 m. */
function plainEdge(lengthKm, heightsM, siteM, mobileM) {
  const inner = heightsM.slice(1, -1).map((heightM, at) => {
    const km = (lengthKm * (at + 1)) / (heightsM.length - 1);
    return { km, topM: heightM + earthBulgeM(km, lengthKm - km) };
  });
  const nu = ({ km, topM }) =>
    (topM - (siteM * (lengthKm - km) + mobileM * km) / lengthKm) *
    Math.sqrt((0.002 * lengthKm) / (km * (lengthKm - km)));
  const fromSite = Math.max(...inner.map(({ km, topM }) => (topM - siteM) / km));
  if (fromSite < (mobileM - siteM) / lengthKm) return Math.max(...inner.map(nu));
  const fromMobile = Math.max(...inner.map(({ km, topM }) => (topM - mobileM) / (lengthKm - km)));
  const km = (mobileM - siteM + fromMobile * lengthKm) / (fromSite + fromMobile);
  return nu({ km, topM: siteM + fromSite * km });
}

const { cases } = reference('corridor/p1812');

describe('ITU-R P.1812', () => {
  it.each(cases)('is within 0.01 dB of Py1812 over $lengthKm km at $frequencyMHz MHz', (each) => {
    const losses = p1812Losses(each.frequencyMHz);
    const path = analyse(each);
    expect(Math.abs(losses.freeSpaceDb(path) + losses.beyondFreeSpaceDb(path) - each.lossDb)).toBeLessThan(0.01);
  });

  it('takes a profile without clutter as one whose clutter has no height', () => {
    for (const each of cases) {
      expect(analyse({ ...each, clutterM: null })).toEqual(analyse({ ...each, clutterM: each.groundM.map(() => 0) }));
    }
  });

  it('finds the edges that the recommendation’s own steps find, in profiles of odd and even length', () => {
    const sample = fc.tuple(fc.integer({ min: -400, max: 400 }), fc.constantFrom(0, 0, 15));
    const samples = fc.array(sample, { minLength: 3, maxLength: 200, size: 'max' });
    const property = fc.property(
      samples,
      fc.constantFrom(0.001, 0.1),
      fc.constantFrom(0.03, 0.4),
      fc.integer({ min: 3, max: 120 }),
      (drawn, relief, stepKm, siteHeightM) => {
        const groundM = drawn.map(([height]) => relief * height);
        const clutterM = drawn.map(([, height]) => height * relief * 10);
        const lengthKm = stepKm * (drawn.length - 1);
        const path = analyse({ lengthKm, groundM, clutterM, siteHeightM, mobileHeightM: 1.5 });
        const topsM = groundM.map((heightM, at) => heightM + clutterM[at]);
        expect(path.actualEdge).toBeCloseTo(
          plainEdge(lengthKm, topsM, groundM[0] + siteHeightM, groundM.at(-1) + 1.5),
          8,
        );
        expect(path.smoothEdge).toBeCloseTo(
          plainEdge(
            lengthKm,
            groundM.map(() => 0),
            path.siteEffectiveM,
            path.mobileEffectiveM,
          ),
          8,
        );
      },
    );
    fc.assert(property, { numRuns: 400 });
  });

  it.each([0.01, 1, 8, 30, 50])('finds no obstacle on %s km of an even slope', (lengthKm) => {
    const steps = Math.max(4, Math.ceil(lengthKm / 0.03));
    const groundM = Array.from({ length: steps + 1 }, (_, index) => 200 + 0.1 * index);
    const path = analyse({ lengthKm, groundM, siteHeightM: 30, mobileHeightM: 1.5 });
    expect(path.smoothEdge).toBeCloseTo(path.actualEdge, 8);
    expect(p1812Losses(800).obstaclesDb(path)).toBeCloseTo(0, 6);
  });
});
