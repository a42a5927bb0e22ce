// AssemblyScript. Sixteen elastic nets over the same points x_i, one in each f32 lane of a 64-byte row:
//
//   minimise ½‖r‖² + l1‖w‖₁ + (l2/2)‖w‖²,  r = x_target − Σ_i w_i x_i,  w_target = 0.
//
// src/kernels/panel.ts says what each export does, and src/kernels/simd-panel.ts lays out the memory.
// For each entry of the points, `addresses` has that of its column's row of residuals.
import { addresses, l1, l2, largestLane, offsets, shrink, violation, weights } from './lanes';

const ROW: usize = 64;

export let points: i32 = 0;
/** 0 when every entry is 1, so that products need only additions. */
export let values: usize = 0;
export let squaredNorms: usize = 0;
export let violations: usize = 0;
export let targets: usize = 0;
export let order: usize = 0;
export let iterates: usize = 0;
export let momenta: usize = 0;
export let overshoots: usize = 0;
/** One row of working space. */
export let scratch: usize = 0;

/** Writes x_point · r to the scratch row. */
function correlate(point: i32): void {
  let at = addresses + (load<u32>(offsets + (point << 2)) << 2);
  const end = addresses + (load<u32>(offsets + (point << 2), 4) << 2);
  let a = f32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  if (values) {
    const toValue = values - addresses;
    for (; at < end; at += 4) {
      const row = load<u32>(at);
      const value = v128.load32_splat(at + toValue);
      a = f32x4.add(a, f32x4.mul(value, v128.load(row)));
      b = f32x4.add(b, f32x4.mul(value, v128.load(row, 16)));
      c = f32x4.add(c, f32x4.mul(value, v128.load(row, 32)));
      d = f32x4.add(d, f32x4.mul(value, v128.load(row, 48)));
    }
  } else {
    // Adding rows in pairs halves the chain of additions that wait for each other.
    for (; at + 4 < end; at += 8) {
      const first = load<u32>(at);
      const second = load<u32>(at, 4);
      a = f32x4.add(a, f32x4.add(v128.load(first), v128.load(second)));
      b = f32x4.add(b, f32x4.add(v128.load(first, 16), v128.load(second, 16)));
      c = f32x4.add(c, f32x4.add(v128.load(first, 32), v128.load(second, 32)));
      d = f32x4.add(d, f32x4.add(v128.load(first, 48), v128.load(second, 48)));
    }
    if (at < end) {
      const row = load<u32>(at);
      a = f32x4.add(a, v128.load(row));
      b = f32x4.add(b, v128.load(row, 16));
      c = f32x4.add(c, v128.load(row, 32));
      d = f32x4.add(d, v128.load(row, 48));
    }
  }
  v128.store(scratch, a);
  v128.store(scratch, b, 16);
  v128.store(scratch, c, 32);
  v128.store(scratch, d, 48);
}

function subtractFromRow(row: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(row, f32x4.sub(v128.load(row), a));
  v128.store(row, f32x4.sub(v128.load(row, 16), b), 16);
  v128.store(row, f32x4.sub(v128.load(row, 32), c), 32);
  v128.store(row, f32x4.sub(v128.load(row, 48), d), 48);
}

/** Takes x_point, times the row at `amounts`, from r. A row of zeros costs nothing. */
function subtract(point: i32, amounts: usize): void {
  const a = v128.load(amounts);
  const b = v128.load(amounts, 16);
  const c = v128.load(amounts, 32);
  const d = v128.load(amounts, 48);
  if (!v128.any_true(f32x4.abs(v128.or(v128.or(a, b), v128.or(c, d))))) return;
  let at = addresses + (load<u32>(offsets + (point << 2)) << 2);
  const end = addresses + (load<u32>(offsets + (point << 2), 4) << 2);
  if (values) {
    const toValue = values - addresses;
    for (; at < end; at += 4) {
      const x = v128.load32_splat(at + toValue);
      inline.always(subtractFromRow(load<u32>(at), f32x4.mul(x, a), f32x4.mul(x, b), f32x4.mul(x, c), f32x4.mul(x, d)));
    }
  } else {
    for (; at < end; at += 4) inline.always(subtractFromRow(load<u32>(at), a, b, c, d));
  }
}

