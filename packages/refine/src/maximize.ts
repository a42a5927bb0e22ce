const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Enough to narrow a range of ten orders of magnitude to 2%. */
const STEPS = 15;

/** The maximum of a function with one peak between two positive bounds, by golden section on a log scale. */
export function maximize(f: (x: number) => number, min: number, max: number): { at: number; value: number } {
  let far = Math.log(max);
  let near = Math.log(min);
  let best = near + GOLDEN * (far - near);
  let value = f(Math.exp(best));
  for (let step = 0; step < STEPS; step++) {
    // `best` is the inner point closer to `far`; try the one closer to `near`.
    const trial = near + GOLDEN * (best - near);
    const trialValue = f(Math.exp(trial));
    if (trialValue > value) [far, best, value] = [best, trial, trialValue];
    else [near, far] = [far, trial];
  }
  return { at: Math.exp(best), value };
}
