// Real networks have several good K. These choose one from a curve of evidence, and a few others to offer beside it.
import { bestBy } from '../best.js';
import type { Selection } from '../types.js';
import { LEVELS } from './constants.js';

export type Point = Selection['curve'][number];

/** The point with the most evidence over K to some power. The power 0 gives the peak, and higher ones coarser points. */
function bestAtPower<Level extends Point>(curve: readonly Level[], power: number): Level {
  return bestBy(curve, ({ k, score }) => (score > 0 ? score / k ** power : score));
}

/**
 * The K, up to `max`, of an ascending curve's peak if that is sharp, and otherwise that at which its rise slows. A
 * curve that ends soon after its peak has run out of groups to split, which is as sharp as can be.
 */
export function chooseLevel(whole: readonly Point[], max = Infinity): number {
  const curve = whole.filter(({ k }) => k <= max);
  const peak = bestAtPower(curve, 0);
  const { tie, few, beyond, share } = LEVELS.sharp;
  const top = curve.findLast(({ k, score }) => k > peak.k && k <= few && score > tie * Math.abs(peak.score)) ?? peak;
  const sides = [
    curve.findLast(({ k }) => peak.k > few && k <= peak.k / 2),
    whole.find(({ k }) => k >= beyond * top.k),
  ];
  const isSharp = sides.every((side) => !side || side.score < share * peak.score);
  const bend = bestAtPower(curve, LEVELS.power);
  return isSharp || (bend.k <= few && bend.score > tie * peak.score) ? top.k : bend.k;
}

/**
 * Up to three other points with evidence above one community's: the peak, a coarse one, and one in the widest gap
 * that is left. Their K differ clearly from the chosen one and from each other.
 */
export function otherLevels<Level extends Point>(curve: readonly Level[], chosen: number): Level[] {
  const taken: Level[] = [];
  const distance = ({ k }: Point): number =>
    Math.min(...[chosen, ...taken.map((level) => level.k)].map((other) => Math.max(k / other, other / k)));
  const widestGap = (open: readonly Level[]): Level => {
    const finest = Math.max(chosen, ...taken.map(({ k }) => k));
    return bestBy(open, (point) => (point.k < finest ? distance(point) : 1 / point.k));
  };
  const rules = [0, LEVELS.coarsePower].map((power) => (open: readonly Level[]) => bestAtPower(open, power));
  for (const rule of [...rules, widestGap]) {
    const open = curve.filter((point) => point.k > 1 && point.score > 0 && distance(point) >= LEVELS.apart);
    if (open.length > 0) taken.push(rule(open));
  }
  return taken;
}
