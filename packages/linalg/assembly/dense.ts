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
