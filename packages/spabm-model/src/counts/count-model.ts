// A zero-inflated (Lambert, 1992) negative binomial regression of a node's links into a community on its links
// elsewhere. With probability π the popularity is a structural zero; otherwise the count has mean μ = exp(level +
// slope · activity) and variance μ + φμ². Each side of a block has its own π and level, and all share the slope and φ.
// A block model has slope 0 and φ = 0, a degree-corrected one a slope near 1; φ is what degree does not explain.
import { sumOverStrata, type LinkTable, type Side, type Stratum } from './link-table.js';

export interface SideFit {
  readonly side: Side;
  /** The mean activity of the side's links, at which `level` is taken. */
  readonly centre: number;
  level: number;
  /** π. */
  zeroShare: number;
}

export interface CountModel {
  readonly fits: readonly SideFit[];
  slope: number;
  /** φ. */
  dispersion: number;
  converged: boolean;
}

/** The score of the log-likelihood and its Fisher information, for one parameter. */
interface Gradient {
  score: number;
  information: number;
}

/** Given each step that is proposed for one parameter, returns the step to take. */
type Damper = (step: number) => number;

/** What one pass over the sides adds up for the parameters that they share. */
interface Pass {
  readonly slope: Gradient;
  readonly dispersion: Gradient;
  logLikelihood: number;
  structural: number;
}

const MAX_ITERATIONS = 5000;
/** In nats. Where the likelihood is flatter than this, the data cannot tell the fits apart. */
const GAIN = { perSide: 1e-3, perEntry: 1e-7 };
const DISPERSION = { min: 1e-3, max: 50 };
/** The slope would grow without end where degree alone parts the nodes with links from the rest. */
const MAX_SLOPE = 6;
const MIN_MEAN = 1e-7;
/** The weight, in nodes, that pulls a side's π towards that of all sides. */
const POOLING = 4;

/** μ, kept within what is possible where the regression extrapolates. */
export function meanLinks({ slope }: CountModel, { side, level, centre }: SideFit, { activity }: Stratum): number {
  return clamp(Math.exp(level + slope * (activity - centre)), MIN_MEAN, side.reach);
}

/** The probability of no link without a structural zero. */
export function chanceOfNone(mean: number, dispersion: number): number {
  return Math.exp(-Math.log1p(dispersion * mean) / dispersion);
}

/** The probability that a zero is there by chance, given the prior share of structural ones. */
export function chanceShare(none: number, zeroShare: number): number {
  const byChance = (1 - zeroShare) * none;
  return zeroShare > 0 ? byChance / (zeroShare + byChance) : 1;
}

function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** Fisher scoring overshoots when a hub is far from its mean, so a parameter that turns back takes shorter steps. */
function createDamper(): Damper {
  let share = 1;
  let last = 0;
  return (step) => {
    share = step * last < 0 ? share / 2 : Math.min(1.2 * share, 1);
    last = step;
    return share * step;
  };
}

function startSide(side: Side, inflated: boolean): SideFit {
  const links = sumOverStrata(side, (stratum) => stratum.links);
  const nodes = sumOverStrata(side, (stratum) => stratum.nodes);
  const structural = inflated ? sumOverStrata(side, (stratum) => stratum.zeros) / 2 : 0;
  const centre = sumOverStrata(side, (stratum) => stratum.links * stratum.activity) / links;
  return { side, centre, level: Math.log(links / (nodes - structural)), zeroShare: structural / nodes };
}

/** How many counts exceed 0, 1, 2, … */
function tailCounts(sides: readonly Side[], { nodesIn }: LinkTable): number[] {
  const tail: number[] = [];
  for (const side of sides) {
    for (const { firstCell, endCell } of side.strata) {
      while (tail.length < endCell - firstCell - 1) tail.push(0);
      for (let cell = firstCell + 1; cell < endCell; cell++) tail[cell - firstCell - 1] += nodesIn[cell];
    }
  }
  for (let links = tail.length - 2; links >= 0; links--) tail[links] += tail[links + 1];
  return tail;
}

