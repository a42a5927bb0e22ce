const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Enough to narrow a range of eight orders of magnitude to a factor of two, within which a peak is a parabola. */
const STEPS = 8;

interface Point {
  /** On the log scale. */
  readonly x: number;
  readonly value: number;
}

function vertex(a: Point, b: Point, c: Point): number {
  const [p, q] = [(b.x - a.x) * (b.value - c.value), (b.x - c.x) * (b.value - a.value)];
  return p === q ? b.x : b.x - ((b.x - a.x) * p - (b.x - c.x) * q) / (2 * (p - q));
}

/** Where a function with one peak between two positive bounds has it: golden section, then one parabola. */
export function maximize(f: (x: number) => number, min: number, max: number): number {
  const probe = (x: number): Point => ({ x, value: f(Math.exp(x)) });
  let near: Point = { x: Math.log(min), value: NaN };
  let far: Point = { x: Math.log(max), value: NaN };
  let best = probe(near.x + GOLDEN * (far.x - near.x));
  for (let step = 0; step < STEPS; step++) {
    // `best` is the inner point closer to `far`; try the one closer to `near`.
    const trial = probe(near.x + GOLDEN * (best.x - near.x));
    if (trial.value > best.value) [far, best] = [best, trial];
    else [near, far] = [far, trial];
  }
  // An end that was never probed is a bound, and the function rises towards it.
  const bound = [near, far].find(({ value }) => Number.isNaN(value));
  const last = probe(bound?.x ?? vertex(near, best, far));
  return Math.exp(last.value > best.value ? last.x : best.x);
}
