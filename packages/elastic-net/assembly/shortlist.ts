// AssemblyScript. One elastic net over a shortlist of at most 64 points whose entries are all 1:
//
//   minimise ½ wᵀGw − bᵀw + l1‖w‖₁ + (l2/2)‖w‖²,  G[a,c] = x_a · x_c,  b[a] = x_a · x_target.
//
// src/kernels/simd-shortlist.ts lays out the memory. For each entry of the points, `addresses` has that of 8 bytes
// that mark which listed points have its column. Slot s has bit s / 8 of byte s % 8, so that one mask picks out
// sixteen slots in order.
import { addresses, l1, l2, largestLane, offsets, violation, weights } from './lanes';

const SIZE: usize = 64;
/** The bytes in a row of 64 floats. */
const ROW: usize = 4 * SIZE;
/** The bytes in as many entries as an 8-bit counter can count. */
const CHUNK: usize = 4 * 255;

export let shortlist: usize = 0;
export let gram: usize = 0;
/** b. */
export let overlaps: usize = 0;
/** b − Gw. */
export let correlations: usize = 0;
/** Random orders of 0 to 63, a byte an entry, for the sweeps to take in turn. */
export let orders: usize = 0;
export let orderCount: i32 = 0;
/** Receives the KKT residual. */
export let residual: usize = 0;

function entriesOf(point: u32): usize {
  return addresses + (load<u32>(offsets + (point << 2)) << 2);
}

function markColumns(count: usize): void {
  for (let slot: usize = 0; slot < count; slot++) {
    const point = load<u32>(shortlist + (slot << 2));
    const end = entriesOf(point + 1);
    const byte = slot & 7;
    const bit: u32 = 1 << u32(slot >> 3);
    for (let at = entriesOf(point); at < end; at += 4) {
      const mark = load<usize>(at) + byte;
      store<u8>(mark, load<u8>(mark) | bit);
    }
  }
}

function clearMarks(count: usize): void {
  for (let slot: usize = 0; slot < count; slot++) {
    const point = load<u32>(shortlist + (slot << 2));
    const end = entriesOf(point + 1);
    for (let at = entriesOf(point); at < end; at += 4) store<u64>(load<usize>(at), 0);
  }
}

/** Adds 1 to each count whose bit is set in the marks. */
function countMarks(counts: v128, marks: v128, bits: v128): v128 {
  return i8x16.sub(counts, i8x16.eq(v128.and(marks, bits), bits));
}

function addIntegers(to: usize, integers: v128): void {
  v128.store(to, f32x4.add(v128.load(to), f32x4.convert_i32x4_s(integers)));
}

/** Adds sixteen 8-bit counts to sixteen floats. */
function addCounts(to: usize, counts: v128): void {
  const low = i16x8.extend_low_i8x16_u(counts);
  const high = i16x8.extend_high_i8x16_u(counts);
  inline.always(addIntegers(to, i32x4.extend_low_i16x8_u(low)));
  inline.always(addIntegers(to + 16, i32x4.extend_high_i16x8_u(low)));
  inline.always(addIntegers(to + 32, i32x4.extend_low_i16x8_u(high)));
  inline.always(addIntegers(to + 48, i32x4.extend_high_i16x8_u(high)));
}

/** Adds the products of x_point with all the listed points to a row, all 64 at once. */
function addOverlaps(to: usize, point: u32): void {
  const bitsA = i32x4(0x01010101, 0x01010101, 0x02020202, 0x02020202);
  const bitsB = i64x2.shl(bitsA, 2);
  const bitsC = i64x2.shl(bitsA, 4);
  const bitsD = i64x2.shl(bitsA, 6);
  const end = entriesOf(point + 1);
  for (let at = entriesOf(point); at < end;) {
    let a = i8x16.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (const stop = min(end, at + CHUNK); at < stop; at += 4) {
      const marks = v128.load64_splat(load<usize>(at));
      a = inline.always(countMarks(a, marks, bitsA));
      b = inline.always(countMarks(b, marks, bitsB));
      c = inline.always(countMarks(c, marks, bitsC));
      d = inline.always(countMarks(d, marks, bitsD));
    }
    inline.always(addCounts(to, a));
    inline.always(addCounts(to + 64, b));
    inline.always(addCounts(to + 128, c));
    inline.always(addCounts(to + 192, d));
  }
}

function subtractQuad(at: usize, from: usize, amount: v128): void {
  v128.store(at, f32x4.sub(v128.load(at), f32x4.mul(amount, v128.load(from))));
}

function subtractGramRow(slot: usize, amount: f32): void {
  const amounts = f32x4.splat(amount);
  let from = gram + slot * ROW;
  for (let at = correlations, end = at + ROW; at < end; at += 64, from += 64) {
    inline.always(subtractQuad(at, from, amounts));
    inline.always(subtractQuad(at + 16, from + 16, amounts));
    inline.always(subtractQuad(at + 32, from + 32, amounts));
    inline.always(subtractQuad(at + 48, from + 48, amounts));
  }
}

function sweepShortlist(order: usize, count: usize): void {
  for (let visit: usize = 0; visit < SIZE; visit++) {
    const slot = <usize>load<u8>(order + visit);
    if (slot >= count) continue;
    const weight = load<f32>(weights + (slot << 2));
    const squaredNorm = load<f32>(gram + slot * ROW + (slot << 2));
    const pull = load<f32>(correlations + (slot << 2)) + squaredNorm * weight;
    const excess = abs(pull) - l1;
    const next: f32 = excess > 0 ? copysign(excess, pull) * (1 / (squaredNorm + l2)) : 0;
    if (next === weight) continue;
    store<f32>(weights + (slot << 2), next);
    inline.always(subtractGramRow(slot, next - weight));
  }
}

function measureShortlist(): f32 {
  let lanes = f32x4.splat(0);
  for (let at: usize = 0; at < ROW; at += 16) {
    lanes = f32x4.pmax(lanes, inline.always(violation(v128.load(weights + at), v128.load(correlations + at), l1, l2)));
  }
  return inline.always(largestLane(lanes));
}

/** Coordinate descent from zero weights. Returns the number of sweeps. */
export function solveShortlist(target: u32, count: usize, tolerance: f32, maxSweeps: i32): i32 {
  memory.fill(gram, 0, count * ROW);
  memory.fill(overlaps, 0, ROW);
  memory.fill(weights, 0, ROW);
  markColumns(count);
  addOverlaps(overlaps, target);
  for (let slot: usize = 0; slot < count; slot++) addOverlaps(gram + slot * ROW, load<u32>(shortlist + (slot << 2)));
  clearMarks(count);

  memory.copy(correlations, overlaps, ROW);
  let sweeps = 0;
  do {
    sweepShortlist(orders + <usize>(sweeps++ % orderCount) * SIZE, count);
    if (measureShortlist() > tolerance && sweeps < maxSweeps) continue;
    // Rounding has built up in the correlations, so the certificate computes them afresh.
    memory.copy(correlations, overlaps, ROW);
    for (let slot: usize = 0; slot < count; slot++) subtractGramRow(slot, load<f32>(weights + (slot << 2)));
    store<f32>(residual, measureShortlist());
    if (load<f32>(residual) <= tolerance) break;
  } while (sweeps < maxSweeps);
  return sweeps;
}
