// Work on the rows `first` up to `end` of tall blocks of vectors. A panel is 16 single-precision columns, one cache
// line a row, and a block is `panels` of them, `stride` bytes apart. Row i is stored multiplied by units[i], so that
// a product with U A U reads nothing but A and the panel. `scratch` belongs to these rows alone.
// `values` is 0 when every entry of A is 1.

/** Rows taken at a time, so that they stay in the first-level cache. */
const STRIP: usize = 32;

function addScaled(sum: v128, factor: v128, term: v128): v128 {
  return f32x4.add(sum, f32x4.mul(factor, term));
}

/** Where a column's entry of row 0 lies. */
function columnAt(block: usize, stride: usize, column: usize): usize {
  return block + (column >> 4) * stride + ((column & 15) << 2);
}

// y ← a · U A U x + b · x + c · y on one panel. With a = 0 it skips the product.
export function recur(
  first: usize,
  end: usize,
  _scratch: usize,
  offsets: usize,
  indices: usize,
  values: usize,
  units: usize,
  x: usize,
  y: usize,
  a: f32,
  b: f32,
  c: f32,
): void {
  const ofX = f32x4.splat(b);
  const ofY = f32x4.splat(c);
  for (let row = first; row < end; row++) {
    let at = (<usize>load<u32>(offsets + (row << 2))) << 2;
    const stop = a == 0 ? at : (<usize>load<u32>(offsets + (row << 2), 4)) << 2;
    let p = f32x4.splat(0);
    let q = p;
    let r = p;
    let s = p;
    if (values) {
      for (; at < stop; at += 4) {
        const from = x + ((<usize>load<u32>(indices + at)) << 6);
        const weight = v128.load32_splat(values + at);
        p = addScaled(p, weight, v128.load(from));
        q = addScaled(q, weight, v128.load(from, 16));
        r = addScaled(r, weight, v128.load(from, 32));
        s = addScaled(s, weight, v128.load(from, 48));
      }
    } else {
      for (; at < stop; at += 4) {
        const from = x + ((<usize>load<u32>(indices + at)) << 6);
        p = f32x4.add(p, v128.load(from));
        q = f32x4.add(q, v128.load(from, 16));
        r = f32x4.add(r, v128.load(from, 32));
        s = f32x4.add(s, v128.load(from, 48));
      }
    }
    const unit = load<f32>(units + (row << 2));
    const gain = f32x4.splat(a * unit * unit);
    const own = x + (row << 6);
    const to = y + (row << 6);
    p = addScaled(f32x4.mul(gain, p), ofX, v128.load(own));
    q = addScaled(f32x4.mul(gain, q), ofX, v128.load(own, 16));
    r = addScaled(f32x4.mul(gain, r), ofX, v128.load(own, 32));
    s = addScaled(f32x4.mul(gain, s), ofX, v128.load(own, 48));
    if (c != 0) {
      p = addScaled(p, ofY, v128.load(to));
      q = addScaled(q, ofY, v128.load(to, 16));
      r = addScaled(r, ofY, v128.load(to, 32));
      s = addScaled(s, ofY, v128.load(to, 48));
    }
    v128.store(to, p);
    v128.store(to, q, 16);
    v128.store(to, r, 32);
    v128.store(to, s, 48);
  }
}

// y ← U A U x for one vector, summed in double precision.
export function multiplyVector(
  first: usize,
  end: usize,
  _scratch: usize,
  offsets: usize,
  indices: usize,
  values: usize,
  units: usize,
  x: usize,
  y: usize,
): void {
  for (let row = first; row < end; row++) {
    const stop = (<usize>load<u32>(offsets + (row << 2), 4)) << 2;
    let sum: f64 = 0;
    for (let at = (<usize>load<u32>(offsets + (row << 2))) << 2; at < stop; at += 4) {
      const entry = load<f32>(x + ((<usize>load<u32>(indices + at)) << 2));
      sum += values ? entry * load<f32>(values + at) : entry;
    }
    const unit = load<f32>(units + (row << 2));
    store<f32>(y + (row << 2), <f32>sum * unit * unit);
  }
}

/** MurmurHash3's finaliser. */
function mix(value: u32): u32 {
  const a = (value ^ (value >> 16)) * 0x85ebca6b;
  const b = (a ^ (a >> 13)) * 0xc2b2ae35;
  return b ^ (b >> 16);
}

// Fills the columns of a panel whose bits are set in `columns` with numbers between −½ and ½.
export function randomize(
  first: usize,
  end: usize,
  _scratch: usize,
  units: usize,
  x: usize,
  columns: u32,
  seed: u32,
): void {
  for (let row = first; row < end; row++) {
    const factor = load<f32>(units + (row << 2)) / 4294967296;
    for (let column: usize = 0; column < 16; column++) {
      const at = (row << 4) + column;
      if ((columns >> (<u32>column)) & 1) store<f32>(x + (at << 2), factor * <f32>(<i32>mix(mix(<u32>at) ^ seed)));
    }
  }
}

