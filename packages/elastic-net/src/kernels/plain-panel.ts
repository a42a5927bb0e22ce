import type { Problem } from '../problem/problem.js';
import type { Panel } from './panel.js';

function shrink(value: number, by: number): number {
  return value > by ? value - by : value < -by ? value + by : 0;
}

/** A panel in plain TypeScript and double precision. */
export class PlainPanel implements Panel {
  readonly width: number;
  readonly weights: Float64Array;
  readonly violations: Float64Array;
  readonly order: Int32Array;
  readonly momenta: Float64Array;
  readonly overshoots: Float64Array;
  readonly #problem: Problem;
  readonly #iterates: Float64Array;
  readonly #residuals: Float64Array;
  readonly #scratch: Float64Array;
  #targets: Int32Array = new Int32Array(0);

  constructor(problem: Problem, width: number) {
    const { rows, columns } = problem.points;
    this.width = width;
    this.weights = new Float64Array(rows * width);
    this.violations = new Float64Array(rows);
    this.order = new Int32Array(rows);
    this.momenta = new Float64Array(width);
    this.overshoots = new Float64Array(width);
    this.#problem = problem;
    this.#iterates = new Float64Array(rows * width);
    this.#residuals = new Float64Array(columns * width);
    this.#scratch = new Float64Array(width);
  }

  reset(targets: Int32Array): void {
    this.#targets = targets;
    this.weights.fill(0);
    this.#iterates.fill(0);
    this.refresh();
  }

  refresh(): void {
    this.#residuals.fill(0);
    this.#targets.forEach((target, lane) => this.#subtract(target, lane, -1));
    for (let at = 0; at < this.weights.length; at++) {
      this.#subtract(Math.floor(at / this.width), at % this.width, this.weights[at]);
    }
  }

  measure(): number {
    let worst = 0;
    for (let point = 0; point < this.violations.length; point++) worst = Math.max(worst, this.#visit(point));
    return worst;
  }

  sweep(count: number): number {
    const { l1, l2, squaredNorms } = this.#problem;
    const { weights, width } = this;
    let worst = 0;
    for (let visit = 0; visit < count; visit++) {
      const point = this.order[visit];
      worst = Math.max(worst, this.#visit(point));
      for (let lane = 0; lane < width; lane++) {
        const weight = weights[point * width + lane];
        const next = shrink(this.#scratch[lane] + squaredNorms[point] * weight, l1) / (squaredNorms[point] + l2);
        weights[point * width + lane] = next;
        this.#subtract(point, lane, next - weight);
      }
    }
    return worst;
  }

  proximalStep(stepSize: number): number {
    const { l1, l2, points } = this.#problem;
    const { weights, width } = this;
    let longest = 0;
    this.overshoots.fill(0);
    for (let point = 0; point < points.rows; point++) {
      this.#correlate(point);
      for (let lane = 0, at = point * width; lane < width; lane++, at++) {
        const next = shrink(weights[at] + stepSize * this.#scratch[lane], stepSize * l1) / (1 + stepSize * l2);
        const advance = next - this.#iterates[at];
        const retreat = weights[at] - next;
        this.#iterates[at] = next;
        weights[at] = next + this.momenta[lane] * advance;
        this.overshoots[lane] += retreat * advance;
        longest = Math.max(longest, Math.abs(retreat));
      }
    }
    return longest * (1 / stepSize + l2);
  }

  /** Writes x_point · r to the scratch row, with 0 in a lane whose target it is. */
  #correlate(point: number): void {
    const { offsets, indices, values, columns } = this.#problem.points;
    const residuals = this.#residuals;
    const end = offsets[point + 1];
    for (let lane = 0; lane < this.width; lane++) {
      const start = lane * columns;
      let sum = 0;
      if (values) for (let at = offsets[point]; at < end; at++) sum += values[at] * residuals[start + indices[at]];
      else for (let at = offsets[point]; at < end; at++) sum += residuals[start + indices[at]];
      this.#scratch[lane] = lane < this.#targets.length && this.#targets[lane] === point ? 0 : sum;
    }
  }

  #subtract(point: number, lane: number, amount: number): void {
    if (amount === 0) return;
    const { offsets, indices, values, columns } = this.#problem.points;
    const residuals = this.#residuals;
    const start = lane * columns;
    const end = offsets[point + 1];
    if (values) for (let at = offsets[point]; at < end; at++) residuals[start + indices[at]] -= amount * values[at];
    else for (let at = offsets[point]; at < end; at++) residuals[start + indices[at]] -= amount;
  }

  /** Correlates the point, and records and returns its violation. */
  #visit(point: number): number {
    const { l1, l2 } = this.#problem;
    this.#correlate(point);
    let worst = -Infinity;
    for (let lane = 0; lane < this.width; lane++) {
      const weight = this.weights[point * this.width + lane];
      const pull = this.#scratch[lane] - l2 * weight;
      worst = Math.max(worst, weight === 0 ? Math.abs(pull) - l1 : Math.abs(pull - Math.sign(weight) * l1));
    }
    return (this.violations[point] = worst);
  }
}
