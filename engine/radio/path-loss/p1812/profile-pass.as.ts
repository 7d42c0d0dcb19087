// AssemblyScript, which `npm run kernels` compiles. It takes two samples at a time, one in each lane of a vector.

function raised(most: v128, value: v128, factor: v128): v128 {
  return f64x2.pmax(most, f64x2.mul(value, factor));
}

function largest(lanes: v128): f64 {
  return max(f64x2.extract_lane(lanes, 0), f64x2.extract_lane(lanes, 1));
}

function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

/**
 * Every sum and maximum over a profile's inner samples, in one pass, written to `found` in the order of `FOUND` in
 * path-analysis.ts. Heights are taken over the line of sight, and slopes are in metres a step from it. A slope then
 * counts only where it is positive, so most samples of most paths skip half of the work.
 */
export function passOver(
  ground: usize,
  clutter: usize,
  steps: i32,
  siteM: f64,
  sightStepM: f64,
  unitBulgeM: f64,
  found: usize,
): void {
  // Of an odd number of samples the last is taken twice, which changes no maximum. The sums give it back below.
  const lastM = load<f64>(ground + 8 * (steps - 1));
  store<f64>(ground + 8 * steps, lastM);
  store<f64>(clutter + 8 * steps, load<f64>(clutter + 8 * (steps - 1)));

  const zero = f64x2.splat(0);
  let sum = zero;
  let moment = zero;
  // The bare ground without the earth's bulge, which lowers the smooth earth.
  let obstructionM = zero;
  let obstructionFromSite = zero;
  let obstructionFromMobile = zero;
  // With the bulge: the radio horizons.
  let horizonFromSite = zero;
  let horizonFromMobile = zero;
  // With the clutter as well: the edge.
  let edgeFromSite = zero;
  let edgeFromMobile = zero;
  let nearestBelow = f64x2.splat(-Infinity);
  let counted = f64x2(1, 2);
  for (let sample = 1; sample < steps; sample += 2) {
    const done = f64x2.pmin(counted, f64x2.splat(steps - 1));
    const left = f64x2.sub(f64x2.splat(steps), done);
    counted = f64x2.add(counted, f64x2.splat(2));
    const heightM = v128.load(ground + 8 * sample);
    sum = f64x2.add(sum, heightM);
    moment = f64x2.add(moment, f64x2.mul(heightM, done));

    const both = f64x2.mul(done, left);
    const perBoth = f64x2.div(f64x2.splat(1), both);
    const overM = f64x2.sub(heightM, f64x2.add(f64x2.splat(siteM), f64x2.mul(f64x2.splat(sightStepM), done)));
    const bulgedM = f64x2.add(overM, f64x2.mul(f64x2.splat(unitBulgeM), both));
    const coveredM = f64x2.add(bulgedM, v128.load(clutter + 8 * sample));
    nearestBelow = raised(nearestBelow, f64x2.mul(coveredM, f64x2.abs(coveredM)), perBoth);
    if (i64x2.bitmask(coveredM) === 0b11) continue;

    const perDone = f64x2.mul(left, perBoth);
    const perLeft = f64x2.mul(done, perBoth);
    obstructionM = f64x2.pmax(obstructionM, overM);
    obstructionFromSite = raised(obstructionFromSite, overM, perDone);
    obstructionFromMobile = raised(obstructionFromMobile, overM, perLeft);
    horizonFromSite = raised(horizonFromSite, bulgedM, perDone);
    horizonFromMobile = raised(horizonFromMobile, bulgedM, perLeft);
    edgeFromSite = raised(edgeFromSite, coveredM, perDone);
    edgeFromMobile = raised(edgeFromMobile, coveredM, perLeft);
  }

  const twiceM = steps % 2 === 0 ? lastM : 0;
  store<f64>(found, total(sum) - twiceM, 0);
  store<f64>(found, total(moment) - twiceM * (steps - 1), 8);
  store<f64>(found, largest(obstructionM), 16);
  store<f64>(found, largest(obstructionFromSite), 24);
  store<f64>(found, largest(obstructionFromMobile), 32);
  store<f64>(found, largest(horizonFromSite), 40);
  store<f64>(found, largest(horizonFromMobile), 48);
  const slopes = largest(edgeFromSite) * largest(edgeFromMobile);
  store<f64>(found, slopes > 0 ? slopes : largest(nearestBelow), 56);
}
