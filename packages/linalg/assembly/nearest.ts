// Offers `count` centres, labelled from `label` on, to points that come in tiles of 16, each tile one coordinate after
// another. Where a point's squared distance from a centre is below `nearest`, it goes there and the label in `labels`.
// If `totals` is not 0 both stay as they are, and each centre adds to its two numbers there what would be in `nearest`.
export function relaxTiles(
  tiles: usize,
  dimensions: usize,
  points: usize,
  centres: usize,
  count: i32,
  label: i32,
  nearest: usize,
  labels: usize,
  totals: usize,
): void {
  for (let tile: usize = 0; tile < tiles; tile++, points += dimensions << 6, nearest += 64, labels += 64) {
    for (let centre = 0, at = centres; centre < count; centre++) {
      let a = f32x4.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (let from = points, last = at + (dimensions << 2); at < last; at += 4, from += 64) {
        const coordinate = v128.load32_splat(at);
        a = addSquare(a, f32x4.sub(v128.load(from), coordinate));
        b = addSquare(b, f32x4.sub(v128.load(from, 16), coordinate));
        c = addSquare(c, f32x4.sub(v128.load(from, 32), coordinate));
        d = addSquare(d, f32x4.sub(v128.load(from, 48), coordinate));
      }
      if (totals) {
        const to = totals + ((<usize>centre) << 4);
        const low = f64x2.add(inline.always(sumNearer(a, nearest)), inline.always(sumNearer(b, nearest + 16)));
        const high = f64x2.add(inline.always(sumNearer(c, nearest + 32)), inline.always(sumNearer(d, nearest + 48)));
        v128.store(to, f64x2.add(v128.load(to), f64x2.add(low, high)));
      } else {
        inline.always(keepNearer(a, label + centre, nearest, labels));
        inline.always(keepNearer(b, label + centre, nearest + 16, labels + 16));
        inline.always(keepNearer(c, label + centre, nearest + 32, labels + 32));
        inline.always(keepNearer(d, label + centre, nearest + 48, labels + 48));
      }
    }
  }
}

function addSquare(sum: v128, gap: v128): v128 {
  return f32x4.add(sum, f32x4.mul(gap, gap));
}

function sumNearer(distances: v128, nearest: usize): v128 {
  const least = f32x4.pmin(distances, v128.load(nearest));
  return f64x2.add(
    f64x2.promote_low_f32x4(least),
    f64x2.promote_low_f32x4(v128.shuffle<f32>(least, least, 2, 3, 2, 3)),
  );
}

function keepNearer(distances: v128, label: i32, nearest: usize, labels: usize): void {
  const held = v128.load(nearest);
  const nearer = f32x4.lt(distances, held);
  v128.store(nearest, v128.bitselect(distances, held, nearer));
  v128.store(labels, v128.bitselect(i32x4.splat(label), v128.load(labels), nearer));
}