/** The terms that do not depend on the side: those of Γ(d + 1/φ), and a standard normal prior on slope − 1. */
function startPass({ slope, dispersion }: CountModel, tail: readonly number[]): Pass {
  let logLikelihood = -((slope - 1) ** 2) / 2;
  let score = 0;
  for (let links = 1; links < tail.length; links++) {
    logLikelihood += tail[links] * Math.log1p(links * dispersion);
    score += (tail[links] * links) / (1 + links * dispersion);
  }
  return {
    slope: { score: 1 - slope, information: 1 },
    dispersion: { score, information: 0 },
    logLikelihood,
    structural: 0,
  };
}

/** Weighs the side's zeros (the E-step), then moves its level and π, and adds its terms to `pass`. */
function updateSide(model: CountModel, fit: SideFit, damp: Damper, pooledShare: number, pass: Pass): void {
  const { slope, dispersion } = model;
  const level: Gradient = { score: 0, information: 0 };
  const logKept = Math.log1p(-fit.zeroShare);
  let structural = 0;
  let size = 0;
  for (const { activity, zeros, nodes, links } of fit.side.strata) {
    const offset = activity - fit.centre;
    const logMean = fit.level + slope * offset;
    const mean = Math.exp(logMean);
    const spread = Math.log1p(dispersion * mean);
    const logNone = logKept - spread / dispersion;
    pass.logLikelihood += links * (logMean - spread) + (nodes - zeros) * logNone;

    let present = nodes;
    if (zeros > 0 && fit.zeroShare > 0) {
      const anyZero = fit.zeroShare + Math.exp(logNone);
      present -= (zeros * fit.zeroShare) / anyZero;
      pass.logLikelihood += zeros * Math.log(anyZero);
    } else pass.logLikelihood += zeros * logNone;

    const damped = mean / (1 + dispersion * mean);
    const score = (links / mean - present) * damped;
    level.score += score;
    level.information += present * damped;
    pass.slope.score += score * offset;
    pass.slope.information += present * damped * offset * offset;
    pass.dispersion.score += (present * (spread / dispersion - damped)) / dispersion - links * damped;
    pass.dispersion.information += present * damped * damped;
    structural += nodes - present;
    size += nodes;
  }
  fit.level += damp(clamp(level.score / level.information, -1, 1));
  fit.zeroShare = (structural + POOLING * pooledShare) / (size + POOLING);
  pass.structural += structural;
}

/** Fits the regression by EM with Fisher scoring. Unless `inflated`, there are no structural zeros. */
function fitCountModel(table: LinkTable, sides: readonly Side[], inflated: boolean): CountModel {
  const fits = sides.map((side) => startSide(side, inflated));
  const model: CountModel = { fits, slope: 0.5, dispersion: 0.5, converged: false };
  const tail = tailCounts(sides, table);
  const entries = sides.reduce((sum, side) => sum + sumOverStrata(side, (stratum) => stratum.nodes), 0);
  const negligible = GAIN.perSide * sides.length + GAIN.perEntry * entries;
  const damp = { levels: fits.map(createDamper), slope: createDamper(), dispersion: createDamper() };
  let pooledShare = 0;
  let previous = -Infinity;
  for (let iteration = 0; iteration < MAX_ITERATIONS && !model.converged; iteration++) {
    const pass = startPass(model, tail);
    fits.forEach((fit, at) => updateSide(model, fit, damp.levels[at], pooledShare, pass));
    pooledShare = pass.structural / entries;
    const step = damp.slope(clamp(pass.slope.score / pass.slope.information, -0.25, 0.25));
    model.slope = clamp(model.slope + step, -MAX_SLOPE, MAX_SLOPE);
    const growth = clamp(pass.dispersion.score / pass.dispersion.information / model.dispersion, -0.5, 1);
    model.dispersion = clamp(model.dispersion * (1 + damp.dispersion(growth)), DISPERSION.min, DISPERSION.max);
    model.converged = iteration > 4 && Math.abs(pass.logLikelihood - previous) < negligible;
    previous = pass.logLikelihood;
  }
  return model;
}

/**
 * A regression for each part of the network, since the counts of rows and columns, or of sending and receiving, may
 * follow quite different laws. Only between communities are there structural zeros.
 */
export function fitCountModels(table: LinkTable, blocks: 'within' | 'between'): CountModel[] {
  const sides = table.sides.filter((side) => side.within === (blocks === 'within'));
  return [...new Set(sides.map((side) => side.part))].map((part) => {
    const ofPart = sides.filter((side) => side.part === part);
    return fitCountModel(table, ofPart, blocks === 'between');
  });
}
