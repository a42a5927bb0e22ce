import { InputError, requireNumber, type BlockModel } from '@spabm/core';

import { membersOf } from './communities.js';
import { mapPopularity, unfoldModel } from './kinds.js';
import type { NetworkModel } from './types.js';

const TOLERANCE = 1e-10;
const MAX_STEPS = 200;

/** A function of the factor on P: the expected mean degree, and its slope in the factor. */
type DegreeCurve = (factor: number) => { degree: number; slope: number };

/** The mean degree if nothing were clipped, and a bound on the largest entry of P. */
function withoutClipping({ k, labels, popularity }: BlockModel): { degree: number; largest: number } {
  const sums = new Float64Array(k * k);
  const maxima = new Float64Array(k * k);
  let total = 0;
  for (let node = 0; node < labels.length; node++) {
    const own = labels[node];
    for (let other = 0; other < k; other++) {
      const value = popularity[node * k + other];
      total += value * sums[other * k + own];
      sums[own * k + other] += value;
      if (value > maxima[own * k + other]) maxima[own * k + other] = value;
    }
  }
  const largest = maxima.reduce(
    (most, value, at) => Math.max(most, value * maxima[(at % k) * k + Math.floor(at / k)]),
    0,
  );
  return { degree: (2 * total) / Math.max(labels.length, 1), largest };
}

/** Sorts every block's popularities once. Two pointers then separate the clipped pairs from the rest in O(nK). */
function withClipping(model: BlockModel): DegreeCurve {
  const { k, labels, popularity } = model;
  const sorted = membersOf(model).map((members) =>
    Array.from({ length: k }, (_, other) => Float64Array.from(members, (node) => popularity[node * k + other]).sort()),
  );
  return (factor) => {
    let clipped = 0;
    let rest = 0;
    sorted.forEach((blocks, own) => {
      blocks.forEach((rows, other) => {
        const columns = sorted[other][own];
        let below = 0;
        let sumBelow = 0;
        for (let row = rows.length - 1; row >= 0; row--) {
          while (below < columns.length && factor * (rows[row] * columns[below]) < 1) sumBelow += columns[below++];
          clipped += columns.length - below;
          rest += rows[row] * sumBelow;
          // A node is not paired with itself.
          if (own === other && row < below) rest -= rows[row] ** 2;
          else if (own === other) clipped--;
        }
      });
    });
    return { degree: (clipped + factor * rest) / labels.length, slope: rest / labels.length };
  };
}

/** The curve of a model of any kind, and the factor up to which nothing is clipped. */
export function degreeCurve(
  model: NetworkModel,
  unfolded = unfoldModel(model),
): { curve: DegreeCurve; linearUpTo: number } {
  const { k, labels, popularity, receiving, modes } = model;
  const { degree, largest } = withoutClipping(unfolded);
  let clipping: DegreeCurve | undefined;
  const curve: DegreeCurve = (factor) => {
    const point =
      factor * largest <= 1
        ? { degree: factor * degree, slope: degree }
        : (clipping ??= withClipping(unfolded))(factor);
    // The unfolded model pairs a node's two copies, which would be a loop.
    for (let node = 0; receiving && !modes && node < labels.length; node++) {
      const loop = popularity[node * k + labels[node]] * receiving.popularity[node * k + labels[node]];
      point.degree -= Math.min(1, factor * loop) / labels.length;
      if (factor * loop < 1) point.slope -= loop / labels.length;
    }
    return point;
  };
  return { curve, linearUpTo: 1 / largest };
}

/** The expected mean degree, or out-degree, of the model's graphs, with probabilities clipped to at most 1. */
export function expectedDegree(model: NetworkModel): number {
  return degreeCurve(model).curve(1).degree;
}

/** The curve is concave, so Newton's method climbs to the answer from below. */
function climb(curve: DegreeCurve, start: number, target: number): number {
  let factor = start;
  let reached = 0;
  for (let step = 0; step < MAX_STEPS; step++) {
    const { degree, slope } = curve(factor);
    if (degree >= target * (1 - TOLERANCE)) return factor;
    reached = degree;
    if (factor * slope <= TOLERANCE * target) break;
    factor += (target - degree) / slope;
  }
  throw new InputError(
    `this model's mean degree cannot exceed ${Number(reached.toPrecision(6))}, got degree ${target}`,
  );
}

/** The model with Λ multiplied by the constant that gives this expected mean degree, allowing for clipping. */
export function scaleToDegree(model: NetworkModel, degree: number): NetworkModel {
  const { curve, linearUpTo } = degreeCurve(model);
  requireNumber('degree', degree, 0, Math.max(model.labels.length - 1, 0));
  const { slope } = curve(0);
  if (degree > 0 && slope <= 0) throw new InputError(`this model allows no edge, got degree ${degree}`);
  const linear = degree > 0 ? degree / slope : 0;
  const scale = Math.sqrt(linear <= linearUpTo ? linear : climb(curve, linear, degree));
  return mapPopularity(model, (value) => value * scale);
}
