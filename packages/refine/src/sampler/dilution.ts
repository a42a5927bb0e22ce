// A node that joins a community dilutes the others' shares of its links. That takes a pass over all K of its blocks.
import { quickRising, scaledLog } from '../evidence/rising.js';
import type { Chain } from './chain.js';

/** Up to this share of a community's weight, the dilution is a smooth function of a node's weight. */
const SMALL_PART = 1 / 8;

/** The log chance that all the links that community c already has would have missed a row of that side and weight. */
export function dilution({ k, ends, totals, alphas }: Chain, side: number, c: number, weight: number): number {
  const within = alphas[2 * side];
  const between = alphas[2 * side + 1];
  const total = totals[side * k + c];
  const first = (side * k + c) * k;
  if (weight > SMALL_PART * total) {
    let sum = 0;
    for (let l = 0; l < k; l++) {
      const alpha = l === c ? within : between;
      const held = ends[first + l];
      if (held > 0) sum += quickRising(alpha * total, held) - quickRising(alpha * (total + weight), held);
    }
    return sum;
  }
  // For a small part of a community, a difference of ln Γ is a digamma at the middle: about ln(x − ½), or for a
  // small x, ln(x + ½) − 1/x.
  const inside = within * (total + weight / 2);
  const outside = between * (total + weight / 2);
  const own = ends[first + c];
  const score =
    scaledLog(within * weight, 1 + own / (inside + 0.5)) + (within * weight * own) / (inside * (inside + own));
  const small = outside < 2;
  const rate = 1 / (small ? outside + 0.5 : outside - 0.5);
  let sum = 0;
  let product = 1;
  for (let l = 0; l < k; l++) {
    const held = l === c ? 0 : ends[first + l];
    product *= 1 + held * rate;
    if (small && held > 0) sum += held / (outside * (outside + held));
    if (product < 1e280) continue;
    sum += Math.log(product);
    product = 1;
  }
  return -(score + between * weight * sum + scaledLog(between * weight, product));
}

/** Each community's dilution as a parabola in the weight, which serves every node until one joins or leaves it. */
export class DilutionCache {
  private readonly totals: Float64Array;
  private readonly slopes: Float64Array;
  private readonly bends: Float64Array;

  constructor(private readonly chain: Chain) {
    [this.totals, this.slopes, this.bends] = [0, 0, 0].map(() => new Float64Array(chain.totals.length));
  }

  /** Call it while no node is taken out of the chain, so that the result does not depend on which node asked first. */
  refresh(side: number, c: number): void {
    const { chain } = this;
    const group = side * chain.k + c;
    const total = chain.totals[group];
    if (Math.abs(this.totals[group] - total) < 1e-6) return;
    const far = SMALL_PART * total;
    const nearRate = dilution(chain, side, c, far / 4) / (far / 4);
    this.bends[group] = (dilution(chain, side, c, far) / far - nearRate) / (0.75 * far);
    this.slopes[group] = nearRate - (this.bends[group] * far) / 4;
    this.totals[group] = total;
  }

  get(side: number, c: number, weight: number): number {
    const group = side * this.chain.k + c;
    if (weight > SMALL_PART * this.totals[group]) return dilution(this.chain, side, c, weight);
    return weight * (this.slopes[group] + weight * this.bends[group]);
  }
}
