// AssemblyScript, which `npm run kernels` compiles. It takes two samples at a time, one in each lane of a vector.

function plusTimes(base: v128, factor: f64, value: v128): v128 {
  return f64x2.add(base, f64x2.mul(f64x2.splat(factor), value));
}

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
 * counts only where it is positive, so most samples of most paths skip half of the work. `covered` is room for the
 * clutter's top over the line of sight.
 */
export function passOver(
  ground: usize,
  clutter: usize,
  covered: usize,
  steps: i32,
  siteM: f64,
  sightStepM: f64,
  unitBulgeM: f64,
  found: usize,
): void {
  // An odd number of inner samples brings in the mobile's. It lies below the line of sight, and changes no maximum.
  store<f64>(clutter + 8 * steps, 0);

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
  let done = f64x2(1, 2);
  for (let at: usize = 8; at < <usize>(8 * steps); at += 16, done = f64x2.add(done, f64x2.splat(2))) {
    const heightM = v128.load(ground + at);
    sum = f64x2.add(sum, heightM);
    moment = f64x2.add(moment, f64x2.mul(heightM, done));
    const left = f64x2.sub(f64x2.splat(steps), done);
    const both = f64x2.mul(done, left);
    const overM = f64x2.sub(heightM, plusTimes(f64x2.splat(siteM), sightStepM, done));
    const bulgedM = plusTimes(overM, unitBulgeM, both);
    const coveredM = f64x2.add(bulgedM, v128.load(clutter + at));
    v128.store(covered + at, coveredM);
    if (i64x2.bitmask(coveredM) === 0b11) continue;

    const perBoth = f64x2.div(f64x2.splat(1), both);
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

  const mobilesM = steps % 2 === 0 ? load<f64>(ground + 8 * steps) : 0;
  store<f64>(found, total(sum) - mobilesM, 0);
  store<f64>(found, total(moment) - mobilesM * steps, 8);
  store<f64>(found, largest(obstructionM), 16);
  store<f64>(found, largest(obstructionFromSite), 24);
  store<f64>(found, largest(obstructionFromMobile), 32);
  store<f64>(found, largest(horizonFromSite), 40);
  store<f64>(found, largest(horizonFromMobile), 48);
  const slopes = largest(edgeFromSite) * largest(edgeFromMobile);
  store<f64>(found, slopes > 0 ? slopes : nearestBelow(covered, steps), 56);
}

/** Where nothing reaches the line of sight, the product of slopes of the sample that comes nearest, made negative. */
function nearestBelow(covered: usize, steps: i32): f64 {
  let nearest = f64x2.splat(-Infinity);
  let done = f64x2(1, 2);
  for (let at: usize = 8; at < <usize>(8 * steps); at += 16, done = f64x2.add(done, f64x2.splat(2))) {
    const coveredM = v128.load(covered + at);
    const both = f64x2.mul(done, f64x2.sub(f64x2.splat(steps), done));
    nearest = raised(nearest, f64x2.neg(coveredM), f64x2.div(coveredM, both));
  }
  return largest(nearest);
}