/** Copies a strip of a block to `to` in double precision, row by row, and divides it by the units. */
function widen(first: usize, end: usize, units: usize, x: usize, panels: usize, stride: usize, to: usize): void {
  for (let row = first; row < end; row++) {
    const factor = f64x2.splat(1 / <f64>load<f32>(units + (row << 2)));
    for (let panel: usize = 0; panel < panels; panel++) {
      for (let from = x + panel * stride + (row << 6), stop = from + 64; from < stop; from += 8, to += 16) {
        v128.store(to, f64x2.mul(factor, f64x2.promote_low_f32x4(v128.load64_zero(from))));
      }
    }
  }
}

function addTo(to: usize, low: v128, high: v128): void {
  v128.store(to, f64x2.add(v128.load(to), low));
  v128.store(to, f64x2.add(v128.load(to, 16), high), 16);
}

/** Adds 4 × 4 entries of XᵀY, from two strips of `bytes` each. */
function addTile(x: usize, y: usize, bytes: usize, rowBytes: usize, to: usize): void {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let f = a;
  let g = a;
  let h = a;
  for (const stop = x + bytes; x < stop; x += rowBytes, y += rowBytes) {
    const low = v128.load(y);
    const high = v128.load(y, 16);
    let factor = v128.load64_splat(x);
    a = f64x2.add(a, f64x2.mul(factor, low));
    b = f64x2.add(b, f64x2.mul(factor, high));
    factor = v128.load64_splat(x, 8);
    c = f64x2.add(c, f64x2.mul(factor, low));
    d = f64x2.add(d, f64x2.mul(factor, high));
    factor = v128.load64_splat(x, 16);
    e = f64x2.add(e, f64x2.mul(factor, low));
    f = f64x2.add(f, f64x2.mul(factor, high));
    factor = v128.load64_splat(x, 24);
    g = f64x2.add(g, f64x2.mul(factor, low));
    h = f64x2.add(h, f64x2.mul(factor, high));
  }
  addTo(to, a, b);
  addTo(to + rowBytes, c, d);
  addTo(to + 2 * rowBytes, e, f);
  addTo(to + 3 * rowBytes, g, h);
}

// Puts the lower triangle of XᵀY in `scratch`, in double precision. It needs room for two strips after that.
export function gram(
  first: usize,
  end: usize,
  scratch: usize,
  units: usize,
  x: usize,
  y: usize,
  panels: usize,
  stride: usize,
): void {
  const width = panels << 4;
  const rowBytes = width << 3;
  const left = scratch + width * rowBytes;
  const right = x == y ? left : left + STRIP * rowBytes;
  memory.fill(scratch, 0, width * rowBytes);
  for (; first < end; first += STRIP) {
    const stop = min(end, first + STRIP);
    widen(first, stop, units, x, panels, stride, left);
    if (x != y) widen(first, stop, units, y, panels, stride, right);
    for (let i: usize = 0; i < width; i += 4) {
      for (let j: usize = 0; j <= i; j += 4) {
        const to = scratch + i * rowBytes + (j << 3);
        addTile(left + (i << 3), right + (j << 3), (stop - first) * rowBytes, rowBytes, to);
      }
    }
  }
}

// X ← X Q for a square matrix Q that is stored by rows.
export function rotate(
  first: usize,
  end: usize,
  scratch: usize,
  x: usize,
  matrix: usize,
  panels: usize,
  stride: usize,
): void {
  const rowBytes = panels << 6;
  for (let row = first; row < end; row++) {
    for (let at: usize = 0; at < rowBytes; at += 16) {
      v128.store(scratch + at, v128.load(columnAt(x, stride, at >> 2) + (row << 6)));
    }
    for (let panel: usize = 0; panel < panels; panel++) {
      let p = f32x4.splat(0);
      let q = p;
      let r = p;
      let s = p;
      for (let at: usize = 0, from = matrix + (panel << 6); at < rowBytes; at += 4, from += rowBytes) {
        const factor = v128.load32_splat(scratch + at);
        p = addScaled(p, factor, v128.load(from));
        q = addScaled(q, factor, v128.load(from, 16));
        r = addScaled(r, factor, v128.load(from, 32));
        s = addScaled(s, factor, v128.load(from, 48));
      }
      const to = x + panel * stride + (row << 6);
      v128.store(to, p);
      v128.store(to, q, 16);
      v128.store(to, r, 32);
      v128.store(to, s, 48);
    }
  }
}

// Puts the squared length of each column of Y − X diag(factors) in `scratch`, in double precision.
export function squaredGaps(
  first: usize,
  end: usize,
  scratch: usize,
  units: usize,
  x: usize,
  y: usize,
  factors: usize,
  panels: usize,
  stride: usize,
): void {
  memory.fill(scratch, 0, panels << 7);
  for (; first < end; first += STRIP) {
    for (let column: usize = 0; column < panels << 4; column += 4) {
      const factor = f32x4.neg(v128.load(factors + (column << 2)));
      let sum = f32x4.splat(0);
      for (let row = first, stop = min(end, first + STRIP); row < stop; row++) {
        const at = columnAt(row << 6, stride, column);
        const stored = addScaled(v128.load(y + at), factor, v128.load(x + at));
        const gap = f32x4.div(stored, v128.load32_splat(units + (row << 2)));
        sum = addScaled(sum, gap, gap);
      }
      const high = v128.shuffle<f32>(sum, sum, 2, 3, 2, 3);
      addTo(scratch + (column << 3), f64x2.promote_low_f32x4(sum), f64x2.promote_low_f32x4(high));
    }
  }
}