/** All ones in the lanes whose target is `point`. */
function ownLanes(point: i32, quarter: usize): v128 {
  return i32x4.eq(v128.load(targets + quarter), i32x4.splat(point));
}

export function subtractWeights(): void {
  for (let point = 0; point < points; point++) subtract(point, weights + <usize>point * ROW);
}

export function measure(): f32 {
  let worst: f32 = 0;
  for (let point = 0; point < points; point++) {
    inline.always(correlate(point));
    let lanes = f32x4.splat(-Infinity);
    for (let quarter: usize = 0; quarter < ROW; quarter += 16) {
      const correlation = v128.andnot(v128.load(scratch + quarter), inline.always(ownLanes(point, quarter)));
      const weight = v128.load(weights + <usize>point * ROW + quarter);
      lanes = f32x4.pmax(lanes, inline.always(violation(weight, correlation, l1, l2)));
    }
    const largest = inline.always(largestLane(lanes));
    store<f32>(violations + (point << 2), largest);
    if (largest > worst) worst = largest;
  }
  return worst;
}

export function sweep(count: i32): f32 {
  const lasso = f32x4.splat(l1);
  let worst: f32 = 0;
  for (let visit = 0; visit < count; visit++) {
    const point = load<i32>(order + (visit << 2));
    const squaredNorm = load<f32>(squaredNorms + (point << 2));
    const step = f32x4.splat(1 / (squaredNorm + l2));
    inline.always(correlate(point));
    let lanes = f32x4.splat(-Infinity);
    for (let quarter: usize = 0; quarter < ROW; quarter += 16) {
      const at = weights + <usize>point * ROW + quarter;
      const weight = v128.load(at);
      const correlation = v128.andnot(v128.load(scratch + quarter), inline.always(ownLanes(point, quarter)));
      const pull = f32x4.add(correlation, f32x4.mul(f32x4.splat(squaredNorm), weight));
      const next = f32x4.mul(inline.always(shrink(pull, lasso)), step);
      lanes = f32x4.pmax(lanes, inline.always(violation(weight, correlation, l1, l2)));
      v128.store(at, next);
      v128.store(scratch + quarter, f32x4.sub(next, weight));
    }
    inline.always(subtract(point, scratch));
    const largest = inline.always(largestLane(lanes));
    store<f32>(violations + (point << 2), largest);
    if (largest > worst) worst = largest;
  }
  return worst;
}

export function proximalStep(stepSize: f32): f32 {
  const step = f32x4.splat(stepSize);
  const threshold = f32x4.splat(stepSize * l1);
  const decay = f32x4.splat(1 / (1 + stepSize * l2));
  let longest = f32x4.splat(0);
  memory.fill(overshoots, 0, ROW);
  for (let point = 0; point < points; point++) {
    inline.always(correlate(point));
    for (let quarter: usize = 0; quarter < ROW; quarter += 16) {
      const at = <usize>point * ROW + quarter;
      const ahead = v128.load(weights + at);
      const correlation = v128.andnot(v128.load(scratch + quarter), inline.always(ownLanes(point, quarter)));
      const next = f32x4.mul(inline.always(shrink(f32x4.add(ahead, f32x4.mul(step, correlation)), threshold)), decay);
      const advance = f32x4.sub(next, v128.load(iterates + at));
      const retreat = f32x4.sub(ahead, next);
      v128.store(iterates + at, next);
      v128.store(weights + at, f32x4.add(next, f32x4.mul(v128.load(momenta + quarter), advance)));
      v128.store(overshoots + quarter, f32x4.add(v128.load(overshoots + quarter), f32x4.mul(retreat, advance)));
      longest = f32x4.pmax(longest, f32x4.abs(retreat));
    }
  }
  return inline.always(largestLane(longest)) * (1 / stepSize + l2);
}
