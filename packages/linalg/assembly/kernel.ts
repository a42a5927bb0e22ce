// y = A x for a sparse matrix A and panels x, y of 16 single-precision columns: one cache line a row.
// All arguments but `rows` are addresses. `values` is 0 when every entry of A is 1.
export function multiplyPanel(rows: i32, offsets: usize, indices: usize, values: usize, x: usize, y: usize): void {
  for (let row: usize = 0; row < <usize>rows; row++) {
    const end = (<usize>load<u32>(offsets + (row << 2), 4)) << 2;
    let at = (<usize>load<u32>(offsets + (row << 2))) << 2;
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    if (values) {
      for (; at < end; at += 4) {
        const from = x + ((<usize>load<u32>(indices + at)) << 6);
        const weight = v128.load32_splat(values + at);
        a = f32x4.add(a, f32x4.mul(weight, v128.load(from)));
        b = f32x4.add(b, f32x4.mul(weight, v128.load(from, 16)));
        c = f32x4.add(c, f32x4.mul(weight, v128.load(from, 32)));
        d = f32x4.add(d, f32x4.mul(weight, v128.load(from, 48)));
      }
    } else {
      for (; at < end; at += 4) {
        const from = x + ((<usize>load<u32>(indices + at)) << 6);
        a = f32x4.add(a, v128.load(from));
        b = f32x4.add(b, v128.load(from, 16));
        c = f32x4.add(c, v128.load(from, 32));
        d = f32x4.add(d, v128.load(from, 48));
      }
    }
    const to = y + (row << 6);
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
  }
}

// The same for one vector, summed in double precision.
export function multiplyVector(rows: i32, offsets: usize, indices: usize, values: usize, x: usize, y: usize): void {
  for (let row: usize = 0; row < <usize>rows; row++) {
    const end = (<usize>load<u32>(offsets + (row << 2), 4)) << 2;
    let sum: f64 = 0;
    for (let at = (<usize>load<u32>(offsets + (row << 2))) << 2; at < end; at += 4) {
      const entry = load<f32>(x + ((<usize>load<u32>(indices + at)) << 2));
      sum += values ? entry * load<f32>(values + at) : entry;
    }
    store<f32>(y + (row << 2), <f32>sum);
  }
}

// Where a point's squared distance from `centre` is below `nearest`, stores it there and `label` in `labels`.
// Points come in tiles of 16, each tile one coordinate after another.
export function relaxTiles(
  tiles: i32,
  dimensions: i32,
  points: usize,
  centre: usize,
  label: i32,
  nearest: usize,
  labels: usize,
): void {
  const last = centre + ((<usize>dimensions) << 2);
  for (let tile: usize = 0; tile < <usize>tiles; tile++) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = centre; at < last; at += 4, points += 64) {
      const coordinate = v128.load32_splat(at);
      a = addSquare(a, f32x4.sub(v128.load(points), coordinate));
      b = addSquare(b, f32x4.sub(v128.load(points, 16), coordinate));
      c = addSquare(c, f32x4.sub(v128.load(points, 32), coordinate));
      d = addSquare(d, f32x4.sub(v128.load(points, 48), coordinate));
    }
    const to = tile << 6;
    keepNearer(a, label, nearest + to, labels + to);
    keepNearer(b, label, nearest + to + 16, labels + to + 16);
    keepNearer(c, label, nearest + to + 32, labels + to + 32);
    keepNearer(d, label, nearest + to + 48, labels + to + 48);
  }
}

function addSquare(sum: v128, gap: v128): v128 {
  return f32x4.add(sum, f32x4.mul(gap, gap));
}

function keepNearer(distances: v128, label: i32, nearest: usize, labels: usize): void {
  const held = v128.load(nearest);
  const nearer = f32x4.lt(distances, held);
  v128.store(nearest, v128.bitselect(distances, held, nearer));
  v128.store(labels, v128.bitselect(i32x4.splat(label), v128.load(labels), nearer));
}

// C += A B in double precision. B and C are stored by rows of `width` entries, a multiple of 8, and A's entry (i, p)
// lies `i * rowStep + p * innerStep` entries from its start.
export function addProduct(
  rows: i32,
  inner: i32,
  width: i32,
  a: usize,
  rowStep: i32,
  innerStep: i32,
  b: usize,
  c: usize,
): void {
  const rowBytes = (<usize>width) << 3;
  for (let row = 0; row < rows; row++) {
    for (let column: usize = 0; column < rowBytes; column += 64) {
      const to = c + <usize>row * rowBytes + column;
      let p = v128.load(to);
      let q = v128.load(to, 16);
      let r = v128.load(to, 32);
      let s = v128.load(to, 48);
      let factorAt = a + ((<usize>(row * rowStep)) << 3);
      for (let step = 0, from = b + column; step < inner; step++, from += rowBytes) {
        const factor = v128.load64_splat(factorAt);
        factorAt += (<usize>innerStep) << 3;
        p = f64x2.add(p, f64x2.mul(factor, v128.load(from)));
        q = f64x2.add(q, f64x2.mul(factor, v128.load(from, 16)));
        r = f64x2.add(r, f64x2.mul(factor, v128.load(from, 32)));
        s = f64x2.add(s, f64x2.mul(factor, v128.load(from, 48)));
      }
      v128.store(to, p);
      v128.store(to, q, 16);
      v128.store(to, r, 32);
      v128.store(to, s, 48);
    }
  }
}
