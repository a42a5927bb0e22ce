// AssemblyScript: what both kernels share: the problem, and arithmetic on four weights at a time.

export let offsets: usize = 0;
export let addresses: usize = 0;
export let weights: usize = 0;
export let l1: f32 = 0;
export let l2: f32 = 0;

/** Soft thresholding. */
export function shrink(value: v128, by: v128): v128 {
  return f32x4.sub(value, f32x4.pmax(f32x4.neg(by), f32x4.pmin(value, by)));
}

export function largestLane(lanes: v128): f32 {
  const half = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(half, v128.shuffle<f32>(half, half, 1, 0, 3, 2)), 0);
}

/** The KKT violation of weights whose points have these correlations with r; negative for a zero with room. */
export function violation(weight: v128, correlation: v128, l1: f32, l2: f32): v128 {
  const lasso = f32x4.splat(l1);
  const pull = f32x4.sub(correlation, f32x4.mul(f32x4.splat(l2), weight));
  const signedLasso = v128.or(lasso, v128.and(weight, f32x4.splat(-0.0)));
  const isZero = f32x4.eq(weight, f32x4.splat(0));
  return v128.bitselect(f32x4.sub(f32x4.abs(pull), lasso), f32x4.abs(f32x4.sub(pull, signedLasso)), isZero);
}
