import type { Batch } from '../problem/batches.js';

export const PANEL_WIDTH = 16;

type Floats = Float32Array | Float64Array;

/**
 * A panel: several elastic nets over the same points, solved side by side, one a lane. Lane l writes the point `targets[l]`
 * in terms of the others, and keeps its residual r = x_target − Σ_i w_i x_i.
 */
export interface Panel {
  readonly width: number;
  /** points × width, row by row. */
  readonly weights: Floats;
  /** Each point's largest KKT violation over the lanes when last visited; negative if all are zeros with slack. */
  readonly violations: Floats;
  /** The points that `sweep` visits. */
  readonly order: Int32Array;
  /** For each lane, how far `proximalStep` extrapolates. */
  readonly momenta: Floats;
  /** For each lane, positive when the last `proximalStep` went against its momentum. */
  readonly overshoots: Floats;
  /** Starts on at most `width` new targets, from zero weights. */
  reset(targets: Int32Array): void;
  /** Computes the residuals afresh from the weights. */
  refresh(): void;
  /** Fills `violations` from the weights and residuals as they stand, and returns the largest. */
  measure(): number;
  /** Minimises along the first `count` points of `order` in turn, and returns the largest violation met. */
  sweep(count: number): number;
  /**
   * Takes a proximal gradient step from `weights`, and leaves there the new iterate plus its momentum. Needs fresh
   * residuals. Returns the largest move in the units of the gradient.
   */
  proximalStep(stepSize: number): number;
}

/** The nonzero weights of the first `lanes` lanes, a row each. It follows `measure`, and overwrites `order`. */
export function readWeights(panel: Panel, lanes: number): Pick<Batch, 'offsets' | 'indices' | 'values'> {
  const { weights, width, violations, order } = panel;
  let used = 0;
  for (let point = 0; point < violations.length; point++) if (violations[point] >= 0) order[used++] = point;
  const offsets = new Int32Array(lanes + 1);
  const indices = new Int32Array(used * lanes);
  const values = weights instanceof Float32Array ? new Float32Array(used * lanes) : new Float64Array(used * lanes);
  let kept = 0;
  for (let lane = 0; lane < lanes; lane++) {
    for (let at = 0; at < used; at++) {
      // Every weight is written and only a nonzero is kept, which needs no branch.
      const weight = weights[order[at] * width + lane];
      indices[kept] = order[at];
      values[kept] = weight;
      kept += +(weight !== 0);
    }
    offsets[lane + 1] = kept;
  }
  return { offsets, indices: indices.slice(0, kept), values: values.slice(0, kept) };
}
