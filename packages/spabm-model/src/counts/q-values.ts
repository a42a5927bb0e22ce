// Whether a zero is structural is a two-groups problem (Efron, Large-Scale Inference, 2010), with the q-values of
// Storey (2003). The counts of the nodes that have links say how many zeros chance would leave, and the rest are
// structural. Every estimate is first moved to a conservative bound, so that a few edges cannot make a discovery.
import { chanceOfNone, chanceShare, meanLinks, type CountModel, type SideFit } from './count-model.js';
import { sumOverStrata, type Stratum } from './link-table.js';

export const DEFAULT_FDR = 0.05;

interface ZeroCell {
  readonly stratum: Stratum;
  /** The local false discovery rate: the probability that one of these zeros is there by chance. */
  readonly chance: number;
}

/** How far the estimates are moved in favour of chance. */
interface Bounds {
  readonly dispersion: number;
  /** The factor on every probability of no link. */
  readonly lowTail: number;
  /** The number of sides, which is the number of comparisons to correct for. */
  readonly sides: number;
}

const BISECTIONS = 14;

/** Where an increasing function on the interval crosses zero, from below. */
function bisect(increasing: (x: number) => number, from: number, to: number): number {
  let [low, high] = [from, to];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (increasing(middle) > 0) high = middle;
    else low = middle;
  }
  return low;
}

/** The Poisson mean below `count` under which that count is `nats` less likely than at best. */
function lowerBound(count: number, nats: number): number {
  const drop = nats / count;
  return count * Math.exp(bisect((logRatio) => drop + 1 + logRatio - Math.exp(logRatio), -1 - drop, 0));
}

function linkedNodes({ nodes, zeros }: Stratum): number {
  return nodes - zeros;
}

/** φ plus its standard error. Only nodes with several links tell dispersion from structural zeros. */
function conservativeDispersion(model: CountModel): number {
  let information = 0;
  for (const fit of model.fits) {
    information += sumOverStrata(fit.side, (stratum) => {
      const mean = meanLinks(model, fit, stratum);
      return (linkedNodes(stratum) * (mean / (1 + model.dispersion * mean)) ** 2 * mean) / (2 * (mean + 3));
    });
  }
  return model.dispersion + 1 / Math.sqrt(information);
}

/** Nodes with exactly one link over those that the model expects. If it has too few of these, it has too few zeros. */
function singleLinkExcess(model: CountModel, dispersion: number): number {
  let seen = 0;
  let expected = 1;
  for (const fit of model.fits) {
    seen += sumOverStrata(fit.side, (stratum) => stratum.singles);
    expected += sumOverStrata(fit.side, (stratum) => {
      const mean = meanLinks(model, fit, stratum);
      const none = chanceOfNone(mean, dispersion);
      return (linkedNodes(stratum) * none * mean) / (1 + dispersion * mean) / Math.max(1 - none, Number.EPSILON);
    });
  }
  return Math.max(seen / expected, 1);
}

/** Each stratum's probability of no link, at the lowest level that the links beyond each node's first allow. */
function conservativeChances(model: CountModel, fit: SideFit, { dispersion, lowTail, sides }: Bounds): number[] {
  const { strata } = fit.side;
  const means = strata.map((stratum) => meanLinks(model, fit, stratum));
  const linked = sumOverStrata(fit.side, linkedNodes);
  const further = sumOverStrata(fit.side, (stratum) => stratum.links) - linked;
  if (further === 0) return means.map(() => 1);

  const target = linked + lowerBound(further, Math.log(sides) / 2);
  const surplus = (logScale: number): number => {
    const scale = Math.exp(logScale);
    let links = 0;
    for (let at = 0; at < strata.length; at++) {
      const nodes = linkedNodes(strata[at]);
      if (nodes > 0) links += (nodes * scale * means[at]) / (1 - chanceOfNone(scale * means[at], dispersion));
    }
    return links - target;
  };
  const scale = Math.exp(bisect(surplus, -12, 0));
  return means.map((mean) => Math.min(lowTail * chanceOfNone(scale * mean, dispersion), 1));
}

function localRates(model: CountModel, fit: SideFit, bounds: Bounds): ZeroCell[] {
  const { strata } = fit.side;
  const zeros = sumOverStrata(fit.side, (stratum) => stratum.zeros);
  if (zeros === 0) return [];
  const chances = conservativeChances(model, fit, bounds);
  const nodes = sumOverStrata(fit.side, (stratum) => stratum.nodes);
  const byChance = strata.reduce((sum, stratum, at) => sum + stratum.nodes * chances[at], 0);
  // A lone zero is discounted as Bonferroni would, and many zeros hardly at all.
  const structural = zeros / bounds.sides ** (1 / zeros) - byChance;
  const zeroShare = structural > 0 ? structural / (nodes - byChance) : 0;
  return strata
    .map((stratum, at) => ({ stratum, chance: chanceShare(chances[at], zeroShare) }))
    .filter(({ stratum }) => stratum.zeros > 0);
}

/**
 * For each cell of zeros, the mean local false discovery rate of the zeros that are at least as surely structural;
 * 1 for the other cells. A zero more likely than not to be chance keeps its local rate, which no mean can lower.
 */
export function cellQValues(models: readonly CountModel[], cells: number): Float32Array {
  const sides = models.reduce((sum, { fits }) => sum + fits.length, 0);
  const ranked = models.flatMap((model) => {
    const dispersion = conservativeDispersion(model);
    const bounds = { dispersion, lowTail: singleLinkExcess(model, dispersion), sides };
    return model.fits.flatMap((fit) => localRates(model, fit, bounds));
  });
  ranked.sort((a, b) => a.chance - b.chance);

  const qValues = new Float32Array(cells).fill(1);
  let called = 0;
  let mistaken = 0;
  for (let start = 0, end = 0; start < ranked.length; start = end) {
    const { chance } = ranked[start];
    for (; end < ranked.length && ranked[end].chance === chance; end++) {
      called += ranked[end].stratum.zeros;
      mistaken += ranked[end].stratum.zeros * chance;
    }
    for (let at = start; at < end; at++)
      qValues[ranked[at].stratum.firstCell] = chance > 0.5 ? chance : mistaken / called;
  }
  return qValues;
}
