// Real networks have several good K. These choose one from a curve of evidence, and a few others to offer beside it.
import { bestBy } from '../best.js';
import type { Selection } from '../types.js';
import { LEVELS } from './constants.js';

type Point = Selection['curve'][number];

/** The point with the most evidence over K to some power. The power 0 gives the peak, and higher ones coarser points. */
function bestAtPower<Level extends Point>(curve: readonly Level[], power: number): Level {
  return bestBy(curve, ({ k, score }) => (score > 0 ? score / k ** power : score));
}

/** The K of an ascending curve's peak if that is sharp, and otherwise the K at which its rise slows. */
export function chooseLevel(curve: readonly Point[]): number {
  const peak = bestAtPower(curve, 0);
  const beyond = curve.find(({ k }) => k >= LEVELS.sharp.beyond * peak.k);
  return beyond && beyond.score < LEVELS.sharp.share * peak.score ? peak.k : bestAtPower(curve, LEVELS.power).k;
}

/** Points with evidence above one community's, whose K differ clearly from the chosen one and from each other. */
export function otherLevels<Level extends Point>(curve: readonly Level[], chosen: number): Level[] {
  const taken: Level[] = [];
  const differs = ({ k }: Point, other: number): boolean => Math.max(k / other, other / k) >= LEVELS.apart;
  for (const power of LEVELS.otherPowers) {
    const open = curve.filter(
      (point) => point.k > 1 && point.score > 0 && differs(point, chosen) && taken.every(({ k }) => differs(point, k)),
    );
    if (open.length > 0) taken.push(bestAtPower(open, power));
  }
  return taken;
}
