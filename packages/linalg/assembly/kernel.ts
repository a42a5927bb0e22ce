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
